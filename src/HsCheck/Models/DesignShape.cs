namespace HsCheck.Models;

/// <summary>A port, register or wire as its design declares it.</summary>
/// <param name="Name">With its instances, joined by dots.</param>
/// <param name="Left">The number of its most significant bit.</param>
/// <param name="Right">That of its least.</param>
/// <param name="IsSigned">Whether it is in two's complement.</param>
internal sealed record DesignWire(string Name, int Left, int Right, bool IsSigned)
{
    public int Width => Math.Abs(Left - Right) + 1;

    public bool HasRange => (Left, Right) != (0, 0);

    /// <summary>The number of the bit that counts 2 to the power of a place.</summary>
    public int BitAt(int place) => Right + (Left < Right ? -place : place);
}

/// <summary>What a design has beside its gates.</summary>
/// <param name="Top">Its module.</param>
/// <param name="Wires">Its named signals.</param>
/// <param name="Clocks">The names of its one clock, with the port first; none if it has no clock.</param>
/// <param name="IsFallingEdge">Whether its registers take their values as that falls.</param>
internal sealed record DesignShape(string Top, DesignWire[] Wires, string[] Clocks, bool IsFallingEdge);
