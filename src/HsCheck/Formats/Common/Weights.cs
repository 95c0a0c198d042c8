using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Formats.Common;

/// <summary>The probabilities and rates of PRISM and Storm files.</summary>
internal sealed class Weights(LineReader lines)
{
    public const string Expected = "a probability or rate";

    private static readonly SearchValues<byte> Letters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"u8
    );
    private static readonly SearchValues<byte> Signs = SearchValues.Create("+-*/^(){}|,"u8);

    private readonly Dictionary<string, Warning> _warnings = [];

    public IReadOnlyList<Warning> Warnings => [.. _warnings.Values];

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

    /// <summary>Reads <c>1/3</c> where a transition's existence hangs on a sum being exactly 1; null for anything else.</summary>
    public static Rational? Exactly(ReadOnlySpan<byte> text) =>
        Encoding.UTF8.GetString(text).Split('/') is [var above, var below]
        && BigInteger.TryParse(above, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger numerator)
        && BigInteger.TryParse(below, NumberStyles.None, CultureInfo.InvariantCulture, out BigInteger denominator)
        && !denominator.IsZero
            ? new Rational(numerator, denominator)
            : (Rational?)null;

    /// <summary>Whether the text is a function of parameters, such as <c>(1-p)/2</c>.</summary>
    public static bool IsParametric(ReadOnlySpan<byte> text)
    {
        bool hasName = false;
        for (int index = 0; index < text.Length; index++)
        {
            bool isLetter = Letters.Contains(text[index]);
            if (
                !isLetter
                && !Signs.Contains(text[index])
                && text[index] is not ((>= (byte)'0' and <= (byte)'9') or (byte)'.' or (byte)' ')
            )
            {
                return false;
            }
            hasName |= isLetter && (index == 0 || text[index - 1] is (byte)' ' || Signs.Contains(text[index - 1]));
        }

        return hasName
            && text.Count((byte)'(') == text.Count((byte)')')
            && text[^1] is not ((byte)'+' or (byte)'-' or (byte)'*' or (byte)'/');
    }

    /// <summary>Reads the field that must be a weight, or the several fields of a function that is written with spaces.</summary>
    public double Next(ref Fields fields)
    {
        ReadOnlySpan<byte> text = fields.Next(Expected);
        if (!fields.AtEnd || lines.LineIsTerminated || Read(text) != 0)
        {
            if (Read(text) is { } weight && (fields.AtEnd || !Signs.Contains(fields.Rest[0])))
                return weight;
            int start = fields.Start;
            while (
                !fields.AtEnd
                && (Signs.Contains(fields.Rest[0]) || text[^1] is not ((byte)')' or (byte)'}') && Signs.Contains(text[^1]))
            )
            {
                text = fields.Next(Expected);
            }
            return Of(lines.Line[start..(fields.Start + text.Length)], start);
        }

        // A file cut inside its last number, 0.25, would lose that transition silently.
        if (text[^1] == '.')
            throw fields.Error("the file ends inside a number: it is truncated");
        Warn(
            WarningCodes.MaybeTruncated,
            "the file ends in a weight of 0 with no line end; if it was cut there, a transition is lost"
        );
        return 0;
    }

    /// <summary>The weight that stands at an offset of the current line. A function of parameters counts as 1.</summary>
    public double Of(ReadOnlySpan<byte> text, int offset)
    {
        if (Read(text) is { } weight)
            return weight;
        if (!IsParametric(text))
            throw lines.Error(offset, $"expected {Expected}, but found {Names.Cite(Encoding.UTF8.GetString(text))}");
        if (!_warnings.ContainsKey(WarningCodes.ParametricWeights))
        {
            Warn(
                WarningCodes.ParametricWeights,
                $"weights such as {Names.Cite(Encoding.UTF8.GetString(text))} depend on parameters; each is taken to be above 0"
            );
        }
        return 1;
    }

    private void Warn(string code, string message) =>
        _warnings[code] = new Warning(code, $"{lines.File}:{lines.Number}: {message}");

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
