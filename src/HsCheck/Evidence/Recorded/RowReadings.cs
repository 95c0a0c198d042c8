using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;

namespace HsCheck.Evidence.Recorded;

/// <summary>The measures of one stretch, worked out from the sum as it was written, without the engine's gauges.</summary>
internal sealed class RowReadings(RowMeasures measures)
{
    private readonly Dictionary<Numbers, Numbers> _runningSums = [];
    private readonly Dictionary<Measure, Numbers> _present = [];

    /// <summary>A row of a stretch whose lack of a value leaves a sum without one, if there is such a row.</summary>
    public int? Lacking(MeasureSum sum, RowRange rows) =>
        sum.Measures.Where(measure => !measure.IsLength).Select(measure => Lacking(measure, rows)).Min();

    /// <summary>Null if a value is missing, or a divisor is 0.</summary>
    public Rational? ValueOf(MeasureSum sum, RowRange rows)
    {
        Rational? total = Lacking(sum, rows) is null ? 0 : (Rational?)null;
        foreach (Summand summand in sum.Summands)
        {
            if (total is null || ValueOf(summand.Divisor, rows) is not { Sign: not 0 } divisor)
                return null;
            Rational? scaled =
                summand.Absolute is not { } inner ? ValueOf(summand.Measure, rows)
                : ValueOf(inner, rows) is { } signed ? signed * signed.Sign
                : (Rational?)null;
            total += measures.FactorOf(summand) * scaled / divisor;
        }

        return total;
    }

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
        if (measures.IsElapsed(measure))
            return measures.Time.StartOf(rows.Last) - measures.Time.StartOf(rows.First);
        Numbers values = measures.ValuesOf(measure, measure.IsTimed);
        return measure.Kind switch
        {
            MeasureKind.Min or MeasureKind.Max => values.Extreme(
                rows.First,
                rows.Last,
                isGreatest: measure.Kind == MeasureKind.Max
            ),
            MeasureKind.First or MeasureKind.Last => values[measure.Kind == MeasureKind.First ? rows.First : rows.Last],
            MeasureKind.Avg when measures.Time.HasEvents => Total(values, rows) / Total(Present(measure), rows),
            MeasureKind.Avg when ValueOf(new Measure(MeasureKind.Duration), rows) is { Sign: > 0 } duration => Total(
                measures.ValuesOf(measure, isTimed: true),
                rows
            ) / duration,
            MeasureKind.Avg => Total(values, rows) / rows.Length,
            _ => Total(values, rows),
        };
    }

    /// <summary>Events without a value are left out, so there it takes all of them to leave none.</summary>
    private int? Lacking(Measure measure, RowRange rows)
    {
        RowSet lacking = measures.Lacking(measure);
        (int first, int last) =
            !measure.IsOfOneEnd ? rows
            : measure.Kind == MeasureKind.First ? rows with { Last = rows.First }
            : rows with { First = rows.Last };
        bool isLeftOut = measures.Time.HasEvents && (measure.Kind == MeasureKind.Sum || lacking.Complement.Next(first) <= last);
        return !isLeftOut && lacking.Next(first) is var row && row <= last ? row : null;
    }

    private Numbers Present(Measure measure) =>
        _present.GetValueOrDefault(measure)
        ?? (_present[measure] = Numbers.Ones(measures.Lacking(measure).Complement.Bits, measures.Time.Count));

    private Rational Total(Numbers values, RowRange rows)
    {
        Numbers sums = _runningSums.GetValueOrDefault(values) ?? (_runningSums[values] = values.RunningSums());
        return sums[rows.Last + 1] - sums[rows.First];
    }
}
