using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Tableaux;

/// <summary>What makes a run fair.</summary>
/// <param name="expressions">Gives the conditions their sets.</param>
/// <param name="justice">What a fair run meets again and again.</param>
/// <param name="compassions">What it answers again and again, if it keeps asking.</param>
internal sealed class FairnessConditions(
    StateExpressions expressions,
    IReadOnlyList<Formula> justice,
    IReadOnlyList<Compassion> compassions
)
{
    public IReadOnlyList<Formula> Justice => justice;

    public IReadOnlyList<Compassion> Compassions => compassions;

    public bool AreNone => justice.Count + compassions.Count == 0;

    /// <summary>The conditions as sets of states or of steps.</summary>
    public Acceptance Acceptance =>
        field ??= new Acceptance(
            [.. justice.Select(expressions.Where)],
            [.. compassions.Select(each => new StreettPair(expressions.Where(each.If), expressions.Where(each.Then)))]
        );

    /// <summary>As NuSMV's CTL has them.</summary>
    public FairnessConditions WithoutCompassion() => compassions.Count == 0 ? this : new(expressions, justice, []);

    public FairnessConditions With(IReadOnlyList<Formula> moreJustice, IReadOnlyList<Compassion> moreCompassions) =>
        new(expressions, [.. justice, .. moreJustice], [.. compassions, .. moreCompassions]);
}
