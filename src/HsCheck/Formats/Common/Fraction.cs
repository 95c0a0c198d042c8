using System.Globalization;
using System.Numerics;
using System.Text;

namespace HsCheck.Formats.Common;

/// <summary>An exact probability. Whether a transition exists may hang on a sum being exactly 1.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator)
{
    public static Fraction One => new(1, 1);

    public int Sign => Numerator.Sign;

    public static Fraction operator -(Fraction left, Fraction right)
    {
        BigInteger numerator = (left.Numerator * right.Denominator) - (right.Numerator * left.Denominator);
        BigInteger denominator = left.Denominator * right.Denominator,
            common = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return new Fraction(numerator / common, denominator / common);
    }

    public static Fraction? Read(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Split('/') is [var above, var below]
        && BigInteger.TryParse(above, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger numerator)
        && BigInteger.TryParse(below, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger denominator)
        && !denominator.IsZero
            ? new Fraction(numerator, denominator)
            : null;
}
