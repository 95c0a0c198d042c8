namespace HsCheck.Models;

internal enum ModelFormat
{
    Kripke,
    Tlc,
    Prism,
    Storm,
    Aldebaran,
    Smv,
    Table,
    JsonLines,
    Vcd,
    Aiger,

    /// <summary>The states or the rows of a .NET program.</summary>
    Objects,
}

/// <summary>Where a model came from.</summary>
/// <param name="File">The path as it was given.</param>
/// <param name="Format">The format it was read as.</param>
/// <param name="FileCounts">The file's own states and transitions, where reading it makes others.</param>
internal sealed record ModelSource(string File, ModelFormat Format, (long States, long Transitions)? FileCounts = null)
{
    public Dialect Dialect { get; init; } = Dialect.Plain;

    /// <summary>Doubts about the file, which every check of it repeats.</summary>
    public IReadOnlyList<Warning> Warnings { get; init; } = [];

    /// <summary>Names that are both a label and a Boolean variable. The letter is the label.</summary>
    public IReadOnlyCollection<string> ClashingNames { get; init; } = [];

    /// <summary>A deadlock in a hand-written model is usually a slip; in other tools' models it is ordinary.</summary>
    public DeadlockPolicy DefaultDeadlocks =>
        Format switch
        {
            ModelFormat.Kripke => DeadlockPolicy.Error,
            ModelFormat.Smv or ModelFormat.Aiger or ModelFormat.Table or ModelFormat.JsonLines or ModelFormat.Vcd =>
                DeadlockPolicy.Keep,
            _ => DeadlockPolicy.Loop,
        };

    /// <summary>The states of TLC and SMV are named by codes, which mean nothing to a reader.</summary>
    public bool HasOpaqueNames => Format is ModelFormat.Tlc or ModelFormat.Smv or ModelFormat.Aiger or ModelFormat.Objects;
}
