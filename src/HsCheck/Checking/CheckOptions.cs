using HsCheck.Resources;

namespace HsCheck;

/// <summary>How to check a formula.</summary>
public sealed record CheckOptions
{
    /// <summary>Strict by default.</summary>
    public Semantics Semantics { get; init; }

    /// <summary>Branching by default.</summary>
    public Time Time { get; init; }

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

    /// <summary>How long each state lasts, such as <c>10ms</c>. By default 1, without a unit.</summary>
    public string? Every { get; init; }

    /// <summary>
    /// State expressions that a fair run satisfies again and again, beside the model's own. HS heeds them only in linear time.
    /// </summary>
    public IReadOnlyList<Formula> Fairness { get; init; } = [];

    internal bool IncludesStatistics { get; init; }

    /// <summary>Whether a result should carry the part of the model around its track, for drawing.</summary>
    internal bool IncludesSurroundings { get; init; }

    /// <summary>Whether it should carry the model's letters, for a table that has a column for each.</summary>
    internal bool IncludesLetters { get; init; }

    /// <summary>The codes that a passing check may have; null for all.</summary>
    internal IReadOnlySet<string>? AllowedWarnings { get; init; }

    internal Progress? Progress { get; init; }

    internal Tuning Tuning { get; init; } = Tuning.Default;

    internal Budget NewBudget(CancellationToken cancellation = default) =>
        new(Timeout, MaxMemoryBytes, Progress, cancellation) { Tuning = Tuning };
}
