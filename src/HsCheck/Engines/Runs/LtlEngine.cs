using HsCheck.Engines.Refining;
using HsCheck.Engines.Tableaux;
using HsCheck.Logic;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>LTL over fair runs. It negates the formula, and chooses here how to search for a run that satisfies that.</summary>
internal sealed class LtlEngine(SearchProblem problem, Fairness given, Func<AutomataEngine> automata, Func<Refinement?> model)
    : IEngine
{
    public Outcome Decide(Property property)
    {
        Formula formula = property.Formula;
        problem.Expressions.RequireDefinedOnRuns(formula);
        if (problem.Time == Time.Linear && model() is null)
            return new Outcome.Proved();
        if (SearchesFor(formula, given).FirstOrDefault(search => search.Succeeds()) is not { } successful)
            return new Outcome.Proved();

        // A finite path shows the failure of a safety formula, so its lasso is closed only if that is cheap.
        long closingSteps =
            problem.Time != Time.Linear && property.FailsFinitely ? problem.Tuning.SmallModel : problem.Tuning.LassoClosing;
        return new Outcome.Refuted(() =>
            new Refutation(problem.Structure.Numbering.TraceOf(successful.Run().Folded(), closingSteps: closingSteps))
        );
    }

    /// <summary>Formulas that must each hold for this one to. "Always" distributes over a conjunction.</summary>
    private static IEnumerable<Formula> Parts(Formula formula) =>
        new Claim(formula, true)
            .Conjuncts(Language.Ltl)
            .SelectMany(conjunct =>
                conjunct is { Value: true, Formula: Temporal { Operator: TemporalOperator.G } always }
                    ? conjunct.Operands()[0].Conjuncts(Language.Ltl).Select(inner => always.With([inner.Asserted]))
                    : [conjunct.Asserted]
            );

    /// <summary>
    /// Searches of which one succeeds just if some fair run refutes the formula. A tableau costs up to double for each bit, so
    /// premises become fairness first, sets of states do where they can, and several small tableaux go before one for all.
    /// </summary>
    private IEnumerable<IRunSearch> SearchesFor(Formula formula, Fairness outer)
    {
        DeepStack.Check();
        if (!problem.Tuning.AvoidsTableau)
            return [new TableauSearch(problem, outer, formula, () => model()!)];
        (FairnessConditions conditions, Formula remainder) = FairnessPremises.Split(
            formula,
            outer.Conditions,
            problem.Expressions
        );
        Fairness fairness = outer.Under(conditions);
        (var failure, var future) = (
            new Claim(remainder, false),
            new LinearClaims(problem.Expressions.Holding, isPast: false, () => Paths.Runs(fairness))
        );
        if (MomentSearch.Of(failure, problem, fairness, future) is { } atMoment)
            return [atMoment];
        if (LinearSearch.Of(failure, problem, future) is { } linear)
            return [linear];
        return Parts(remainder).ToArray() is { Length: > 1 } parts
            ? parts.SelectMany(part => SearchesFor(part, fairness))
            :
            [
                TimedSearch.Of(failure, problem, fairness, automata)
                    ?? (IRunSearch)new TableauSearch(problem, fairness, remainder, () => model()!),
            ];
    }
}
