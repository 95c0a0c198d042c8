using HsCheck.Input;
using NodaTime;

namespace HsCheck.Formats.Recorded;

/// <summary>The day that each date of a column stands for.</summary>
/// <param name="ByText">The days.</param>
/// <param name="Spelling">How they were read, in words.</param>
/// <param name="IsCertain">False if there is just one date and it has several readings, which changes no duration.</param>
internal sealed record Days(Dictionary<string, LocalDate> ByText, string Spelling, bool IsCertain);

/// <summary>Settles the order of day, month and year, and the century, from all dates of a column.</summary>
internal static class DateOrders
{
    /// <summary>A year of two digits is one from 1950 to 2049, unless the dates run across that border.</summary>
    public const int LastYear = 49;

    private const int EarlierLastYear = 30;

    /// <param name="dates">The distinct dates, each with its first row.</param>
    /// <param name="given">The order that an option or the column's name gives.</param>
    /// <exception cref="RowFault">A date is wrong, or may be read in two ways.</exception>
    public static Days Settle((int Row, string Text)[] dates, DateOrder? given)
    {
        DateOrder[] orders = given is { } only ? [only] : Enum.GetValues<DateOrder>();
        Attempt[] attempts = Array.ConvertAll(orders, order => Attempt.Of(dates, order));
        List<Attempt> possible = [.. attempts.Where(attempt => attempt.IsWhole)];
        if (possible is [])
        {
            (int row, string text) = dates[attempts.Max(attempt => Array.IndexOf(attempt.Days, null))];
            throw new RowFault(
                row,
                TimeBuilder.NoTime(text, given is null ? "a date" : $"a date in the order {given.Value.Spelling()}").Message
            );
        }

        // No country writes dots and the month first. And a year changes more slowly than a day does.
        bool hasDots = dates[0].Text.Count('.') >= 2;
        if (hasDots && possible[0].Order == DateOrder.Dmy)
            possible.RemoveAll(attempt => attempt.Order == DateOrder.Mdy);
        bool isYearLast = hasDots || dates[0].Text.Any(char.IsLetter);
        if (possible is [.. var others, { Order: DateOrder.Ymd }] && others.Exists(IsLikelier))
            possible.RemoveAt(possible.Count - 1);

        Attempt taken = possible[0];
        int differs = Enumerable
            .Range(0, dates.Length)
            .FirstOrDefault(index => possible.Exists(each => each.Days[index] != taken.Days[index]), -1);
        if (differs >= 0 && dates.Length > 1)
        {
            string question =
                possible[^1].Order == DateOrder.Ymd ? "which field is the year" : "whether the day or the month comes first";
            throw new RowFault(
                dates[differs].Row,
                $"no row tells {question} in {Names.Cite(dates[differs].Text)}; say so with {Options(possible)}"
            );
        }

        string spelling =
            differs >= 0
                ? $"one date, {Names.Cite(dates[0].Text)}, which {Options(possible)} would settle"
                : Describe(dates[0].Text, taken, possible.Count);
        return new Days(
            dates.Zip(taken.Days).ToDictionary(pair => pair.First.Text, pair => pair.Second!.Value),
            spelling,
            differs < 0
        );

        bool IsLikelier(Attempt other) => other.Span < possible[^1].Span || (isYearLast && other.Span == possible[^1].Span);
    }

    private static string Options(List<Attempt> possible) =>
        string.Join(" or ", possible.Select(attempt => $"--dates {attempt.Order.Spelling()}"));

    private static string Describe(string example, Attempt taken, int alike)
    {
        LocalDate first = taken.Days[0]!.Value;
        string order = alike > 1 ? "" : $" in the order {taken.Order.Spelling()}";
        return first.Year == DateText.NoYear
            ? "dates without a year"
            : $"dates{order}, so that {Names.Cite(example)} is {first:uuuu-MM-dd}";
    }

    private sealed record Attempt(DateOrder Order, LocalDate?[] Days)
    {
        public bool IsWhole { get; } = !Days.Contains(null);

        /// <summary>The days from the earliest to the latest.</summary>
        public int Span => Period.DaysBetween(Days.Min()!.Value, Days.Max()!.Value);

        public static Attempt Of((int Row, string Text)[] dates, DateOrder order)
        {
            Attempt usual = With(LastYear);
            return
                usual.IsWhole
                && DateText.HasShortYear(dates[0].Text)
                && With(EarlierLastYear) is { IsWhole: true } earlier
                && earlier.Span + 1 < usual.Span
                ? earlier
                : usual;

            Attempt With(int lastYear) =>
                new(order, Array.ConvertAll(dates, date => DateText.DateOf(date.Text, order, lastYear)));
        }
    }
}
