using HsCheck.Checking;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Reports.Jobs;

namespace HsCheck;

/// <summary>Checks formulas of HS, CTL and LTL against Kripke structures.</summary>
public static class ModelChecker
{
    /// <summary>
    /// Decides whether the model satisfies the formula. A limit gives <see cref="Verdict.Unknown"/>. Of a recording's cases, the
    /// result is that of the first with the worst verdict.
    /// </summary>
    /// <exception cref="InputException">
    /// The formula does not fit the model or the engine, or the model has a deadlock.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Check(
        KripkeStructure model,
        Formula formula,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) => Worst(CheckCases(model, formula, options, cancellation));

    /// <summary>
    /// The same with a result for each value of <see cref="CheckOptions.Case"/>, in the order of their first rows.
    /// </summary>
    /// <exception cref="InputException">As for <see cref="Check"/>, or the recording is wrong.</exception>
    /// <exception cref="LimitReachedException">The recording cannot be read within the limits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static IReadOnlyList<CheckResult> CheckCases(
        KripkeStructure model,
        Formula formula,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) => FormulaCheck.Check(model.Load(Plain(options, cancellation)), formula, Plain(options, cancellation));

    /// <summary>An HS formula's value on one track, given by its states' names: it holds there, or is violated there.</summary>
    /// <exception cref="InputException">As for <see cref="Check"/>, or the names are no track of the model.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Evaluate(
        KripkeStructure model,
        Formula formula,
        IEnumerable<string> track,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        Worst(
            FormulaCheck.Evaluate(
                model.Load(Plain(options, cancellation)),
                formula,
                new WrittenTrack(string.Join(' ', track.Select(Names.Spell))),
                Plain(options, cancellation)
            )
        );

    /// <summary>The shortest and the longest track that starts in a reachable state and satisfies an HS formula.</summary>
    /// <exception cref="InputException">As for <see cref="Check"/>, or the formula is not in HS.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Measurement Measure(
        KripkeStructure model,
        Formula formula,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) => Measurement.Take(model.Load(Plain(options, cancellation)), formula, Plain(options, cancellation));

    /// <summary>
    /// The least and the greatest value, on those tracks, of a sum of measures such as <c>sum{cost}</c>, or of a ratio.
    /// </summary>
    /// <exception cref="InputException">As for <see cref="Measure"/>, or the text is no such sum.</exception>
    /// <exception cref="LimitReachedException">A time or memory limit was reached.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static Measurement MeasureOf(
        KripkeStructure model,
        Formula formula,
        string measures,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        Measurement.Take(
            model.Load(Plain(options, cancellation)),
            formula,
            Plain(options, cancellation),
            Plain(options, cancellation).ParserOf("<measures>", measures).ParseMeasures()
        );

    /// <summary>How a formula parses, its fragment, that fragment's complexity, and its engine on listed states.</summary>
    /// <exception cref="InputException">The formula is outside the fragment of the engine that is asked for.</exception>
    public static Report Classify(Formula formula, CheckOptions? options = null) =>
        new Classification(formula, CheckOptions.ForJob(options));

    /// <summary>These calls make no report, so nothing is worked out for one.</summary>
    private static CheckOptions Plain(CheckOptions? options, CancellationToken cancellation) =>
        CheckOptions.ForJob(options) with
        {
            Format = options?.Format ?? ReportFormat.Text,
            Cancellation = cancellation.CanBeCanceled ? cancellation : options?.Cancellation ?? default,
        };

    private static CheckResult Worst(IReadOnlyList<CheckResult> results) =>
        results.MaxBy(result => (result.Verdict == Verdict.Violated, result.Verdict == Verdict.Unknown))!;
}
