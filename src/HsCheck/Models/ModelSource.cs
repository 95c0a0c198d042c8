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
    JsonArray,
    Vcd,
    Aiger,
    Verilog,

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

    /// <summary>What a check of the file's own properties should say of them, as that some are left out.</summary>
    public IReadOnlyList<Warning> OnOwnProperties { get; init; } = [];

    /// <summary>The files that it has turned out to include.</summary>
    public IReadOnlyList<string> OtherFiles { get; init; } = [];

    /// <summary>For Verilog, its signals as a waveform has them.</summary>
    public DesignShape? Design { get; init; }

    public bool IsRecording => Format is ModelFormat.Table or ModelFormat.JsonLines or ModelFormat.JsonArray or ModelFormat.Vcd;

    public bool IsCircuit => Format is ModelFormat.Aiger or ModelFormat.Verilog;

    /// <summary>Names that are both a label and a Boolean variable. The letter is the label.</summary>
    public IReadOnlyCollection<string> ClashingNames { get; init; } = [];

    /// <summary>A deadlock in a hand-written model is usually a slip; in other tools' models it is ordinary.</summary>
    public DeadlockPolicy DefaultDeadlocks =>
        Format == ModelFormat.Kripke ? DeadlockPolicy.Error
        : Format == ModelFormat.Smv || IsCircuit || IsRecording ? DeadlockPolicy.Keep
        : DeadlockPolicy.Loop;

    /// <summary>The states of TLC and SMV are named by codes, which mean nothing to a reader.</summary>
    public bool HasOpaqueNames =>
        Format is ModelFormat.Tlc or ModelFormat.Smv or ModelFormat.Aiger or ModelFormat.Verilog or ModelFormat.Objects;
}
