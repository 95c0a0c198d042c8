namespace HsCheck;

/// <summary>
/// A path from an initial state that shows a formula to be false. For HS it is a track on which the formula is false.
/// </summary>
/// <param name="Track">Its states.</param>
/// <param name="IsShortest">Whether it is established that no shorter one exists.</param>
public sealed record Counterexample(IReadOnlyList<State> Track, bool IsShortest)
{
    /// <summary>For a lasso, the index from 0 of the state that the last one steps back to.</summary>
    public int? Loop { get; internal init; }

    /// <summary>
    /// In linear time, the run on which the formula is false. It begins with the track, and without a loop it ends.
    /// </summary>
    public Counterexample? Run { get; internal init; }

    /// <summary>For each state that is left, the step that leaves it.</summary>
    public IReadOnlyList<Move> Moves { get; internal init; } = [];

    /// <summary>Each fairness condition, and an index in the loop where it is met.</summary>
    internal IReadOnlyList<(string Condition, int Index)> FairnessMet { get; init; } = [];
}
