using HsCheck.Collections;

namespace HsCheck.Engines.Recorded;

/// <summary>A set of rows that tells its nearest member on either side in constant time.</summary>
internal sealed class RowSet(BitSet bits, int count)
{
    // For each word, the nearest that is not empty: from it on, and up to it.
    private int[]? _nextWord;
    private int[]? _previousWord;

    // For each word, the members before it.
    private int[]? _before;

    public BitSet Bits => bits;

    /// <summary>
    /// What <see cref="Next"/> gives if there is no member. It lies past the end, and past a row that might be added.
    /// </summary>
    public int Never => count + 1;

    public RowSet Complement => field ??= new RowSet(BitSet.Full(count) - bits, count);

    public static RowSet operator &(RowSet left, RowSet right) => left.With(left.Bits & right.Bits);

    public static RowSet operator |(RowSet left, RowSet right) => left.With(left.Bits | right.Bits);

    public static RowSet Where(int count, Func<int, bool> test)
    {
        var bits = new BitSet(count);
        for (int row = 0; row < count; row++)
        {
            if (test(row))
                bits.Add(row);
        }

        return new RowSet(bits, count);
    }

    public RowSet If(bool value) => value ? this : Complement;

    public bool Contains(int row) => bits.Contains(row);

    /// <summary>The first member from a row on.</summary>
    public int Next(int row)
    {
        if (row >= count)
            return Never;
        Span<ulong> words = bits.Words;
        if (words[row >> 6] >> row is not 0 and var rest)
            return row + (int)ulong.TrailingZeroCount(rest);
        int word = (_nextWord ??= Nearest(step: 1))[(row >> 6) + 2];
        return word < 0 ? Never : (word << 6) + (int)ulong.TrailingZeroCount(words[word]);
    }

    /// <summary>The last member up to a row; -2 if there is none.</summary>
    public int Previous(int row)
    {
        if (row < 0)
            return -2;
        Span<ulong> words = bits.Words;
        if (words[row >> 6] << ~row is not 0 and var rest)
            return row - (int)ulong.LeadingZeroCount(rest);
        int word = (_previousWord ??= Nearest(step: -1))[row >> 6];
        return word < 0 ? -2 : (word << 6) + 63 - (int)ulong.LeadingZeroCount(words[word]);
    }

    /// <summary>The number of members before a row, which may be the one after the last.</summary>
    public int CountBefore(int row)
    {
        Span<ulong> words = bits.Words;
        if (_before is null)
        {
            _before = new int[words.Length + 1];
            for (int word = 0; word < words.Length; word++)
                _before[word + 1] = _before[word] + (int)ulong.PopCount(words[word]);
        }

        return _before[row >> 6] + ((row & 63) == 0 ? 0 : (int)ulong.PopCount(words[row >> 6] << -row));
    }

    private RowSet With(BitSet other) => new(other, count);

    /// <summary>The entry of a word stands one place up, so that both ends have a neighbour.</summary>
    private int[] Nearest(int step)
    {
        Span<ulong> words = bits.Words;
        var nearest = new int[words.Length + 2];
        (nearest[0], nearest[^1]) = (-1, -1);
        for (int word = step > 0 ? words.Length - 1 : 0; word >= 0 && word < words.Length; word -= step)
            nearest[word + 1] = words[word] != 0 ? word : nearest[word + 1 + step];
        return nearest;
    }
}
