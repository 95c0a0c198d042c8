using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Formats.Recorded;

/// <summary>A fault in a row's time that shows only once all rows are read. Reading again finds its place.</summary>
internal sealed class RowFault(int row, string cause) : Exception(cause)
{
    public int Row => row;
}

/// <summary>Collects the times of the rows: all numbers, or all dates and times of day.</summary>
/// <param name="choice">The columns that they come from.</param>
/// <param name="style">The decimal mark of numbers.</param>
/// <param name="table">The pass.</param>
internal sealed class TimeBuilder(TimeChoice choice, NumberStyle style, RecordingBuilder table)
{
    private readonly Reading _reading = table.Reading;
    private readonly RowFault? _trap = table.Hindsight.Trap;
    private readonly (string Time, string Cell)?[] _neighbours = new (string, string)?[choice.Neighbours.Length];
    private NumbersBuilder? _numbers;
    private DatedTimes? _dates;

    // The number of characters that all times have; 0 if they differ.
    private int _width;

    public int Count { get; private set; }

    /// <summary>Null if this pass reads no times.</summary>
    public static TimeBuilder? For(TimeChoice choice, NumberStyle style, RecordingBuilder table)
    {
        table.Time = table.Hindsight.HasNoTime ? TimeChoice.None : choice;
        if (table.Time.Columns.Length > 0)
            return table.ReadsTimes ? new TimeBuilder(choice, style, table) : null;
        NoteUnused(table, "the recording has no time column");
        return null;
    }

    public static CellFault NoTime(ReadOnlySpan<char> text, string expected) =>
        new(
            $"expected {expected} for the time, but found {Names.Cite(text.ToString())}; --time-format says how it is spelt, and --timestamps names another column, or none"
        );

    /// <exception cref="CellFault">The text is no time.</exception>
    public void Add(ReadOnlySpan<char> text)
    {
        if (Count == _trap?.Row)
            throw new CellFault(_trap.Message);
        _width = Count++ == 0 || text.Length == _width ? text.Length : 0;
        if (_numbers is not null && style.TryShort(text, out long digits, out int places))
            _numbers.Add(digits, places);
        else
            AddUnusual(text);
    }

    /// <summary>
    /// Takes this row's cell in a column that seems to be a further part of the time. If that tells two rows apart where the time
    /// does not, the time alone is wrong.
    /// </summary>
    /// <exception cref="CellFault">It does.</exception>
    public void Compare(int neighbour, ReadOnlySpan<char> time, ReadOnlySpan<char> cell)
    {
        if (_neighbours[neighbour] is not var (lastTime, lastCell) || (!choice.LacksDate && !time.SequenceEqual(lastTime)))
        {
            _neighbours[neighbour] = cell.IsEmpty ? null : (time.ToString(), cell.ToString());
        }
        else if (!cell.IsEmpty && !cell.SequenceEqual(lastCell))
        {
            IEnumerable<Heading> parts = choice.LacksDate
                ? [.. choice.Neighbours, .. choice.Columns]
                : [.. choice.Columns, .. choice.Neighbours];
            throw new CellFault(
                $"{Names.Cite(choice.Neighbours[neighbour].Name)} changes here, and seems to be a part of the time; join the parts with --timestamps {Names.Cite(string.Join(',', parts.Select(part => part.Name)))}, with a --time-format for them all if their spelling is unusual, or pass --timestamps {Names.Cite(choice.Columns[0].Name)} for that alone"
            );
        }
    }

    /// <exception cref="RowFault">A time is wrong, or may be read in two ways.</exception>
    public TimeAxis Build(string source)
    {
        if (_numbers?.Build() is { } numbers && !choice.Hints.IsPlain && (_reading.TimeUnit ?? choice.Hints.Unit) is null)
            _dates = DigitTimes.AsDates(numbers, _width, choice, NewDates);
        if (_dates is null)
            return OfNumbers(_numbers!.Build()) with { Source = source };
        if (_reading.TimeUnit is not null)
            table.Log.Unused("--time-unit", "the times are dates or times of day, which count in seconds");
        return _dates.Build() with { Source = source };
    }

    private static void NoteUnused(RecordingBuilder table, string reason, bool hasNumbers = false)
    {
        (string Name, object? Value)[] options =
        [
            ("--time-unit", hasNumbers ? null : table.Reading.TimeUnit),
            ("--time-format", table.Reading.TimeFormat),
            ("--time-zone", table.Reading.TimeZone),
            ("--dates", table.Reading.Dates),
        ];
        foreach ((string name, _) in options.Where(option => option.Value is not null))
            table.Log.Unused(name, reason);
    }

    private DatedTimes NewDates() => new(_reading, choice.Hints, table);

    private void AddUnusual(ReadOnlySpan<char> text)
    {
        if (_numbers is null && _dates is null)
        {
            if (_reading.TimeFormat is null && (choice.IsTentative || (choice.Columns.Length <= 1 && NumberText.IsNumber(text))))
                _numbers = new NumbersBuilder(table.Capacity, table.Budget);
            else
                _dates = NewDates();
        }

        if (_numbers is not null && style.Read(text) is var (digits, places))
        {
            _numbers.Add(digits, places);
        }
        else if (choice.IsTentative && _numbers is not null)
        {
            table.Hindsight.HasNoTime = true;
        }
        else if (text.IsWhiteSpace())
        {
            throw new CellFault(
                "this row has no time; --where leaves such rows out; if the column is not the time, name that with --timestamps, or pass --timestamps none"
            );
        }
        else
        {
            (_dates ?? throw NoTime(text, "a number")).Add(text);
        }
    }

    private TimeAxis OfNumbers(Numbers numbers)
    {
        NoteUnused(table, "the times are numbers", hasNumbers: true);
        (string? own, Rational? factor, string? asked) = (choice.Hints.Unit, choice.Hints.Factor, _reading.TimeUnit);
        if (factor is null && asked is null)
        {
            throw new RowFault(
                0,
                "the column's unit has a factor that is not understood; give the unit of one count with --time-unit"
            );
        }

        if (factor is not null && own is not null && asked is not null && own != asked)
            throw new InputException($"--time-unit {asked} contradicts the file, which has its times in {own}; leave it out");
        string spelling =
            (asked ?? own) is not { } unit ? "numbers without a unit"
            : $"numbers in {(factor is null || factor == 1 ? "" : $"steps of {factor} ")}{unit}, as {(asked is null ? "the file" : "--time-unit")} says";
        return new TimeAxis(Count, Numbers.Sum(Count, 0, (factor ?? 1, numbers)), asked ?? own) { Spelling = spelling };
    }
}
