using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>A problem whose states can be searched set by set: a list or diagrams, but not gates.</summary>
/// <param name="structure">The structure.</param>
/// <param name="space">Its space, or that of a product with it. Formulas are bound only on the structure's own.</param>
/// <param name="setting">What a formula means.</param>
/// <param name="budget">The limits.</param>
internal class SearchProblem(Structure structure, StateSpace space, Setting setting, Budget budget)
    : Problem(structure, setting, budget)
{
    public override StateSpace Space => space;

    /// <summary>
    /// True only if a run can come back to each initial state. A stretch from a first state is then also a later one of a longer
    /// run. In a large model, finding that out is a saving only beside a dear formula.
    /// </summary>
    public bool StartsComeBack() =>
        Time == Time.Branching
        && space.Count(space.All) <= Math.Max(Tuning.CheapListing, Budget.Steps / Tuning.DearCheck)
        && (space.Initial - space.Step(space.Reachable, Direction.Forward)).IsEmpty;
}
