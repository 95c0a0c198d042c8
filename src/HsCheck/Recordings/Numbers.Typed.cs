using System.Numerics;
using System.Runtime.Intrinsics;
using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>Numbers whose multiples have one width. The array may be longer than they are many.</summary>
internal sealed class Numbers<TOwn>(TOwn[] values, Rational unit, BigInteger magnitude, int? count = null)
    : Numbers(unit, magnitude)
    where TOwn : struct, IBinaryInteger<TOwn>
{
    private readonly RangeTree<TOwn>?[] _trees = new RangeTree<TOwn>?[2];

    public override int Count { get; } = count ?? values.Length;

    /// <summary>Numbers whose magnitude is found by looking.</summary>
    public static Numbers<TOwn> Of(TOwn[] values, Rational unit, int count)
    {
        (TOwn least, TOwn greatest) = (TOwn.Zero, TOwn.Zero);
        foreach (TOwn value in values.AsSpan(0, count))
            (least, greatest) = (TOwn.Min(least, value), TOwn.Max(greatest, value));
        return new(values, unit, BigInteger.Max(-BigInteger.CreateChecked(least), BigInteger.CreateChecked(greatest)), count);
    }

    public override BigInteger MultipleAt(int row) => BigInteger.CreateChecked(values[row]);

    public override T[] As<T>()
    {
        if (typeof(T) == typeof(TOwn))
            return (T[])(object)values;
        T[] converted = Arrays.Create<T>(Count);
        for (int row = 0; row < converted.Length; row++)
            converted[row] = T.CreateChecked(values[row]);
        return converted;
    }

    public override Numbers Pick(int[] rows)
    {
        TOwn[] picked = Arrays.Create<TOwn>(rows.Length);
        for (int index = 0; index < rows.Length; index++)
            picked[index] = rows[index] < 0 ? TOwn.Zero : values[rows[index]];
        return new Numbers<TOwn>(picked, Unit, Magnitude);
    }

    public override Numbers Between(int[] firsts, int[] lasts)
    {
        TOwn[] sums = Arrays.Create<TOwn>(firsts.Length);
        for (int index = 0; index < sums.Length; index++)
            sums[index] = values[lasts[index] + 1] - values[firsts[index]];
        return Of(sums, Unit, sums.Length);
    }

    public override BitSet Where(Comparator comparator, Rational bound)
    {
        // The multiples from low to high are those that equal the bound: one, or none.
        (BigInteger low, BigInteger high) = ((bound / Unit).Ceiling, (bound / Unit).Floor);
        var rows = new BitSet(Count);
        if (low > Magnitude || high < -Magnitude)
            return comparator.Holds(0, bound.Sign) ? BitSet.Full(Count) : rows;
        (TOwn from, TOwn to) = (TOwn.CreateSaturating(low), TOwn.CreateSaturating(high));
        bool fits = BigInteger.CreateChecked(from) == low;
        (bool ifLess, bool ifEqual, bool ifGreater) = (
            comparator.Holds(0, 1),
            comparator.Holds(0, fits ? 0 : 1),
            comparator.Holds(1, 0)
        );
        Span<ulong> words = rows.Words;
        for (int word = 0; word < words.Length; word++)
        {
            ReadOnlySpan<TOwn> block = values.AsSpan(64 * word, Math.Min(64, Count - (64 * word)));
            (ulong less, ulong greater) = Outside(block, from, to);
            ulong equal = ~(less | greater) & (ulong.MaxValue >> (64 - block.Length));
            words[word] = (ifLess ? less : 0) | (ifEqual ? equal : 0) | (ifGreater ? greater : 0);
        }

        return rows;
    }

    public override Rational Extreme(int first, int last, bool isGreatest) =>
        BigInteger.CreateChecked((_trees[isGreatest ? 1 : 0] ??= new RangeTree<TOwn>(values, isGreatest)).Over(first, last))
        * Unit;

    public override int FirstDescent()
    {
        for (int row = 1; row < Count; row++)
        {
            if (values[row] < values[row - 1])
                return row;
        }

        return -1;
    }

    public override Numbers Gaps()
    {
        if (typeof(TOwn) == typeof(long) && (MultipleAt(Count - 1) - MultipleAt(0)).GetBitLength() > 62)
            return new Numbers<Int128>(As<Int128>(), Unit, Magnitude, Count).Gaps();
        TOwn[] gaps = Arrays.Create<TOwn>(Count);
        for (int row = 0; row + 1 < Count; row++)
            gaps[row] = values[row + 1] - values[row];
        return Of(gaps, Unit, Count);
    }

    /// <summary>A bit for each of up to 64 values that is below a range, and one for each that is above.</summary>
    private static (ulong Below, ulong Above) Outside(ReadOnlySpan<TOwn> block, TOwn from, TOwn to)
    {
        (ulong below, ulong above, int bit) = (0, 0, 0);
        for (; Vector128<TOwn>.IsSupported && bit + Vector128<TOwn>.Count <= block.Length; bit += Vector128<TOwn>.Count)
        {
            var lanes = Vector128.Create(block[bit..]);
            below |= (ulong)Vector128.LessThan(lanes, Vector128.Create(from)).ExtractMostSignificantBits() << bit;
            above |= (ulong)Vector128.GreaterThan(lanes, Vector128.Create(to)).ExtractMostSignificantBits() << bit;
        }

        for (; bit < block.Length; bit++)
        {
            below |= (block[bit] < from ? 1UL : 0) << bit;
            above |= (block[bit] > to ? 1UL : 0) << bit;
        }

        return (below, above);
    }
}
