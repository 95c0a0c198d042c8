namespace HsCheck.Formats.Verilog;

/// <summary>The cell that drives each net.</summary>
internal sealed class Drivers
{
    private readonly Dictionary<int, Cell> _cells = [];

    /// <exception cref="InputException">A net has several.</exception>
    public Drivers(FlatDesign design, DesignText text)
    {
        HashSet<int> inputs = [.. design.Named.Where(wire => wire.IsInput).SelectMany(wire => wire.Nets)];
        foreach (Cell cell in design.Cells)
        {
            foreach (int net in cell.Outputs)
            {
                if (net <= FlatDesign.One || inputs.Contains(net) || !_cells.TryAdd(net, cell))
                {
                    throw new InputException(
                        $"{design.Cite(net)} has several drivers, and hscheck does not resolve those",
                        text.Locate(cell)
                    );
                }
            }
        }

        // Yosys makes one net of all that is assigned to one wire.
        int[] ports = [.. design.Named.Where(wire => wire.IsInput).SelectMany(wire => wire.Nets)];
        if (
            ports.CountBy(net => net).FirstOrDefault(net => net.Value > 1 || net.Key <= FlatDesign.One) is
            { Value: > 0, Key: var joined }
        )
        {
            throw new InputException(
                $"the input {design.Cite(joined)} has another driver too, and hscheck does not resolve those"
            );
        }
    }

    /// <summary>Null for an input, a constant, or a net that nothing drives.</summary>
    public Cell? this[int net] => _cells.GetValueOrDefault(net);
}
