using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>What a file does not settle, and its user has.</summary>
internal sealed record Reading(string? Timestamps, string? TimeUnit, DateOrder? Dates, DecimalMark? Decimal);

/// <summary>What one pass over a file collects. Only the columns that are wanted get their values.</summary>
/// <param name="reading">The user's choices.</param>
/// <param name="isWanted">The columns to keep; null to summarise all.</param>
/// <param name="texts">The keys that an earlier pass found to be text.</param>
/// <param name="trap">The fault whose place this pass is to find.</param>
/// <param name="budget">The limits.</param>
internal sealed class RecordingBuilder(
    Reading reading,
    Func<Heading, bool>? isWanted,
    IReadOnlySet<int> texts,
    RowFault? trap,
    Budget budget
)
{
    private readonly List<Heading> _headings = [];
    private readonly Dictionary<int, ColumnBuilder> _columns = [];

    public static string TooManyRows => $"the recording has more than the limit of {Limits.Rows} rows";

    public Reading Reading => reading;

    public Budget Budget => budget;

    /// <summary>The rows to make room for, once the reader can guess.</summary>
    public int Capacity { get; set; } = 16;

    /// <summary>A column that is kept even where the others are only summarised.</summary>
    public Func<Heading, bool> IsKept { get; init; } = _ => false;

    /// <summary>Makes the time axis, once all rows are read.</summary>
    public Func<TimeAxis> Axis { get; set; } = null!;

    /// <summary>Makes the columns that are put together from others, by their keys.</summary>
    public Dictionary<int, Func<IReadOnlyDictionary<int, Column>, Column>> Composed { get; } = [];

    /// <summary>Facts about the file's layout, for <c>info</c>.</summary>
    public List<(string Name, string Value)> Layout { get; } = [];

    public IEnumerable<int> KeysOfText => _columns.Where(entry => entry.Value.MustBeReadAsText).Select(entry => entry.Key);

    public bool Keeps(Heading heading) => isWanted?.Invoke(heading) ?? IsKept(heading);

    public TimeBuilder NewTimes() => new(reading, Capacity, budget) { Trap = trap };

    /// <summary>Notes a name, and gives the builder of its values if they are wanted.</summary>
    /// <exception cref="CellFault">There are too many.</exception>
    public ColumnBuilder? Declare(Heading heading, bool isNeeded = false, bool isComposed = false)
    {
        if (_headings.Count == Limits.Columns)
            throw new CellFault($"the recording has more than the limit of {Limits.Columns} columns");
        budget.Spend(16);
        _headings.Add(heading);
        bool keeps = isNeeded || Keeps(heading);
        if (
            !isComposed
            && (keeps || isWanted is null)
            && (!_columns.TryGetValue(heading.Key, out ColumnBuilder? known) || (keeps && !known.KeepsValues))
        )
        {
            _columns[heading.Key] = new ColumnBuilder(heading.Name, texts.Contains(heading.Key), keeps ? Capacity : null, budget)
            {
                Mark = reading.Decimal,
            };
        }

        return _columns.GetValueOrDefault(heading.Key);
    }

    /// <exception cref="RowFault">A time is wrong.</exception>
    public RecordedRun Build()
    {
        Dictionary<int, Column> columns = _columns
            .Where(entry => entry.Value.KeepsValues)
            .ToDictionary(entry => entry.Key, entry => entry.Value.Build());
        foreach ((int key, Func<IReadOnlyDictionary<int, Column>, Column> compose) in Composed)
            columns[key] = compose(columns);
        return new RecordedRun(new Headings(_headings), columns, Axis());
    }

    /// <summary>This spends the values, so it comes after all that needs them.</summary>
    public List<(Heading Heading, ColumnSummary Summary)> Summarise()
    {
        var summaries = _columns.ToDictionary(entry => entry.Key, entry => entry.Value.Summarise());
        return
        [
            .. _headings
                .Where(heading => summaries.ContainsKey(heading.Key))
                .Select(heading => (heading, summaries[heading.Key])),
        ];
    }

    public static InputException NoRows(string file, int line) =>
        new("this recording has no rows", new SourceLocation(file, Math.Max(line, 1), 1, null));
}
