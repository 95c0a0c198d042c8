using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Formats.Smv.Flat;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>Where the variables of a model are in a circuit. Each is a word with the bits of its code.</summary>
internal sealed class BitLayout
{
    private readonly FlatModel _model;

    /// <param name="model">The variables.</param>
    /// <param name="order">Each bit as its variable and its place. They are numbered in this order.</param>
    public BitLayout(FlatModel model, IEnumerable<(SmvVariable Variable, int Place)> order)
    {
        int[][] bits = [.. model.Variables.Select(variable => new int[variable.Domain.Bits])];
        foreach ((SmvVariable variable, int place) in order)
            bits[variable.Index][place] = BitCount++;
        (_model, Circuit) = (model, new Circuit());
        Words = model.Variables.ConvertAll(variable =>
        {
            int[] own = bits[variable.Index];
            return new Word(variable.Index, own, variable.IsInput, IsValid(Slots.Now), IsValid(Slots.Next));

            Signal IsValid(Func<int, int> slotOf) =>
                CodeOf(own.Select(slotOf)).IsLess(BitVector.Of(Circuit, variable.Domain.Size));
        });
    }

    /// <summary>The layout that the model's system has, in whichever circuit that is.</summary>
    public BitLayout(FlatModel model, TransitionSystem system) =>
        (_model, Circuit, Words, BitCount) = (model, system.Circuit, system.Words, system.Words.Sum(word => word.Bits.Length));

    public Circuit Circuit { get; }

    /// <summary>One for each variable, by its index.</summary>
    public IReadOnlyList<Word> Words { get; }

    public int BitCount { get; }

    public Word this[SmvVariable variable] => Words[variable.Index];

    /// <summary>From the lowest bit up.</summary>
    public int[] SlotsOf(SmvVariable variable, bool isNext) =>
        Array.ConvertAll(this[variable].Bits, bit => isNext ? Slots.Next(bit) : Slots.Now(bit));

    public BitVector CodeOf(SmvVariable variable, bool isNext) => CodeOf(SlotsOf(variable, isNext));

    public BigInteger CodeIn(ReadOnlySpan<ulong> valuation, SmvVariable variable, bool isNext)
    {
        BigInteger code = 0;
        int[] bits = this[variable].Bits;
        for (int place = bits.Length - 1; place >= 0; place--)
            code = (code << 1) + (valuation.Has(isNext ? Slots.Next(bits[place]) : Slots.Now(bits[place])) ? 1 : 0);
        return code;
    }

    /// <summary>Whether the present bits of every variable spell a value.</summary>
    public bool IsValid(Valuation valuation) =>
        _model.Variables.TrueForAll(variable => CodeIn(valuation.Words, variable, isNext: false) < variable.Domain.Size);

    /// <summary>The value of every variable, by its index.</summary>
    public BigInteger[] ValuesIn(ReadOnlySpan<ulong> valuation, bool isNext)
    {
        var values = new BigInteger[Words.Count];
        foreach (SmvVariable variable in _model.Variables)
        {
            BigInteger code = CodeIn(valuation, variable, isNext);
            values[variable.Index] =
                code < variable.Domain.Size
                    ? variable.Domain.ValueOf(code)
                    : throw new InvalidOperationException($"replay failed: '{variable.Name}' has no value");
        }

        return values;
    }

    private BitVector CodeOf(IEnumerable<int> slots) => BitVector.Unsigned(Circuit, slots.Select(slot => Circuit.Slot(slot)));
}
