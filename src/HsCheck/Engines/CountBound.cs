using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// Decides a term with a long bound on <c>count</c>. An upper bound asks for the fewest counted states on a path, and a lower
/// bound for the most. Neither tells which such path is shortest, so a track takes another search.
/// </summary>
internal sealed class CountBound(StateSet anchors, Func<ITrackSearch> forTrack) : ITrackSearch
{
    public StateSet Anchors => anchors;

    public int[]? Shortest() => anchors.IsEmpty ? null : forTrack().Shortest();

    /// <summary>The search for tracks from some anchors, or null if the term is not of this kind.</summary>
    public static CountBound? Of(
        Term term,
        Direction reading,
        StateSet anchors,
        AutomataEngine engine,
        Func<ITrackSearch> forTrack
    )
    {
        SearchProblem problem = engine.Problem;
        Term[] conjuncts = term.AsPart(reading).Part.Conjuncts;
        Term? bound = conjuncts.MaxBy(conjunct => (conjunct.Atom as AtLeast)?.Count ?? 0);
        if (bound?.Atom is not AtLeast(var counted, int count) || count < problem.Tuning.LongDuration)
            return null;

        Term rest = problem.OnTracks(problem.Terms.And(conjuncts.Where(conjunct => conjunct != bound)));
        if (PartProduct.Of(term, rest, reading, anchors, engine, problem.Tuning.StatesBesideDuration) is not { } part)
            return null;

        // Any path inside the live pairs goes on to acceptance, and that only adds to its count.
        StateSet marked = part.Pairs.Lift(counted.States) & part.Live;
        StateSet within = bound.IsDual ? MeetingFewer(part, marked, count) : part.Pairs.Space.Meeting(marked, count, part.Live);
        return new CountBound(part.Pairs.Lower(part.Starts(part.Entries & within)), forTrack);
    }

    /// <summary>The pairs with a path to acceptance that has fewer than so many marked ones. Each round adds one.</summary>
    private static StateSet MeetingFewer(PartProduct part, StateSet marked, int count)
    {
        (StateSpace space, StateSet free) = (part.Pairs.Space, part.Live - marked);
        using SetScope scope = space.OpenScope();
        StateSet reached = space.Closure(part.Accepting & free, Direction.Backward, free);
        StateSet next = (part.Accepting | space.Step(reached, Direction.Backward)) & marked;
        for (int met = 1; met < count && !next.IsEmpty; met++)
        {
            StateSet fresh = space.Closure(next, Direction.Backward, free - reached);
            reached |= fresh;
            next = (space.Step(fresh, Direction.Backward) & marked) - reached;
            scope.KeepOnly(reached, next);
        }

        return scope.Export(reached);
    }
}
