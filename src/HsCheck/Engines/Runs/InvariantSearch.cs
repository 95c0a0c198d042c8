using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// Looks for a reachable state, or a step from one, that breaks an invariant. Fairness does not count, and dead ends do.
/// </summary>
internal static class InvariantSearch
{
    /// <summary>A shortest path to the failure. If that is on a step, the step is the path's last.</summary>
    public static Walk? Refute(Formula expression, Problem problem)
    {
        StateSpace space = problem.Space;
        StateSet failing = space.Universe - problem.Expressions.Where(expression);
        StateSet targets = failing.IsOnSteps ? space.Step(space.All, Direction.Backward, failing) : failing;
        if (targets.IsEmpty || space.ShortestPath(space.Initial, targets, space.Universe) is not { } path)
            return null;
        if (!failing.IsOnSteps)
            return Walk.Along(space, path);
        int next = space.Pick(space.Step(space.Only(path[^1]), Direction.Forward, failing), near: path[^1]);
        return Walk.Along(space, path).Then(new Walk([path[^1], next], [space.PickStep(path[^1], next, failing)]));
    }
}
