using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;

namespace HsCheck.Checking;

/// <summary>
/// The stretches of one case of a recording that satisfy a formula, and lie inside no other, or contain no other.
/// </summary>
/// <param name="Rows">The case.</param>
/// <param name="Stretches">In order.</param>
/// <param name="Warnings">Doubts about the values.</param>
/// <param name="ValueOf">What one of the sums that were asked for comes to on a stretch; null where it has no value.</param>
internal sealed record Finding(
    Rows Rows,
    List<RowRange> Stretches,
    Warning[] Warnings,
    Func<MeasureSum, RowRange, Rational?> ValueOf
)
{
    /// <exception cref="InputException">The formula is not in HS, or does not fit the recording.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    public static List<Finding> In(
        RecordingFile file,
        Formula formula,
        MeasureSum[] sums,
        bool isMinimal,
        CheckOptions options
    ) =>
        RecordingCases.Map(
            file,
            [Languages.RequireHs(formula, "find"), .. sums.Select(Measurement.HasValues)],
            options,
            (engine, given) =>
            {
                engine.Compiler.Budget.EnterPhase("finding the stretches");
                Stretches tracks = engine.Compiler.Tracks(formula, true);
                var readings = new RowReadings(engine.Compiler.Measures);

                // A name or a unit that is wrong must show before anything is written, and even if nothing is found.
                Array.ForEach(sums, sum =>
                    _ = (readings.ValueOf(sum, default), sum.Summands.Select(engine.Compiler.Measures.FactorOf).ToArray())
                );
                return new Finding(
                    RecordingCases.RowsOf(engine, options),
                    isMinimal
                        ? engine.Minimal(tracks, new RowRange(0, engine.Compiler.Recording.Count - 1))
                        : engine.Maximal(tracks),
                    [.. given, .. new RecordingWarnings(engine, formula).OnValues()],
                    readings.ValueOf
                );
            }
        );
}
