namespace HsCheck.Formats.Verilog;

/// <summary>
/// The one edge of one input on which all of a design's registers take their values. A state is a cycle of that, so whatever
/// happens at other moments would be lost, and is refused.
/// </summary>
internal sealed record Clocking(int Net, bool IsFallingEdge)
{
    private const string Rule = "hscheck takes one edge of one clock that is an input";

    /// <summary>Null if nothing is clocked.</summary>
    /// <exception cref="InputException">
    /// There are several clocks or both edges, or the clock is made by logic or read as data.
    /// </exception>
    public static Clocking? Of(FlatDesign design, Drivers drivers, DesignText text)
    {
        (Clocking Edge, Cell Cell)[] edges =
        [
            .. design
                .Cells.SelectMany(EdgesOf, (cell, edge) => (Edge: edge.BeforeInverters(drivers), Cell: cell))
                .Where(each => each.Edge.Net is not (FlatDesign.Zero or FlatDesign.One))
                .DistinctBy(each => each.Edge),
        ];
        if (edges is not [var (clock, first), ..])
            return null;
        string[] names = [.. edges.Select(each => each.Edge.Net).Distinct().Select(design.Cite)];
        if (edges.Length > 1)
        {
            string fault =
                names.Length > 1 ? $"{names.Length} clocks, {string.Join(" and ", names.Take(6))}" : $"both edges of {names[0]}";
            throw new InputException($"this design uses {fault}; {Rule}", text.Locate(edges[1].Cell));
        }

        if (!design.Named.Any(wire => wire.IsInput && wire.Nets.Contains(clock.Net)))
        {
            throw new InputException(
                $"the clock {names[0]} is made inside the design, or by nothing; {Rule}",
                text.Locate(first)
            );
        }

        return clock.FirstReader(design, drivers) is { } reader
            ? throw new InputException(
                $"{(reader.IsRegister ? design.Cite(reader["Q"]) : "this statement")} reads the clock {names[0]} as data, and so depends on both its edges; {Rule}",
                text.Locate(reader)
            )
            : clock;
    }

    /// <summary>
    /// The first letter after a flip-flop's kind is its edge. Newer versions give a statement its own triggers.
    /// </summary>
    private static IEnumerable<Clocking> EdgesOf(Cell cell) =>
        cell.IsRegister && cell.Ports.ContainsKey("C") ? [new(cell["C"], cell.Type.Split('_')[2][0] == 'N')]
        : cell.Type == "$check"
            ? cell.Ports["TRG"].Take(1).Select(net => new Clocking(net, cell.Values["TRG_POLARITY"][^1] == '0'))
        : [];

    private Clocking BeforeInverters(Drivers drivers)
    {
        (Clocking edge, HashSet<int> seen) = (this, []);
        while (drivers[edge.Net] is { Type: "$_NOT_" or "$_BUF_" } gate && seen.Add(edge.Net))
            edge = new Clocking(gate["A"], edge.IsFallingEdge != (gate.Type == "$_NOT_"));
        return edge;
    }

    private Cell? FirstReader(FlatDesign design, Drivers drivers)
    {
        HashSet<int> seen = [];
        return design.Cells.Find(cell => (cell.IsRegister || Statements.KindOf(cell) is not null) && Reads(cell));

        bool Reads(Cell cell)
        {
            for (var pending = new Stack<int>(DataOf(cell)); pending.TryPop(out int net);)
            {
                if (net == Net)
                    return true;
                foreach (int earlier in seen.Add(net) && drivers[net] is { IsRegister: false } gate ? DataOf(gate) : [])
                    pending.Push(earlier);
            }

            return false;
        }

        static IEnumerable<int> DataOf(Cell cell) =>
            cell.Ports.Where(port => port.Key is not ("C" or "TRG" or "Q" or "Y")).SelectMany(port => port.Value);
    }
}
