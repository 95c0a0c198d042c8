using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>A column's name, and its cells in the first rows.</summary>
internal sealed class ColumnSample(Heading heading, string[] cells)
{
    public Heading Heading => heading;

    public string[] Cells => cells;

    public (bool HasDate, bool HasTime) Kind { get; } = cells.Length == 0 ? default : DateText.Classify(cells[0]);

    public bool IsNumeric => Cells.Length > 0 && NumberText.IsNumber(Cells[0]);
}

/// <summary>Finds the columns that have a table's time, and what their names say about it.</summary>
internal static partial class TimeColumns
{
    /// <summary>
    /// The title under which hscheck numbers the rows of a path, if the model has a name that would pass for a time.
    /// </summary>
    public const string Untimed = "step (lasts 1)";

    /// <summary>None, one, or a date and a time of day.</summary>
    /// <exception cref="InputException">The option names no column, or the file does not settle which it is.</exception>
    public static Heading[] Find(IReadOnlyList<ColumnSample> columns, string? asked, Func<string, InputException> error)
    {
        if (asked is not null)
            return Named(new Headings([.. columns.Select(column => column.Heading)]), asked);
        if (columns.Any(column => column.Heading.Name == Untimed))
            return [];
        ILookup<int, ColumnSample[]> byRank = Candidates(columns)
            .ToLookup(candidate => candidate.Rank, candidate => candidate.Columns);
        ColumnSample[][] best =
            byRank.Count == 0
                ?
                [
                    [],
                ]
                : [.. byRank[byRank.Max(group => group.Key)]];
        return best.Length == 1
            ? Array.ConvertAll(best[0], column => column.Heading)
            : throw Several([.. best.Select(each => each[0].Heading)], error);
    }

    public static InputException Several(Heading[] candidates, Func<string, InputException> error) =>
        error(
            $"{candidates.Length} columns could be the time: {string.Join(", ", candidates.Take(4).Select(heading => $"{heading.Key + 1} ({Names.Cite(heading.Name)})"))}; name one with --timestamps, or pass --timestamps none"
        );

    public static bool IsTimeName(string name) => RankOf(name) > 0;

    public static string Describe(Heading[] columns) =>
        columns.Length == 0
            ? "no time column"
            : $"time from {string.Join(" and ", columns.Select(heading => Names.Cite(heading.Name)))}";

    /// <summary>The unit that ends a name, as in <c>Time (msec)</c>, or that is all of a cell.</summary>
    public static string? UnitIn(string text) =>
        Words().Matches(text).Select(word => word.Value.ToLowerInvariant()).LastOrDefault() switch
        {
            "fs" => "fs",
            "ps" => "ps",
            "ns" or "nsec" or "nanos" or "nanoseconds" => "ns",
            "us" or "µs" or "μs" or "usec" or "micros" or "microseconds" => "us",
            "ms" or "msec" or "millis" or "milliseconds" => "ms",
            "s" or "sec" or "secs" or "seconds" => "s",
            "min" or "minutes" => "min",
            "h" or "hr" or "hours" => "h",
            "d" or "days" => "d",
            _ => null,
        };

    /// <summary>The order that a name such as <c>DATE (MM/DD/YYYY)</c> states.</summary>
    public static DateOrder? OrderIn(string name) =>
        (name.IndexOf("DD", StringComparison.OrdinalIgnoreCase), name.IndexOf("MM", StringComparison.OrdinalIgnoreCase))
            is ( >= 0 and var day, >= 0 and var month)
        && name.Contains("YY", StringComparison.OrdinalIgnoreCase)
            ? (day < month ? DateOrder.Dmy : DateOrder.Mdy)
            : null;

    private static Heading[] Named(Headings headings, string asked)
    {
        static InputException Error(string cause) => new($"--timestamps: {cause}");
        if (asked == "none")
            return [];
        string[] names = headings.Find(asked, Error) is null ? asked.Split(',', StringSplitOptions.TrimEntries) : [asked];
        return names.Length > 2
            ? throw Error("it takes one column, or two for a date and a time")
            : Array.ConvertAll(names, name =>
                headings.Find(name, Error)
                ?? (
                    int.TryParse(name, out int place) && place >= 1 && place <= headings.All.Count
                        ? headings.All[place - 1]
                        : headings.Require(name, Error)
                )
            );
    }

    /// <summary>A name counts for more than the look of the cells, and a date for more than a number.</summary>
    private static IEnumerable<(int Rank, ColumnSample[] Columns)> Candidates(IReadOnlyList<ColumnSample> columns)
    {
        ColumnSample[] dates = [.. columns.Where(column => column.Kind == (true, false))];
        ColumnSample[] clocks = [.. columns.Where(column => column.Kind == (false, true))];
        if (dates is [var date] && clocks is [var clock])
            yield return (2 * Math.Max(RankOf(date.Heading.Name), RankOf(clock.Heading.Name)) + 1, [date, clock]);
        foreach (ColumnSample column in dates.Length == 1 && clocks.Length == 1 ? columns.Except([dates[0], clocks[0]]) : columns)
        {
            int rank = RankOf(column.Heading.Name);
            if (column.Kind.HasTime || (column.Kind.HasDate && (rank > 0 || column == columns[0])))
            {
                yield return ((2 * rank) + 1, [column]);
            }
            else if (rank > 0 && (column.IsNumeric || rank > 1))
            {
                yield return (2 * rank, [column]);
            }
            else if (
                column == columns[0]
                && column.Heading.Name == column.Heading.OtherLeaf
                && column.IsNumeric
                && column.Cells.All(cell => UnixTime().IsMatch(cell))
            )
            {
                yield return (0, [column]);
            }
        }
    }

    private static int RankOf(string name)
    {
        List<string> words = [.. Words().Matches(name.Split('(', '[')[0]).Select(word => word.Value.ToLowerInvariant())];
        if (words.Count > 1 && UnitIn(words[^1]) is not null)
            words.RemoveAt(words.Count - 1);
        return string.Concat(words) switch
        {
            "time" or "timestamp" or "datetime" or "timetimestamp" or "zeit" or "zeitstempel" => 2,
            "t"
            or "ts"
            or "date"
            or "datum"
            or "epoch"
            or "unixtime"
            or "starttime"
            or "elapsedtime"
            or "eventtime"
            or "simtime" => 1,
            _ => 0,
        };
    }

    [GeneratedRegex(@"\p{L}[\p{L}0-9]*")]
    private static partial Regex Words();

    [GeneratedRegex("^[12][0-9]{9}([0-9]{3}){0,3}([.,][0-9]+)?$")]
    private static partial Regex UnixTime();
}
