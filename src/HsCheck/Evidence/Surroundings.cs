using System.Numerics;
using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>
/// As much of a model as a drawing can show: all of a small one, else the states of an explanation and their successors.
/// </summary>
/// <param name="States">The states to draw.</param>
/// <param name="Initial">Those of them that are initial.</param>
/// <param name="Transitions">The transitions to draw.</param>
/// <param name="ModelStates">The number of states in the whole model, if they have been found.</param>
internal sealed record Surroundings(
    IReadOnlyList<State> States,
    IReadOnlySet<State> Initial,
    IReadOnlyList<(State From, State To)> Transitions,
    BigInteger? ModelStates
)
{
    private const int MostStates = 40;
    private const int MostTransitions = 120;
    private const int SuccessorsOfEach = 3;

    // States that go by their values need a line for each, so fewer fit.
    private const int MostUnnamedStates = 20;

    public static Surroundings Of(Structure structure, Explanation explanation, StateCopies copies)
    {
        StateSets space = structure.Space;
        int most = structure.Source.HasOpaqueNames ? MostUnnamedStates : MostStates;
        bool isCut = !structure.IsCounted;
        BigInteger? count = space.IsExplored && !isCut && !structure.IsPartial ? space.Count(space.All) : null;

        // The end of a long track is where things go wrong, so it comes first.
        int[] track = [.. explanation.Track.Select(state => state.Number)];
        int[] core = [.. Enumerable.Reverse(track).Distinct().Take(most / 2).Concat(track).Distinct().Take(most * 3 / 4)];
        IEnumerable<int> witnesses = explanation
            .Flatten()
            .Where(entry => entry.Node.Relation is not null)
            .SelectMany(entry => entry.Node.Track.Take(most))
            .Select(state => state.Number);
        IEnumerable<int> successors = Enumerable
            .Reverse(isCut ? [] : core)
            .SelectMany(state => space.Members(After(state)).Take(structure.Source.HasOpaqueNames ? 1 : SuccessorsOfEach));
        int[] shown =
        [
            .. (
                count <= most ? space.Members(space.All) : core.Concat(witnesses).Concat(successors).Distinct().Take(most)
            ).Order(),
        ];
        IEnumerable<(int From, int To)> transitions = track
            .Zip(track.Skip(1))
            .Concat(
                isCut
                    ? StepsOf(explanation)
                    : shown.SelectMany(from => shown.Where(After(from).Contains).Select(to => (from, to)))
            )
            .Where(step => shown.Contains(step.Item1) && shown.Contains(step.Item2));
        return new Surroundings(
            copies.Of(shown),
            shown
                .Where(state => structure.Interpretation.IsInitial(structure.Numbering.ValuationOf(state)))
                .Select(copies.Of)
                .ToHashSet(),
            [.. transitions.Distinct().Take(MostTransitions).Select(step => (copies.Of(step.From), copies.Of(step.To)))],
            count
        );

        StateSet After(int state) => ((StateSpace)space).Step(space.Only(state), Direction.Forward);
    }

    /// <summary>A cone cannot tell the successors of a whole state, so only the steps that were replayed are drawn.</summary>
    private static IEnumerable<(int From, int To)> StepsOf(Explanation explanation) =>
        from entry in explanation.Flatten()
        where entry.Node.Relation is not (null or "sofar")
        from step in entry.Node.Track.Zip(entry.Node.Track.Skip(1)).Take(MostTransitions)
        select (step.First.Number, step.Second.Number);
}
