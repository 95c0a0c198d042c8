namespace HsCheck;

/// <summary>An initial track on which the formula is false.</summary>
/// <param name="Track">Its states.</param>
/// <param name="IsShortest">Whether it is established that no shorter one exists.</param>
public sealed record Counterexample(IReadOnlyList<State> Track, bool IsShortest);
