using System.Globalization;
using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;

namespace HsCheck.Formats.Aiger;

/// <summary>The names of a circuit for one check. In a comparison a letter is 1 or 0, and so are TRUE and FALSE.</summary>
internal sealed class AigerVocabulary(AigerNames names, Circuit circuit, Circuit original, SignalSets sets) : CircuitVocabulary
{
    public override IEnumerable<string> Letters => names.All.Values.Where(name => !name.IsNumber).Select(name => name.Name);

    public override IEnumerable<string> Variables => names.All.Keys;

    public override string? FindVariable(string written) => names.All.ContainsKey(written) ? written : null;

    public override bool HasLetter(string name) => names.All.GetValueOrDefault(name) is { IsNumber: false };

    public override BitRange? BitsOf(string variable) =>
        names.All[variable] is { IsNumber: true } name ? new BitRange(name.Bits.Length - 1, 0) : null;

    public override BitVector NumberOf(string variable) =>
        names.All[variable] is { IsSigned: true, Bits: var bits }
            ? BitVector.Of(bits.Length, place => bits[place])
            : BitVector.Unsigned(circuit, names.All[variable].Bits);

    public override Literal? LiteralOf(Reference written) =>
        !written.IsQuoted && Spelt(written.Name) is { } number
            ? new Literal(written.Origin, Fact.Of("", number).Value!.Value, written.Name)
            : null;

    public override bool HasType(string variable) => true;

    public override bool MayTake(string variable, Value value) =>
        Spelt(value) is { } number && number >= names.All[variable].Least && number <= names.All[variable].Greatest;

    public override IEnumerable<Value> ValuesOf(string variable) =>
        [
            Value.Of(long.CreateSaturating(names.All[variable].Least)),
            Value.Of(long.CreateSaturating(names.All[variable].Greatest)),
        ];

    public override Truth? Where(string letter) =>
        names.All.GetValueOrDefault(letter) is { IsNumber: false, Bits: [var bit] } ? new Truth(sets.SetOf(bit)) : null;

    public override Truth Where(ValueTest test, Func<Reference, BitVector?> otherBits)
    {
        if (test.Kind == TestKind.Membership)
            throw test.Right.Origin.Error("a circuit has no sets; list the members, as in x in {1, 2}");
        Signal undefined = circuit.False;
        return sets.TruthOf(
            Comparisons.Compare(
                SideOf(test.Left, otherBits, ref undefined),
                test.Comparator,
                SideOf(test.Right, otherBits, ref undefined)
            ),
            undefined
        );
    }

    public override Truth? Where(Embedded atom) =>
        atom.Meaning is CircuitAtom(var signal, _) && signal.Circuit == original
            ? new Truth(sets.SetOf(signal.In(circuit)))
            : null;

    public override IEnumerable<string> NamesIn(Embedded atom) =>
        (atom.Meaning as CircuitAtom)?.Names.Where(names.All.ContainsKey) ?? [];

    private static BigInteger? Spelt(Value value) => value.Text is null ? value.Number : Spelt(value.Text);

    private static BigInteger? Spelt(string text) =>
        bool.TryParse(text, out bool truth) ? (truth ? 1 : 0)
        : text is ['0', 'x' or 'X', _, ..]
        && BigInteger.TryParse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, null, out BigInteger bits)
            ? bits
        : BigInteger.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger number) ? number
        : null;

    private BitVector SideOf(Operand operand, Func<Reference, BitVector?> otherBits, ref Signal undefined)
    {
        if (operand is Literal literal)
        {
            return BitVector.Of(
                circuit,
                Spelt(literal.Value)
                    ?? throw operand.Origin.Error(
                        $"a circuit has only numbers, and no name {Names.Cite(literal.Value.Text!)}{Suggestions.DidYouMean(literal.Value.Text!, Variables)}"
                    )
            );
        }

        if (operand is not Arithmetic step)
            return otherBits((Reference)operand) ?? NumberOf(((Reference)operand).Name);
        (BitVector result, Signal fails) = Comparisons.Apply(
            SideOf(step.Left, otherBits, ref undefined),
            step,
            SideOf(step.Right, otherBits, ref undefined),
            mayOverflow: true
        );
        undefined |= fails;
        return result;
    }
}
