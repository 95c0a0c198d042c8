using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines;

/// <summary>
/// Builds a short fair lasso. It finds a fair component near the start, goes round it to the nearest unmet condition each
/// time, and then looks for the shortest way to any state of that loop.
/// </summary>
internal sealed class Lassos(StateSpace space, Acceptance acceptance)
{
    /// <summary>A lasso from one of the starts that stays in a set, all of whose states have a fair run inside it.</summary>
    public Walk From(StateSet starts, StateSet fair)
    {
        (StateSpace cycles, StateSet candidates) = space.FairCycles(fair, acceptance);
        StateSet promising = acceptance.Justice.FirstOrDefault(condition => !condition.IsOnSteps) ?? fair;
        for (int tries = 0; ; tries++)
        {
            int anchor = space.ShortestPath(starts, candidates & promising, fair)![^1];
            if (tries >= space.Budget.Tuning.NearCycles)
                anchor = Farthest(cycles, anchor, candidates);
            StateSet before = cycles.Closure(cycles.Only(anchor), Direction.Backward, candidates);
            StateSet states = cycles.Closure(cycles.Only(anchor), Direction.Forward, before);
            if (FairComponent.Of(cycles, states, acceptance) is { } component)
                return Shortest(anchor, state => Approached(component.RoundFrom(state), starts, fair));

            // The anchor leads to a fair cycle, and that does not lead back to it.
            candidates -= before;
        }
    }

    private static int Farthest(StateSpace cycles, int state, StateSet within)
    {
        using SetScope scope = cycles.OpenScope();
        StateSet seen = cycles.Only(state),
            layer = seen;
        while ((cycles.Step(layer, Direction.Forward) & within) - seen is { IsEmpty: false } next)
            scope.KeepOnly(layer = next, seen |= next);
        return cycles.Pick(layer);
    }

    /// <summary>
    /// A loop through another of the first one's states is often shorter, so while that is cheap they are tried.
    /// </summary>
    private Walk Shortest(int anchor, Func<int, Walk> through)
    {
        long deadline = space.Budget.Steps + space.Budget.Tuning.LassoPolishing;
        Walk first = through(anchor);
        IEnumerable<int> others = first
            .States[first.Loop!.Value..]
            .Distinct()
            .Where(state => state != anchor)
            .TakeWhile(_ => space.Budget.Steps < deadline);
        return others.Take(space.Budget.Tuning.LassoAnchors).Select(through).Prepend(first).MinBy(lasso => lasso.States.Length)!;
    }

    private Walk Approached(Walk round, StateSet starts, StateSet fair)
    {
        int[] approach = space.ShortestPath(starts, space.SetOf(round.States), fair)!;
        int entry = Array.IndexOf(round.States, approach[^1]);
        return Walk.Along(space, approach)
            .Then(
                new Walk(
                    [.. round.States[entry..], .. round.States[..entry]],
                    [.. round.Steps[entry..], .. round.Steps[..entry]],
                    Loop: 0
                )
            );
    }
}
