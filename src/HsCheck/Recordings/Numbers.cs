using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>Work on integers of whichever width is enough for it.</summary>
internal interface IIntegerWork<out TResult>
{
    TResult In<T>()
        where T : struct, IBinaryInteger<T>;
}

/// <summary>
/// An exact number for each row: a whole multiple of one positive unit. Each operation picks a width that cannot overflow.
/// </summary>
/// <param name="unit">The unit.</param>
/// <param name="magnitude">No multiple is further from 0.</param>
internal abstract class Numbers(Rational unit, BigInteger magnitude)
{
    public Rational Unit => unit;

    public BigInteger Magnitude => magnitude;

    public abstract int Count { get; }

    public Rational this[int row] => MultipleAt(row) * unit;

    public static TResult InWidthOf<TResult>(BigInteger magnitude, IIntegerWork<TResult> work) =>
        magnitude.GetBitLength() switch
        {
            < 62 => work.In<long>(),
            < 126 => work.In<Int128>(),
            _ => work.In<BigInteger>(),
        };

    public static Numbers Ones(BitSet rows, int count)
    {
        long[] values = Arrays.Create<long>(count);
        foreach (int row in rows)
            values[row] = 1;
        return new Numbers<long>(values, 1, 1);
    }

    /// <summary>Some numbers with factors, and a constant, added row by row.</summary>
    public static Numbers Sum(int count, Rational constant, params (Rational Factor, Numbers Values)[] parts)
    {
        if (constant.Sign == 0 && parts is [var only] && only.Factor == 1)
            return only.Values;
        Rational common = Rational.CommonUnit([constant, .. parts.Select(part => part.Factor * part.Values.Unit)]);
        (BigInteger Factor, Numbers Values)[] whole = Array.ConvertAll(parts, part =>
            ((part.Factor * part.Values.Unit / common).Numerator, part.Values)
        );
        BigInteger offset = (constant / common).Numerator;
        BigInteger most = whole.Aggregate(BigInteger.Abs(offset), (all, part) =>
            all + (BigInteger.Max(1, BigInteger.Abs(part.Factor)) * (1 + part.Values.Magnitude))
        );
        return InWidthOf(most, new Adding(count, offset, whole, common, most));
    }

    public abstract BigInteger MultipleAt(int row);

    /// <summary>The multiples, which must fit. The array may be shared.</summary>
    public abstract T[] As<T>()
        where T : struct, IBinaryInteger<T>;

    /// <summary>The numbers of some rows, with 0 for the row -1.</summary>
    public abstract Numbers Pick(int[] rows);

    /// <summary>Of running sums: the sum of each of some ranges of rows.</summary>
    public abstract Numbers Between(int[] firsts, int[] lasts);

    public abstract BitSet Where(Comparator comparator, Rational bound);

    public abstract Rational Extreme(int first, int last, bool isGreatest);

    /// <summary>The first row whose number is less than the one before; -1 if there is none.</summary>
    public abstract int FirstDescent();

    /// <summary>Of numbers that never descend: how far it is from each to the next, and 0 for the last.</summary>
    public abstract Numbers Gaps();

    public Numbers Times(Numbers other) => InWidthOf((1 + magnitude) * (1 + other.Magnitude), new Multiplying(this, other));

    /// <summary>The same with 0 in some rows.</summary>
    public Numbers Without(BitSet rows) => rows.IsEmpty ? this : Times(Ones(BitSet.Full(Count) - rows, Count));

    /// <summary>Of whole numbers: some of their bits.</summary>
    public Numbers Bits(Slice slice) =>
        InWidthOf(
            BigInteger.Max((magnitude + 1) * unit.Ceiling, BigInteger.One << (slice.Place + slice.Width)),
            new Slicing(this, slice)
        );

    /// <summary>The sum before each row, and at last that of all.</summary>
    public Numbers RunningSums() => InWidthOf(magnitude * Count, new Accumulating(this));

    private sealed class Adding(
        int count,
        BigInteger offset,
        (BigInteger Factor, Numbers Values)[] parts,
        Rational unit,
        BigInteger most
    ) : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            T[] sums = Arrays.Create<T>(count);
            if (!offset.IsZero)
                Array.Fill(sums, T.CreateChecked(offset));
            foreach ((BigInteger whole, Numbers numbers) in parts)
            {
                (T factor, T[] values) = (T.CreateChecked(whole), numbers.As<T>());
                for (int row = 0; row < count; row++)
                    sums[row] += factor * values[row];
            }

            return new Numbers<T>(sums, unit, most);
        }
    }

    private sealed class Multiplying(Numbers left, Numbers right) : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] one, T[] other, T[] products) = (left.As<T>(), right.As<T>(), Arrays.Create<T>(left.Count));
            for (int row = 0; row < products.Length; row++)
                products[row] = one[row] * other[row];
            return new Numbers<T>(products, left.Unit * right.Unit, left.Magnitude * right.Magnitude);
        }
    }

    private sealed class Slicing(Numbers numbers, Slice slice) : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] values, T[] bits) = (numbers.As<T>(), Arrays.Create<T>(numbers.Count));
            (T above, T below) = (T.CreateChecked(numbers.Unit.Numerator), T.CreateChecked(numbers.Unit.Denominator));
            for (int row = 0; row < bits.Length; row++)
                bits[row] = slice.Of(values[row] * above / below);
            return new Numbers<T>(bits, 1, BigInteger.One << slice.Width);
        }
    }

    private sealed class Accumulating(Numbers numbers) : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] values, T[] sums) = (numbers.As<T>(), Arrays.Create<T>(numbers.Count + 1));
            for (int row = 0; row < numbers.Count; row++)
                sums[row + 1] = sums[row] + values[row];
            return new Numbers<T>(sums, numbers.Unit, numbers.Magnitude * numbers.Count);
        }
    }
}
