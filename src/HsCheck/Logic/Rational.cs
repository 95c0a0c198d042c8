using System.Globalization;
using System.Numerics;

namespace HsCheck.Logic;

/// <summary>An exact fraction, in lowest terms and with a positive denominator.</summary>
internal readonly record struct Rational
{
    public Rational(BigInteger numerator, BigInteger denominator)
    {
        BigInteger common = denominator.IsOne
            ? denominator
            : BigInteger.GreatestCommonDivisor(numerator, denominator) * denominator.Sign;
        (Numerator, Denominator) = common.IsOne ? (numerator, denominator) : (numerator / common, denominator / common);
    }

    public BigInteger Numerator { get; }

    public BigInteger Denominator { get; }

    public int Sign => Numerator.Sign;

    public bool IsWhole => Denominator.IsOne;

    public bool IsLong => IsWhole && Numerator.GetBitLength() < 64;

    /// <summary>Rounded towards zero.</summary>
    public BigInteger Truncated => Numerator / Denominator;

    public BigInteger Floor =>
        BigInteger.DivRem(Numerator, Denominator) is var (quotient, rest) && rest < 0 ? quotient - 1 : quotient;

    public BigInteger Ceiling => -(-this).Floor;

    /// <summary>The digits after the point; null if they never end.</summary>
    public int? Places
    {
        get
        {
            (int places, BigInteger power) = (0, 1);
            for (; !(power % Denominator).IsZero && places <= Denominator.GetBitLength(); places++)
                power *= 10;
            return (power % Denominator).IsZero ? places : null;
        }
    }

    public static implicit operator Rational(BigInteger whole) => new(whole, 1);

    public static implicit operator Rational(long whole) => new(whole, 1);

    public static Rational operator -(Rational value) => new(-value.Numerator, value.Denominator);

    public static Rational operator +(Rational left, Rational right) =>
        new((left.Numerator * right.Denominator) + (right.Numerator * left.Denominator), left.Denominator * right.Denominator);

    public static Rational operator -(Rational left, Rational right) => left + -right;

    public static Rational operator *(Rational left, Rational right) =>
        new(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Rational operator /(Rational left, Rational right) =>
        new(left.Numerator * right.Denominator, left.Denominator * right.Numerator);

    /// <summary>Reads digits with an optional point.</summary>
    public static Rational Parse(string text)
    {
        int places = text.Contains('.') ? text.Length - text.IndexOf('.') - 1 : 0;
        return new Rational(BigInteger.Parse(text.Replace(".", ""), CultureInfo.InvariantCulture), BigInteger.Pow(10, places));
    }

    /// <summary>The least number that makes all of some fractions whole.</summary>
    public static BigInteger CommonDenominator(IEnumerable<Rational> values) =>
        values.Aggregate(BigInteger.One, (all, next) => all * (next * all).Denominator);

    /// <summary>The greatest positive number of which all of some fractions are whole multiples; 1 if they are all 0.</summary>
    public static Rational CommonUnit(IReadOnlyCollection<Rational> values)
    {
        BigInteger scale = CommonDenominator(values);
        BigInteger common = values.Aggregate(BigInteger.Zero, (all, next) =>
            BigInteger.GreatestCommonDivisor(all, (next * scale).Numerator)
        );
        return common.IsZero ? 1 : new Rational(common, scale);
    }

    /// <summary>The nearest double, also where the two parts are too large for one.</summary>
    public double Approximately()
    {
        int excess = (int)Math.Max(0, Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength()) - 1_000);
        return (double)(Numerator >> excess) / (double)(Denominator >> excess);
    }

    /// <summary>The nearest decimal with so many places on one side.</summary>
    public Rational Rounded(int places, bool isUp)
    {
        BigInteger power = BigInteger.Pow(10, places);
        return new Rational(isUp ? (this * power).Ceiling : (this * power).Floor, power);
    }

    /// <summary>As a decimal if that is exact, and else as a fraction.</summary>
    public override string ToString()
    {
        if (Places is not { } places)
            return $"{Numerator}/{Denominator}";
        string digits = $"{BigInteger.Abs((this * BigInteger.Pow(10, places)).Numerator)}".PadLeft(places + 1, '0');
        return (Sign < 0 ? "-" : "") + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }
}
