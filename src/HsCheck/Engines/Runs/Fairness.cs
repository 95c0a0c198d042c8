using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>The runs that count for a formula: the conditions that make one fair, and the states that have one.</summary>
/// <param name="problem">The structure.</param>
/// <param name="justice">What a fair run meets again and again.</param>
/// <param name="compassions">What it answers again and again, if it keeps asking.</param>
/// <param name="horizon">The horizon, if the structure ends at one. Runs then go on beyond its states.</param>
internal sealed class Fairness(
    Problem problem,
    IReadOnlyList<Formula> justice,
    IReadOnlyList<Compassion> compassions,
    Horizon? horizon
)
{
    public IReadOnlyList<Formula> Justice => justice;

    public IReadOnlyList<Compassion> Compassions => compassions;

    public bool HasNoCondition => justice.Count + compassions.Count == 0;

    /// <summary>The conditions as sets of states or of steps.</summary>
    public Acceptance Acceptance =>
        field ??= new Acceptance(
            [.. justice.Select(SetOf)],
            [.. compassions.Select(each => new StreettPair(SetOf(each.If), SetOf(each.Then)))]
        );

    /// <summary>The states that have a fair run. Within a horizon, those that are known to.</summary>
    public StateSet FairStates =>
        field ??= TakesEveryPath ? Space.All : horizon?.FairStates(Acceptance) ?? Space.FairStates(Space.All, Acceptance);

    public StateSpace Space => problem.Space;

    /// <summary>Whether a finite path to one of the <see cref="FairStates"/> stands for a run.</summary>
    public bool StopsEarly => TakesEveryPath || horizon is not null;

    private bool TakesEveryPath { get; init; }

    /// <summary>Every state counts as if it had a run. Only a formula that needs no infinite path may be asked.</summary>
    public static Fairness EveryPath(Problem problem) => new(problem, [], [], null) { TakesEveryPath = true };

    /// <summary>As NuSMV's CTL has it.</summary>
    public Fairness WithoutCompassion() => compassions.Count == 0 ? this : new Fairness(problem, justice, [], horizon);

    public Fairness With(IReadOnlyList<Formula> moreJustice, IReadOnlyList<Compassion> moreCompassions) =>
        moreJustice.Count + moreCompassions.Count == 0
            ? this
            : new Fairness(problem, [.. justice, .. moreJustice], [.. compassions, .. moreCompassions], horizon);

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

    private StateSet SetOf(Formula condition) => problem.Expressions.Where(condition);
}
