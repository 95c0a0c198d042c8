namespace HsCheck.Questions;

/// <summary>The findings of <c>lint</c>, by their codes.</summary>
internal enum FlawKind
{
    Contradiction,
    Conflict,
    DeadEnd,
    NeverTested,
    Redundant,
}

/// <summary>A finding of <c>lint</c>, or with a <see cref="Limit"/> a question that stays open.</summary>
/// <param name="Kind">Its code.</param>
/// <param name="Checks">A minimal set of checks that cause it, or all that the open question is about.</param>
internal sealed record Flaw(FlawKind Kind, Requirement[] Checks)
{
    /// <summary>The one check that is never tested, or redundant.</summary>
    public Requirement? Check { get; init; }

    /// <summary>False if a limit has left open whether one of its checks can be dropped.</summary>
    public bool IsMinimal { get; init; } = true;

    /// <summary>For a conflict, the assumptions that the inputs keep.</summary>
    public Requirement[] Assumptions { get; init; } = [];

    /// <inheritdoc cref="Forcing.DependsOnOutputs"/>
    public bool? DependsOnOutputs { get; init; }

    public ShownRun? Run { get; init; }

    public LimitReachedException? Limit { get; init; }
}
