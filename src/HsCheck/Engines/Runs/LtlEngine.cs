using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// LTL over fair runs: a search for a fair cycle in the product of the model, the automata of <c>sofar</c>, and the tableau
/// of the negated formula. Compassion is an assumption in that tableau.
/// </summary>
internal sealed class LtlEngine(Problem problem, Fairness given, Func<AutomataEngine> automata)
{
    /// <summary>Null if the formula holds. Otherwise a way to build a fair lasso on which it is false.</summary>
    public Func<Walk>? Refute(Formula formula) =>
        problem.Tuning.AvoidsTableau ? RefuteInParts(formula, given) : RefuteInProduct(formula, given);

    /// <summary>Formulas that must each hold for this one to. "Always" distributes over a conjunction.</summary>
    private static IEnumerable<Formula> Parts(Formula formula) =>
        new Claim(formula, true)
            .Conjuncts()
            .SelectMany(conjunct =>
                conjunct is { Value: true, Formula: Temporal { Operator: TemporalOperator.G } always }
                    ? conjunct.Operands()[0].Conjuncts().Select(inner => always.With([inner.Asserted]))
                    : [conjunct.Asserted]
            );

    /// <summary>A tableau costs up to double for each bit, so several small ones are far cheaper than one for all.</summary>
    private Func<Walk>? RefuteInParts(Formula formula, Fairness outer)
    {
        DeepStack.Check();
        (Formula[] recurring, Formula remainder) = Recurrences.Split(formula, problem.Expressions);
        Fairness fairness = outer.With(recurring);
        (var linear, var failure) = (new LinearClaims(problem, fairness), new Claim(remainder, false));
        if (!linear.IsLinear(failure))
        {
            return Parts(remainder).ToArray() is { Length: > 1 } parts
                ? parts.Select(part => RefuteInParts(part, fairness)).FirstOrDefault(lasso => lasso is not null)
                : RefuteInProduct(remainder, fairness);
        }

        if (fairness.Compassions.Count > 0)
            return RefuteInProduct(remainder, fairness);
        return linear.Starts(failure) is { IsEmpty: false } starts ? () => linear.Lasso(failure, starts).Folded() : null;
    }

    private Func<Walk>? RefuteInProduct(Formula formula, Fairness fairness)
    {
        SofarAutomaton? sofar = SofarAutomaton.Of(formula, automata);
        AutomatonProduct? watched = sofar is null ? null : automata().Multiply(sofar, Direction.Forward, problem.Space.Initial);
        StateSpace space = watched?.Pairs.Space ?? problem.Space;
        Formula wanted = Chain.Of(Connective.And, [new Not(formula.Origin, formula), .. fairness.Compassions.Select(Assumption)]);
        var tableau = new Tableau(wanted, part =>
            part is Sofar atom ? watched!.After(state => sofar!.Holds(atom, state)) : Lifted(problem.Expressions.Where(part))
        );

        (Product product, Func<int, StateSet> whereClear) = space is DiagramSpace diagrams
            ? TableauDiagrams.Multiply(tableau, diagrams)
            : TableauAutomaton.Multiply(tableau, (ListedSpace)space);
        StateSet[] conditions =
        [
            .. Enumerable.Range(0, tableau.Bits.Count).Where(bit => tableau.Bits[bit].Postpones).Select(whereClear),
            .. fairness.Conditions.Select(Lifted).Select(product.Lift),
        ];
        StateSet fair = product.Space.FairStates(product.Space.All, conditions);
        return fair.IsEmpty ? null : Lasso;

        StateSet Lifted(StateSet set) => watched?.Pairs.Lift(set) ?? set;

        Walk Lasso()
        {
            Walk walk = new Lassos(product.Space, conditions).From(product.Space.Initial & fair, fair).Lower(product);
            return (watched is null ? walk : walk.Lower(watched.Pairs)).Folded();
        }
    }

    private static Formula Assumption(Compassion compassion) =>
        Chain.Of(Connective.Implies, [AgainAndAgain(compassion.If), AgainAndAgain(compassion.Then)]);

    private static Temporal AgainAndAgain(Formula condition) =>
        new(
            condition.Origin,
            PathQuantifier.None,
            TemporalOperator.G,
            Bounds.Unbounded,
            new Temporal(condition.Origin, PathQuantifier.None, TemporalOperator.F, Bounds.Unbounded, condition)
        );
}
