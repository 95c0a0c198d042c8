using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads dates and times of day as people spell them, to the nanosecond.</summary>
internal static partial class DateText
{
    private static readonly SearchValues<char> ZoneStarts = SearchValues.Create("+-ZUGzug");
    private static readonly string[] PlainDates =
    [
        "uuuu M d",
        "d MMM uuuu",
        "d MMMM uuuu",
        "MMM d uuuu",
        "MMMM d uuuu",
        "d MMM yy",
        "uuuu MMM d",
    ];

    /// <summary>Splits a text into its date, its time of day and its zone. Any of them may be empty.</summary>
    public static (Range Date, Range Time, Range Zone) Split(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':');
        if (colon < 0)
            return (.., ^0.., ^0..);
        int start = text[..colon].LastIndexOfAnyExceptInRange('0', '9') + 1;
        int zone = text[colon..].IndexOfAny(ZoneStarts) is >= 0 and var found ? colon + found : text.Length;
        return (..text[..start].TrimEnd("Tt ,_-\u00A0").Length, start..(start + text[start..zone].TrimEnd().Length), zone..);
    }

    /// <summary>A date and time without any colon, as in a file's name, in the usual spelling. Any other text stays.</summary>
    public static ReadOnlySpan<char> WithColons(ReadOnlySpan<char> text) =>
        text.Length >= 15 && !text.Contains(':') && Compact().IsMatch(text)
            ? Compact().Replace(text.ToString(), "$1-$2-$3 $4:$5:$6$7")
            : text;

    /// <summary>Null if the text is no date in this order.</summary>
    public static LocalDate? DateOf(string text, DateOrder order)
    {
        string[] words = text.Split([' ', '-', '/', '.', ','], StringSplitOptions.RemoveEmptyEntries);
        string spaced = string.Join(' ', words is [[>= 'A', ..], _, _, _] ? words[1..] : words);
        string numeric = order == DateOrder.Dmy ? "d M" : "M d";
        IEnumerable<string> patterns =
            words.Length is not (3 or 4) || text.Length > 40 ? []
            : spaced.Any(char.IsLetter) ? PlainDates[1..]
            : words[0].Length == 4 ? PlainDates[..1]
            : words[2].Length == 4 ? [$"{numeric} uuuu"]
            : [$"{numeric} yy"];
        return patterns
            .Select(pattern => LocalDatePattern.CreateWithInvariantCulture(pattern).Parse(spaced))
            .FirstOrDefault(result => result.Success)
            ?.Value;
    }

    /// <summary>
    /// The nanoseconds since midnight; null if the text is no time. Without AM or PM, the hours may be any number.
    /// </summary>
    public static long? TimeOf(ReadOnlySpan<char> text)
    {
        string written = text.ToString().Replace(',', '.');
        bool hasSeconds = text.Count(':') == 2;
        if (text is not [.., 'm' or 'M' or '.'])
        {
            return
                (hasSeconds ? Patterns.Seconds : Patterns.Minutes).Parse(written) is { Success: true, Value: var time }
                && time.Days < 50_000
                ? time.ToInt64Nanoseconds()
                : null;
        }

        string tight = string.Concat(
            written.Replace(".m.", "m", StringComparison.OrdinalIgnoreCase).Where(letter => !char.IsWhiteSpace(letter))
        );
        return
            (hasSeconds ? Patterns.HalfDaySeconds : Patterns.HalfDayMinutes).Parse(tight) is { Success: true, Value: var clock }
            ? clock.NanosecondOfDay
            : null;
    }

    /// <summary>Null if the text is no offset from UTC.</summary>
    public static Offset? OffsetOf(string text)
    {
        string digits = string.Concat(
            text.ToUpperInvariant().Replace("UTC", "").Replace("GMT", "").Where(letter => letter is not (':' or ' ' or 'Z'))
        );
        return digits.Length == 0 ? Offset.Zero
            : OffsetPattern.Create(digits.Length > 3 ? "+HHmm" : "+H", CultureInfo.InvariantCulture).Parse(digits)
                is { Success: true } offset
                ? offset.Value
            : null;
    }

    /// <summary>
    /// Whether a text has a date, and whether it has a time of day. It has neither unless all of it is understood.
    /// </summary>
    public static (bool HasDate, bool HasTime) Classify(ReadOnlySpan<char> text)
    {
        if (text.Length is < 4 or > 60 || !text.ContainsAnyInRange('0', '9') || NumberText.IsNumber(text))
            return default;
        text = WithColons(text);
        (Range date, Range time, Range zone) = Split(text);
        (string day, bool hasTime) = (text[date].ToString(), !text[time].IsEmpty);
        bool isDate = (DateOf(day, DateOrder.Dmy) ?? DateOf(day, DateOrder.Mdy)) is not null;
        bool isWhole =
            (isDate || day.Length == 0)
            && (!hasTime || TimeOf(text[time]) is not null)
            && OffsetOf(text[zone].ToString()) is not null;
        return isWhole ? (isDate, hasTime) : default;
    }

    [GeneratedRegex("^([0-9]{4})[-_.]?([0-9]{2})[-_.]?([0-9]{2})[-_T ]([0-9]{2})[-_.]?([0-9]{2})[-_.]?([0-9]{2})(.*)$")]
    private static partial Regex Compact();

    /// <summary>Apart, so that a file without times does not pay for making them.</summary>
    private static class Patterns
    {
        public static readonly DurationPattern Seconds = DurationPattern.CreateWithInvariantCulture("H:mm:ss.FFFFFFFFF");
        public static readonly DurationPattern Minutes = DurationPattern.CreateWithInvariantCulture("H:mm");
        public static readonly LocalTimePattern HalfDaySeconds = LocalTimePattern.CreateWithInvariantCulture(
            "h:mm:ss.FFFFFFFFFtt"
        );
        public static readonly LocalTimePattern HalfDayMinutes = LocalTimePattern.CreateWithInvariantCulture("h:mmtt");
    }
}
