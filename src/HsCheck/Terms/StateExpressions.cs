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
    private readonly Dictionary<(string, Comparator, Value), BitSet> _comparisons = [];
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

    private BitSet StatesWith(Comparison comparison)
    {
        (string variable, Comparator comparator, Value value) = (comparison.Variable, comparison.Comparator, comparison.Value);
        if (_comparisons.TryGetValue((variable, comparator, value), out BitSet states))
            return states;
        Labelling labelling = model.Labelling;
        IReadOnlyList<int> facts = labelling.FactsAbout(variable)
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
        return _comparisons[(variable, comparator, value)] = model.StatesWith(
            facts.Where(fact => Satisfies(labelling[fact].Value!.Value)),
            budget
        );

        bool Satisfies(Value actual) =>
            !comparator.IsOrdering() ? actual == value == (comparator == Comparator.Equal)
            : actual.Text is null ? comparator.Holds(actual.Number, value.Number)
            : throw comparison.Origin.Error(
                $"'{comparator.Symbol()}' orders integers, but {Names.Cite(variable)} takes the text value {Names.Cite(actual.Text)}"
            );
    }
}
