using System.Numerics;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// The names of a listed model. A test is decided once for each distinct fact or label, and not for each state.
/// </summary>
internal sealed class ListedVocabulary(ListedModel model, Budget budget) : Vocabulary
{
    private readonly Labelling _labelling = model.Labelling;
    private readonly Dialect _dialect = model.Source.Dialect;

    public override IEnumerable<string> Letters => _labelling.Letters;

    public override IEnumerable<string> Variables => _labelling.Variables;

    public override string? FindVariable(string written) =>
        _dialect.Variable(written) is var name && _labelling.FactsAbout(name) is not null ? name : null;

    public override bool HasLetter(string name) => _labelling.FindLetter(_dialect.Variable(name)) is not null;

    public override BigInteger ScaleOf(string variable) =>
        !_labelling.HasDecimals ? 1 : BigInteger.Pow(10, _labelling.FactsAbout(variable)!.Max(fact => _labelling[fact].Places));

    public override bool MayTake(string variable, Value value) =>
        _labelling.FactsAbout(variable)!.Any(fact => _dialect.HasValue(_labelling[fact], value) != false);

    public override IEnumerable<Value> ValuesOf(string variable) => _labelling.ValuesOf(variable);

    public override Truth? Where(string letter) =>
        _labelling.FindLetter(_dialect.Variable(letter)) is { } fact
            ? new Truth(StatesLabelled(_labelling.LabelsWith([fact], budget)))
            : null;

    public override Truth Where(ValueTest test)
    {
        foreach (Reference variable in test.Numbers)
        {
            IEnumerable<Fact> taken = _labelling.FactsAbout(variable.Name)!.Select(fact => _labelling[fact]);
            if (taken.FirstOrDefault(fact => fact is { Value.Text: not null, IsDecimal: false }).Value is { } text)
                throw test.NoNumber(variable, text);
        }

        if ((test.Left, test.Right) is not ((Reference, Literal) or (Literal, Reference)))
            return ByLabel(test);
        IEnumerable<int> facts = _labelling
            .FactsAbout(test.Variables.Single().Name)!
            .Where(fact => Passes(test, SideOf(test.Left, fact), SideOf(test.Right, fact)));
        return new Truth(StatesLabelled(_labelling.LabelsWith(facts, budget)));

        Fact SideOf(Operand side, int fact) => side is Literal literal ? new Fact("", literal.Value) : _labelling[fact];
    }

    private Truth ByLabel(ValueTest test)
    {
        Dictionary<string, int[]> columns = test
            .Variables.Select(variable => variable.Name)
            .Distinct()
            .ToDictionary(name => name, name => _labelling.Column(name, budget));
        (var holding, var undefined) = (new BitSet(_labelling.LabelCount), new BitSet(_labelling.LabelCount));
        int label = 0;
        Func<Reference, Rational?> numberOf = variable => FactAbout(variable)?.Number;
        for (; label < _labelling.LabelCount; label++)
        {
            budget.Spend(16);
            Arithmetic? culprit = null;
            (Fact? left, Fact? right) = (SideOf(test.Left, ref culprit), SideOf(test.Right, ref culprit));
            if (culprit is not null)
                undefined.Add(label);
            else if (left is { } one && right is { } other && Passes(test, one, other))
                holding.Add(label);
        }

        return new Truth(StatesLabelled(holding), undefined.IsEmpty ? null : StatesLabelled(undefined));

        Fact? FactAbout(Reference variable) => columns[variable.Name][label] is >= 0 and var fact ? _labelling[fact] : null;

        Fact? SideOf(Operand side, ref Arithmetic? culprit) =>
            side switch
            {
                Literal literal => new Fact("", literal.Value),
                Reference variable => FactAbout(variable),
                _ => Arithmetic.Evaluate(side, numberOf, ref culprit) is { } number ? Fact.Of("", number) : null,
            };
    }

    private bool Passes(ValueTest test, Fact left, Fact right)
    {
        (Value one, Value other) = (left.Value!.Value, right.Value!.Value);
        if (test.Kind == TestKind.Membership)
        {
            return IsMember(test, left, right)
                ?? throw test.Left.Origin.Error(
                    $"the file does not tell whether {Names.Cite($"{one}")} is in {Names.Cite($"{other}")}"
                );
        }
        if (test.Comparator.IsOrdering())
            return one.Text is null && other.Text is null && test.Comparator.Holds(one.Number, other.Number);
        bool? areEqual =
            test.Right is Literal ? _dialect.HasValue(left, other)
            : test.Left is Literal ? _dialect.HasValue(right, one)
            : _dialect.AreEqual(left, right);
        return (
                areEqual
                ?? throw test.Left.Origin.Error(
                    $"the file does not tell whether {Names.Cite($"{one}")} equals {Names.Cite($"{other}")}"
                )
            ) == (test.Comparator == Comparator.Equal);
    }

    private bool? IsMember(ValueTest test, Fact element, Fact set) =>
        _dialect.Contains(set, element) is (true, var hasIt)
            ? hasIt
            : throw test.Right.Origin.Error(
                $"'in' needs a set, but {Names.Cite(set.Name)} takes the value {Names.Cite($"{set.Value}")}"
            );

    private ListedSet StatesLabelled(BitSet labels)
    {
        int[] labelOfState = model.LabelOfState;
        var states = new BitSet(labelOfState.Length);
        Span<ulong> words = states.Words;
        for (int state = 0; state < labelOfState.Length; state++)
            words[state >> 6] |= (labels.Contains(labelOfState[state]) ? 1UL : 0) << state;
        budget.Spend(labelOfState.Length);
        return new ListedSet(states);
    }
}
