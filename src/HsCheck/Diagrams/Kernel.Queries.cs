using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Collections;

namespace HsCheck.Diagrams;

// Questions about a diagram. They make no nodes.
internal sealed unsafe partial class Kernel
{
    private int[] _visits = [];
    private int _visit;

    /// <summary>A valuation of all zeros.</summary>
    public ulong[] NewValuation() => new ulong[BitSet.WordsFor(2 * VariableCount)];

    public bool Evaluate(Bdd f, ReadOnlySpan<ulong> valuation)
    {
        int edge = f.Edge;
        while (edge > FalseEdge)
        {
            DiagramNode* node = _table.Nodes + (edge >> 1);
            edge = (valuation.Has(SlotAt(node->Level)) ? node->High : node->Low) ^ (edge & 1);
        }

        return edge == TrueEdge;
    }

    /// <summary>The top slot of a function that is no constant, and the function with that slot at 0 and at 1.</summary>
    public (int Slot, Bdd Low, Bdd High) Top(Bdd f)
    {
        int level = LevelOf(f.Edge);
        (int low, int high) = Branches(f.Edge, level);
        return (SlotAt(level), Wrap(low), Wrap(high));
    }

    /// <summary>The function as gates, with a multiplexer for each node.</summary>
    public Signal SignalOf(Bdd f, Circuit circuit)
    {
        var signals = new Dictionary<int, Signal> { [0] = circuit.True };
        return Of(f.Edge);

        Signal Of(int edge)
        {
            if (!signals.TryGetValue(edge >> 1, out Signal signal))
            {
                Budget.Spend(16);
                DiagramNode node = _table.Nodes[edge >> 1];
                signal = signals[edge >> 1] = circuit.Slot(SlotAt(node.Level)).Select(Of(node.High), Of(node.Low));
            }

            return (edge & 1) == 0 ? signal : !signal;
        }
    }

    public int Size(Bdd f) => Visit(f.Edge >> 1, NewVisit(), null);

    /// <summary>The slots that the function depends on, in the order of their numbers.</summary>
    public int[] Support(Bdd f)
    {
        var slots = new BitSet(2 * VariableCount);
        Visit(f.Edge >> 1, NewVisit(), slots);
        return slots.ToArray();
    }

    /// <summary>How many valuations of so many slots, which include the support, satisfy the function.</summary>
    public BigInteger Count(Bdd f, int slotCount)
    {
        BigInteger all = BigInteger.One << slotCount;
        var counts = new Dictionary<int, BigInteger> { [0] = all };
        return CountOf(f.Edge);

        BigInteger CountOf(int edge)
        {
            if (!counts.TryGetValue(edge >> 1, out BigInteger count))
            {
                Budget.Spend(16);
                DiagramNode node = _table.Nodes[edge >> 1];
                count = counts[edge >> 1] = (CountOf(node.Low) + CountOf(node.High)) >> 1;
            }

            return (edge & 1) == 0 ? count : all - count;
        }
    }

    /// <summary>
    /// The satisfying valuation that departs from a preferred one as late as it can, when the slots are read in the given
    /// order. The diagram's own order does not matter. The slots include the support.
    /// </summary>
    public ulong[] Nearest(Bdd f, IReadOnlyList<int> slots, ulong[] preferred)
    {
        var mustDepart = new bool?[2 * VariableCount];
        ulong[] departures = NewValuation();
        var dead = new HashSet<int>();
        if (!Finds(f.Edge))
            throw new InvalidOperationException("a state was asked of an empty set");
        ulong[] nearest = NewValuation();
        foreach (int slot in slots)
        {
            mustDepart[slot] = false;
            if (departures.Has(slot))
            {
                (ulong[] before, departures) = (departures, NewValuation());
                dead.Clear();
                if (!Finds(f.Edge))
                    (mustDepart[slot], departures) = (true, before);
            }

            nearest.Set(slot, preferred.Has(slot) != mustDepart[slot]);
        }

        return nearest;

        bool Finds(int edge)
        {
            if (edge <= FalseEdge || dead.Contains(edge))
                return edge == TrueEdge;
            Budget.Spend(4);
            int level = LevelOf(edge),
                slot = SlotAt(level);
            (int low, int high) = Branches(edge, level);
            (int staying, int departing) = preferred.Has(slot) ? (high, low) : (low, high);
            if (mustDepart[slot] != true && Finds(staying))
                return true;
            if (mustDepart[slot] != false && Finds(departing))
            {
                departures.Set(slot, true);
                return true;
            }

            dead.Add(edge);
            return false;
        }
    }

    /// <summary>
    /// Shows each satisfying valuation of some slots, which include the support. The visitor must not use the kernel.
    /// </summary>
    public void ForEach(Bdd f, IEnumerable<int> slots, Action<ulong[]> visit)
    {
        int[] levels = [.. slots.Select(LevelOfSlot).Order()];
        ulong[] valuation = NewValuation();
        Descend(f.Edge, 0);

        void Descend(int edge, int index)
        {
            if (edge == FalseEdge)
                return;
            Budget.Spend();
            if (index == levels.Length)
            {
                visit(valuation);
                return;
            }

            (int low, int high) = Branches(edge, levels[index]);
            Descend(low, index + 1);
            valuation.Set(SlotAt(levels[index]), true);
            Descend(high, index + 1);
            valuation.Set(SlotAt(levels[index]), false);
        }
    }

    private int NewVisit()
    {
        if (_visits.Length < _table.Top)
            _visits = Budget.Allocate<int>(_table.Capacity);
        return ++_visit;
    }

    private int Visit(int index, int visit, BitSet? slots)
    {
        int count = 0;
        for (; index != 0 && _visits[index] != visit; index = _table.Nodes[index].High >> 1)
        {
            _visits[index] = visit;
            slots?.Add(SlotAt(_table.Nodes[index].Level));
            count += 1 + Visit(_table.Nodes[index].Low >> 1, visit, slots);
        }

        return count;
    }
}
