using System.Globalization;
using System.Text.RegularExpressions;
using HsCheck.Input;

namespace HsCheck.Formats.Recorded;

/// <summary>A custom pattern of .NET. It puts times into a spelling that <see cref="DateText"/> reads in only one way.</summary>
internal sealed partial class TimePattern
{
    private readonly string _written;
    private readonly (string Pattern, string Text) _defaults;
    private readonly string _plain;

    /// <exception cref="InputException">The text is no pattern, or one that would lose a part of the time.</exception>
    public TimePattern(string written)
    {
        string fields = Literals().Replace(_written = written, " ");
        (bool hasYear, bool hasMonth) = (fields.Contains('y'), fields.Contains('M'));
        bool hasDate = hasYear || hasMonth || DayOfMonth().IsMatch(fields);
        Kind = (hasDate, fields.AsSpan().ContainsAny("Hhms"));
        string? slip =
            fields.Contains('%') || fields.AsSpan().ContainsAny('Y', 'D', 'S') ? "it has letters of another convention"
            : Kind == default ? "it has no field"
            : fields.Contains('h') && !fields.Contains('t') ? "h counts to 12, and needs tt for AM and PM; HH counts to 24"
            : hasYear && !hasMonth && fields.Contains('d') ? "it has no month, which is MM; mm is the minute"
            : null;
        if (slip is not null)
        {
            throw new InputException(
                $"--time-format {Names.Cite(written)}: {slip}; write a pattern of .NET, such as 'yyyy-MM-dd HH:mm:ss.FFF'"
            );
        }

        // The runtime would fill what is missing from today's date.
        _defaults =
            hasYear ? (" ", " ")
            : hasMonth ? (" yyyy", $" {DateText.NoYear}")
            : (" MM yyyy", $" 01 {DateText.NoYear}");
        _plain =
            $"{(hasYear ? "yyyy-MM-dd " : hasDate ? "MMM dd " : "")}HH:mm:ss.FFFFFFF{(fields.AsSpan().ContainsAny('z', 'K') ? "zzz" : "")}";
    }

    public (bool HasDate, bool HasTime) Kind { get; }

    /// <exception cref="CellFault">The text does not fit.</exception>
    public string Respell(ReadOnlySpan<char> text)
    {
        const DateTimeStyles Styles = DateTimeStyles.AllowWhiteSpaces | DateTimeStyles.AssumeUniversal;
        try
        {
            return DateTimeOffset
                .ParseExact($"{text}{_defaults.Text}", _written + _defaults.Pattern, CultureInfo.InvariantCulture, Styles)
                .ToString(_plain, CultureInfo.InvariantCulture);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            throw new CellFault($"the time {Names.Cite(text.ToString())} does not fit --time-format {Names.Cite(_written)}");
        }
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|\\.""")]
    private static partial Regex Literals();

    [GeneratedRegex("(?<!d)dd?(?!d)")]
    private static partial Regex DayOfMonth();
}
