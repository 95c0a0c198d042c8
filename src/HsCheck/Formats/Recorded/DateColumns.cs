using HsCheck.Logic;
using HsCheck.Recordings;
using NodaTime;

namespace HsCheck.Formats.Recorded;

/// <summary>Reads the cells of a column as dates, where a formula or <c>--case</c> needs that. The whole file settles their spelling.</summary>
internal static class DateColumns
{
    private const string Unsettled = "has no dates with their year; --dates or --time-format says how they are spelt";

    /// <summary>The names that a formula may use as dates: under a calendar function, or ordered against a name or a date.</summary>
    public static IEnumerable<string> NamesIn(Formula formula) =>
        from condition in formula.Nodes(intoAtoms: true).OfType<Condition>()
        let orders = condition is Membership { Kind: MembershipKind.Range }
            || (condition as Comparison)?.Comparator.IsOrdering() == true
        let isOfNames = orders && Array.TrueForAll(condition.Sides, side => side is Reference or Call)
        from dated in isOfNames
            ? condition.Sides
            : condition.Sides.SelectMany(side => side.Nodes()).Where(node => node is Call { Function: >= Function.Hour })
        from name in dated.References()
        select name.Name;

    /// <summary>The recording with dates, or the reason against those, in the columns of some names.</summary>
    public static RecordedRun Add(RecordedRun whole, IReadOnlyCollection<string> names, RecordingBuilder table)
    {
        if (names.Count == 0)
            return whole;
        var columns = new Dictionary<int, Column>(whole.Columns);
        foreach (Heading heading in whole.Headings.All.Where(each => columns.ContainsKey(each.Key) && names.Any(each.EndsIn)))
            columns[heading.Key] = WithDates(heading, whole, table);
        return whole with { Columns = columns };
    }

    public static Column WithDates(Heading heading, RecordedRun whole, RecordingBuilder table)
    {
        Column cells = whole.Columns[heading.Key];
        if (table.ReadsTimes && whole.Time.Calendar is not null && table.Time.Columns.Any(column => column.Name == heading.Name))
            return With(cells, whole.Time, [.. Enumerable.Range(0, whole.Count)]);
        int[] rows = [.. Enumerable.Range(0, whole.Count).Where(row => !cells.Missing.Contains(row))];
        if (rows is [] || (cells is { Type: not ColumnType.Text, AsWritten: null } && table.Reading.TimeFormat is null))
            return cells;

        // The pattern is that of the time, and another column may or may not share it.
        Column read = Read(table.Reading);
        return read.Dates is null && table.Reading.TimeFormat is not null ? Read(table.Reading with { TimeFormat = null }) : read;

        Column Read(Reading reading)
        {
            var times = new DatedTimes(reading, TimeHints.In(heading.Name), table);
            try
            {
                Array.ForEach(rows, row => times.Add((cells.AsWritten ?? cells).TextAt(row)));
                return With(cells, times.Build(), rows);
            }
            catch (Exception fault) when (fault is CellFault or RowFault)
            {
                return cells with { WhyNoDates = cells.Type == ColumnType.Text ? $"has other cells: {fault.Message}" : null };
            }
        }
    }

    private static Column With(Column cells, TimeAxis times, int[] rows)
    {
        if (times.LocalTime is not { } timeAt)
            return cells with { WhyNoDates = Unsettled };
        var local = new LocalDateTime[cells.Values.Count];
        Offset[]? offsets = times.OffsetAt is null ? null : new Offset[local.Length];
        foreach ((int place, int row) in rows.Index())
        {
            local[row] = timeAt(place);
            offsets?[row] = times.OffsetAt!(place);
        }

        return cells with
        {
            Dates = new Dates(local, offsets, [.. rows.Select(row => local[row].Date).Distinct().Order()]),
        };
    }
}
