using System.Text;
using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Models;

namespace HsCheck.Formats.Aiger;

/// <summary>Writes AIGER 1.9. Inputs and latches keep their order, and only the gates that something needs are written.</summary>
internal sealed class AigerWriter : IDisposable
{
    private readonly MemoryStream _bytes = new();
    private readonly Circuit _circuit;

    // By nodes: the file's literal for the node itself.
    private readonly int[] _literals;

    private AigerWriter(AigerCircuit file, bool isBinary)
    {
        (Netlist netlist, _circuit) = (file.Netlist, file.Netlist.Circuit);
        int[] leaves = [.. netlist.Slots.Select(slot => _circuit.Slot(slot).Node)];
        Signal[] listed = [.. file.Outputs, .. file.Bads, .. netlist.Constraints];
        Signal[] recurring = [.. file.Justice.SelectMany(property => property), .. file.Fairness];
        int[] gates = GatesBelow([.. netlist.Latches.Select(latch => latch.Next), .. listed, .. recurring]);
        _literals = new int[_circuit.NodeCount];
        _literals[0] = 1;
        foreach ((int index, int node) in leaves.Concat(gates).Index())
            _literals[node] = 2 * (index + 1);

        int[] counts =
        [
            leaves.Length + gates.Length,
            netlist.Inputs.Length,
            netlist.Latches.Length,
            file.Outputs.Length,
            gates.Length,
        ];
        int[] further = [file.Bads.Length, netlist.Constraints.Length, file.Justice.Length, file.Fairness.Length];
        Line($"{(isBinary ? "aig" : "aag")} {string.Join(' ', [.. counts, .. further.AsSpan().TrimEnd(0)])}");
        foreach (int input in isBinary ? [] : leaves[..netlist.Inputs.Length])
            Line($"{_literals[input]}");
        foreach (Latch latch in netlist.Latches)
        {
            int own = LiteralOf(_circuit.Slot(latch.Slot).Literal);
            Line(
                $"{(isBinary ? "" : $"{own} ")}{LiteralOf(latch.Next.Literal)}{latch.Reset switch { false => "", true => " 1", null => $" {own}" }}"
            );
        }

        Array.ForEach(listed, signal => Line($"{LiteralOf(signal.Literal)}"));
        Array.ForEach(file.Justice, property => Line($"{property.Length}"));
        Array.ForEach(recurring, signal => Line($"{LiteralOf(signal.Literal)}"));
        Array.ForEach(gates, gate => Gate(gate, isBinary));
        Array.ForEach(file.Symbols, symbol => Line($"{symbol.Section}{symbol.Place} {SourceText.OneLine(symbol.Name)}"));
    }

    public static byte[] Binary(AigerCircuit file) => Bytes(file, isBinary: true);

    public static byte[] Bytes(AigerCircuit file, bool isBinary)
    {
        using var writer = new AigerWriter(file, isBinary);
        return writer._bytes.ToArray();
    }

    /// <summary>A failing path in the witness format: the first values of the latches, and the inputs of each state.</summary>
    public static string Stimulus(Netlist netlist, string property, Trace trace)
    {
        IEnumerable<string> inputs = trace.States.Select(state => Bits(state, netlist.Inputs));
        return string.Join(
            '\n',
            ["1", property, Bits(trace.States[0], netlist.Latches.Select(latch => latch.Slot)), .. inputs, ".\n"]
        );

        static string Bits(Valuation state, IEnumerable<int> slots) =>
            string.Concat(slots.Select(slot => state.Has(slot) ? '1' : '0'));
    }

    public void Dispose() => _bytes.Dispose();

    private int[] GatesBelow(Signal[] roots)
    {
        var isNeeded = new bool[_circuit.NodeCount];
        Array.ForEach(roots, root => isNeeded[root.Node] = true);
        for (int node = isNeeded.Length - 1; node > 0; node--)
        {
            foreach (int operand in isNeeded[node] ? _circuit.OperandsOf(node) : [])
                isNeeded[operand >> 1] = true;
        }

        return [.. Enumerable.Range(0, isNeeded.Length).Where(node => isNeeded[node] && !_circuit.OperandsOf(node).IsEmpty)];
    }

    private int LiteralOf(int literal) =>
        _literals[literal >> 1] > 0
            ? _literals[literal >> 1] ^ (literal & 1)
            : throw new InvalidOperationException("a signal reads a slot that its netlist lacks");

    private void Line(string text) => _bytes.Write(Encoding.UTF8.GetBytes(text + "\n"));

    private void Gate(int node, bool isBinary)
    {
        (int one, int other) = (LiteralOf(_circuit.OperandsOf(node)[0]), LiteralOf(_circuit.OperandsOf(node)[1]));
        (int greater, int lesser) = (Math.Max(one, other), Math.Min(one, other));
        if (!isBinary)
        {
            Line($"{_literals[node]} {greater} {lesser}");
            return;
        }

        Pack(_literals[node] - greater);
        Pack(greater - lesser);
    }

    private void Pack(int number)
    {
        for (; number >= 0x80; number >>= 7)
            _bytes.WriteByte((byte)(number | 0x80));
        _bytes.WriteByte((byte)number);
    }
}
