using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// A run that refutes <c>G F p -> f</c> or <c>F G !p | f</c> meets p again and again. Such a part is one more fairness
/// condition, and needs no bits in a tableau.
/// </summary>
internal static class Recurrences
{
    /// <summary>Conditions and a formula. A run refutes the original just if it keeps meeting those and refutes that.</summary>
    public static (Formula[] Conditions, Formula Remainder) Split(Formula formula, StateExpressions expressions)
    {
        (List<Formula> conditions, List<Formula> rest) = ([], []);
        foreach (Claim conjunct in new Claim(formula, false).Conjuncts())
        {
            if (Recurring(conjunct) is { } condition && !expressions.Where(condition.Formula).IsOnSteps)
                conditions.Add(condition.Asserted);
            else
                rest.Add(conjunct.Denial.Asserted);
        }

        Formula remainder =
            conditions.Count == 0 ? formula
            : rest.Count == 0 ? new Constant(formula.Origin, false)
            : Chain.Of(Connective.Or, [.. rest]);
        return ([.. conditions], remainder);
    }

    /// <summary>The claim about a state that must come true again and again, if that is all that a claim says.</summary>
    private static Claim? Recurring(Claim claim) =>
        Under(claim, claim.Value ? TemporalOperator.G : TemporalOperator.F) is { } always
        && Under(always, claim.Value ? TemporalOperator.F : TemporalOperator.G) is { IsAboutRun: false } eventually
            ? eventually
            : null;

    private static Claim? Under(Claim claim, TemporalOperator kind) =>
        claim.Formula is Temporal { Quantifier: PathQuantifier.None, Bounds: (0, null) } temporal && temporal.Operator == kind
            ? claim.Operands()[0]
            : null;
}
