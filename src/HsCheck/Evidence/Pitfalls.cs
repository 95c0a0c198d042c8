using HsCheck.Engines;

namespace HsCheck.Evidence;

/// <summary>The warnings that every check gets: ways in which a formula and a model may not mean what their author thinks.</summary>
internal sealed class Pitfalls(Problem problem)
{
    // Enough for any formula that a person reads the warnings of.
    private const int MostOfAKind = 100;

    private readonly KripkeStructure _model = problem.Model;

    public static Warning? DeadlocksLooped(KripkeStructure model) => !model.IsLooped || model.DeadlockStates.IsEmpty ? null : new(
        WarningCodes.DeadlocksLooped,
        $"{Have(model.DeadlockStates.Count)} no successor, and got a self-loop and the letter 'deadlock'{Example(model, model.DeadlockStates)}");

    public IEnumerable<Warning> Find(Formula formula)
    {
        Formula[] nodes = [.. formula.Nodes(intoAtoms: true)];
        IEnumerable<Formula> homogeneous = formula.Nodes(intoAtoms: false).Where(node => node is Letter or StateTest { Scope: Scope.Every });
        IEnumerable<Warning?> neverHolding = nodes.OfType<Letter>().DistinctBy(letter => letter.Name).Select(LabelsNoState)
            .Concat(homogeneous.Select(atom => atom is StateTest test ? test.Expression : atom).DistinctBy(atom => (atom as Letter)?.Name ?? (object)atom).Select(LastsOneState));
        IEnumerable<Warning?> unknownValues = nodes.OfType<Comparison>().DistinctBy(comparison => (comparison.Variable, comparison.Value, comparison.Comparator.IsOrdering())).Select(UnknownValue);
        return new[] { [DeadlocksLooped(_model)], neverHolding, unknownValues, [UnreachablePast(formula)] }
            .SelectMany(kind => kind.OfType<Warning>().Distinct().Take(MostOfAKind));
    }

    private static string Have(int states) => states == 1 ? "1 state has" : $"{states} states have";

    private static string Example(KripkeStructure model, BitSet states) =>
        model.Source.HasOpaqueNames ? "" : $" ({Names.Cut(model.NameOf(states.First), 60)}{(states.Count > 1 ? ", …" : "")})";

    // That no state is a deadlock is the answer hoped for, not a slip.
    private Warning? LabelsNoState(Letter letter) =>
        !problem.Expressions.States(letter).IsEmpty || letter.Name == KripkeStructure.DeadlockLetter ? null : new(
            WarningCodes.LetterNeverHolds,
            $"{Names.Cite(letter.Name)} labels no state, so it holds on no track; put it on the states where it is true, or write false");

    private Warning? LastsOneState(Formula expression)
    {
        BitSet states = problem.Expressions.States(expression);
        if (problem.Semantics == Semantics.NonStrict || states.IsEmpty)
            return null;
        foreach (int state in states)
        {
            problem.Budget.Spend(1 + _model.Graph.Successors(state).Length);
            foreach (int next in _model.Graph.Successors(state))
            {
                if (states.Contains(next))
                    return null;
            }
        }

        string text = Names.Cut(expression.ToString(), 60);
        return new Warning(
            WarningCodes.LetterNeverHolds,
            $"'{text}' holds on no track, because it is never true in two states running; write some{{{text}}} or last{{{text}}}, or use --semantics non-strict");
    }

    private Warning? UnknownValue(Comparison comparison)
    {
        IEnumerable<Value> values = _model.Labelling.FactsAbout(comparison.Variable)!.Select(fact => _model.Labelling[fact].Value!.Value);
        if (comparison.Comparator.IsOrdering() || values.Contains(comparison.Value))
            return null;
        string? nearest = comparison.Value.Text is null && values.All(value => value.Text is null)
            ? values.MinBy(value => Int128.Abs((Int128)value.Number - comparison.Value.Number)).ToString()
            : Suggestions.Nearest(comparison.Value.ToString(), values.Select(value => value.ToString()));
        return new Warning(
            WarningCodes.UnknownValue,
            $"{Names.Cite(comparison.Variable)} never takes the value {Names.Cut(comparison.Value.ToString(), 80)}; did you mean {Names.Cut(nearest!, 200)}?");
    }

    private Warning? UnreachablePast(Formula formula) =>
        (formula.Shape.Relations & (RelationSet.ABar | RelationSet.EBar)) == 0 || _model.UnreachableCount(problem.Budget) is not (> 0 and var count) ? null : new(
            WarningCodes.UnreachablePast,
            $"the formula looks into the past, and {Have(count)} no track from an initial state{Example(_model, _model.Unreachable(problem.Budget))}; "
                + "tracks through unreachable states count too, and can change the verdict");
}
