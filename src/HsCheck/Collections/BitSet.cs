using System.Numerics;
using System.Runtime.InteropServices;

namespace HsCheck.Collections;

/// <summary>
/// A set of states or letters. Sets that meet in an operation have one capacity. The operators return new sets;
/// the methods that change a set are for its maker, before it is shared.
/// </summary>
internal readonly struct BitSet : IEquatable<BitSet>
{
    private readonly ulong[] _words;

    public BitSet(int capacity) => _words = new ulong[WordsFor(capacity)];

    private BitSet(ulong[] words) => _words = words;

    public Span<ulong> Words => _words;

    public bool IsEmpty => !Words.ContainsAnyExcept(0UL);

    public int Count
    {
        get
        {
            int count = 0;
            foreach (ulong word in _words)
                count += BitOperations.PopCount(word);
            return count;
        }
    }

    /// <summary>The smallest member, or -1.</summary>
    public int First => GetEnumerator() is var members && members.MoveNext() ? members.Current : -1;

    public static int WordsFor(int capacity) => (capacity + 63) >> 6;

    public static BitSet Full(int capacity)
    {
        var set = new BitSet(capacity);
        set.Words.Fill(ulong.MaxValue);
        if (capacity % 64 != 0)
            set._words[^1] = (1UL << capacity) - 1;
        return set;
    }

    public static BitSet Of(int capacity, params ReadOnlySpan<int> members)
    {
        var set = new BitSet(capacity);
        foreach (int member in members)
            set.Add(member);
        return set;
    }

    public static BitSet operator &(BitSet left, BitSet right) => left.Copy().IntersectWith(right);

    public static BitSet operator |(BitSet left, BitSet right) => left.Copy().UnionWith(right);

    public static BitSet operator -(BitSet left, BitSet right) => left.Copy().ExceptWith(right);

    public bool Contains(int member) => (_words[member >> 6] & (1UL << member)) != 0;

    /// <summary>Adds the member; false if it was there.</summary>
    public bool Add(int member)
    {
        ref ulong word = ref _words[member >> 6];
        ulong bit = 1UL << member;
        if ((word & bit) != 0)
            return false;
        word |= bit;
        return true;
    }

    public void Remove(int member) => _words[member >> 6] &= ~(1UL << member);

    public BitSet Copy()
    {
        var words = new ulong[_words.Length];
        Words.CopyTo(words);
        return new BitSet(words);
    }

    public BitSet IntersectWith(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
            _words[i] &= other._words[i];
        return this;
    }

    public BitSet UnionWith(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
            _words[i] |= other._words[i];
        return this;
    }

    public BitSet ExceptWith(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
            _words[i] &= ~other._words[i];
        return this;
    }

    public bool Overlaps(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & other._words[i]) != 0)
                return true;
        }

        return false;
    }

    public bool IsSubsetOf(BitSet other)
    {
        for (int i = 0; i < _words.Length; i++)
        {
            if ((_words[i] & ~other._words[i]) != 0)
                return false;
        }

        return true;
    }

    public int[] ToArray()
    {
        var members = new int[Count];
        int count = 0;
        foreach (int member in this)
            members[count++] = member;
        return members;
    }

    public bool Equals(BitSet other) => _words == other._words || Words.SequenceEqual(other._words);

    public override bool Equals(object? obj) => obj is BitSet other && Equals(other);

    public override int GetHashCode() => (int)Hashing.Of(MemoryMarshal.AsBytes(Words));

    public Enumerator GetEnumerator() => new(_words);

    internal struct Enumerator(ulong[] words)
    {
        private int _index = -1;
        private ulong _rest;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            while (_rest == 0)
            {
                if (++_index >= words.Length)
                    return false;
                _rest = words[_index];
            }

            Current = (_index << 6) + BitOperations.TrailingZeroCount(_rest);
            _rest &= _rest - 1;
            return true;
        }
    }
}
