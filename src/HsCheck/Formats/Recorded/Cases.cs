using System.Text.RegularExpressions;
using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>Deals a recording's rows out to its cases, and sees that each is in order of time.</summary>
internal static partial class Cases
{
    /// <summary>All that may be a column in the text of <c>--case</c>.</summary>
    public static IEnumerable<string> NamesIn(string? text) =>
        text is null
            ? []
            : PartsOf(text)
                .SelectMany(part => new[] { part, Call().Match(part).Groups["column"].Value })
                .Append(text)
                .Except([""]);

    /// <summary>The cases in the order of their first rows. A row without an id belongs to none.</summary>
    /// <exception cref="RowFault">Time goes back within a case.</exception>
    public static RecordedRun[] Of(RecordedRun whole, RecordingBuilder table)
    {
        bool sorts = (table.Reading.Sort || table.Reading.Intervals is not null) && whole.Time.Given is not null;
        if (table.Reading.Sort && !sorts)
            table.Log.Unused("--sort", "the recording has no time column");
        if (table.Reading.Case is not { } text)
            return [InOrder(sorts ? whole.Only(ByTime(Enumerable.Range(0, whole.Count), whole.Time.Given!)) : whole, whole.Time)];
        return
        [
            .. from each in RowsById(whole, text, table)
            let rows = sorts ? ByTime(each.Value, whole.Time.Given!) : [.. each.Value]
            select InOrder(whole.Only(rows) with { Case = each.Key }, whole.Time),
        ];
    }

    private static InputException Error(string cause) => new($"--case: {cause}");

    private static string[] PartsOf(string text) => text.Split(',', StringSplitOptions.TrimEntries);

    private static int[] ByTime(IEnumerable<int> rows, Numbers times) => [.. rows.OrderBy(times.MultipleAt)];

    private static OrderedDictionary<string, List<int>> RowsById(RecordedRun whole, string text, RecordingBuilder table)
    {
        string[] names = whole.Headings.Find(text, Error) is null ? PartsOf(text) : [text];
        Func<int, string?>[] parts = Array.ConvertAll(names, name => IdsIn(name, whole, table));
        var rowsOf = new OrderedDictionary<string, List<int>>();
        for (int row = 0; row < whole.Count; row++)
        {
            table.Budget.Spend(4);
            if ((parts is [var only] ? only(row) : Joined(Array.ConvertAll(parts, part => part(row)))) is not { } id)
                continue;
            if (!rowsOf.TryGetValue(id, out List<int>? rows))
                rowsOf[id] = rows = [];
            rows.Add(row);
        }

        return rowsOf.Count switch
        {
            0 => throw Error($"no row has a value for {Names.Cite(text)}"),
            > Limits.Cases => throw new InputException(
                $"--case {Names.Cite(text)} makes {rowsOf.Count} cases, which is past the limit of {Limits.Cases}"
            ),
            _ => rowsOf,
        };

        // The quotes keep "a,b" and "c" apart from "a" and "b,c".
        static string? Joined(string?[] ids) =>
            ids.Contains(null)
                ? null
                : string.Join(',', ids.Select(id => id.AsSpan().ContainsAny(',', '"') ? Names.Quote(id!) : id));
    }

    /// <summary>An id is compared as it is written, so 007 is not 7.</summary>
    private static Func<int, string?> IdsIn(string name, RecordedRun whole, RecordingBuilder table)
    {
        if (whole.Headings.Find(name, Error) is not null || Call().Match(name) is not { Success: true, Groups: var call })
        {
            Column ids = whole.Require(name, Error);
            return row => ids.Missing.Contains(row) ? null : ids.AsWritten?.TextAt(row) ?? ids.TextAt(row);
        }

        string column = call["column"].Value;
        Column cells = DateColumns.WithDates(whole.Headings.Require(column, Error), whole, table);
        Dates dates = cells.Dates
            ?? throw Error($"{Names.Cite(column)} must have dates with their year, but it {cells.WhyNoDates ?? "has numbers"}");
        Func<LocalDateTime, string> function = call["function"].Value switch
        {
            "date" => time => LocalDatePattern.Iso.Format(time.Date),
            "hour" => time => $"{time.Hour}",
            "weekday" => time => $"{(int)time.DayOfWeek}",
            var other => throw Error($"{Names.Cite(other)} is no calendar function; there are date, hour and weekday"),
        };
        return row => cells.Missing.Contains(row) ? null : function(dates.Local[row]);
    }

    private static RecordedRun InOrder(RecordedRun run, TimeAxis whole)
    {
        if (run.Time.Given?.FirstDescent() is not (> 0 and var row))
            return run;
        string?[] cures =
        [
            whole.CureOfDescent(run.Time.StartOf(row - 1) - run.Time.StartOf(row)),
            "--sort puts the rows in order of time",
            run.Case is null ? "if they belong to several cases, name their column with --case" : null,
            run.Case is null ? "if this is not the time, use --timestamps" : null,
        ];
        throw new RowFault(
            run.NumberOf(row) - 1,
            $"time goes back, from {run.Time.SpellStart(row - 1)} to {run.Time.SpellStart(row)}; {string.Join("; ", cures.OfType<string>())}"
        );
    }

    [GeneratedRegex("""^(?<function>[a-z]+)\(\s*"?(?<column>.+?)"?\s*\)$""")]
    private static partial Regex Call();
}
