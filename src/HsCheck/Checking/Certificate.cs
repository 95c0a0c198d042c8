namespace HsCheck;

/// <summary>Evidence for another tool to check, as the contents of two files.</summary>
public sealed class Certificate
{
    internal Certificate(byte[] model, byte[] witness, bool isTrace) => (Model, Witness, IsTrace) = (model, witness, isTrace);

    /// <summary>The check as a binary AIGER circuit.</summary>
    public ReadOnlyMemory<byte> Model { get; }

    /// <summary>A witness circuit that proves it safe, or a trace through it.</summary>
    public ReadOnlyMemory<byte> Witness { get; }

    /// <summary>Whether <see cref="Witness"/> is a trace.</summary>
    public bool IsTrace { get; }
}
