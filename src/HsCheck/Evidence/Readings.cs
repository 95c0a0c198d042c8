using System.Numerics;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Evidence;

/// <summary>A number for each state of a stretch, to plot.</summary>
internal sealed record Series(string Name, IReadOnlyList<double> Values);

/// <summary>
/// The measures of a stretch, worked out from the sum as it was written. It shares no arithmetic with the engines.
/// </summary>
internal sealed class Readings(Problem problem, TrackEvaluator track, Stretch stretch)
{
    public Rational ValueOf(MeasureSum sum) => ValueOf(sum, stretch);

    /// <summary>Requires the engines' value to be the right one, and gives the numbers.</summary>
    public Remark On(MeasureComparison comparison, bool value)
    {
        Measure[] measures = [.. comparison.Difference.Measures.DistinctBy(measure => measure.ToString())];
        foreach (Measure measure in measures)
        {
            (int first, int count) = !measure.IsOfOneEnd
                ? (0, stretch.Length)
                : (measure.Kind == MeasureKind.First ? 0 : stretch.Length - 1, 1);
            int lacking = Array.FindIndex(track[stretch].ToArray(), first, count, problem.Measures.Lacking(measure).Contains);
            if (lacking < 0)
                continue;
            Replay.Require(!value, "a comparison is true without its values");
            return new Remark($"{Names.Cut($"{measure.Number}", 60)} has no value", lacking);
        }

        (Rational left, Rational right) = (Side(comparison.Left), Side(comparison.Right));
        int order = (left - right).Sign;
        Replay.Require(comparison.Comparator.Holds(order, 0) == value, "a comparison of measures has another value");
        string parts = string.Join(
            " and ",
            measures.Select(measure => $"{Names.Cut($"{measure}", 60)} is {ValueOf(measure, stretch)}")
        );
        return new Remark($"{parts}, so {left} {"<=>"[order + 1]} {right}") { Series = [.. SeriesOf(comparison, measures)] };

        // A ratio is multiplied out, so over no time just its dividend is left.
        Rational Side(MeasureSum sum) =>
            comparison.Difference.IsOverElapsed && stretch.Length == 1
                ? ValueOf(
                    new MeasureSum([.. sum.Summands.Where(each => each.IsRatio).Select(each => each with { Divisor = null })])
                )
                : ValueOf(sum);
    }

    /// <summary>What each measure sees, and the left side less the right side up to each state.</summary>
    private IEnumerable<Series> SeriesOf(MeasureComparison comparison, Measure[] measures)
    {
        const int LongestPlotted = 2_000;
        if (stretch.Length > LongestPlotted)
            yield break;
        IEnumerable<int> places = Enumerable.Range(0, stretch.Length);
        foreach (Measure measure in measures.Where(measure => !measure.IsLength).DistinctBy(NameOf))
        {
            Rational lasting = measure.IsTimed ? problem.Every.Number : 1;
            yield return new Series(
                NameOf(measure),
                [.. places.Select(place => (ValueOf(measure, new Stretch(stretch.Start + place, 1)) / lasting).Approximately())]
            );
        }

        yield return new Series(
            $"so far: {comparison.Difference}",
            [.. places.Select(place => ValueOf(comparison.Difference, stretch with { Length = place + 1 }).Approximately())]
        );

        static string NameOf(Measure measure) => measure.Counted?.Brief ?? $"{measure.Number}";
    }

    private Rational ValueOf(MeasureSum sum, Stretch part) =>
        sum.Summands.Aggregate((Rational)0, (all, summand) =>
            all
            + (
                summand.Factor
                * problem.Every.Per(summand.Unit, summand.Origin)
                * ValueOf(summand.Measure, part)
                / (ValueOf(summand.Divisor, part) is { Sign: > 0 } divisor ? divisor : 1)
            )
        );

    private Rational ValueOf(Measure? measure, Stretch part)
    {
        if (measure is null)
            return 1;
        Rational total =
            (BigInteger)track.Measure(measure.Kind, problem.Measures.ValuesOf(measure), part) * problem.Measures.UnitOf(measure);
        return measure.Kind switch
        {
            MeasureKind.Avg => total / part.Length,
            MeasureKind.Elapsed => total - problem.Every.Number,
            _ => total,
        };
    }
}
