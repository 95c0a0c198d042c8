using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>Numbers whose multiples have one width. The array may be longer than they are many.</summary>
internal sealed class Numbers<TOwn>(TOwn[] values, Rational unit, BigInteger magnitude, int? count = null) : Numbers(unit, magnitude)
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
        var converted = new T[Count];
        for (int row = 0; row < converted.Length; row++)
            converted[row] = T.CreateChecked(values[row]);
        return converted;
    }

    public override Numbers Pick(int[] rows)
    {
        var picked = new TOwn[rows.Length];
        for (int index = 0; index < rows.Length; index++)
            picked[index] = rows[index] < 0 ? TOwn.Zero : values[rows[index]];
        return new Numbers<TOwn>(picked, Unit, Magnitude);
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
        (bool ifLess, bool ifEqual, bool ifGreater) = (comparator.Holds(0, 1), comparator.Holds(0, fits ? 0 : 1), comparator.Holds(1, 0));
        Span<ulong> words = rows.Words;
        for (int row = 0; row < Count; row++)
        {
            bool holds = (ifLess & (values[row] < from)) | (ifGreater & (values[row] > to)) | (ifEqual & (values[row] >= from) & (values[row] <= to));
            words[row >> 6] |= (holds ? 1UL : 0) << row;
        }

        return rows;
    }

    public override Rational Extreme(int first, int last, bool isGreatest) =>
        BigInteger.CreateChecked((_trees[isGreatest ? 1 : 0] ??= new RangeTree<TOwn>(values, isGreatest)).Over(first, last)) * Unit;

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
        var gaps = new TOwn[Count];
        for (int row = 0; row + 1 < Count; row++)
            gaps[row] = values[row + 1] - values[row];
        return Of(gaps, Unit, Count);
    }
}
