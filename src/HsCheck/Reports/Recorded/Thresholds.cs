using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Reports.Recorded;

/// <summary>The constants that a formula holds a column against, for a chart to draw as lines.</summary>
internal static class Thresholds
{
    public static IEnumerable<Rational> Of(Column column, Formula formula, RecordedRun recording)
    {
        // A measure's probe is a comparison that nobody wrote.
        IEnumerable<Formula> probes =
            from comparison in formula.Nodes(intoAtoms: true).OfType<MeasureComparison>()
            from measure in comparison.Difference.Measures
            where measure.Number is not null
            select measure.Probe!;
        return column.Type == ColumnType.Number ? formula.Nodes(intoAtoms: true).Except(probes).SelectMany(In).Distinct() : [];

        IEnumerable<Rational> In(Formula node) =>
            node switch
            {
                Comparison { Sides: var sides } comparison when comparison.Comparator.IsOrdering() && sides.Any(IsColumn) =>
                    ConstantsAmong(sides),
                Membership { Kind: MembershipKind.Range } range when IsColumn(range.Left) => ConstantsAmong(range.Sides),
                MeasureComparison { Difference.Summands: var summands } => OfOneLevel(
                    summands.ToLookup(summand => summand.IsConstant)
                ),
                _ => [],
            };

        // An extreme, an end or an average is on the column's own scale.
        IEnumerable<Rational> OfOneLevel(ILookup<bool, Summand> isConstant) =>
            isConstant[false].ToArray() is [{ Divisor: null, Factor.Sign: not 0, Measure: { Number: { } operand } measure } level]
            && (!measure.IsSummed || measure.Kind == MeasureKind.Avg)
            && IsColumn(operand)
                ? [-isConstant[true].Aggregate((Rational)0, (sum, summand) => sum + summand.Factor) / level.Factor]
                : [];

        bool IsColumn(Operand operand) =>
            operand is Reference name
            && recording.Headings.Find(name.Name, name.Origin.Error) is { } heading
            && recording.Columns.GetValueOrDefault(heading.Key)?.Name == column.Name;
    }

    private static IEnumerable<Rational> ConstantsAmong(Operand[] sides) => sides.Select(Quotient.ConstantOf).OfType<Rational>();
}
