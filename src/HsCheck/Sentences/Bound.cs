using HsCheck.Logic;

namespace HsCheck.Sentences;

/// <summary>A part of a claim that compares measures, with those on one side and its constants on the other.</summary>
internal sealed record Bound(MeasureSum Measured, Comparator Comparator, Summand[] Constants)
{
    public bool IsUpper => Comparator.Holds(0, 1);

    /// <summary>Null if the part is anything else.</summary>
    public static Bound? Of(Formula part) =>
        part switch
        {
            Not not => Of(not.Operand) is { } denied ? denied with { Comparator = denied.Comparator.Negated() } : null,
            Tally tally => new(
                Measuring.SumOf(tally.Measure, tally.Origin),
                tally.Comparator,
                [new Summand(tally.Origin, tally.Bound)]
            ),
            MeasureComparison comparison when comparison.Left.Measures.Any() => Of(comparison.Difference, comparison.Comparator),
            MeasureComparison comparison => Of(comparison.Right.Minus(comparison.Left), comparison.Comparator.Swapped()),
            _ => null,
        };

    private static Bound Of(MeasureSum difference, Comparator comparator) =>
        new(
            new MeasureSum(Array.FindAll(difference.Summands, each => !each.IsConstant)),
            comparator,
            [.. difference.Summands.Where(each => each.IsConstant).Select(each => each.Negated)]
        );
}
