namespace HsCheck.Input;

/// <summary>The codes of warnings. Scripts match on them, so they never change.</summary>
internal static class WarningCodes
{
    public const string LetterNeverHolds = "letter-never-holds";
    public const string SidesNeverMeet = "sides-never-meet";
    public const string HiddenFromRuns = "hidden-from-runs";
    public const string PrecedenceDiffers = "precedence-differs";
    public const string ArithmeticDiffers = "arithmetic-differs";
    public const string MissingValues = "missing-values";
    public const string OpenAtEnd = "open-at-end";
    public const string RowOutlastsBound = "row-outlasts-bound";
    public const string NoWitness = "no-witness";
    public const string NoCertificate = "no-certificate";
    public const string UnreachablePast = "unreachable-past";
    public const string DeadlocksLooped = "deadlocks-looped";
    public const string DeadlocksKept = "deadlocks-kept";
    public const string NoFairRun = "no-fair-run";
    public const string CompassionIgnored = "compassion-ignored";
    public const string PropertySkipped = "property-skipped";
    public const string UnknownValue = "unknown-value";
    public const string Vacuous = "vacuous";
    public const string VacuityIncomplete = "vacuity-incomplete";
    public const string ExplanationIncomplete = "explanation-incomplete";
    public const string LoopNotClosed = "loop-not-closed";
    public const string FirstStateSkipped = "first-state-skipped";
    public const string NameClash = "name-clash";
    public const string DivisionTruncates = "division-truncates";
    public const string OperatorAsLetter = "operator-as-letter";
    public const string AliasView = "alias-view";
    public const string ParametricWeights = "parametric-weights";
    public const string MaybeTruncated = "maybe-truncated";
    public const string OutputExtension = "output-extension";
    public const string LinesSkipped = "lines-skipped";
    public const string ReadingAssumed = "reading-assumed";
    public const string OptionUnused = "option-unused";
    public const string YosysWarning = "yosys-warning";
    public const string NeverTested = "never-tested";
    public const string StretchMayNotEnd = "stretch-may-not-end";
    public const string RowsUnstated = "rows-unstated";
    public const string BoundCountsRows = "bound-counts-rows";
    public const string SamplingDropsRows = "sampling-drops-rows";
    public const string OneStateSkipped = "one-state-skipped";
    public const string OddName = "odd-name";
    public const string CannotFail = "cannot-fail";
    public const string CheckSkipped = "check-skipped";

    /// <summary>Whether it is about how a file was read, and so about no one check or case.</summary>
    public static bool IsOfFile(string code) => code is LinesSkipped or ReadingAssumed or OptionUnused or YosysWarning;

    /// <summary>The error for the first of some codes that is none; null if all are known.</summary>
    public static string? Slip(string option, IEnumerable<string> named) =>
        named.FirstOrDefault(code => !All.Any(known => known.Code == code)) is { } unknown
            ? $"{option} takes a warning's code, not {Names.Cite(unknown)}{Suggestions.DidYouMean(unknown, All.Select(known => known.Code))}"
            : null;

    public static IReadOnlyList<(string Code, string Meaning)> All { get; } =
    [
        (LetterNeverHolds, "A letter or a premise in the formula is never true."),
        (SidesNeverMeet, "Two tracks in the formula must share a state, and no state suits both."),
        (HiddenFromRuns, "The formula holds only because the states that break it are dead ends, or lie on no fair run."),
        (PrecedenceDiffers, "The formula's text would group differently inside an SMV file."),
        (ArithmeticDiffers, "Arithmetic on words is exact in the formula, and would wrap round inside an SMV file."),
        (MissingValues, "A state lacks a value that a measure needs, or a row one that the formula names."),
        (OpenAtEnd, "More rows of the recording could have mended the violation."),
        (RowOutlastsBound, "A row lasts longer than a window of the formula, so no such window has it."),
        (NoWitness, "A formula that holds got no witness."),
        (NoCertificate, "A check got no certificate."),
        (UnreachablePast, "The formula looks into a branching past, and the model has unreachable states."),
        (DeadlocksLooped, "States without a successor were given a self-loop."),
        (DeadlocksKept, "States without a successor were left as they are."),
        (NoFairRun, "No initial state has a fair run, so every formula about runs holds."),
        (CompassionIgnored, "The model has COMPASSION, which CTL ignores."),
        (PropertySkipped, "A COMPUTE section of the model gets no result."),
        (UnknownValue, "A variable is compared with a value that it never takes."),
        (Vacuous, "A subformula does not matter to the verdict."),
        (VacuityIncomplete, "Not every subformula was tried for vacuity."),
        (ExplanationIncomplete, "A limit cut the explanation short."),
        (LoopNotClosed, "A counterexample repeats in all that the formula depends on, and is shown without its loop."),
        (FirstStateSkipped, "The formula holds only because stretches that begin at the first state are skipped."),
        (NameClash, "A name in the formula is both a label and a Boolean variable, or both a variable and a value."),
        (DivisionTruncates, "A quotient of whole numbers is rounded, and the exact one would give another result."),
        (OperatorAsLetter, "A state has an unquoted 'not', 'and' or 'or' among its letters."),
        (AliasView, "A TLC graph shows an ALIAS in place of its variables."),
        (ParametricWeights, "Weights that depend on parameters are taken to be above zero."),
        (MaybeTruncated, "A file ends in a way that a cut would also explain."),
        (OutputExtension, "The output file's extension belongs to another format."),
        (LinesSkipped, "A line of a table was skipped, and could be a row."),
        (ReadingAssumed, "A file allows two readings, and the usual one was taken."),
        (OptionUnused, "An option cannot apply to this model."),
        (YosysWarning, "Yosys has doubts about a design, or has left a part of it out."),
        (NeverTested, "Nothing was put to the test, so the check could not have failed."),
        (StretchMayNotEnd, "A claim is tested when its stretch is over, and on some run that never ends."),
        (RowsUnstated, "Rows are unevenly spaced, and as signals or as events they would give another result."),
        (BoundCountsRows, "A bound without a unit counts rows, and as a time it would give another result."),
        (SamplingDropsRows, "The check holds on the ticks or cycles, and rows between those would break it."),
        (OneStateSkipped, "The formula holds only because strict semantics does not see a phase of one state."),
        (OddName, "A check's name looks like an option or a part of its formula."),
        (CannotFail, "No run at all could break the check, whatever the model or the recording."),
        (CheckSkipped, "A question without a model leaves a check out."),
    ];
}
