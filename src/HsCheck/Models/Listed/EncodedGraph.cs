using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Diagrams;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// A listed model as diagrams. A state's valuation is its number in binary, with the highest bit at the top of the order.
/// </summary>
internal sealed class EncodedGraph : IListedValuations
{
    private readonly Kernel _kernel;
    private readonly int[] _bits;

    public EncodedGraph(Graph graph, BitSet initial, Budget budget, bool addsLoops)
    {
        budget.EnterPhase("encoding the model");
        (Count, _kernel) = (graph.StateCount, new Kernel(budget) { Reorders = false });
        _bits = _kernel.AddVariables(1 + int.Log2(Count));
        ulong[] steps = budget.Allocate<ulong>(graph.TransitionCount);
        for (int state = 0, index = 0; state < Count; state++)
        {
            budget.Spend(1 + graph.Successors(state).Length);
            foreach (int next in graph.Successors(state))
                steps[index++] = (Spread(state) << 1) | Spread(next);
        }

        Array.Sort(steps);
        var relation = new SynchronousSteps(
            _kernel,
            [_kernel.OfKeys(steps, [.. Enumerable.Range(0, 2 * _bits.Length)])],
            _bits,
            []
        );
        var system = new DiagramSystem(_bits, [], DiagramOf(initial), relation) { Declared = DiagramOf(BitSet.Full(Count)) };
        Space = new DiagramSpace(addsLoops ? system.WithLoops() : system, new Valuations(this), budget);
    }

    public DiagramSpace Space { get; }

    public int Count { get; }

    public ReadOnlySpan<ulong> this[int state] => new[] { Spread(Reversed(state)) };

    public StateSet Encode(StateSet listed) => Space.SetOf(DiagramOf(listed.Bits()));

    public int Find(ReadOnlySpan<ulong> valuation)
    {
        int state = 0;
        foreach (int bit in _bits)
            state = (2 * state) + (valuation.Has(Slots.Now(bit)) ? 1 : 0);
        return state < Count && valuation.SequenceEqual(this[state].TrimEnd(0UL)) ? state : -1;
    }

    /// <summary>The number with a zero above each of its bits.</summary>
    private static ulong Spread(int number)
    {
        ulong spread = 0;
        for (int place = 0; number >> place != 0; place++)
            spread |= (ulong)((number >> place) & 1) << (2 * place);
        return spread;
    }

    private int Reversed(int state) => _bits.Aggregate(0, (reversed, bit) => (2 * reversed) + ((state >> bit) & 1));

    private Bdd DiagramOf(BitSet states) =>
        _kernel.OfKeys(Array.ConvertAll(states.ToArray(), state => (ulong)state), [.. _bits.Select(Slots.Now)]);
}
