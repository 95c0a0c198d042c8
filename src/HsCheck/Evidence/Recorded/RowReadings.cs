using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Evidence.Recorded;

/// <summary>The measures of one stretch, worked out from the sum as it was written, without the engine's gauges.</summary>
internal sealed class RowReadings(RowMeasures measures)
{
    private readonly Dictionary<Numbers, Numbers> _runningSums = [];
    private readonly Dictionary<MeasureSum, RowSet> _lacking = new(ReferenceEqualityComparer.Instance);

    /// <summary>The first row of a stretch that lacks a value for a sum, if one does.</summary>
    public int? Lacking(MeasureSum sum, RowRange rows) =>
        (_lacking.GetValueOrDefault(sum) ?? (_lacking[sum] = measures.Lacking(sum))).Next(rows.First) is var row
        && row <= rows.Last
            ? row
            : null;

    /// <summary>Null if a value is missing, or a divisor is 0.</summary>
    public Rational? ValueOf(MeasureSum sum, RowRange rows) =>
        Lacking(sum, rows) is not null || sum.Summands.Any(summand => ValueOf(summand.Divisor, rows).Sign == 0)
            ? null
            : sum.Summands.Aggregate((Rational)0, (all, summand) =>
                all + (measures.FactorOf(summand) * ValueOf(summand.Measure, rows) / ValueOf(summand.Divisor, rows))
            );

    /// <summary>Requires the engine's value to be the right one, and gives the numbers.</summary>
    public Remark On(MeasureComparison comparison, bool value, RowRange rows)
    {
        if (Lacking(comparison.Difference, rows) is { } row)
        {
            Replay.Require(!value, "a comparison is true without its values");
            return new Remark("a value is missing", row - rows.First) { Preposition = "in row" };
        }

        // Lower bounds cannot settle a near tie.
        if (
            ValueOf(comparison.Difference, rows) is { } difference
            && !(measures.IsCut(comparison.Difference) && Math.Abs(difference.Approximately()) < 1e-3)
        )
        {
            Replay.Require(
                comparison.Comparator.Holds(difference.Sign, 0) == value,
                "a comparison of measures has another value"
            );
        }

        IEnumerable<string> parts = comparison
            .Difference.Measures.DistinctBy(measure => $"{measure}")
            .Select(measure => $"{Names.Cut($"{measure}", 60)} is {new Cell(ValueOf(measure, rows))}");
        return new Remark(string.Join(" and ", parts));
    }

    private Rational ValueOf(Measure? measure, RowRange rows)
    {
        if (measure is null)
            return 1;
        Numbers values = measures.ValuesOf(measure, measure.IsTimed);
        return measure.Kind switch
        {
            MeasureKind.Min or MeasureKind.Max => values.Extreme(
                rows.First,
                rows.Last,
                isGreatest: measure.Kind == MeasureKind.Max
            ),
            MeasureKind.First or MeasureKind.Last => values[measure.Kind == MeasureKind.First ? rows.First : rows.Last],
            MeasureKind.Avg when ValueOf(new Measure(MeasureKind.Duration), rows) is { Sign: > 0 } duration => Total(
                measures.ValuesOf(measure, isTimed: true),
                rows
            ) / duration,
            MeasureKind.Avg => Total(values, rows) / rows.Length,
            _ => Total(values, rows),
        };
    }

    private Rational Total(Numbers values, RowRange rows)
    {
        Numbers sums = _runningSums.GetValueOrDefault(values) ?? (_runningSums[values] = values.RunningSums());
        return sums[rows.Last + 1] - sums[rows.First];
    }
}
