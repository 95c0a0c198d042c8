using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Terms;

/// <summary>Finds the states of a model where a state expression holds, and checks its names on the way.</summary>
internal sealed class StateExpressions(ListedModel model, Budget budget)
{
    private readonly BitSet _all = BitSet.Full(model.StateCount);
    private readonly Dictionary<string, BitSet> _letters = [];
    private readonly Dictionary<(string, Comparator, Value, bool), BitSet> _comparisons = [];
    private readonly Dictionary<Formula, BitSet> _lets = [];

    /// <summary>The distinct letters and comparisons seen so far.</summary>
    public int LetterCount => _letters.Count + _comparisons.Count;

    /// <summary>The states that satisfy the expression. The set may be shared, so it must not be changed.</summary>
    public BitSet States(Formula expression)
    {
        if (_lets.TryGetValue(expression, out BitSet known))
            return known;
        DeepStack.Check();
        budget.Spend(_all.Words.Length);
        BitSet states = expression switch
        {
            Constant constant => ValueOf(constant) ? _all : new BitSet(model.StateCount),
            Letter letter => StatesWith(letter),
            Comparison comparison => StatesWith(comparison),
            StateTest test => States(test.Expression),
            Not not => _all - States(not.Operand),
            _ => Fold((Chain)expression),
        };
        if (expression.LetName is not null)
            _lets[expression] = states;
        return states;
    }

    public bool ValueOf(Constant constant) =>
        constant.Spelling is { } word and not ("true" or "false") && model.Labelling.FindLetter(word) is not null
            ? throw constant.Origin.Error(
                $"'{word}' is both a constant and a letter of this model; write {(constant.Value ? "true" : "false")} or \"{word}\""
            )
            : constant.Value;

    private BitSet Fold(Chain chain)
    {
        // An implication is its conclusion, or the failure of a premise.
        bool implies = chain.Connective == Connective.Implies;
        BitSet result = implies ? _all - States(chain.Operands[0]) : States(chain.Operands[0]);
        for (int i = 1; i < chain.Operands.Length; i++)
        {
            BitSet next = States(chain.Operands[i]);
            result = chain.Connective switch
            {
                Connective.And => result & next,
                Connective.Iff => _all - ((result | next) - (result & next)),
                _ => result | (implies && i < chain.Operands.Length - 1 ? _all - next : next),
            };
        }

        return result;
    }

    private BitSet StatesWith(Letter letter) =>
        _letters.TryGetValue(letter.Name, out BitSet states)
            ? states
            : _letters[letter.Name] = model.StatesWithLetter(letter.Name, budget)
                ?? throw letter.Origin.Error(UnknownLetter(letter.Name));

    private string UnknownLetter(string name)
    {
        if (model.Labelling.FactsAbout(name) is [var fact, ..])
            return $"{Names.Cite(name)} is a variable, not a letter; compare it, as in {{{FormulaPrinter.Spell(name)} = {model.Labelling[fact].Value}}}";
        string hint =
            name == ListedModel.DeadlockLetter ? "; it exists only with --deadlocks loop"
            : model.FindState(name) >= 0
                ? $"; that is a state's name, and formulas speak of letters{Suggestions.DidYouMean(name, model.Letters)}"
            : model.Letters.Any() ? Suggestions.DidYouMean(name, model.Letters)
            : "; the model has no letters";
        return $"unknown letter {Names.Cite(name)}{hint}";
    }

    /// <summary>The variable that the right side names: the model has it, and the left side never has that name as its value.</summary>
    public string? RightVariable(Comparison comparison) =>
        comparison.MayBeVariable
        && model.Source.Dialect.Variable(comparison.Value.Text!) is var name
        && model.Labelling.FactsAbout(name) is not null
        && !Takes(comparison)
            ? name
            : null;

    /// <summary>Whether the left side may have the right side, read as a value, in some state.</summary>
    public bool Takes(Comparison comparison) =>
        FactsAbout(comparison).Any(fact => model.Source.Dialect.HasValue(model.Labelling[fact], comparison.Value) != false);

    private IReadOnlyList<int> FactsAbout(Comparison comparison)
    {
        (Labelling labelling, string variable) = (model.Labelling, comparison.Variable);
        return labelling.FactsAbout(model.Source.Dialect.Variable(variable))
            ?? throw comparison.Origin.Error(
                labelling.FindLetter(variable) is not null
                    ? $"{Names.Cite(variable)} is a letter, not a variable; write it without a comparison"
                    : $"unknown variable {Names.Cite(variable)}"
                        + (
                            labelling.Variables.Any()
                                ? Suggestions.DidYouMean(variable, labelling.Variables)
                                : "; the model has no variables"
                        )
            );
    }

    private BitSet StatesWith(Comparison comparison)
    {
        (string, Comparator, Value, bool) key = (
            comparison.Variable,
            comparison.Comparator,
            comparison.Value,
            comparison.MayBeVariable
        );
        if (_comparisons.TryGetValue(key, out BitSet states))
            return states;
        (Labelling labelling, Dialect dialect) = (model.Labelling, model.Source.Dialect);
        if (RightVariable(comparison) is not { } right)
        {
            return _comparisons[key] = model.StatesWith(
                FactsAbout(comparison)
                    .Where(fact =>
                        Satisfies(
                            labelling[fact],
                            new Fact(comparison.Value.ToString(), comparison.Value),
                            dialect.HasValue(labelling[fact], comparison.Value)
                        )
                    ),
                budget
            );
        }
        (string left, var labels) = (dialect.Variable(comparison.Variable), new BitSet(labelling.LabelCount));
        for (int label = 0; label < labelling.LabelCount; label++)
        {
            budget.Spend(labelling.FactsOf(label).Length);
            if (
                labelling.FactAbout(left, label) is { } one
                && labelling.FactAbout(right, label) is { } other
                && Satisfies(one, other, dialect.AreEqual(one, other))
            )
            {
                labels.Add(label);
            }
        }

        return _comparisons[key] = model.StatesLabelled(labels, budget);

        bool Satisfies(Fact one, Fact other, bool? areEqual)
        {
            if (!comparison.Comparator.IsOrdering())
            {
                return (
                        areEqual
                        ?? throw comparison.Origin.Error(
                            $"the file does not tell whether {Names.Cite($"{one.Value}")} equals {Names.Cite($"{other.Value}")}"
                        )
                    ) == (comparison.Comparator == Comparator.Equal);
            }
            Fact text = one.Value!.Value.Text is null ? other : one;
            return text.Value!.Value.Text is null
                ? comparison.Comparator.Holds(one.Value.Value.Number, other.Value!.Value.Number)
                : throw comparison.Origin.Error(
                    $"'{comparison.Comparator.Symbol()}' orders integers, but {Names.Cite(text.Name)} takes the text value {Names.Cite(text.Value.Value.Text)}"
                );
        }
    }
}
