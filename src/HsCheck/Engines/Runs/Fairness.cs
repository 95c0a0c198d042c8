using HsCheck.Engines.Tableaux;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>The runs that count for a formula: the conditions that make one fair, and the states that have one.</summary>
/// <param name="problem">The structure.</param>
/// <param name="conditions">What makes a run fair.</param>
/// <param name="horizon">The horizon, if the structure ends at one. Runs then go on beyond its states.</param>
internal sealed class Fairness(SearchProblem problem, FairnessConditions conditions, Horizon? horizon)
{
    public FairnessConditions Conditions => conditions;

    public Acceptance Acceptance => conditions.Acceptance;

    /// <summary>The states that have a fair run. Within a horizon, those that are known to.</summary>
    public StateSet FairStates =>
        field ??= TakesEveryPath ? Space.All : horizon?.FairStates(Acceptance) ?? Space.FairStates(Space.All, Acceptance);

    public StateSpace Space => problem.Space;

    /// <summary>Whether a finite path to one of the <see cref="FairStates"/> stands for a run.</summary>
    public bool StopsEarly => TakesEveryPath || horizon is not null;

    private bool TakesEveryPath { get; init; }

    /// <summary>Every state counts as if it had a run. Only a formula that needs no infinite path may be asked.</summary>
    public static Fairness EveryPath(SearchProblem problem) =>
        new(problem, new FairnessConditions(problem.Expressions, [], []), null) { TakesEveryPath = true };

    public Fairness Under(FairnessConditions other) => other == conditions ? this : new Fairness(problem, other, horizon);

    /// <summary>
    /// A fair lasso from one of some fair states. Beyond a horizon the shortest may be far too long to find, and then the walk is
    /// just that state.
    /// </summary>
    public Walk RunFrom(StateSet starts)
    {
        if (!StopsEarly)
            return new Lassos(Space, Acceptance).From(starts, FairStates);
        int start = Space.Pick(starts);
        return horizon?.RunsFrom(start, Acceptance) is var (space, fair)
            ? new Lassos(space, Acceptance).From(space.Only(start), fair)
            : new Walk([start], []);
    }
}
