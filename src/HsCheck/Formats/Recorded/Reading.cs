namespace HsCheck.Formats.Recorded;

/// <summary>What a file does not settle, and its user has. Each member is the option of that name.</summary>
internal sealed record Reading
{
    public string? Separator { get; init; }

    public string? Columns { get; init; }

    public int? Header { get; init; }

    public IReadOnlyList<string> Text { get; init; } = [];

    public IReadOnlyList<string> Missing { get; init; } = [];

    public DecimalMark? Decimal { get; init; }

    public string? Timestamps { get; init; }

    public string? TimeUnit { get; init; }

    public string? TimeFormat { get; init; }

    public string? TimeZone { get; init; }

    public DateOrder? Dates { get; init; }

    public Formula? Where { get; init; }

    public bool Sort { get; init; }

    public Intervals? Intervals { get; init; }

    /// <summary>Whether the user has said what a row is.</summary>
    public bool StatesRows { get; init; }

    public string? Case { get; init; }

    public string? Scope { get; init; }
}
