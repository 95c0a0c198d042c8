using System.Globalization;
using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>Tells plain numbers from dates and times of day that lack their punctuation, such as 20260131 and 105959.</summary>
internal static class DigitTimes
{
    // With so many rows, plain numbers would surely have had 60 or more where a clock has its minutes or seconds.
    private const int ConvincingRows = 30;

    // From 59 to the next 00, a number grows many times as much as a clock does.
    private const int Leap = 4;

    /// <summary>The times as dates if every one is a date with its century, and null if they are plain numbers.</summary>
    /// <param name="numbers">The times.</param>
    /// <param name="width">The number of characters that all have.</param>
    /// <param name="choice">Their column.</param>
    /// <param name="newDates">Makes the collector.</param>
    /// <exception cref="RowFault">They look like a clock, or like dates without a century.</exception>
    public static DatedTimes? AsDates(Numbers numbers, int width, TimeChoice choice, Func<DatedTimes> newDates)
    {
        if (!numbers.Unit.IsWhole || width is not (4 or 6 or 8 or 10 or 12 or 14))
            return null;
        ArraySegment<long> values = new(numbers.As<long>(), 0, numbers.Count);
        bool isNamedDate = TimeHints.WordsIn(choice.Columns[0].Name).Any(word => word is "date" or "datum" or "datetime");
        if (
            width == 6
            && isNamedDate
            && values.All(value => Parse(value, "yyMMdd") is not null || Parse(value, "ddMMyy") is not null)
        )
        {
            throw Ask(0, "dates", "yyMMdd or ddMMyy");
        }

        if ((width == 6 || (width == 4 && values[0] < 1_000)) && RowOfCarry(values, hasSeconds: width == 6) is { } row)
            throw Ask(row, "times of day", width == 6 ? "HHmmss" : "HHmm");

        // Ten digits are also a Unix time, and a few rows of a counter could be dates by chance.
        string pattern = "yyyyMMddHHmmss"[..width];
        if (
            width < 8
            || (width == 10 && !isNamedDate)
            || !values.All(value => Parse(value, pattern) is { Year: >= 1900 and < 2100 })
        )
        {
            return null;
        }

        DatedTimes dates = newDates();
        foreach (long value in values)
            dates.Add(Parse(value, pattern)!.Value.ToString("s", CultureInfo.InvariantCulture));
        return dates;
    }

    private static RowFault Ask(int row, string kind, string patterns) =>
        new(
            row,
            $"these numbers look like {kind}; if they are, pass --time-format {patterns}, and if they are plain numbers, give their --time-unit"
        );

    private static DateTime? Parse(long value, string pattern) =>
        DateTime.TryParseExact(
            $"{value}".PadLeft(pattern.Length, '0'),
            pattern,
            CultureInfo.InvariantCulture,
            default,
            out DateTime time
        )
            ? time
            : null;

    /// <summary>
    /// The first row at which a clock carries over, if all values fit a clock and that is unlikely to be chance.
    /// </summary>
    private static int? RowOfCarry(ArraySegment<long> values, bool hasSeconds)
    {
        if (
            !values.All(value =>
                value >= 0 && value % 100 < 60 && (hasSeconds ? value / 100 % 100 < 60 && value < 240_000 : value < 2_400)
            )
        )
        {
            return null;
        }

        (int Row, long AsNumber, long AsClock)[] steps =
        [
            .. from row in Enumerable.Range(1, values.Count - 1)
            where values[row] > values[row - 1]
            select (row, values[row] - values[row - 1], OnClock(values[row]) - OnClock(values[row - 1])),
        ];
        if (steps.Length > 1 && Array.TrueForAll(steps, step => step.AsNumber == steps[0].AsNumber))
            return null;
        int carry = Array.FindIndex(steps, step =>
            step.AsNumber >= Leap * step.AsClock || (steps.Length >= ConvincingRows && step.AsNumber > step.AsClock)
        );
        return carry < 0 ? null : steps[carry].Row;

        static long OnClock(long value) => (value / 10_000 * 3_600) + (value / 100 % 100 * 60) + (value % 100);
    }
}
