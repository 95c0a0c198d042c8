using HsCheck.Circuits;

namespace HsCheck.Diagrams;

/// <summary>Turns signals into diagrams. A gate's diagram is let go as soon as the last gate above it has its own.</summary>
internal static class GateDiagrams
{
    public static Bdd DiagramOf(this Kernel kernel, Signal signal) => kernel.DiagramsOf([signal])[0];

    public static Bdd[] DiagramsOf(this Kernel kernel, IReadOnlyList<Signal> signals)
    {
        if (signals.Count == 0)
            return [];
        Circuit circuit = signals[0].Circuit;
        Dictionary<int, int> uses = Uses(circuit, signals);
        var diagrams = new Dictionary<int, Bdd>();
        using DiagramScope scope = kernel.OpenScope();
        foreach (int node in uses.Keys.Order().ToArray())
        {
            kernel.Budget.Spend(16);
            diagrams[node] = OperandsOf(circuit, node) switch
            {
                [var condition, var then, var otherwise] => Take(condition).Select(Take(then), Take(otherwise)),
                [var left, var right] => Take(left) & Take(right),
                _ => circuit.SlotOf(node) is { } slot ? kernel.Slot(slot) : kernel.True,
            };
            scope.KeepOnly(diagrams.Values);
        }

        return [.. signals.Select(signal => scope.Export(Take(signal.Literal)))];

        Bdd Take(int literal)
        {
            Bdd diagram = diagrams[literal >> 1];
            if (--uses[literal >> 1] == 0)
                diagrams.Remove(literal >> 1);
            return (literal & 1) == 0 ? diagram : !diagram;
        }
    }

    /// <summary>The nodes that the signals need, each with the number of times that its diagram will be taken.</summary>
    private static Dictionary<int, int> Uses(Circuit circuit, IEnumerable<Signal> signals)
    {
        var uses = new Dictionary<int, int>();
        for (var pending = new Stack<int>(signals.Select(signal => signal.Literal)); pending.TryPop(out int literal);)
        {
            if ((uses[literal >> 1] = uses.GetValueOrDefault(literal >> 1) + 1) == 1)
                Array.ForEach(OperandsOf(circuit, literal >> 1), pending.Push);
        }

        return uses;
    }

    /// <summary>
    /// Three literals for a multiplexer, which costs one operation where its three gates would cost three: !(c &amp; t) &amp;
    /// !(!c &amp; e) is c ? !t : !e. Otherwise the node's own operands.
    /// </summary>
    private static int[] OperandsOf(Circuit circuit, int node)
    {
        ReadOnlySpan<int> operands = circuit.OperandsOf(node);
        if (operands is not [var left, var right] || (left & right & 1) == 0)
            return [.. operands];
        ReadOnlySpan<int> one = circuit.OperandsOf(left >> 1), other = circuit.OperandsOf(right >> 1);
        for (int place = 0; place < one.Length; place++)
        {
            if (other.IndexOf(one[place] ^ 1) is >= 0 and var opposite)
                return [one[place], one[1 - place] ^ 1, other[1 - opposite] ^ 1];
        }

        return [.. operands];
    }
}
