using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;
using NodaTime;
using NodaTime.Text;

namespace HsCheck.Formats.Recorded;

/// <summary>A fault in a row's time that shows only once all rows are read. Reading again finds its place.</summary>
internal sealed class RowFault(int row, string cause) : Exception(cause)
{
    public int Row => row;
}

/// <summary>Collects the times of the rows: all numbers, or all dates and times of day.</summary>
internal sealed class TimeBuilder(Reading reading, int capacity, Budget budget)
{
    private const int NanosecondPlaces = 9;

    private readonly NumbersBuilder _values = new(capacity, budget);

    // Whether day or month comes first may show only in the last row, so dates wait here, each with the first row of its run.
    private readonly List<(int Row, string Text)> _dates = [];
    private (string Text, Offset Offset)? _zone;
    private Offset _firstOffset;
    private bool? _isNumeric;

    public DecimalMark? Mark { get; set; }

    public int Count => _values.Count;

    /// <summary>The reason to refuse a row's time, if an earlier reading found one.</summary>
    public RowFault? Trap { get; init; }

    /// <exception cref="CellFault">The text is no time.</exception>
    public void Add(ReadOnlySpan<char> text)
    {
        if (Count == Trap?.Row)
            throw new CellFault(Trap.Message);
        if (Count == Limits.Rows)
            throw new CellFault(RecordingBuilder.TooManyRows);
        if (text.IsEmpty)
        {
            throw new CellFault(
                "this row has no time; if the column is not the time, name that with --timestamps, or pass --timestamps none"
            );
        }

        if (!(_isNumeric ??= NumberText.IsNumber(text)))
            AddDate(DateText.WithColons(text));
        else if (NumberText.TryShort(text, Mark == DecimalMark.Comma ? ',' : '.', out long digits, out int places))
            _values.Add(digits, places);
        else if (NumberText.Read(text, Mark ??= MarkOf(text)) is var (many, their))
            _values.Add(many, their);
        else
            throw NoTime(text, "a number");
    }

    /// <param name="source">Where the times come from, in words.</param>
    /// <param name="unit">The unit that the file gives numbers.</param>
    /// <param name="order">The order that it says its dates have.</param>
    /// <exception cref="RowFault">A date is wrong, or may be read in two ways.</exception>
    public TimeAxis Build(string source, string? unit, DateOrder? order)
    {
        if (_isNumeric != false)
            return new TimeAxis(Count, _values.Build(), reading.TimeUnit ?? unit) { Source = source };
        Numbers clock = _values.Build();
        if (_dates is [(_, "")])
            return new TimeAxis(Count, clock, "s") { Source = source, Calendar = Calendar(null) };
        (Dictionary<string, LocalDate> days, bool isCertain) = Days(reading.Dates ?? order);
        (LocalDate first, var elapsed) = (days[_dates[0].Text], new long[Count]);
        foreach ((int index, (int row, string text)) in _dates.Index())
        {
            elapsed
                .AsSpan(row..(index + 1 < _dates.Count ? _dates[index + 1].Row : Count))
                .Fill(Period.DaysBetween(first, days[text]));
        }

        Numbers seconds = Numbers.Sum(Count, 0, (1, clock), (NodaConstants.SecondsPerDay, Numbers<long>.Of(elapsed, 1, Count)));
        return new TimeAxis(Count, seconds, "s") { Source = source, Calendar = Calendar(isCertain ? first : null) };
    }

    private static DecimalMark MarkOf(ReadOnlySpan<char> text) =>
        NumberText.MarkOf(text)
        ?? (text.Contains(',') && NumberText.IsNumber(text) ? throw ColumnBuilder.Ambiguous(text) : DecimalMark.Point);

    private static CellFault NoTime(ReadOnlySpan<char> text, string expected) =>
        new(
            $"expected {expected} for the time, but found {Names.Cite(text.ToString())}; --timestamps names another column, or none"
        );

    private void AddDate(ReadOnlySpan<char> text)
    {
        (Range date, Range time, Range zone) = DateText.Split(text);
        if (_dates.Count == 0 || !text[date].SequenceEqual(_dates[^1].Text))
            _dates.Add((Count, text[date].ToString()));
        if (_zone is null || !text[zone].SequenceEqual(_zone.Value.Text))
        {
            if (_zone is { } before && before.Text.Length == 0 != text[zone].IsEmpty)
                throw new CellFault("some times have an offset from UTC, and others have none");
            _zone = (
                text[zone].ToString(),
                DateText.OffsetOf(text[zone].ToString()) ?? throw NoTime(text, "a date or a time of day")
            );
            _firstOffset = Count == 0 ? _zone.Value.Offset : _firstOffset;
        }

        long nanoseconds = text[time].IsEmpty ? 0 : DateText.TimeOf(text[time]) ?? throw NoTime(text, "a date or a time of day");
        _values.Add(nanoseconds - _zone.Value.Offset.Nanoseconds + _firstOffset.Nanoseconds, NanosecondPlaces);
    }

    /// <summary>With just one date the order makes no difference to any duration, and is left open.</summary>
    private (Dictionary<string, LocalDate> Days, bool IsCertain) Days(DateOrder? given)
    {
        (int Row, string Text)[] distinct = [.. _dates.DistinctBy(date => date.Text)];
        LocalDate?[][] readings =
        [
            .. (given is { } order ? [order] : Enum.GetValues<DateOrder>()).Select(each =>
                Array.ConvertAll(distinct, date => DateText.DateOf(date.Text, each))
            ),
        ];
        LocalDate?[][] possible = Array.FindAll(readings, days => !days.Contains(null));
        if (possible.Length == 0)
        {
            (int row, string text) = distinct[readings.Max(days => Array.IndexOf(days, null))];
            throw new RowFault(
                row,
                NoTime(text, given is null ? "a date" : $"a date in the order {given.Value.Spelling()}").Message
            );
        }

        int differs = Enumerable.Range(0, distinct.Length).FirstOrDefault(index => possible[0][index] != possible[^1][index], -1);
        if (differs >= 0 && distinct.Length > 1)
        {
            throw new RowFault(
                distinct[differs].Row,
                $"no row tells whether the day or the month comes first in {Names.Cite(distinct[differs].Text)}; say so with --dates dmy or --dates mdy"
            );
        }

        return (distinct.Zip(possible[0]).ToDictionary(pair => pair.First.Text, pair => pair.Second!.Value), differs < 0);
    }

    /// <summary>Times are shown in ISO form, with the first row's offset.</summary>
    private Func<Rational, string> Calendar(LocalDate? first)
    {
        string zone =
            _zone!.Value.Text.Length == 0 ? "" : OffsetPattern.CreateWithInvariantCulture("Z+HH:mm").Format(_firstOffset);
        (var withDate, var alone) = (
            LocalDateTimePattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm:ss.FFFFFFFFF"),
            DurationPattern.CreateWithInvariantCulture("-HH:mm:ss.FFFFFFFFF")
        );
        return seconds =>
        {
            var elapsed = Duration.FromNanoseconds((seconds * NodaConstants.NanosecondsPerSecond).Floor);
            return (
                    first is { } day ? withDate.Format((day.AtMidnight().InUtc() + elapsed).LocalDateTime) : alone.Format(elapsed)
                ) + zone;
        };
    }
}
