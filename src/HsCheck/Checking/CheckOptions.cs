using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck;

/// <summary>How to check a formula.</summary>
public sealed record CheckOptions
{
    /// <summary>Unless it is set, strict on a model and non-strict on a recording.</summary>
    public Semantics Semantics
    {
        get => ChosenSemantics ?? Semantics.Strict;
        init => ChosenSemantics = value;
    }

    /// <summary>Branching by default.</summary>
    public Time Time
    {
        get => ChosenTime ?? Time.Branching;
        init => ChosenTime = value;
    }

    /// <summary>Chosen by the formula's fragment by default.</summary>
    public Engine Engine { get; init; }

    /// <summary>By default an error in <c>.kripke</c> models, kept in SMV, and a loop in imported graphs.</summary>
    public DeadlockPolicy? Deadlocks { get; init; }

    /// <summary>The time for one formula. No limit by default.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>A cap on the process's managed heap. By default, most of what the machine or container has free.</summary>
    public long? MaxMemoryBytes { get; init; }

    /// <summary>Whether to look for subformulas that do not matter to a formula that holds.</summary>
    public bool Vacuity { get; init; }

    /// <summary>Whether a formula that holds gets a <see cref="CheckResult.Witness"/>.</summary>
    public bool Witness { get; init; }

    /// <summary>
    /// How long each state lasts, such as <c>10ms</c>. By default 1, without a unit. A recording with times gets a state for each
    /// such tick.
    /// </summary>
    public string? Every { get; init; }

    /// <summary>
    /// State expressions that a fair run satisfies again and again, beside the model's own. HS heeds them only in linear time.
    /// </summary>
    public IReadOnlyList<Formula> Fairness { get; init; } = [];

    /// <summary>
    /// A recording's time column by its name or number, two with a comma between, or <c>none</c>. Found by itself if null.
    /// </summary>
    public string? Timestamps { get; init; }

    /// <summary>The unit of a recording's times, such as <c>ms</c>, where they are bare numbers.</summary>
    public string? TimeUnit { get; init; }

    /// <summary>The order in a recording's dates, where no row settles it.</summary>
    public DateOrder? Dates { get; init; }

    /// <summary>The decimal mark of a table, where no cell settles it.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>A column of a recording, each of whose values has a run of its own.</summary>
    public string? Case { get; init; }

    /// <summary>A signal of a recording. Each change from 0 to 1 is a state, with the values from just before it.</summary>
    public string? Clock { get; init; }

    /// <summary>What becomes of a recording's missing values. By default they stay missing.</summary>
    public Filling? Fill { get; init; }

    /// <summary>
    /// If given, the SAT engine looks only for counterexamples of at most so many states. Without one or a proof, the verdict is
    /// unknown.
    /// </summary>
    public int? Depth { get; init; }

    /// <summary>
    /// Whether diagrams and the SAT engine take turns on one core, so that a check gives the same result every time.
    /// </summary>
    public bool TakesTurns { get; init; }

    internal bool IncludesCertificate { get; init; }

    internal Semantics? ChosenSemantics { get; init; }

    internal Time? ChosenTime { get; init; }

    /// <summary>The columns that reports will show beside those of the formula.</summary>
    internal Func<string, bool>? IsShown { get; init; }

    internal Reading Reading => new(Timestamps, TimeUnit, Dates, DecimalMark);

    internal bool IncludesStatistics { get; init; }

    /// <summary>Whether a result should carry the part of the model around its track, for drawing.</summary>
    internal bool IncludesSurroundings { get; init; }

    /// <summary>Whether it should carry the model's letters, for a table that has a column for each.</summary>
    internal bool IncludesLetters { get; init; }

    /// <summary>The codes that a passing check may have; null for all.</summary>
    internal IReadOnlySet<string>? AllowedWarnings { get; init; }

    internal Progress? Progress { get; init; }

    internal Tuning Tuning { get; init; } = Tuning.Default;

    /// <summary>These options, with the defaults of a model's kind.</summary>
    internal CheckOptions For(Model model) =>
        model is RecordingFile ? this with { ChosenSemantics = ChosenSemantics ?? Semantics.NonStrict } : this;

    /// <summary>These options, completed by the settings of a spec.</summary>
    internal CheckOptions Over(CheckOptions spec) =>
        this with
        {
            ChosenSemantics = ChosenSemantics ?? spec.ChosenSemantics,
            ChosenTime = ChosenTime ?? spec.ChosenTime,
            Deadlocks = Deadlocks ?? spec.Deadlocks,
            Every = Every ?? spec.Every,
            Fairness = [.. Fairness, .. spec.Fairness],
            Timestamps = Timestamps ?? spec.Timestamps,
            TimeUnit = TimeUnit ?? spec.TimeUnit,
            Dates = Dates ?? spec.Dates,
            DecimalMark = DecimalMark ?? spec.DecimalMark,
            Case = Case ?? spec.Case,
            Clock = Clock ?? spec.Clock,
            Fill = Fill ?? spec.Fill,
        };

    internal Budget NewBudget(CancellationToken cancellation = default) =>
        new(Timeout, MaxMemoryBytes, Progress, cancellation) { Tuning = Tuning };
}
