using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>The warnings that every check gets: ways in which a formula and a model may not mean what their author thinks.</summary>
internal sealed class Pitfalls(Problem problem)
{
    // Enough for any formula that a person reads the warnings of.
    private const int MostOfAKind = 100;

    private readonly ListedModel _model = problem.Model;

    public static IEnumerable<Warning> DeadlocksLooped(ListedModel model)
    {
        if (model.IsLooped && !model.DeadlockStates.IsEmpty)
        {
            yield return new Warning(
                WarningCodes.DeadlocksLooped,
                $"{Have(model, model.DeadlockStates)} no successor, and got a self-loop and the letter 'deadlock'"
            );
        }
    }

    public IEnumerable<Warning> Find(Formula formula)
    {
        IEnumerable<Warning>[] kinds =
        [
            _model.Source.Warnings,
            DeadlocksLooped(_model),
            Clashes(formula),
            LettersOnNoState(formula),
            AtomsThatLastOneState(formula),
            UnknownValues(formula),
            UnreachablePast(formula),
        ];
        return kinds.SelectMany(kind => kind.Distinct().Take(MostOfAKind));
    }

    private static string Have(ListedModel model, BitSet states)
    {
        string more = states.Count > 1 ? ", …" : "";
        string example = model.Source.HasOpaqueNames ? "" : $" ({Names.Cut(model.NameOf(states.First), 60)}{more})";
        return states.Count == 1 ? $"1 state{example} has" : $"{states.Count} states{example} have";
    }

    private IEnumerable<Warning> Clashes(Formula formula) =>
        from letter in formula.Nodes(intoAtoms: true).OfType<Letter>()
        where _model.Clashes(letter.Name)
        select new Warning(
            WarningCodes.NameClash,
            $"{Names.Cite(letter.Name)} is both a label and a Boolean variable; alone it is the label, and in a comparison the variable"
        );

    // That no state is a deadlock is the answer hoped for, not a slip.
    private IEnumerable<Warning> LettersOnNoState(Formula formula) =>
        from letter in formula.Nodes(intoAtoms: true).OfType<Letter>().DistinctBy(letter => letter.Name)
        where letter.Name != ListedModel.DeadlockLetter && problem.Expressions.States(letter).IsEmpty
        select new Warning(
            WarningCodes.LetterNeverHolds,
            $"{Names.Cite(letter.Name)} labels no state, so it holds on no track; "
                + "put it on the states where it is true, or write false"
        );

    private IEnumerable<Warning> AtomsThatLastOneState(Formula formula)
    {
        var examined = new HashSet<BitSet>();
        HashSet<Formula> demanded = Demands.Of(formula);
        foreach (Formula node in formula.Nodes(intoAtoms: false))
        {
            Formula? expression = node is StateTest { Scope: Scope.Every } test ? test.Expression : node as Letter;
            if (expression is null || problem.Semantics == Semantics.NonStrict)
                continue;
            BitSet states = problem.Expressions.States(expression);
            if (states.IsEmpty || examined.Contains(states))
                continue;
            if (HasStepInside(states))
            {
                examined.Add(states);
                continue;
            }

            string text = Names.Cut(expression.ToString(), 60);
            string advice = demanded.Contains(node)
                ? ", and the formula asks for it in every state of a track"
                : $"; write some{{{text}}} or last{{{text}}}, or use --semantics non-strict";
            yield return new Warning(
                WarningCodes.LetterNeverHolds,
                $"'{text}' holds on no track, because it is never true in two states running" + advice
            );
        }
    }

    private bool HasStepInside(BitSet states)
    {
        foreach (int state in states)
        {
            problem.Budget.Spend(1 + _model.Graph.Successors(state).Length);
            foreach (int next in _model.Graph.Successors(state))
            {
                if (states.Contains(next))
                    return true;
            }
        }

        return false;
    }

    private IEnumerable<Warning> UnknownValues(Formula formula)
    {
        IEnumerable<Comparison> equalities = formula
            .Nodes(intoAtoms: true)
            .OfType<Comparison>()
            .Where(comparison => !comparison.Comparator.IsOrdering());
        foreach (
            Comparison comparison in equalities.DistinctBy(comparison =>
                (comparison.Variable, comparison.Value, comparison.MayBeVariable)
            )
        )
        {
            (string variable, Value wanted) = (comparison.Variable, comparison.Value);
            Value[] values = [.. _model.Labelling.ValuesOf(_model.Source.Dialect.Variable(variable))];
            problem.Budget.Spend(values.Length);
            if (problem.Expressions.Takes(comparison) || problem.Expressions.RightVariable(comparison) is not null)
                continue;
            string nearest =
                wanted.Text is null && values.All(value => value.Text is null)
                    ? values.MinBy(value => Int128.Abs((Int128)value.Number - wanted.Number)).ToString()
                    : Suggestions.Nearest(wanted.ToString(), values.Select(value => value.ToString()))!;
            yield return new Warning(
                WarningCodes.UnknownValue,
                $"{Names.Cite(variable)} never takes the value {Names.Cut(wanted.ToString(), 80)}; "
                    + $"did you mean {Names.Cut(nearest, 200)}?"
            );
        }
    }

    private IEnumerable<Warning> UnreachablePast(Formula formula)
    {
        bool looksBack = (formula.Shape.Relations & (RelationSet.ABar | RelationSet.EBar)) != 0;
        if (looksBack && _model.Unreachable(problem.Budget) is { IsEmpty: false } unreachable)
        {
            yield return new Warning(
                WarningCodes.UnreachablePast,
                $"the formula looks into the past, and {Have(_model, unreachable)} no track from an initial state; "
                    + "tracks through unreachable states count too, and can change the verdict"
            );
        }
    }
}
