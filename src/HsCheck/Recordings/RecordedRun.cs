using System.Collections.Immutable;

namespace HsCheck.Recordings;

/// <summary>One path that then ends: its times, and those of its columns that were asked for, by their keys.</summary>
internal sealed record RecordedRun(Headings Headings, IReadOnlyDictionary<int, Column> Columns, TimeAxis Time)
{
    /// <summary>The key under which a table of intervals has the time at which each row ends.</summary>
    public const int EndsKey = -1;

    public int Count => Time.Count;

    /// <summary>For a table of intervals, the time at which each row ends.</summary>
    public Numbers? Ends => Columns.GetValueOrDefault(EndsKey)?.Values;

    /// <summary>The columns that a formula's words stand for, by names that the file lacks.</summary>
    public ImmutableDictionary<string, Column> Derived { get; init; } = ImmutableDictionary<string, Column>.Empty;

    /// <summary>If its rows are ticks or cycles, what they were taken from.</summary>
    public Sample? Sample { get; init; }

    /// <summary>Whether its file has a row for each change of a signal.</summary>
    public bool IsWaveform { get; init; }

    /// <summary>The value that its rows have in the column of cases.</summary>
    public string? Case { get; init; }

    /// <summary>If its rows are chosen or sorted, the index that each has in the file.</summary>
    public int[]? FileRows { get; init; }

    /// <summary>The signal whose edges are the states, if the file says so itself.</summary>
    public string? OwnClock { get; init; }

    /// <summary>The column of a name that has been resolved.</summary>
    public Column this[string name] => Require(name, cause => new InputException(cause));

    /// <summary>What reports call a row.</summary>
    public int NumberOf(int row) => 1 + (FileRows?[row] ?? row);

    /// <summary>Null if nothing has this name.</summary>
    public Column? Find(string written, Func<string, InputException> error) =>
        !Derived.IsEmpty && Derived.TryGetValue(written, out Column? made) ? made
        : Headings.Find(written, error) is not { } heading ? null
        : heading.Obstacle is { } obstacle ? throw error(obstacle)
        : Columns[heading.Key];

    public Column Require(string written, Func<string, InputException> error) =>
        Find(written, error) ?? Columns[Headings.Require(written, error).Key];

    /// <summary>Some of its rows, with their times and their numbers.</summary>
    public RecordedRun Only(int[] rows) =>
        Pick(rows, Time.Given?.Pick(rows)) with
        {
            FileRows = FileRows is { } numbers ? Array.ConvertAll(rows, row => numbers[row]) : rows,
        };

    /// <summary>A recording with the values of some rows, at other times.</summary>
    public RecordedRun Pick(int[] rows, Numbers? times) =>
        this with
        {
            Columns = Columns.ToDictionary(entry => entry.Key, entry => entry.Value.Pick(rows)),
            Time = Time.For(rows.Length, times),
            FileRows = null,
            Derived = Derived.IsEmpty
                ? Derived
                : Derived.ToImmutableDictionary(entry => entry.Key, entry => entry.Value.Pick(rows)),
            Sample = Sample?.Pick(rows),
        };
}
