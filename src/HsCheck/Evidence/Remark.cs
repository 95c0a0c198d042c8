namespace HsCheck.Evidence;

/// <summary>Words about a leaf.</summary>
/// <param name="Text">The words before the state.</param>
/// <param name="At">The index on the leaf's track of the state that they point at.</param>
internal sealed record Remark(string Text, int? At = null)
{
    /// <summary>On a run, where states come back, a state goes by its step.</summary>
    public bool IsByStep { get; init; }

    /// <summary>For a comparison of measures, the numbers along the leaf's track.</summary>
    public IReadOnlyList<Series> Series { get; init; } = [];

    /// <summary>
    /// On a recording, the last row in which something was looked for in vain, or the first if that was in the past.
    /// </summary>
    public int? Horizon { get; init; }

    public string Preposition { get; init; } = "at";

    /// <summary>The words after the state.</summary>
    public string Ending { get; init; } = "";

    public string Say(Func<int, string> nameAt) =>
        At is { } index ? $"{Text} {Preposition} {(IsByStep ? $"step {index + 1}" : nameAt(index))}{Ending}" : Text;
}
