using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The paths that the operators of one tense speak of: fair runs from a state, or the histories that lead to it.
/// </summary>
/// <param name="Space">The steps in the order in which an operator follows them.</param>
/// <param name="Viable">The states that have such a path.</param>
/// <param name="Ends">Those where it may end.</param>
/// <param name="Acceptance">For runs, which of the infinite paths count. No history is infinite.</param>
internal sealed record Paths(StateSpace Space, StateSet Viable, StateSet Ends, Acceptance? Acceptance)
{
    /// <summary>For the runs of CTL and LTL, what finds one from some viable states.</summary>
    public Func<StateSet, Walk>? RunFrom { get; init; }

    public static Paths Runs(Fairness fairness) =>
        new(fairness.Space, fairness.FairStates, fairness.Space.None, fairness.Acceptance) { RunFrom = fairness.RunFrom };

    public static Paths Histories(StateSpace space, StateSet starts) =>
        new(space.Reversed, ReachableFrom(space, starts), starts, null);

    public static StateSet ReachableFrom(StateSpace space, StateSet starts) =>
        starts.Equals(space.Initial) ? space.Reachable : space.Closure(starts, Direction.Forward, space.All);
}
