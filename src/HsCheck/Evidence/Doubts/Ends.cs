using HsCheck.Logic;
using HsCheck.Models;

namespace HsCheck.Evidence.Doubts;

/// <summary>A state expression that one end of a track must satisfy, and its states.</summary>
internal sealed record Side(Formula Expression, StateSet States)
{
    /// <summary>Two demands that contradict each other are a question about the model, and then either will do.</summary>
    public static Side? Both(Side? one, Side? other) =>
        one is null || other is null ? one ?? other
        : (one.States & other.States) is { IsEmpty: false } common && !common.Equals(one.States)
            ? new Side(Chain.Of(Connective.And, [one.Expression, other.Expression]), common)
        : one;

    public static Side? Either(Side? one, Side? other) =>
        one is null || other is null ? null
        : one.States.Equals(other.States) ? one
        : new Side(Chain.Of(Connective.Or, [one.Expression, other.Expression]), one.States | other.States);
}

/// <summary>What a formula demands of the ends of a track. Null is no demand.</summary>
/// <param name="First">Of its first state.</param>
/// <param name="Last">Of its last.</param>
/// <param name="Before">Of its first state, as the end of a track that meets it.</param>
/// <param name="After">Of its last state, as the start of a track that it meets.</param>
internal sealed record Ends(Side? First = null, Side? Last = null, Side? Before = null, Side? After = null)
{
    public static Ends Free { get; } = new();

    public static Ends Join(Ends one, Ends other, Func<Side?, Side?, Side?> join) =>
        new(
            join(one.First, other.First),
            join(one.Last, other.Last),
            join(one.Before, other.Before),
            join(one.After, other.After)
        );

    /// <summary>What the first or the last state of a match must satisfy.</summary>
    public static Side? Of(Pattern pattern, Direction startOf, Func<Formula, Side> sideOf) =>
        Steps(pattern, startOf).Steps.Select(step => step is null ? null : sideOf(step)).Aggregate(Side.Either);

    private static (IEnumerable<Formula?> Steps, bool MayBeEmpty) Steps(Pattern pattern, Direction startOf)
    {
        if (pattern.Kind == PatternKind.Step)
            return ([pattern.Expression], false);
        (List<Formula?> steps, bool mayBeEmpty) = (
            [],
            pattern is { Kind: PatternKind.Star or PatternKind.Optional } or { Kind: PatternKind.Repetition, Times.Low: 0 }
        );
        foreach (Pattern part in startOf == Direction.Forward ? pattern.Parts : Enumerable.Reverse(pattern.Parts))
        {
            (IEnumerable<Formula?> own, bool isSkipped) = Steps(part, startOf);
            steps.AddRange(own);
            if (pattern.Kind == PatternKind.Sequence && !isSkipped)
                return (steps, false);
            mayBeEmpty |= isSkipped;
        }

        return (steps, mayBeEmpty);
    }
}
