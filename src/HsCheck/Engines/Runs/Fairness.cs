using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>The conditions that a fair run meets again and again: the model's own, and those that the check adds.</summary>
internal sealed class Fairness(Problem problem, IReadOnlyList<Formula> added)
{
    public IReadOnlyList<Formula> Justice { get; } = [.. problem.Structure.Model.Justice, .. added];

    public IReadOnlyList<Compassion> Compassions => problem.Structure.Model.Compassions;

    /// <summary><see cref="Justice"/> as sets of states or of steps.</summary>
    public IReadOnlyList<StateSet> Conditions => field ??= [.. Justice.Select(problem.Expressions.Where)];

    /// <summary>The states that have a fair run. As in NuSMV's CTL, compassion does not count here.</summary>
    public StateSet FairStates => field ??= Space.FairStates(Space.All, Conditions);

    public StateSpace Space => problem.Structure.Home.Space;

    public Fairness With(Formula[] more) => more.Length == 0 ? this : new Fairness(problem, [.. added, .. more]);
}
