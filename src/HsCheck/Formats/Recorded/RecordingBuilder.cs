using HsCheck.Collections;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Formats.Recorded;

/// <summary>What earlier passes over a file have found out too late, and the next one knows from the start.</summary>
internal sealed class Hindsight
{
    /// <summary>The keys of the columns that are text.</summary>
    public HashSet<int> Texts { get; } = [];

    /// <summary>Whether the column that only seemed to be the time is none.</summary>
    public bool HasNoTime { get; set; }

    /// <summary>The fault whose place is to be found.</summary>
    public RowFault? Trap { get; set; }
}

/// <summary>What one pass over a file collects. Only the columns that are wanted get their values.</summary>
/// <param name="file">Its name.</param>
/// <param name="reading">The user's choices.</param>
/// <param name="wanted">The columns to keep; null to summarise all.</param>
/// <param name="hindsight">What earlier passes have found.</param>
/// <param name="budget">The limits.</param>
internal sealed class RecordingBuilder(string file, Reading reading, WantedColumns? wanted, Hindsight hindsight, Budget budget)
{
    private readonly List<Heading> _headings = [];
    private readonly Dictionary<int, ColumnBuilder> _columns = [];
    private readonly string[] _ids =
    [
        .. Cases.NamesIn(reading.Case),
        .. reading.Intervals is var (start, end, _) ? [start, end] : (string[])[],
    ];

    private WantedColumns? _wanted = wanted;

    public static string TooManyRows => $"the recording has more than the limit of {Limits.Rows} rows";

    public Reading Reading => reading;

    public Hindsight Hindsight => hindsight;

    public Budget Budget => budget;

    public ReadingLog Log { get; } = new(file);

    /// <summary>The names that formulas have, for the columns that exist only when they are asked for.</summary>
    public IReadOnlyCollection<string> Sought { get; init; } = [];

    /// <summary>The rows that <c>--where</c> has chosen; null for all.</summary>
    public BitSet? Chosen { get; init; }

    /// <summary>False in the pass that chooses rows, since those that are left out need have no time.</summary>
    public bool ReadsTimes { get; init; } = true;

    /// <summary>The rows to make room for, once the reader can guess.</summary>
    public int Capacity { get; set; } = 16;

    /// <summary>Makes the time axis, once all rows are read.</summary>
    public Func<TimeAxis> Axis { get; set; } = null!;

    /// <summary>The columns that the time comes from.</summary>
    public TimeChoice Time { get; set; } = TimeChoice.None;

    /// <inheritdoc cref="RecordedRun.OwnClock"/>
    public string? OwnClock { get; set; }

    /// <inheritdoc cref="RecordedRun.IsWaveform"/>
    public bool IsWaveform { get; set; }

    /// <summary>The scope to look in first, where the file has one that can be meant.</summary>
    public string? Scope { get; set; }

    /// <summary>Makes the columns that are put together from others, by their keys.</summary>
    public Dictionary<int, Func<IReadOnlyDictionary<int, Column>, Column>> Composed { get; } = [];

    public static InputException NoRows(string file, int line) =>
        new("this recording has no rows", new SourceLocation(file, Math.Max(line, 1), 1, null));

    /// <summary>For a file that declares all its columns first: rehearses that, to learn which of them the names will find.</summary>
    public void Foresee(Action<RecordingBuilder> declare)
    {
        var rehearsal = new RecordingBuilder(file, reading, new WantedColumns([]), hindsight, budget)
        {
            Sought = Sought,
            Scope = Scope,
        };
        declare(rehearsal);
        _wanted = _wanted?.Among(rehearsal.AllHeadings());
    }

    public bool Keeps(Heading heading) => _wanted?.Has(heading) == true || IsId(heading);

    /// <summary>Whether a row of the file is to be read.</summary>
    /// <exception cref="CellFault">There are too many.</exception>
    public bool Takes(int row) =>
        row == Limits.Rows
            ? throw new CellFault(TooManyRows)
            : Chosen is not { } rows || (BitSet.WordsFor(row + 1) <= rows.Words.Length && rows.Contains(row));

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
            && (keeps || _wanted is null)
            && (!_columns.TryGetValue(heading.Key, out ColumnBuilder? known) || (keeps && !known.KeepsValues))
        )
        {
            bool isText = hindsight.Texts.Contains(heading.Key) || reading.Text.Any(heading.EndsIn);
            _columns[heading.Key] = new ColumnBuilder(heading.Name, isText, keeps ? Capacity : null, budget)
            {
                Style = new NumberStyle(reading.Decimal),
                Missing = reading.Missing.Count > 0 ? new MissingWords(reading.Missing) : null,
                KeepsSpelling = IsId(heading),
            };
        }

        return _columns.GetValueOrDefault(heading.Key);
    }

    /// <summary>Notes the columns that have turned out to be text. If there are any, the file must be read again.</summary>
    public bool LearnTexts()
    {
        int known = hindsight.Texts.Count;
        hindsight.Texts.UnionWith(_columns.Where(entry => entry.Value.MustBeReadAsText).Select(entry => entry.Key));
        return hindsight.Texts.Count > known;
    }

    /// <exception cref="RowFault">A time is wrong.</exception>
    public RecordedRun Build()
    {
        Dictionary<int, Column> columns = _columns
            .Where(entry => entry.Value.KeepsValues)
            .ToDictionary(entry => entry.Key, entry => entry.Value.Build());
        foreach ((int key, Func<IReadOnlyDictionary<int, Column>, Column> compose) in Composed)
            columns[key] = compose(columns);
        if (reading.Text.FirstOrDefault(name => !_headings.Exists(heading => heading.EndsIn(name))) is { } unknown)
            throw new InputException($"--text: {new Headings(_headings).Unknown(unknown)}");
        return new RecordedRun(AllHeadings(), columns, Axis()) { OwnClock = OwnClock, IsWaveform = IsWaveform };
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

    private Headings AllHeadings() => Scope is null ? new Headings(_headings) : new Headings(_headings).Within(Scope);

    private bool IsId(Heading heading) => _ids.Length > 0 && _ids.Any(heading.EndsIn);
}
