using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// Looks layer by layer for a reachable state, or a step from one, that breaks an invariant. Fairness does not count, and dead
/// ends do.
/// </summary>
internal sealed class InvariantEngine(SearchProblem problem) : IEngine
{
    private readonly StateSpace _space = problem.Space;

    public Outcome Decide(Property property)
    {
        StateSet failing = _space.Universe - problem.Expressions.Where(property.Formula);
        StateSet targets = failing.IsOnSteps ? _space.SourcesOf(failing) : failing;
        if (targets.IsEmpty || _space.WayTo(targets) is not { } path)
            return new Outcome.Proved();
        return new Outcome.Refuted(() =>
            new Refutation(problem.Structure.Numbering.TraceOf(WalkTo(failing, path)), IsShortest: true)
        );
    }

    /// <summary>If the failure is on a step, that step is the walk's last.</summary>
    private Walk WalkTo(StateSet failing, int[] path)
    {
        Walk walk = Walk.Along(_space, path);
        if (!failing.IsOnSteps)
            return walk;
        int next = _space.Pick(_space.Step(_space.Only(path[^1]), Direction.Forward, failing), near: path[^1]);
        return walk.Then(new Walk([path[^1], next], [_space.PickStep(path[^1], next, failing)]));
    }
}
