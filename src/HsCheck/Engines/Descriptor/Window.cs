using HsCheck.Automata.Listed;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Descriptor;

/// <summary>
/// The tracks that a chain of modalities reaches from the initial tracks. They are always all the tracks with one end
/// in one set and the other end in another. The anchored end remembers the cheapest initial track that leads to each state.
/// </summary>
/// <param name="Anchors">The states where the anchored end may be.</param>
/// <param name="Direction">The direction from the anchored end along the track.</param>
/// <param name="FreeEnds">The states where the other end may be; null for anywhere.</param>
/// <param name="LengthensTrack">
/// Whether the tracks are still parts of the initial track, so that their states add to its length.
/// </param>
/// <param name="Padding">How many arbitrary states the initial track needs at its end.</param>
internal sealed record Window(AnchorLayer Anchors, Direction Direction, BitSet? FreeEnds, bool LengthensTrack, int Padding)
{
    public bool IsEmpty => Anchors.Count == 0;

    public static Window From(BitSet anchors, Direction direction) =>
        new(AnchorLayer.Of(anchors), direction, null, LengthensTrack: true, Padding: 0);

    /// <summary>No initial track through this window is shorter.</summary>
    public long LeastLength(ListedProblem problem) => Anchors.Cost(0) + Padding + (LengthensTrack ? problem.MinLength - 1 : 0);

    /// <summary>
    /// The anchors, cheapest first. Outside the initial track, no number of steps makes up for a dearer anchor.
    /// </summary>
    public IEnumerable<SearchStart> Sources() =>
        Enumerable
            .Range(0, Anchors.Count)
            .Select(index => new SearchStart(Anchors.State(index), Cost: (long)Anchors.Cost(index) << (LengthensTrack ? 0 : 32)));

    public Window Step(Relation relation, ListedProblem problem)
    {
        bool admitsPoints = problem.MinLength == 1;
        switch (Direction.See(relation))
        {
            case Relation.E:
                return this with
                {
                    Anchors = Anchors.Spread(problem.Along(Direction), LengthensTrack, includeSources: false, problem.Budget),
                };
            case Relation.B:
                return this with { FreeEnds = BeforeFreeEnds(problem), Padding = Padding + (LengthensTrack ? 1 : 0) };
            case Relation.A:
                AnchorLayer ends = Anchors.Spread(problem.Along(Direction), LengthensTrack, admitsPoints, problem.Budget);
                return new Window(ends.Within(FreeEnds), Direction, null, LengthensTrack: false, Padding);
            default:
                BitSet? starts = BeforeFreeEnds(problem);
                starts = admitsPoints ? starts?.UnionWith(FreeEnds ?? problem.AllStates) : starts;
                return new Window(
                    Anchors.Within(starts),
                    Direction.Opposite(),
                    null,
                    LengthensTrack: false,
                    Padding + (LengthensTrack ? problem.MinLength - 1 : 0)
                );
        }
    }

    /// <summary>The initial track that leads to a track of this window, both given from their anchored ends.</summary>
    public int[] InitialTrack(int[] leaf, Direction initialDirection, ListedProblem problem)
    {
        List<int> track = Anchors.PathTo(leaf[0]);
        if (LengthensTrack)
            track.AddRange(leaf.AsSpan(1));

        // A state may lack predecessors or successors, so each step must leave room for the rest.
        List<StateSet> room = problem.Space.Room(Padding - 1, initialDirection);
        for (int left = Padding - 1; left >= 0; left--)
            track.Add(problem.Space.Next(track[^1], initialDirection, room[left]));
        return [.. track];
    }

    // Going forward a free end that is anywhere stays so, if every state has a successor.
    private BitSet? BeforeFreeEnds(ListedProblem problem) =>
        Direction == Direction.Forward && FreeEnds is null && !problem.Structure.HasDeadEnds
            ? null
            : problem.Against(Direction).Reach(FreeEnds ?? problem.AllStates, problem.Budget);
}
