using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using HsCheck.Collections;

namespace HsCheck.Circuits;

/// <summary>
/// A bit for each slot: the values of a state, or of a step with its inputs and its target. A model that lists its states has
/// one variable, the state's number.
/// </summary>
internal readonly struct Valuation : IEquatable<Valuation>
{
    private const ulong NowSlots = 0x5555555555555555;

    // Most valuations fit one word, and need no array.
    private readonly ulong _only;
    private readonly ulong[]? _words;

    public Valuation(ReadOnlySpan<ulong> words)
    {
        words = words.TrimEnd(0UL);
        if (words.Length > 1)
            _words = [.. words];
        else
            _only = words.IsEmpty ? 0 : words[0];
    }

    /// <summary>The bits, without zeros at the end.</summary>
    [UnscopedRef]
    public ReadOnlySpan<ulong> Words => _words ?? (_only == 0 ? [] : new ReadOnlySpan<ulong>(in _only));

    /// <summary>The number of a listed state.</summary>
    public int Number => (int)_only;

    public static bool operator ==(Valuation left, Valuation right) => left.Equals(right);

    public static bool operator !=(Valuation left, Valuation right) => !left.Equals(right);

    public static Valuation OfNumber(int number) => new([(ulong)number]);

    /// <summary>The valuation that sets just these slots.</summary>
    public static Valuation Of(IEnumerable<int> slots)
    {
        ulong[] words = [];
        foreach (int slot in slots)
        {
            Arrays.Ensure(ref words, (slot >> 6) + 1);
            words.Set(slot, true);
        }

        return new Valuation(words);
    }

    /// <summary>A whole step: its source and its inputs in the present slots, and its target in the next ones.</summary>
    public static Valuation OfStep(Valuation source, Valuation inputs, Valuation target)
    {
        var words = new ulong[Math.Max(Math.Max(source.Words.Length, inputs.Words.Length), target.Words.Length)];
        for (int index = 0; index < words.Length; index++)
            words[index] = source.WordAt(index) | inputs.WordAt(index) | (target.WordAt(index) << 1);
        return new Valuation(words);
    }

    public bool Has(int slot) => Words.Has(slot);

    /// <summary>The state that a step comes to.</summary>
    public Valuation Target() => new(Array.ConvertAll(Words.ToArray(), word => (word >> 1) & NowSlots));

    public bool Equals(Valuation other) => Words.SequenceEqual(other.Words);

    public override bool Equals(object? obj) => obj is Valuation other && Equals(other);

    public override int GetHashCode() => (int)Hashing.Of(MemoryMarshal.AsBytes(Words));

    private ulong WordAt(int index) => index < Words.Length ? Words[index] : 0;
}
