using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Engines;

/// <summary>
/// A strongly connected component that meets all justice and can answer each request that it makes, and its fair cycles.
/// </summary>
internal sealed class FairComponent
{
    private readonly StateSpace _space;
    private readonly StateSet _states;
    private readonly List<Goal> _justice = [];
    private readonly List<(StateSet Request, Goal Response)> _compassion = [];

    private FairComponent(StateSpace space, StateSet states) => (_space, _states) = (space, states);

    /// <summary>Null if the states, which all reach each other, are no such component.</summary>
    public static FairComponent? Of(StateSpace space, StateSet states, Acceptance acceptance)
    {
        if (!space.Step(space.Only(space.Pick(states)), Direction.Forward).Overlaps(states))
            return null;
        var component = new FairComponent(space, states);
        foreach (StateSet condition in acceptance.Justice)
        {
            if (component.GoalOf(condition) is not { } goal)
                return null;
            component._justice.Add(goal);
        }

        foreach (StreettPair pair in acceptance.Compassion.Where(pair => component.GoalOf(pair.Request) is not null))
        {
            if (component.GoalOf(pair.Response) is not { } response)
                return null;
            component._compassion.Add((pair.Request, response));
        }

        return component;
    }

    /// <summary>
    /// A fair cycle through a state. A response becomes a goal only once a cycle has made its request and not answered it.
    /// </summary>
    public Walk RoundFrom(int anchor)
    {
        for (List<Goal> goals = [.. _justice]; ;)
        {
            Walk round = Round(anchor, [.. goals]);
            Goal[] owed =
            [
                .. from pair in _compassion
                where Meets(round, pair.Request) && !Meets(round, pair.Response.Condition)
                select pair.Response,
            ];
            if (owed.Length == 0)
                return round;
            goals.AddRange(owed);
        }

        static bool Meets(Walk round, StateSet set) =>
            Enumerable.Range(0, round.States.Length).Any(index => round.Meets(set, index));
    }

    private Goal? GoalOf(StateSet condition) =>
        (_states & (condition.IsOnSteps ? _space.Step(_states, Direction.Backward, condition) : condition))
            is { IsEmpty: false } sources
            ? new Goal(condition, sources)
            : null;

    private Walk Round(int anchor, List<Goal> unmet)
    {
        using SetScope scope = _space.OpenScope();
        (List<int> states, List<int> steps) = ([anchor], []);
        unmet.RemoveAll(goal => !goal.Condition.IsOnSteps && goal.Condition.Contains(anchor));
        while (unmet.Count > 0)
        {
            scope.KeepOnly();
            StateSet here = _space.Only(states[^1]);
            if (unmet.Find(goal => goal.States.Contains(states[^1])) is { Condition: var condition })
            {
                GoTo(_space.Pick(_space.Step(here, Direction.Forward, condition) & _states, near: anchor), condition);
            }
            else
            {
                Follow(
                    _space.ShortestPath(here, unmet.Select(goal => goal.States).Aggregate((all, next) => all | next), _states)![
                        1..
                    ]
                );
            }
        }

        if (steps.Count == 0 || states[^1] != anchor)
        {
            Follow(
                _space.ShortestPath(
                    _space.Step(_space.Only(states[^1]), Direction.Forward) & _states,
                    _space.Only(anchor),
                    _states
                )!
            );
        }

        return new Walk([.. states[..^1]], [.. steps], Loop: 0);

        // A step that must be taken anyway meets a condition too, if its inputs can.
        void Follow(int[] path) => Array.ForEach(path, next => GoTo(next, unmet.Find(goal => CanMeet(goal, next))?.Condition));

        bool CanMeet(Goal goal, int next) =>
            goal.Condition.IsOnSteps
            && goal.States.Contains(states[^1])
            && _space.Step(_space.Only(states[^1]), Direction.Forward, goal.Condition).Contains(next);

        void GoTo(int next, StateSet? along)
        {
            steps.Add(_space.PickStep(states[^1], next, along));
            states.Add(next);
            unmet.RemoveAll(goal => goal.Condition.Contains(goal.Condition.IsOnSteps ? steps[^1] : next));
        }
    }

    /// <summary>A condition, and the states of the component where it can be met.</summary>
    private sealed record Goal(StateSet Condition, StateSet States);
}
