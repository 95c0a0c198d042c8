using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>A column's name, the unit below that, and its cells in the first rows.</summary>
internal sealed class ColumnSample(Heading heading, string[] cells, string unit = "")
{
    public Heading Heading => heading;

    public string[] Cells => cells;

    public string Unit => unit;

    public (bool HasDate, bool HasTime) Kind { get; } =
        cells.Length == 0 ? default : DateText.Classify(cells[0], isExpected: TimeColumns.IsTimeName(heading.Name));

    public bool IsNumeric => Cells.Length > 0 && NumberText.IsNumber(Cells[0]);

    /// <summary>Its cells as numbers; none unless all are.</summary>
    public double[] Numbers =>
        Array.ConvertAll(cells, cell => NumberText.Read(cell, NumberText.MarkOf(cell) ?? DecimalMark.Point)) is var read
        && !read.Contains(null)
            ? Array.ConvertAll(read, number => (double)number!.Value.Digits / Math.Pow(10, number.Value.Places))
            : [];
}

/// <summary>The columns that are joined to make the time of a row.</summary>
internal sealed record TimeChoice(params Heading[] Columns)
{
    public static TimeChoice None { get; } = new();

    public TimeHints Hints { get; init; } = new();

    /// <summary>Whether the name is weak evidence, so that the column is no time if any of its cells says so.</summary>
    public bool IsTentative { get; init; }

    /// <summary>Columns that seem to be further parts of the time, as a day is beside a time of day.</summary>
    public Heading[] Neighbours { get; init; } = [];

    /// <summary>Whether those would give its day, rather than its time of day.</summary>
    public bool LacksDate { get; init; }

    public string Source =>
        Columns.Length == 0
            ? "no time column"
            : $"time from {string.Join(" and ", Columns.Select(heading => Names.Cite(heading.Name)))}";
}

/// <summary>Finds the columns that have a table's time, by their names and their values.</summary>
internal static partial class TimeColumns
{
    /// <summary>
    /// The title under which hscheck numbers the rows of a path, if the model has a name that would pass for a time.
    /// </summary>
    public const string Untimed = "step (lasts 1)";

    public const string Cure = "name one with --timestamps, or pass --timestamps none";

    // A name counts for more than the look of the cells, and a date for more than a number.
    private const int BareT = -1;
    private const int Nameless = 0;
    private const int DateBonus = 1;
    private const int NameOfUnit = 1;
    private const int WeakName = 2;
    private const int StrongName = 4;

    private static readonly string[] DayNames =
    [
        "year",
        "month",
        "day",
        "date",
        "doy",
        "weekday",
        "jahr",
        "monat",
        "tag",
        "datum",
    ];
    private static readonly string[] ClockNames = ["hour", "minute", "second", "hr", "stunde"];

    /// <exception cref="InputException">The option names no column, or the file does not settle which it is.</exception>
    public static TimeChoice Find(IReadOnlyList<ColumnSample> columns, RecordingBuilder table, Func<string, InputException> error)
    {
        if (table.Reading.Timestamps is { } asked)
            return Choice(Named(columns, asked, table.Reading.Intervals is null ? "--timestamps" : "--intervals"));
        if (columns.Any(column => column.Heading.Name == Untimed))
            return TimeChoice.None;
        if (
            Candidates(columns, table.Reading).GroupBy(each => each.Rank, each => each.Columns).MaxBy(same => same.Key)
            is not { } best
        )
        {
            return WithoutTime(columns, table);
        }

        if (best.ToArray() is not [[var first, ..] found])
            throw Several([.. best.Select(each => each[0].Heading)], error);
        if (best.Key == BareT && !StartsAsTimeDoes(first))
        {
            throw error(
                $"the column 'T' could be the time or a quantity, such as a temperature; pass --timestamps T or --timestamps none"
            );
        }

        if (found.Length == 1 && !table.Reading.StatesRows)
            Intervals.Suggest(first, columns, table.Log);
        (bool HasDate, bool HasTime) kind = table.Reading.TimeFormat is { } pattern ? new TimePattern(pattern).Kind : first.Kind;
        string[] lacking =
            found.Length > 1
                ? []
                : kind switch
                {
                    (false, true) => DayNames,
                    (true, false) => ClockNames,
                    _ => [],
                };
        return Choice(found) with
        {
            LacksDate = !kind.HasDate,
            IsTentative = first.IsNumeric && best.Key is BareT or NameOfUnit,
            Neighbours =
            [
                .. from column in columns.Except(found) where lacking.Contains(StemOf(column.Heading.Name)) select column.Heading,
            ],
        };
    }

    public static InputException Several(Heading[] candidates, Func<string, InputException> error) =>
        error(
            $"{candidates.Length} columns could be the time: {string.Join(", ", candidates.Take(4).Select(heading => $"{heading.Key + 1} ({Names.Cite(heading.Name)})"))}; {Cure}"
        );

    public static bool IsTimeName(string name) => RankOf(name) > Nameless;

    public static bool MayPassForTime(string name) => IsTimeName(name) || TimeLike().IsMatch(name);

    private static TimeChoice Choice(ColumnSample[] columns) =>
        new(Array.ConvertAll(columns, column => column.Heading))
        {
            Hints = TimeHints.In([.. columns.SelectMany(column => new[] { column.Heading.Name, column.Unit })]),
        };

    private static TimeChoice WithoutTime(IReadOnlyList<ColumnSample> columns, RecordingBuilder table)
    {
        if (columns.FirstOrDefault(HasUnreadTimes) is { } likely)
        {
            table.Log.Assume(
                $"each row lasts 1, although {Names.Cite(likely.Heading.Name)} could be the time; name it with --timestamps, or pass --timestamps none"
            );
        }

        return TimeChoice.None;

        static bool HasUnreadTimes(ColumnSample column) =>
            column.IsNumeric
                ? TimeLike().IsMatch(column.Heading.Name) && Ascends(column.Numbers)
                : IsTimeName(column.Heading.Name) && column.Cells is [var cell, ..] && cell.Count(char.IsAsciiDigit) >= 4;
    }

    private static ColumnSample[] Named(IReadOnlyList<ColumnSample> columns, string asked, string option)
    {
        InputException Error(string cause) => new($"{option}: {cause}");
        if (asked == "none")
            return [];
        var headings = new Headings([.. columns.Select(column => column.Heading)]);
        string[] names = headings.Find(asked, Error) is null ? asked.Split(',', StringSplitOptions.TrimEntries) : [asked];
        return Array.ConvertAll(names, name =>
            headings.Find(name, Error) is null && int.TryParse(name, out int place) && place >= 1 && place <= columns.Count
                ? columns[place - 1]
                : columns.First(column => column.Heading == headings.Require(name, Error))
        );
    }

    private static IEnumerable<(int Rank, ColumnSample[] Columns)> Candidates(
        IReadOnlyList<ColumnSample> columns,
        Reading reading
    )
    {
        ColumnSample[] dates = [.. columns.Where(column => column.Kind == (true, false))];
        ColumnSample[] clocks = [.. columns.Where(column => column.Kind == (false, true))];
        ColumnSample[] pair = dates is [var date] && clocks is [var clock] ? [date, clock] : [];
        if (pair is not [])
            yield return (pair.Max(column => RankOf(column.Heading.Name)) + DateBonus, pair);
        foreach (ColumnSample column in columns.Except(pair))
        {
            if (
                RankOf(column, isFirst: column == columns[0], reading) is { } rank
                && (rank != NameOfUnit || pair is [] || !column.IsNumeric)
            )
            {
                yield return (rank, [column]);
            }
        }
    }

    private static int? RankOf(ColumnSample column, bool isFirst, Reading reading)
    {
        (string name, int rank) = (column.Heading.Name, RankOf(column.Heading.Name));
        if (column.Kind.HasTime || (column.Kind.HasDate && (rank > Nameless || isFirst)))
            return rank + DateBonus;
        if (rank == StrongName || (rank == WeakName && reading.TimeFormat is not null))
            return rank;
        if (!column.IsNumeric || (rank == WeakName && OtherUnit().IsMatch($"{name} ({column.Unit})")))
            return null;
        bool MayBeInOrder() => reading.Case is not null || reading.Where is not null || reading.Sort || Ascends(column.Numbers);
        if (name == "T" && TimeHints.UnitIn(column.Unit) is null && reading.TimeUnit is null)
            return MayBeInOrder() || column.Cells.Length == 1 ? BareT : null;
        if (rank == WeakName)
            return rank;
        if (isFirst && SpeltOutUnit().IsMatch(name) && MayBeInOrder())
            return NameOfUnit;
        return isFirst && name == column.Heading.OtherLeaf && column.Cells.Take(4).All(UnixTime().IsMatch) ? Nameless : null;
    }

    private static bool Ascends(double[] values) =>
        values.Length > 1 && values[0] < values[^1] && values.Zip(values.Skip(1)).All(pair => pair.First <= pair.Second);

    private static bool StartsAsTimeDoes(ColumnSample column) =>
        column.Numbers is [>= 0 and <= 1, ..] || UnixTime().IsMatch(column.Cells[0]);

    /// <summary>A name's words without its unit.</summary>
    private static string StemOf(string name)
    {
        List<string> words = [.. TimeHints.WordsIn(name.Split('(', '[')[0])];
        if (words.Count > 1 && TimeHints.UnitIn(words[^1]) is not null)
            words.RemoveAt(words.Count - 1);
        return string.Concat(words);
    }

    private static int RankOf(string name) =>
        StemOf(name) switch
        {
            "time" or "timestamp" or "datetime" or "timetimestamp" or "zeit" or "zeitstempel" => StrongName,
            "t"
            or "ts"
            or "date"
            or "datum"
            or "epoch"
            or "unixtime"
            or "starttime"
            or "elapsedtime"
            or "eventtime"
            or "simtime" => WeakName,
            _ => Nameless,
        };

    [GeneratedRegex("^[12][0-9]{9}([0-9]{3}){0,3}([.,][0-9]+)?$")]
    private static partial Regex UnixTime();

    [GeneratedRegex("^((milli|micro|nano)?seconds|millis|micros|nanos|m?secs?|ms|minutes|hours)$", RegexOptions.IgnoreCase)]
    private static partial Regex SpeltOutUnit();

    [GeneratedRegex(@"[(\[]\s*([°º]|deg|℃|(C|F|K|kg|t|Nm|%|Celsius|Kelvin)\s*[)\]])")]
    private static partial Regex OtherUnit();

    [GeneratedRegex(
        @"^(time|timestamp|elapsed|uptime|seconds|millis)(\b|_)|(\b|_)(timestamp|unixtime)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex TimeLike();
}
