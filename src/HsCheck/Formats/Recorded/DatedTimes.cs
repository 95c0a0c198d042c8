using HsCheck.Input;
using HsCheck.Recordings;
using NodaTime;

namespace HsCheck.Formats.Recorded;

/// <summary>
/// Collects dates and times of day. A row's time is its clock, and whole seconds for its day, its offset from UTC and the leap
/// seconds before it. Those may be settled only by the last row.
/// </summary>
internal sealed class DatedTimes(Reading reading, TimeHints hints, RecordingBuilder table)
{
    private const int NanosecondPlaces = 9;
    private const long Second = NodaConstants.NanosecondsPerSecond;
    private const string Expected = "a date or a time of day";

    private readonly TimePattern? _pattern = reading.TimeFormat is null ? null : new TimePattern(reading.TimeFormat);
    private readonly NumbersBuilder _clock = new(table.Capacity, table.Budget);

    // Each date and each offset with the first row of its run.
    private readonly List<(int Row, string Text)> _dates = [];
    private readonly List<(int Row, Offset Offset)> _offsets = [];
    private readonly HashSet<int> _leapRows = [];
    private string? _offsetText;

    // The first time such as 12:30, while all are such and nothing says what their fields are.
    private string? _ofTwoFields;
    private bool _startsWithMinutes = hints.StartsWithMinutes == true && reading.TimeFormat is null;

    private int Count => _clock.Count;

    /// <exception cref="CellFault">The text is no time.</exception>
    public void Add(ReadOnlySpan<char> written)
    {
        ReadOnlySpan<char> text = _pattern is null ? DateText.InUsualOrder(written) : _pattern.Respell(written);
        (Range date, Range time, Range zone) = DateText.Split(text);
        if (_dates.Count == 0 || !text[date].SequenceEqual(_dates[^1].Text))
            _dates.Add((Count, text[date].ToString()));
        if (_offsetText is null || !text[zone].SequenceEqual(_offsetText))
        {
            if (_offsetText is not null && _offsetText.Length == 0 != text[zone].IsEmpty)
                throw new CellFault("some times have an offset from UTC, and others have none");
            _offsets.Add(
                (Count, DateText.OffsetOf(_offsetText = text[zone].ToString()) ?? throw TimeBuilder.NoTime(written, Expected))
            );
        }

        _clock.Add(
            ClockOf(text[time], hasDate: !text[date].IsEmpty) ?? throw TimeBuilder.NoTime(written, Expected),
            NanosecondPlaces
        );
    }

    /// <exception cref="RowFault">A date is wrong, or may be read in two ways.</exception>
    public TimeAxis Build()
    {
        (Numbers clock, var seconds) = (_clock.Build(), new long[Count]);
        (long[] nanoseconds, bool hasOffsets) = (clock.As<long>(), _offsetText!.Length > 0);
        Days? days = _dates is [(_, "")] ? null : AddDays(seconds);
        if (days is null)
            AddMidnights(nanoseconds, seconds);
        LocalDate? first = days is { IsCertain: true } ? days.ByText[_dates[0].Text] : null;
        long[] localSeconds = [.. seconds];
        DateTimeZone? zone = reading.TimeZone is null ? null : TimeZones.Named(reading.TimeZone, first);
        List<(int Row, Offset Offset)> offsets =
            zone is null || hasOffsets ? _offsets : TimeZones.OffsetsOf(Count, AsWritten, zone, table);
        foreach ((Range rows, Offset offset) in Runs(offsets))
        {
            foreach (ref long second in seconds.AsSpan(rows))
                second += offsets[0].Offset.Seconds - offset.Seconds;
        }

        var calendar = new Calendar(
            first,
            hasOffsets || zone is not null ? offsets[0].Offset : null,
            zone,
            AddLeapSeconds(nanoseconds, seconds)
        );
        Numbers times = Numbers.Sum(Count, 0, (1, clock), (1, Numbers<long>.Of(seconds, 1, Count)));
        int[] changes = [.. offsets.Select(run => run.Row)];
        return new TimeAxis(Count, times, "s")
        {
            Calendar = calendar.Spell,
            LocalTime =
                first is null or { Year: DateText.NoYear } ? null
                : zone is null ? AsWritten
                : row => calendar.LocalTime(times[row]),
            OffsetAt =
                first is null || (!hasOffsets && zone is null) ? null
                : zone is null ? WrittenOffset
                : row => calendar.At(times[row]).Offset,
            Spelling = Describe(days, hasOffsets),
            CureOfDescent = back =>
                days is null ? "if a new day begins here, join a column of dates to the time with --timestamps"
                : first is { Year: DateText.NoYear } && back.Floor > NodaConstants.SecondsPerWeek
                    ? "if a new year begins here, the dates need their year"
                : hasOffsets || zone is not null || back.Ceiling > NodaConstants.SecondsPerHour ? null
                : "if the clocks were put back here, name their zone, as in --time-zone Europe/Berlin",
        };

        Offset WrittenOffset(int row) =>
            offsets[Array.BinarySearch(changes, row) is var place && place < 0 ? ~place - 1 : place].Offset;

        LocalDateTime AsWritten(int row) =>
            first!.Value.AtMidnight().PlusSeconds(localSeconds[row]).PlusNanoseconds(nanoseconds[row]);
    }

    private IEnumerable<(Range Rows, T Value)> Runs<T>(List<(int Row, T Value)> starts) =>
        starts.Select((start, index) => (start.Row..(index + 1 < starts.Count ? starts[index + 1].Row : Count), start.Value));

    private long? ClockOf(ReadOnlySpan<char> time, bool hasDate)
    {
        if (time.IsEmpty)
            return 0;
        bool hasTwoFields = !hasDate && time.Count(':') == 1 && char.IsAsciiDigit(time[^1]);

        // Only seconds have a fraction.
        _startsWithMinutes |= Count == 0 && hasTwoFields && time.ContainsAny('.', ',');
        _ofTwoFields =
            hasTwoFields && !_startsWithMinutes && hints.StartsWithMinutes is null
                ? Count == 0
                    ? time.ToString()
                    : _ofTwoFields
                : null;
        if (hasTwoFields && _startsWithMinutes)
        {
            return int.TryParse(time[..time.IndexOf(':')], out int minutes)
                ? DateText.TimeOf($"{minutes / 60}:{minutes % 60:00}{time[time.IndexOf(':')..]}")
                : null;
        }

        if (DateText.TimeOf(time) is { } plain)
            return plain;
        _leapRows.Add(Count);
        return DateText.TimeOf(time.ToString().Replace(":59:60", ":59:59", StringComparison.Ordinal)) + Second;
    }

    private Days AddDays(long[] seconds)
    {
        if (reading.Dates is { } asked && hints.Order is { } own && asked != own && reading.TimeFormat is null)
        {
            throw new InputException(
                $"--dates {asked.Spelling()} contradicts the file, which names the order {own.Spelling()}; leave it out"
            );
        }

        Days days = DateOrders.Settle([.. _dates.DistinctBy(date => date.Text)], reading.Dates ?? hints.Order);
        LocalDate first = days.ByText[_dates[0].Text];
        foreach ((Range rows, string text) in Runs(_dates))
            seconds.AsSpan(rows).Fill((long)Period.DaysBetween(first, days.ByText[text]) * NodaConstants.SecondsPerDay);
        var leapDay = new LocalDate(DateText.NoYear, 2, 29);
        if (days.ByText.Values.Min() < leapDay && days.ByText.Values.Max() > leapDay && !days.ByText.ContainsValue(leapDay))
        {
            throw new RowFault(
                _dates.Find(date => days.ByText[date.Text] > leapDay).Row,
                "some dates have no year, so the length of February is not known; join a column with the year to them with --timestamps"
            );
        }

        return days;
    }

    /// <summary>
    /// A clock that goes from the last hour of a day to the first has passed midnight. Other cases could explain it too.
    /// </summary>
    private void AddMidnights(long[] nanoseconds, long[] seconds)
    {
        if (_ofTwoFields is not null && reading.TimeFormat is null)
        {
            table.Log.Assume(
                $"times such as {_ofTwoFields} are read as hours and minutes; --time-format H:mm or mm:ss says which they are"
            );
        }

        for (int row = 1; row < Count && reading.Case is null; row++)
        {
            long step = nanoseconds[row] - nanoseconds[row - 1];
            bool isShortWayRound =
                NodaConstants.NanosecondsPerDay - Math.Abs(step) is > 0 and <= NodaConstants.NanosecondsPerHour;
            int days = isShortWayRound && (step < 0 || seconds[row - 1] > 0) ? -Math.Sign(step) : 0;
            seconds[row] = seconds[row - 1] + (days * NodaConstants.SecondsPerDay);
            if (days > 0)
                table.Log.Assume("the times have no date, and a new day is taken to begin where they pass midnight");
        }
    }

    /// <summary>Makes each leap second that the file has last a second, and gives the times at which they start.</summary>
    private long[] AddLeapSeconds(long[] nanoseconds, long[] seconds)
    {
        long[] leaps = [.. _leapRows.Select(WholeSeconds).Distinct().Order()];
        for (int row = 0; row < Count && leaps.Length > 0; row++)
        {
            int place = Array.BinarySearch(leaps, WholeSeconds(row));
            seconds[row] += place < 0 ? ~place : place + (_leapRows.Contains(row) ? 0 : 1);
        }

        return [.. leaps.Select((start, earlier) => start + earlier)];

        long WholeSeconds(int row) => seconds[row] + (nanoseconds[row] / Second);
    }

    private string Describe(Days? days, bool hasOffsets)
    {
        string?[] parts =
        [
            reading.TimeFormat is { } pattern ? $"by the pattern {Names.Cite(pattern)}"
            : days is not null ? days.Spelling
            : _startsWithMinutes ? "minutes and seconds"
            : "times of day, with the hours first",
            hasOffsets ? "with offsets from UTC" : null,
            reading.TimeZone is { } zone ? $"in {zone}"
            : hasOffsets || days is null ? null
            : "in no time zone",
            _leapRows.Count > 0 ? "with a leap second" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }
}
