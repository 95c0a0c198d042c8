using HsCheck.Circuits;
using HsCheck.Logic;

namespace HsCheck.Models.Systems;

/// <summary>The names of a <see cref="RememberingModel"/>. A remembered variable is its plain one with other bits.</summary>
internal sealed class RememberingVocabulary(CircuitVocabulary plain, Store store, SignalSets sets) : CircuitVocabulary
{
    public override IEnumerable<string> Letters => plain.Letters;

    public override IEnumerable<string> Variables => plain.Variables;

    public override string? FindVariable(string written) =>
        store.Variable(written) is null ? plain.FindVariable(written) : written;

    public override bool HasLetter(string name) => store.Letter(name) is not null || plain.HasLetter(name);

    public override BitRange? BitsOf(string variable) => plain.BitsOf(Like(variable));

    public override Literal? LiteralOf(Reference written) => plain.LiteralOf(written);

    public override bool IsOnWords(ValueTest test) => plain.IsOnWords(Renamed(test, []));

    public override string? LongerName(WrittenName written) => plain.LongerName(written);

    public override bool MayTake(string variable, Value value) => plain.MayTake(Like(variable), value);

    public override IEnumerable<Value> ValuesOf(string variable) => plain.ValuesOf(Like(variable));

    public override IEnumerable<string> Behind(string name) => plain.Behind(name);

    public override string? WhyOnSteps(string name) => store.Values[name].FirstOrDefault()?.WhyOnSteps ?? plain.WhyOnSteps(name);

    public override BitVector NumberOf(string variable) => store.Variable(variable)?.Number ?? plain.NumberOf(variable);

    public override Truth? Where(string letter) =>
        store.Letter(letter) is { Bits: [var bit] } ? new Truth(sets.SetOf(bit))
        : letter == Structure.DeadlockLetter && !store.IsStuck.IsFalse ? new Truth(sets.SetOf(store.IsStuck))
        : plain.Where(letter);

    public override Truth Where(ValueTest test, Func<Reference, BitVector?> otherBits)
    {
        var stored = new Dictionary<Reference, Reference>();
        return plain.Where(Renamed(test, stored), name =>
            stored.TryGetValue(name, out Reference? own) ? otherBits(own) ?? NumberOf(own.Name) : otherBits(name)
        );
    }

    public override Truth? Where(Embedded atom) => plain.Where(atom);

    public override IEnumerable<string> NamesIn(Embedded atom) => plain.NamesIn(atom);

    public override InputException FaultOf(Formula atom, StateSet undefined) => plain.FaultOf(atom, undefined);

    private string Like(string variable) => store.Variable(variable)?.Like ?? variable;

    /// <summary>Notes for each new reference the one that it stands for.</summary>
    private ValueTest Renamed(ValueTest test, Dictionary<Reference, Reference> stored)
    {
        return test with { Left = test.Left.Map(Plain), Right = test.Right.Map(Plain) };

        Operand Plain(Operand leaf)
        {
            if (leaf is not Reference name || store.Variable(name.Name) is not { Like: { } like })
                return leaf;
            var renamed = new Reference(name.Origin, like);
            stored[renamed] = name;
            return renamed;
        }
    }
}
