using System.Numerics;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>The quotients of two columns, row by row, between two bounds. Where a divisor is 0 they are 0.</summary>
/// <param name="Lower">No quotient is less.</param>
/// <param name="Upper">None is greater. If they are exact, these are the same numbers.</param>
internal sealed record Quotients(Numbers Lower, Numbers Upper)
{
    private const int Places = 18;

    public bool AreExact => Lower == Upper;

    /// <summary>
    /// They are exact if they have a common denominator of at most so many bits. The divisors must not be negative.
    /// </summary>
    public static Quotients Of(Numbers dividends, Numbers divisors, long mostBits, Budget budget)
    {
        BigInteger common = 1;
        if (
            divisors.Magnitude > 0
            && divisors.Where(Comparator.NotEqual, divisors[0]).IsEmpty
            && divisors[0] is { Sign: > 0 } constant
        )
        {
            return Exactly(Numbers.Sum(dividends.Count, 0, (1 / constant, dividends)));
        }

        for (int row = 0; row < divisors.Count && common.GetBitLength() <= mostBits; row++)
        {
            budget.Spend(8 + (common.GetBitLength() / 64));
            if (divisors.MultipleAt(row) is { IsZero: false } divisor)
                common *= divisor / BigInteger.GreatestCommonDivisor(divisor, common * dividends.MultipleAt(row));
        }

        Rational unit = dividends.Unit / divisors.Unit;
        if (common.GetBitLength() <= mostBits)
            return Exactly(InUnitsOf(unit / common, exact => exact.Numerator));
        Rational last = new(1, BigInteger.Pow(10, Places));
        return new Quotients(InUnitsOf(last, exact => exact.Floor), InUnitsOf(last, exact => exact.Ceiling));

        Numbers InUnitsOf(Rational step, Func<Rational, BigInteger> round) =>
            Each(dividends, divisors, step, (top, bottom) => round(new Rational(top, bottom)), budget);
    }

    /// <summary>Rounded towards zero.</summary>
    public static Numbers Truncated(Numbers dividends, Numbers divisors, Budget budget) =>
        Each(dividends, divisors, 1, BigInteger.Divide, budget);

    private static Quotients Exactly(Numbers values) => new(values, values);

    private static Numbers<BigInteger> Each(
        Numbers dividends,
        Numbers divisors,
        Rational unit,
        Func<BigInteger, BigInteger, BigInteger> divide,
        Budget budget
    )
    {
        (Rational scale, var quotients) = (dividends.Unit / divisors.Unit / unit, new BigInteger[dividends.Count]);
        for (int row = 0; row < quotients.Length; row++)
        {
            budget.Spend(8 + (scale.Numerator.GetBitLength() / 64));
            if (divisors.MultipleAt(row) is { IsZero: false } divisor)
                quotients[row] = divide(dividends.MultipleAt(row) * scale.Numerator, divisor * scale.Denominator);
        }

        return Numbers<BigInteger>.Of(quotients, unit, quotients.Length);
    }
}

/// <summary>The stretches that bounds let through, of which those that the bounds do not settle are worked out exactly.</summary>
internal sealed class Verified(Stretches possibly, Stretches surely, Func<RowRange, bool> holds) : Stretches
{
    public override void Narrow(Direction along, int held, ref int low, ref int high) =>
        possibly.Narrow(along, held, ref low, ref high);

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        while (low <= high && possibly.Seek(along, held, low, high, isLowest) is not None and var other)
        {
            var range = new RowRange(Math.Min(held, other), Math.Max(held, other));
            if (surely.Has(range.First, range.Last) || holds(range))
                return other;
            (low, high) = isLowest ? (other + 1, high) : (low, other - 1);
        }

        return None;
    }
}
