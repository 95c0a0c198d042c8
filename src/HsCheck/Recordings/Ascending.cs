using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Recordings;

/// <summary>Searches among numbers, for many places at once. The places ascend, so each search is one pass.</summary>
internal static class Ascending
{
    /// <summary>For each query plus a shift, how many of the first of some ascending numbers are below it, or at most it.</summary>
    public static int[] CountBelow(Numbers numbers, int count, Numbers queries, Rational shift, bool orEqual)
    {
        Rational unit = Rational.CommonUnit([numbers.Unit, queries.Unit]);
        (BigInteger own, BigInteger other) = ((numbers.Unit / unit).Numerator, (queries.Unit / unit).Numerator);
        BigInteger least = orEqual ? (shift / unit).Floor + 1 : (shift / unit).Ceiling;
        return Numbers.InWidthOf(
            (own * (1 + numbers.Magnitude)) + (other * (1 + queries.Magnitude)) + BigInteger.Abs(least),
            new Counting(numbers, count, own, queries, other, least)
        );
    }

    /// <summary>The distinct values of two ascending sequences, from the first one's least on.</summary>
    public static Numbers Union(Numbers one, Numbers other, Rational shiftOfOther)
    {
        Rational unit = Rational.CommonUnit([one.Unit, other.Unit, shiftOfOther]);
        BigInteger[] factors = [(one.Unit / unit).Numerator, (other.Unit / unit).Numerator, (shiftOfOther / unit).Numerator];
        BigInteger most = (factors[0] * (1 + one.Magnitude)) + (factors[1] * (1 + other.Magnitude)) + BigInteger.Abs(factors[2]);
        return Numbers.InWidthOf(most, new Merging(one, other, factors, unit, most));
    }

    /// <summary>The greatest or the least number in each of some ranges, or 0 in an empty one.</summary>
    public static Numbers Extremes(Numbers numbers, int[] firsts, int[] lasts, bool isGreatest) =>
        Numbers.InWidthOf(numbers.Magnitude, new Sliding(numbers, firsts, lasts, isGreatest));

    /// <summary>For each number of two sequences in any order, how many distinct ones of both are below it.</summary>
    public static (int[] One, int[] Other) Ranks(Numbers one, Numbers other)
    {
        Rational unit = Rational.CommonUnit([one.Unit, other.Unit]);
        BigInteger[] factors = [(one.Unit / unit).Numerator, (other.Unit / unit).Numerator];
        int[] ranks = Numbers.InWidthOf(
            (factors[0] * (1 + one.Magnitude)) + (factors[1] * (1 + other.Magnitude)),
            new Ranking(one, other, factors)
        );
        return (ranks[..one.Count], ranks[one.Count..]);
    }

    private sealed class Counting(Numbers numbers, int count, BigInteger own, Numbers queries, BigInteger other, BigInteger least)
        : IIntegerWork<int[]>
    {
        public int[] In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] values, T[] asked, int[] counts) = (numbers.As<T>(), queries.As<T>(), Arrays.Create<int>(queries.Count));
            (T ofValues, T ofAsked, T shift) = (T.CreateChecked(own), T.CreateChecked(other), T.CreateChecked(least));
            for (int index = 0, below = 0; index < counts.Length; index++)
            {
                T bound = (asked[index] * ofAsked) + shift;
                while (below < count && values[below] * ofValues < bound)
                    below++;
                counts[index] = below;
            }

            return counts;
        }
    }

    private sealed class Merging(Numbers one, Numbers other, BigInteger[] factors, Rational unit, BigInteger most)
        : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] left, T[] right, T[] merged) = (one.As<T>(), other.As<T>(), Arrays.Create<T>(one.Count + other.Count));
            (T ofLeft, T ofRight, T shift) = (
                T.CreateChecked(factors[0]),
                T.CreateChecked(factors[1]),
                T.CreateChecked(factors[2])
            );
            (int count, int lefts, int rights) = (1, one.Count, other.Count);
            merged[0] = left[0] * ofLeft;
            for (int i = 0, j = 0; i < lefts || j < rights;)
            {
                bool takesLeft = j == rights || (i < lefts && left[i] * ofLeft <= (right[j] * ofRight) + shift);
                T next = takesLeft ? left[i++] * ofLeft : (right[j++] * ofRight) + shift;
                if (next > merged[count - 1])
                    merged[count++] = next;
            }

            return new Numbers<T>(merged, unit, most, count);
        }
    }

    /// <summary>A queue has the rows of the range that no later one has reached. It starts anew where the ranges go back.</summary>
    private sealed class Sliding(Numbers numbers, int[] firsts, int[] lasts, bool isGreatest) : IIntegerWork<Numbers>
    {
        public Numbers In<T>()
            where T : struct, IBinaryInteger<T>
        {
            (T[] values, T[] extremes) = (numbers.As<T>(), Arrays.Create<T>(firsts.Length));
            int[] queue = Arrays.Create<int>(firsts is [] ? 0 : Math.Max(0, lasts.Max() - firsts.Min() + 1));
            for (int index = 0, head = 0, tail = 0, next = 0; index < firsts.Length; index++)
            {
                if (index > 0 && (firsts[index] < firsts[index - 1] || lasts[index] < lasts[index - 1]))
                    (head, tail, next) = (0, 0, 0);
                for (next = Math.Max(next, firsts[index]); next <= lasts[index]; next++)
                {
                    while (
                        head < tail
                        && (isGreatest ? values[next] >= values[queue[tail - 1]] : values[next] <= values[queue[tail - 1]])
                    )
                    {
                        tail--;
                    }

                    queue[tail++] = next;
                }

                while (head < tail && queue[head] < firsts[index])
                    head++;
                extremes[index] = head < tail ? values[queue[head]] : T.Zero;
            }

            return new Numbers<T>(extremes, numbers.Unit, numbers.Magnitude);
        }
    }

    private sealed class Ranking(Numbers one, Numbers other, BigInteger[] factors) : IIntegerWork<int[]>
    {
        public int[] In<T>()
            where T : struct, IBinaryInteger<T>
        {
            T[] values = [.. Scaled(one, T.CreateChecked(factors[0])), .. Scaled(other, T.CreateChecked(factors[1]))];
            (int[] places, int[] ranks) = ([.. Enumerable.Range(0, values.Length)], new int[values.Length]);
            Array.Sort(values, places);
            for (int index = 1; index < values.Length; index++)
                ranks[places[index]] = ranks[places[index - 1]] + (values[index] > values[index - 1] ? 1 : 0);
            return ranks;

            static IEnumerable<T> Scaled(Numbers numbers, T factor) =>
                numbers.As<T>().Take(numbers.Count).Select(value => value * factor);
        }
    }
}
