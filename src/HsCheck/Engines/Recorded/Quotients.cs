using System.Numerics;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Engines.Recorded;

/// <summary>The quotients of two columns, row by row, between two bounds. Where a divisor is 0 they are 0.</summary>
/// <param name="Lower">No quotient is less.</param>
/// <param name="Cut">The rows whose quotient is greater, by less than a unit of those.</param>
internal sealed record Quotients(Numbers Lower, BitSet Cut)
{
    private const int Places = 18;

    public bool AreExact { get; } = Cut.IsEmpty;

    public Numbers Upper => field ??= Numbers.Sum(Lower.Count, 0, (1, Lower), (Lower.Unit, Numbers.Ones(Cut, Lower.Count)));

    /// <summary>
    /// They are exact if they have a common denominator of at most so many bits. The divisors must not be negative.
    /// </summary>
    public static Quotients Of(Numbers dividends, Numbers divisors, long mostBits, Budget budget)
    {
        (BigInteger common, var cut) = (1, new BitSet(dividends.Count));
        if (
            divisors.Magnitude > 0
            && divisors.Where(Comparator.NotEqual, divisors[0]).IsEmpty
            && divisors[0] is { Sign: > 0 } constant
        )
        {
            return new Quotients(Numbers.Sum(dividends.Count, 0, (1 / constant, dividends)), cut);
        }

        for (int row = 0; row < divisors.Count && common.GetBitLength() <= mostBits; row++)
        {
            budget.Spend(8 + (common.GetBitLength() / 64));
            if (divisors.MultipleAt(row) is { IsZero: false } divisor)
                common *= divisor / BigInteger.GreatestCommonDivisor(divisor, common * dividends.MultipleAt(row));
        }

        Rational unit =
            common.GetBitLength() <= mostBits ? dividends.Unit / divisors.Unit / common : new(1, BigInteger.Pow(10, Places));
        return new Quotients(Each(dividends, divisors, unit, cut, budget), cut);
    }

    /// <summary>Rounded towards zero.</summary>
    public static Numbers Truncated(Numbers dividends, Numbers divisors, Budget budget) =>
        Each(dividends, divisors, 1, cut: null, budget);

    /// <summary>In whole units: rounded down if the rows where that cuts are to be noted, and else towards zero.</summary>
    private static Numbers<BigInteger> Each(Numbers dividends, Numbers divisors, Rational unit, BitSet? cut, Budget budget)
    {
        (Rational scale, var quotients) = (dividends.Unit / divisors.Unit / unit, new BigInteger[dividends.Count]);
        for (int row = 0; row < quotients.Length; row++)
        {
            budget.Spend(8 + (scale.Numerator.GetBitLength() / 64));
            if (divisors.MultipleAt(row) is not { IsZero: false } divisor)
                continue;
            (quotients[row], BigInteger rest) = BigInteger.DivRem(
                dividends.MultipleAt(row) * scale.Numerator,
                divisor * scale.Denominator
            );
            if (!rest.IsZero && cut?.Add(row) == true && rest.Sign < 0)
                quotients[row]--;
        }

        return Numbers<BigInteger>.Of(quotients, unit, quotients.Length);
    }
}

/// <summary>The stretches that bounds let through, of which those that the bounds do not settle are worked out exactly.</summary>
internal sealed class Verified(Stretches possibly, Lazy<Stretches> surely, Func<RowRange, bool> holds) : Stretches
{
    public override void Narrow(Direction along, int held, ref int low, ref int high) =>
        possibly.Narrow(along, held, ref low, ref high);

    public override int Seek(Direction along, int held, int low, int high, bool isLowest)
    {
        while (low <= high && possibly.Seek(along, held, low, high, isLowest) is not None and var other)
        {
            var range = new RowRange(Math.Min(held, other), Math.Max(held, other));
            if (surely.Value.Has(range.First, range.Last) || holds(range))
                return other;
            (low, high) = isLowest ? (other + 1, high) : (low, other - 1);
        }

        return None;
    }
}
