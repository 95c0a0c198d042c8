namespace HsCheck.Engines;

/// <summary>
/// Where the engines change from one method to another. No verdict depends on these, and the tests run the corpus
/// at their extremes, so that the methods for huge inputs are checked on small ones.
/// </summary>
internal sealed record Tuning
{
    /// <summary>The recursive engine's cache, as a share of the memory limit.</summary>
    public double CacheShare { get; init; } = 0.25;

    /// <summary>The transitions that an automaton may have and still be tabulated and minimised.</summary>
    public long TableEffort { get; init; } = 100_000;

    /// <summary>An automaton with so few states is searched as it is, without pruning it or trying the other direction.</summary>
    public int SmallAutomaton { get; init; } = 32;

    /// <summary>A track has quadratically many stretches. Beyond this length, the evaluator runs automata along it instead.</summary>
    public int ShortTrack { get; init; } = 64;

    /// <summary>Whether breadth-first search is tried before backtracking.</summary>
    public bool SeeksShortest { get; init; } = true;
}
