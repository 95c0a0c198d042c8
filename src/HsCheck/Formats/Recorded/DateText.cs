using System.Buffers;
using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads dates and times of day as people spell them, to the nanosecond.</summary>
internal static partial class DateText
{
    /// <summary>The year of a date that has none. It has a 29 February.</summary>
    public const int NoYear = 1004;

    private static readonly SearchValues<char> ZoneStarts = SearchValues.Create("+-ZUGzug");
    private static readonly string[] WithMonthNames = ["d MMM uuuu", "d MMMM uuuu", "MMM d uuuu", "MMMM d uuuu", "uuuu MMM d"];
    private static readonly ConcurrentDictionary<(string, int), LocalDatePattern> DatePatterns = [];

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

    /// <summary>
    /// Puts the date before the time, and colons into that: for file names, C's <c>ctime</c> and web servers. Other text stays.
    /// </summary>
    public static ReadOnlySpan<char> InUsualOrder(ReadOnlySpan<char> text)
    {
        text = text is ['[', .. var inner, ']'] ? inner : text;
        (Regex Spelling, string Usual)? unusual = text switch
        {
            { Length: < 15 } => null,
            _ when !text.Contains(':') => (Compact(), "$1-$2-$3 $4:$5:$6$7"),
            [>= 'A', .., >= '0' and <= '9'] => (YearLast(), "$1 $4 $2$3"),
            [_, _, '/', >= 'A', ..] => (ColonAfterYear(), "$1 $2"),
            _ => null,
        };
        return unusual is var (spelling, usual) ? spelling.Replace(text.ToString(), usual) : text;
    }

    /// <summary>Whether a date has a field of two digits at its end, and none of four.</summary>
    public static bool HasShortYear(string text) => FieldsOf(text) is [{ Length: not 4 }, _, { Length: <= 2 }];

    /// <summary>Null if the text is no date in this order.</summary>
    /// <param name="text">The date.</param>
    /// <param name="order">The order, where the date does not show it.</param>
    /// <param name="lastYear">The greatest that the two digits of a year in this century can be.</param>
    public static LocalDate? DateOf(string text, DateOrder order, int lastYear = DateOrders.LastYear)
    {
        string[] fields = FieldsOf(text);
        bool hasName = fields.Any(field => field.Any(char.IsLetter));
        fields = hasName && fields.Length == 2 ? [.. fields, $"{NoYear}"] : fields;
        string numeric = order == DateOrder.Dmy ? "d M" : "M d";
        string[] patterns =
            fields.Length != 3 || text.Length > 40 ? []
            : hasName ? [.. WithMonthNames, order == DateOrder.Ymd ? "yy MMM d" : "d MMM yy"]
            : fields[0].Length == 4 ? ["uuuu M d"]
            : order == DateOrder.Ymd ? ["yy M d"]
            : [fields[2].Length == 4 ? $"{numeric} uuuu" : $"{numeric} yy"];
        return patterns
            .Select(pattern => DatePatterns.GetOrAdd((pattern, lastYear), NewPattern).Parse(string.Join(' ', fields)))
            .FirstOrDefault(result => result.Success)
            ?.Value;

        static LocalDatePattern NewPattern((string Text, int LastYear) key) =>
            LocalDatePattern.CreateWithInvariantCulture(key.Text).WithTwoDigitYearMax(key.LastYear);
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
    /// <param name="text">The text.</param>
    /// <param name="isExpected">Whether its column is named as a time. Only then do the rarer spellings count.</param>
    public static (bool HasDate, bool HasTime) Classify(ReadOnlySpan<char> text, bool isExpected = true)
    {
        if (text.Length is < 4 or > 60 || !text.ContainsAnyInRange('0', '9') || NumberText.IsNumber(text))
            return default;
        text = isExpected || !text.Contains(':') ? InUsualOrder(text) : text;
        (Range date, Range time, Range zone) = Split(text);
        (string day, bool hasTime) = (text[date].ToString(), !text[time].IsEmpty);
        LocalDate? read = DateOf(day, DateOrder.Dmy)
            ?? DateOf(day, DateOrder.Mdy)
            ?? (isExpected ? DateOf(day, DateOrder.Ymd) : null);
        bool isDate = read is { Year: var year } && (isExpected || year != NoYear);
        bool isWhole =
            (isDate || day.Length == 0)
            && (!hasTime || (TimeOf(text[time]) ?? (isExpected ? TimeOf($"0:{text[time]}") : null)) is not null)
            && OffsetOf(text[zone].ToString()) is not null;
        return isWhole ? (isDate, hasTime) : default;
    }

    /// <summary>Without the day of the week.</summary>
    private static string[] FieldsOf(string date) =>
        date.Split([' ', '-', '/', '.', ','], StringSplitOptions.RemoveEmptyEntries) is var words
        && words is [[>= 'A', ..], _, _, _] or [[>= 'A', ..], [>= 'A', ..], _]
            ? words[1..]
            : words;

    [GeneratedRegex(@"^(\p{L}[\p{L} ,]* [0-9]{1,2}) +([0-9]{1,2}:[0-9:.,]+)( [-+:A-Z0-9]+)? ([0-9]{4})$")]
    private static partial Regex YearLast();

    [GeneratedRegex(@"^([0-9]{2}/\p{L}{3}/[0-9]{4}):(.*)$")]
    private static partial Regex ColonAfterYear();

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
