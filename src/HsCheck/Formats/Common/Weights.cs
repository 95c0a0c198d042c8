using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Input;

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

/// <summary>The probabilities and rates of PRISM and Storm files.</summary>
internal static class Weights
{
    public const string Expected = "a probability or rate";

    /// <summary>
    /// Reads <c>.5</c>, <c>5.6e-6</c>, <c>1/2</c>, or the upper end of <c>[0.4,0.6]</c>; null for anything else.
    /// The result is 0 only if the weight is exactly 0, however small it is.
    /// </summary>
    public static double? Read(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'[', .. var ends, (byte)']'] && ends.IndexOf((byte)',') is > 0 and var comma)
            return Ratio(ends[..comma]) is null ? null : Ratio(ends[(comma + 1)..]);
        return Ratio(text);
    }

    /// <summary>Reads a field that must be a weight.</summary>
    public static double Weight(this ref Fields fields, LineReader lines)
    {
        ReadOnlySpan<byte> text = fields.Next(Expected);
        double weight = Read(text)
            ?? throw fields.Error($"expected {Expected}, but found {Names.Cite(Encoding.UTF8.GetString(text))}");

        // A file cut inside its last number would lose that transition silently.
        return fields.AtEnd && !lines.LineIsTerminated && weight == 0
            ? throw fields.Error("the file ends in a weight of 0 with no line end: it looks truncated")
            : weight;
    }

    private static double? Ratio(ReadOnlySpan<byte> text)
    {
        int slash = text.IndexOf((byte)'/');
        if (slash < 0)
            return Decimal(text);
        return (Decimal(text[..slash]), Decimal(text[(slash + 1)..])) is ({ } above, > 0 and var below)
            ? above == 0
                ? 0
                : Math.Max(above / below, double.Epsilon)
            : null;
    }

    private static double? Decimal(ReadOnlySpan<byte> text)
    {
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (
            text is not [(byte)'.' or (>= (byte)'0' and <= (byte)'9'), ..]
            || !double.TryParse(text, Unsigned, CultureInfo.InvariantCulture, out double value)
        )
        {
            return null;
        }

        ReadOnlySpan<byte> mantissa = text.IndexOfAny("eE"u8) is >= 0 and var exponent ? text[..exponent] : text;
        return mantissa.ContainsAnyInRange((byte)'1', (byte)'9') ? Math.Clamp(value, double.Epsilon, double.MaxValue) : 0;
    }
}
