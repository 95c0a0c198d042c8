using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Checking;

/// <summary>
/// The stretches of one case of a recording that satisfy a formula, and lie inside no other, or contain no other.
/// </summary>
/// <param name="Rows">The case.</param>
/// <param name="Stretches">In order.</param>
/// <param name="Warnings">Doubts about the values.</param>
/// <param name="ValueOf">What one of the sums that were asked for comes to on a stretch.</param>
internal sealed record Finding(Rows Rows, List<RowRange> Stretches, Warning[] Warnings, Func<MeasureSum, RowRange, Cell> ValueOf)
{
    /// <exception cref="InputException">The formula is not in HS, or does not fit the recording.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    public static List<Finding> In(RecordingFile file, Formula formula, MeasureSum[] sums, bool isMinimal, CheckOptions options)
    {
        (Formula sought, Formula[] probes) = (Languages.RequireHs(formula, "find"), [.. sums.Select(Measurement.HasValues)]);
        return RecordingCases.Map(file, sought, probes, options, run => In(run, sums, isMinimal, options));
    }

    private static Finding In(RecordedCase run, MeasureSum[] sums, bool isMinimal, CheckOptions options)
    {
        (RecordingEngine engine, StretchCompiler compiler) = (run.Engine, run.Engine.Compiler);
        compiler.Budget.EnterPhase("finding the stretches");
        compiler.Budget.Poll();
        (List<RowRange> found, var readings) = (Stretches(run.Property), new RowReadings(compiler.Measures));

        // A type or a unit that is wrong must show before anything is written, and even if nothing is found.
        Array.ForEach(sums, sum => _ = (ValueOf(sum, default), sum.Summands.Select(compiler.Measures.FactorOf).ToArray()));
        (Rows rows, Warning[] warnings) = (run.Rows(options), [.. run.Warnings()]);
        IEnumerable<Warning> cautions = run.Property.Cautions(other => !Stretches(other).SequenceEqual(found));
        return new Finding(rows, found, [.. warnings, .. cautions], ValueOf);

        List<RowRange> Stretches(Property property)
        {
            Stretches tracks = compiler.Tracks(property.Formula, true);
            return isMinimal ? engine.Minimal(tracks, new RowRange(0, run.Recording.Count - 1)) : engine.Maximal(tracks);
        }

        Cell ValueOf(MeasureSum sum, RowRange range)
        {
            compiler.Budget.Spend(256);
            return EndOf(sum) is { } end && compiler.Expressions.TextOf(end) is { } text
                ? Cell.Of(text, end.Kind == MeasureKind.First ? range.First : range.Last)
                : new Cell(readings.ValueOf(sum, range));
        }
    }

    /// <summary>The <c>first</c> or <c>last</c> that is all of a sum. Only such a one can take text.</summary>
    private static Measure? EndOf(MeasureSum sum) =>
        sum.Summands is [{ Measure.Kind: MeasureKind.First or MeasureKind.Last, IsRatio: false } only] && only.Factor == 1
            ? only.Measure
            : null;
}
