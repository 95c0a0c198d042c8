using System.Text.RegularExpressions;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Recordings;
using HsCheck.Resources;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>Deals a recording's rows out to its cases, and sees that each is in order of time.</summary>
internal static partial class Cases
{
    private const int NoCase = -1;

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
    public static CaseList Of(RecordedRun whole, RecordingBuilder table)
    {
        bool sorts = (table.Reading.Sort || table.Reading.Intervals is not null) && whole.Time.Given is not null;
        if (table.Reading.Sort && !sorts)
            table.Log.Unused("--sort", "the recording has no time column");
        int[]? order = sorts ? [.. Enumerable.Range(0, whole.Count).OrderBy(whole.Time.Given!.MultipleAt)] : null;
        CaseList cases = table.Reading.Case is { } text
            ? Dealt(whole, text, order, table)
            : CaseList.Of(order is null ? whole : whole.Only(order));
        if (!sorts && whole.Time.Given?.FirstDescent() > 0)
        {
            foreach (RecordedRun run in cases)
                RequireInOrder(run, whole.Time);
        }

        return cases;
    }

    private static InputException Error(string cause) => new($"--case: {cause}");

    private static string[] PartsOf(string text) => text.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>A counting sort, so the rows of a case keep the order in which they are dealt.</summary>
    private static CaseList Dealt(RecordedRun whole, string text, int[]? order, RecordingBuilder table)
    {
        (int[] caseOfRow, List<string> ids) = Identified(whole, text, table);
        var starts = new int[ids.Count + 1];
        foreach (int own in caseOfRow)
        {
            if (own != NoCase)
                starts[own]++;
        }

        for (int own = 1; own < starts.Length; own++)
            starts[own] += starts[own - 1];
        int[] rows = table.Budget.Allocate<int>(starts[^1]);
        for (int place = whole.Count - 1; place >= 0; place--)
        {
            if ((order?[place] ?? place) is var row && caseOfRow[row] != NoCase)
                rows[--starts[caseOfRow[row]]] = row;
        }

        return new CaseList(whole, ids, rows, starts);
    }

    /// <summary>The number of each row's case, and the ids in the order of their first rows.</summary>
    private static (int[] CaseOfRow, List<string> Ids) Identified(RecordedRun whole, string text, RecordingBuilder table)
    {
        string[] names = whole.Headings.Find(text, Error) is null ? PartsOf(text) : [text];
        Func<int, string?>[] parts = Array.ConvertAll(names, name => IdsIn(name, whole, table));

        // One column has numbered its texts already, so each of those is looked up once.
        Column? column = names is [var name] ? whole.Find(name, Error) : null;
        Column? texts = column?.AsWritten ?? column;
        long[]? codes =
            texts is { Type: ColumnType.Text, Missing.IsEmpty: true } && column!.Missing.IsEmpty ? texts.Values.As<long>() : null;
        var caseOfCode = new int?[texts?.Texts.Count ?? 0];
        (int[] caseOfRow, var numbers) = (
            table.Budget.Allocate<int>(whole.Count),
            new Dictionary<string, int>(caseOfCode.Length)
        );
        for (int row = 0; row < whole.Count; row++)
            caseOfRow[row] = codes is null ? CaseOf(row) : caseOfCode[codes[row]] ??= CaseOf(row);
        return numbers.Count > 0 ? (caseOfRow, [.. numbers.Keys]) : throw Error($"no row has a value for {Names.Cite(text)}");

        int CaseOf(int row)
        {
            table.Budget.Spend(4);
            if ((parts is [var only] ? only(row) : Joined(Array.ConvertAll(parts, part => part(row)))) is not { } id)
                return NoCase;
            if (numbers.TryGetValue(id, out int known))
                return known;
            return numbers.Count < Limits.Cases
                ? numbers[id] = numbers.Count
                : throw new InputException($"--case {Names.Cite(text)} makes more than the limit of {Limits.Cases} cases");
        }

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

    private static void RequireInOrder(RecordedRun run, TimeAxis whole)
    {
        if (run.Time.Given?.FirstDescent() is not (> 0 and var row))
            return;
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
