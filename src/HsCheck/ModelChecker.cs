using HsCheck.Checking;
using HsCheck.Evidence;
using HsCheck.Input;

namespace HsCheck;

/// <summary>Checks HS formulas against Kripke structures.</summary>
public static class ModelChecker
{
    /// <summary>Decides whether every initial track satisfies the formula. A limit gives <see cref="Verdict.Unknown"/>.</summary>
    /// <exception cref="InputException">The formula does not fit the model or the engine, or the model has a deadlock.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Check(
        KripkeStructure model,
        Formula formula,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) => FormulaCheck.Check(model.Model, formula, options ?? new CheckOptions(), cancellation);

    /// <summary>The formula's value on one track, given by its states' names: it holds there, or is violated there.</summary>
    /// <exception cref="InputException">As for <see cref="Check"/>, or the names are no track of the model.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static CheckResult Evaluate(
        KripkeStructure model,
        Formula formula,
        IEnumerable<string> track,
        CheckOptions? options = null,
        CancellationToken cancellation = default
    ) =>
        FormulaCheck.Evaluate(
            model.Model,
            formula,
            new WrittenTrack(string.Join(' ', track.Select(Names.Spell))),
            options ?? new CheckOptions(),
            cancellation
        );
}
