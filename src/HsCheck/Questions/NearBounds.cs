using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Questions;

/// <summary>
/// A formula with one of its bounds moved by one. A run that tells the two apart sits at that bound, so nobody has to know which way
/// is the stricter.
/// </summary>
internal static class NearBounds
{
    private const int Most = 6;

    public static IEnumerable<Formula> Of(Formula formula, TimeAmount every) =>
        (
            from node in formula.Nodes(intoAtoms: true)
            from shift in (int[])[-1, 1]
            let moved = Moved(node, shift, every)
            where moved is not null
            select formula.Map(intoAtoms: true, each => each == node ? moved : each)
        ).Take(Most);

    /// <summary>Whether it has a bound that is not moved, as that on a ratio, where there is no next value.</summary>
    public static bool MissesSome(Formula formula) =>
        formula.Nodes(intoAtoms: true).Any(node => node is MeasureComparison sums && !IsLinear(sums));

    private static bool IsLinear(MeasureComparison sums) =>
        !sums.Difference.IsRatio && !Array.Exists(sums.Difference.Summands, each => each.Absolute is not null);

    private static Formula? Moved(Formula node, int shift, TimeAmount every)
    {
        Rational Step(string? unit) => shift * every.Number / every.Per(unit, node.Origin);

        return node switch
        {
            Sentence { Period: { } period } sentence
                when period.Number + (period.Unit is null ? shift : Step(period.Unit)) is var moved
                    && moved.Sign >= (sentence is MomentSentence { Timing: Timing.Within or Timing.WithinTheLast } ? 0 : 1) =>
                sentence.For(period with { Number = moved }),
            Tally tally when tally.Bound + shift is >= 0 and < Limits.CountBound and var moved => new Tally(
                node.Origin,
                tally.Expression,
                tally.Comparator,
                moved
            ),
            Temporal { Times: (var low, { } high) } timed
                when high with { Number = high.Number + Step(high.Unit) } is { Number.Sign: >= 0 } moved => new Temporal(
                node.Origin,
                timed.Quantifier,
                timed.Operator,
                timed.WrittenBounds,
                timed.Operands
            )
                {
                    Times = (low, moved),
                },
            Temporal { Times: null, WrittenBounds: (var low, { } high) } bounded
                when high + shift >= low && high + shift <= Limits.TemporalBound => bounded.Within(new Bounds(low, high + shift)),
            MeasureComparison sums when IsLinear(sums) => new MeasureComparison(
                node.Origin,
                sums.Left,
                sums.Comparator,
                new MeasureSum([
                    .. sums.Right.Summands,
                    new Summand(node.Origin, sums.Difference.Measures.Any(each => each.IsTimed) ? Step(null) : shift),
                ])
            ),
            _ => null,
        };
    }
}
