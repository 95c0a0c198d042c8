using System.Text.RegularExpressions;
using HsCheck.Collections;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>The two columns of a table whose rows each have a start, and an end or a length.</summary>
/// <param name="Start">The column that is the time.</param>
/// <param name="End">The other.</param>
/// <param name="SaysLengths">Whether that was written with a plus.</param>
internal sealed partial record Intervals(string Start, string End, bool SaysLengths)
{
    /// <exception cref="InputException">The text does not name two columns.</exception>
    public static Intervals Parse(string text) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [[_, ..] start, [_, ..] end]
            ? new(start.Trim('"'), end.TrimStart('+').Trim('"'), end.StartsWith('+'))
            : throw new InputException($"--intervals takes two columns, as in start,end, and not {Names.Cite(text)}");

    /// <summary>Says aloud that a table was read by one column, if it seems to have a start and an end.</summary>
    public static void Suggest(ColumnSample time, IReadOnlyList<ColumnSample> columns, ReadingLog log)
    {
        ColumnSample[] alike =
        [
            .. columns.Where(other =>
                other != time && other.Cells is [_, ..] && (other.Kind, other.IsNumeric) == (time.Kind, time.IsNumeric)
            ),
        ];
        (ColumnSample? start, ColumnSample? end) = IsNamed(time, StartWord())
            ? (time, Array.Find(alike, other => IsNamed(other, EndWord())))
            : (Array.Find(alike, other => IsNamed(other, StartWord()) && !other.IsNumeric), time);
        if (start is not null && end is not null)
        {
            log.Assume(
                $"each row is taken to begin at its {Names.Cite(time.Heading.Name)}, although the table seems to have intervals; for those pass --intervals {Names.Cite($"{start.Heading.Name},{end.Heading.Name}")}, and else name the time with --timestamps"
            );
        }

        static bool IsNamed(ColumnSample column, Regex words) => words.IsMatch(column.Heading.Name);
    }

    /// <summary>The recording with <see cref="RecordedRun.Ends"/>. An interval without one lasts to the latest time in the file.</summary>
    /// <exception cref="RowFault">An end is no time, or lies before its start.</exception>
    public RecordedRun AddEnds(RecordedRun whole, RecordingBuilder table)
    {
        Column cells = whole.Require(End, Error);
        Numbers lengths = LengthsOf(cells, whole, table).Without(cells.Missing);
        if (lengths.Where(Comparator.Less, 0).First is >= 0 and var row)
        {
            string cure =
                cells.Type == ColumnType.Number && !HasLengths(cells, whole.Time)
                    ? $"; if {Names.Cite(End)} has lengths, write --intervals {Names.Cite($"{Start},+{End}")}"
                    : "";
            throw new RowFault(
                row,
                $"this interval ends {whole.Time.Spell(-lengths[row])} before it starts; --intervals takes the start first, and --where leaves rows out{cure}"
            );
        }

        Numbers known = Numbers.Sum(whole.Count, 0, (1, whole.Time.Given!), (1, lengths));
        Rational latest = known.Extreme(0, whole.Count - 1, isGreatest: true);
        Numbers ends = Numbers.Sum(
            whole.Count,
            0,
            (1, known.Without(cells.Missing)),
            (latest, Numbers.Ones(cells.Missing, whole.Count))
        );
        var column = new Column(End, ColumnType.Number, ends, new BitSet(whole.Count));
        return whole with { Columns = new Dictionary<int, Column>(whole.Columns) { [RecordedRun.EndsKey] = column } };
    }

    private static InputException Error(string cause) => new($"--intervals: {cause}");

    /// <summary>Beside dates, a number is a length unless the dates are spelt as numbers too.</summary>
    private bool HasLengths(Column cells, TimeAxis time) =>
        SaysLengths
        || (LengthWord().IsMatch(End) && !EndWord().IsMatch(End))
        || (time.Calendar is not null && cells.Type == ColumnType.Number && !EndWord().IsMatch(End));

    private Numbers LengthsOf(Column cells, RecordedRun whole, RecordingBuilder table)
    {
        (TimeAxis time, bool hasLengths) = (whole.Time, HasLengths(cells, whole.Time));
        if (cells.Type == ColumnType.Empty)
            return Numbers.Sum(whole.Count, 0);
        if (cells.Type == ColumnType.Text && hasLengths)
            return ClockLengths(cells, time);
        if (time.Calendar is not null && !hasLengths)
            return BetweenDates(whole.Require(Start, Error), cells, table);
        if (cells.Type != ColumnType.Number || Infinity.IsAmong(cells.Values))
        {
            throw Error(
                $"{Names.Cite(End)} must have finite numbers, as {Names.Cite(Start)} has; --missing takes a word for no value"
            );
        }

        TimeHints hints = TimeHints.In(cells.Name);
        if (hints.Unit is null && time.Calendar is not null)
        {
            table.Log.Assume(
                $"the lengths in {Names.Cite(End)} are read as seconds; a unit in that name, as in '{End} (ms)', says otherwise"
            );
        }

        hints = hints.Unit is null && !hasLengths ? table.Time.Hints : hints;
        Rational scale = (hints.Factor ?? 1) * time.Per(hints.Unit, Error);
        return Numbers.Sum(whole.Count, 0, (scale, cells.Values), (hasLengths ? 0 : -1, time.Given!));
    }

    /// <summary>Lengths such as <c>1:30:00</c>.</summary>
    private static Numbers<long> ClockLengths(Column cells, TimeAxis time)
    {
        var nanoseconds = new long[cells.Values.Count];
        for (int row = 0; row < nanoseconds.Length; row++)
        {
            if (cells.TextAt(row) is { } text)
            {
                nanoseconds[row] = (text.AsSpan().Count(':') == 2 ? DateText.TimeOf(text) : null)
                    ?? throw new RowFault(row, $"expected a number or a length such as 1:30:00, but found {Names.Cite(text)}");
            }
        }

        return Numbers<long>.Of(nanoseconds, time.Per("ns", Error), nanoseconds.Length);
    }

    /// <summary>Starts and ends are read as one column, so that one order of days and months serves both.</summary>
    private static Numbers BetweenDates(Column starts, Column ends, RecordingBuilder table)
    {
        (int count, var both) = (starts.Values.Count, new DatedTimes(table.Reading, table.Time.Hints, table));
        for (int row = 0; row < count; row++)
        {
            try
            {
                string? start = (starts.AsWritten ?? starts).TextAt(row);
                both.Add(start);
                both.Add(ends.Missing.Contains(row) ? start : (ends.AsWritten ?? ends).TextAt(row));
            }
            catch (CellFault fault)
            {
                throw new RowFault(row, $"in {Names.Cite(ends.Name)}: {fault.Message}");
            }
        }

        try
        {
            (Numbers times, int[] even) = (both.Build().Given!, [.. Enumerable.Range(0, count).Select(row => 2 * row)]);
            return Numbers.Sum(count, 0, (1, times.Pick(Array.ConvertAll(even, place => place + 1))), (-1, times.Pick(even)));
        }
        catch (RowFault fault)
        {
            throw new RowFault(fault.Row / 2, fault.Message);
        }
    }

    [GeneratedRegex("(?<![a-z])(start|begin)|Start|Begin|START|BEGIN")]
    private static partial Regex StartWord();

    [GeneratedRegex("(?<![a-z])(end|stop|finish|complete)|End|Stop|Finish|Complete|END|STOP")]
    private static partial Regex EndWord();

    [GeneratedRegex("(?<![a-z])(dur|len|elapsed|took|latency|lasts|dauer)|duration", RegexOptions.IgnoreCase)]
    private static partial Regex LengthWord();
}
