using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads the numbers of a table exactly, as digits and the number of those that stand after the decimal mark.</summary>
internal static partial class NumberText
{
    private const int ShortDigits = 18;

    /// <summary>The quick way, for at most 18 digits without an exponent.</summary>
    public static bool TryShort(ReadOnlySpan<char> text, char mark, out long digits, out int places)
    {
        (int start, int markAt, long magnitude) = (text is ['-', ..] ? 1 : 0, -1, 0);
        (digits, places) = (0, 0);
        for (int index = start; index < text.Length; index++)
        {
            if ((uint)(text[index] - '0') <= 9)
                magnitude = unchecked((10 * magnitude) + (text[index] - '0'));
            else if (text[index] == mark && markAt < 0)
                markAt = index;
            else
                return false;
        }

        (digits, places) = (start == 1 ? unchecked(-magnitude) : magnitude, markAt < 0 ? 0 : text.Length - markAt - 1);
        return text.Length - start - (markAt < 0 ? 0 : 1) is > 0 and <= ShortDigits;
    }

    /// <summary>Any number: with an exponent, with groups of thousands, or in hexadecimal. Null if the text is none.</summary>
    public static (BigInteger Digits, int Places)? Read(ReadOnlySpan<char> text, DecimalMark mark)
    {
        if (text is not [(>= '0' and <= '9') or '-' or '+' or '−' or '.' or ',', ..] || text.Length > 4 * Limits.RecordedDigits)
            return null;
        if (text is ['0', 'x' or 'X', _, ..])
        {
            return BigInteger.TryParse($"0{text[2..]}", NumberStyles.AllowHexSpecifier, null, out BigInteger bits)
                ? (bits, 0)
                : null;
        }

        if (
            (mark == DecimalMark.Point ? WithPoint() : WithComma()).Match(text.ToString())
            is not { Success: true, Groups: var parts }
        )
        {
            return null;
        }

        string digits = string.Concat(parts["whole"].Value.Where(char.IsAsciiDigit)) + parts["fraction"].Value;
        int places =
            parts["fraction"].Length
            - (parts["exponent"].Success ? int.Parse(parts["exponent"].ValueSpan, CultureInfo.InvariantCulture) : 0);
        if (digits.Length == 0 || digits.TrimStart('0').Length - places > Limits.RecordedDigits)
            return null;
        BigInteger value = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (text[0] is '-' or '−' ? -1 : 1);
        int kept = Math.Clamp(places, 0, Limits.RecordedDigits);
        return (kept > places ? value * BigInteger.Pow(10, kept - places) : value / BigInteger.Pow(10, places - kept), kept);
    }

    /// <summary>The one mark with which a text is a number; null if it is one with both, or with neither.</summary>
    public static DecimalMark? MarkOf(ReadOnlySpan<char> text) =>
        !text.ContainsAny('.', ',')
            ? null
            : (Read(text, DecimalMark.Point), Read(text, DecimalMark.Comma)) switch
            {
                (not null, null) => DecimalMark.Point,
                (null, not null) => DecimalMark.Comma,
                _ => null,
            };

    public static bool IsNumber(ReadOnlySpan<char> text) =>
        TryShort(text, '.', out _, out _) || (Read(text, DecimalMark.Point) ?? Read(text, DecimalMark.Comma)) is not null;

    [GeneratedRegex(
        @"^[-+−]?(?<whole>[0-9]*|[1-9][0-9]{0,2}([,' \u00A0\u202F’][0-9]{3})+)(\.(?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]{1,4}))?$"
    )]
    private static partial Regex WithPoint();

    [GeneratedRegex(
        @"^[-+−]?(?<whole>[0-9]*|[1-9][0-9]{0,2}([.' \u00A0\u202F’][0-9]{3})+)(,(?<fraction>[0-9]*))?([eE](?<exponent>[-+]?[0-9]{1,4}))?$"
    )]
    private static partial Regex WithComma();
}
