using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines;

/// <summary>
/// Builds a short fair lasso. It finds a fair component near the start, goes round it to the nearest unmet condition each
/// time, and then looks for the shortest way to any state of that loop.
/// </summary>
internal sealed class Lassos(StateSpace space, IReadOnlyList<StateSet> conditions)
{
    private const int MostAnchors = 16;

    /// <summary>A lasso from one of the starts that stays in a set, all of whose states have a fair run inside it.</summary>
    public Walk From(StateSet starts, StateSet fair)
    {
        StateSet candidates = space.FairCycles(fair, conditions);
        StateSet promising = conditions.FirstOrDefault(condition => !condition.IsOnSteps) ?? fair;
        for (int tries = 0; ; tries++)
        {
            int anchor = space.ShortestPath(starts, candidates & promising, fair)![^1];
            if (tries >= space.Budget.Tuning.NearCycles)
                anchor = Farthest(anchor, candidates);
            StateSet before = space.Closure(space.Only(anchor), Direction.Backward, candidates);
            StateSet component = space.Closure(space.Only(anchor), Direction.Forward, before);
            if (space.Step(space.Only(anchor), Direction.Forward).Overlaps(component) && Meetings(component) is { } meetings)
                return Shortest(anchor, state => Approached(Round(state, component, [.. meetings]), starts, fair));

            // The anchor leads to a fair cycle, and that does not lead back to it.
            candidates -= before;
        }
    }

    /// <summary>A loop through another of the first one's states is often shorter, so while that is cheap they are tried.</summary>
    private Walk Shortest(int anchor, Func<int, Walk> through)
    {
        long deadline = space.Budget.Steps + space.Budget.Tuning.LassoPolishing;
        Walk first = through(anchor);
        IEnumerable<int> others = first
            .States[first.Loop!.Value..]
            .Distinct()
            .Where(state => state != anchor)
            .TakeWhile(_ => space.Budget.Steps < deadline);
        return others.Take(MostAnchors).Select(through).Prepend(first).MinBy(lasso => lasso.States.Length)!;
    }

    private int Farthest(int state, StateSet within)
    {
        StateSet seen = space.Only(state),
            layer = seen;
        while ((space.Step(layer, Direction.Forward) & within) - seen is { IsEmpty: false } next)
            (layer, seen) = (next, seen | next);
        return space.Pick(layer);
    }

    /// <summary>Each condition with the states of the component where it can be met; null if one has none.</summary>
    private List<(StateSet Condition, StateSet States)>? Meetings(StateSet component)
    {
        List<(StateSet Condition, StateSet States)> meetings =
        [
            .. conditions
                .Select(condition =>
                    (
                        condition,
                        States: component
                            & (condition.IsOnSteps ? space.Step(component, Direction.Backward, condition) : condition)
                    )
                )
                .TakeWhile(meeting => !meeting.States.IsEmpty),
        ];
        return meetings.Count == conditions.Count ? meetings : null;
    }

    private Walk Round(int anchor, StateSet component, List<(StateSet Condition, StateSet States)> unmet)
    {
        (List<int> states, List<int> steps) = ([anchor], []);
        unmet.RemoveAll(meeting => !meeting.Condition.IsOnSteps && meeting.Condition.Contains(anchor));
        while (unmet.Count > 0)
        {
            StateSet here = space.Only(states[^1]);
            if (unmet.Find(meeting => meeting.States.Contains(states[^1])).Condition is { } condition)
            {
                GoTo(space.Pick(space.Step(here, Direction.Forward, condition) & component, near: anchor), condition);
            }
            else
            {
                Array.ForEach(
                    space.ShortestPath(
                        here,
                        unmet.Select(meeting => meeting.States).Aggregate((all, next) => all | next),
                        component
                    )![1..],
                    next => GoTo(next, null)
                );
            }
        }

        if (steps.Count == 0 || states[^1] != anchor)
        {
            Array.ForEach(
                space.ShortestPath(
                    space.Step(space.Only(states[^1]), Direction.Forward) & component,
                    space.Only(anchor),
                    component
                )!,
                next => GoTo(next, null)
            );
        }
        return new Walk([.. states[..^1]], [.. steps], Loop: 0);

        // A step that must be taken anyway meets a condition too, if its inputs can.
        void GoTo(int next, StateSet? along)
        {
            along ??= unmet
                .Find(meeting =>
                    meeting.Condition.IsOnSteps
                    && meeting.States.Contains(states[^1])
                    && space.Step(space.Only(states[^1]), Direction.Forward, meeting.Condition).Contains(next)
                )
                .Condition;
            steps.Add(space.PickStep(states[^1], next, along));
            states.Add(next);
            unmet.RemoveAll(meeting => meeting.Condition.Contains(meeting.Condition.IsOnSteps ? steps[^1] : next));
        }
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
