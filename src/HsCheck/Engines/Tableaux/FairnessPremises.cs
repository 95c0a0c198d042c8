using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Tableaux;

/// <summary>
/// A run that refutes <c>G F p -> f</c> meets p again and again, and one that refutes <c>(G F p -> G F q) -> f</c> is
/// compassionate. Such a premise is one more fairness condition, and needs no bits in a tableau.
/// </summary>
internal static class FairnessPremises
{
    /// <summary>
    /// A run that is fair as before refutes the formula just if it is fair as in the result and refutes the remainder.
    /// </summary>
    public static (FairnessConditions Fairness, Formula Remainder) Split(
        Formula formula,
        FairnessConditions fairness,
        StateExpressions expressions
    )
    {
        (List<Formula> justice, List<Compassion> compassions, List<Formula> rest) = ([], [], []);
        foreach (Claim conjunct in new Claim(formula, false).Conjuncts(Language.Ltl))
        {
            if (Recurring(conjunct) is { } condition)
                justice.Add(condition);
            else if (AsCompassion(conjunct) is { } compassion)
                compassions.Add(compassion);
            else
                rest.Add(conjunct.Denial.Asserted);
        }

        if (justice.Count + compassions.Count == 0)
            return (fairness, formula);
        return (
            fairness.With(justice, compassions),
            rest.Count == 0 ? new Constant(formula.Origin, false) : Chain.Of(Connective.Or, [.. rest])
        );

        // What must come true of a state again and again, if that is all that a claim says.
        Formula? Recurring(Claim claim) =>
            claim.Always?.Eventually is { IsAboutRun: false } condition && !expressions.IsOnSteps(condition.Formula)
                ? condition.Asserted
                : null;

        Compassion? AsCompassion(Claim claim) =>
            claim.OneDecides
            && claim.Formula is Chain { Connective: not Connective.Iff }
            && claim.Operands() is [var one, var other]
                ? Pair(one, other) ?? Pair(other, one)
                : null;

        Compassion? Pair(Claim stopsAsking, Claim answers) =>
            Recurring(stopsAsking.Denial) is { } request && Recurring(answers) is { } response
                ? new Compassion(request, response)
                : null;
    }
}
