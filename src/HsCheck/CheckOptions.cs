namespace HsCheck;

/// <summary>Which sequences of states count as tracks.</summary>
public enum Semantics
{
    /// <summary>Paths of at least two states.</summary>
    Strict,

    /// <summary>Single states too.</summary>
    NonStrict,
}

/// <summary>The algorithm that decides a formula. All give the same verdicts.</summary>
public enum Engine
{
    /// <summary>The cheapest engine that takes the formula.</summary>
    Auto,

    /// <summary>The descriptor-element search, for ∀AĀBE.</summary>
    Descriptor,

    /// <summary>The polynomial-space recursive checker, for formulas without B and E.</summary>
    Recursive,

    /// <summary>Track representatives, for every formula.</summary>
    Representative,
}

/// <summary>What to do with a state that has no successor.</summary>
public enum DeadlockPolicy
{
    /// <summary>Refuse the model.</summary>
    Error,

    /// <summary>Give the state a self-loop and the letter <c>deadlock</c>.</summary>
    Loop,
}

/// <summary>How to check a formula.</summary>
public sealed record CheckOptions
{
    /// <summary>Strict by default.</summary>
    public Semantics Semantics { get; init; }

    /// <summary>Chosen by the formula's fragment by default.</summary>
    public Engine Engine { get; init; }

    /// <summary>By default an error in <c>.kripke</c> models, and a loop in imported ones.</summary>
    public DeadlockPolicy? Deadlocks { get; init; }

    /// <summary>The time for one formula. No limit by default.</summary>
    public TimeSpan? Timeout { get; init; }

    /// <summary>A cap on the process's managed heap. By default, most of what the machine or container has free.</summary>
    public long? MaxMemoryBytes { get; init; }

    /// <summary>Whether to look for subformulas that do not matter to a formula that holds.</summary>
    public bool Vacuity { get; init; }

    /// <summary>Whether a result should carry the part of the model around its track, for drawing.</summary>
    internal bool IncludesSurroundings { get; init; }

    internal Progress? Progress { get; init; }

    internal Engines.Tuning Tuning { get; init; } = new();

    internal Budget NewBudget(CancellationToken cancellation = default) => new(Timeout, MaxMemoryBytes, Progress, cancellation);
}
