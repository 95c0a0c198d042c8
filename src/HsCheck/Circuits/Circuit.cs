using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Circuits;

/// <summary>
/// An and-inverter graph with structural hashing. Node 0 is the constant true, a leaf is one of the <see cref="Slots"/>, and
/// every other node is an and-gate. A gate's operands are made before it, so the nodes' numbers are a topological order.
/// </summary>
internal sealed class Circuit
{
    public const int TrueLiteral = 0;
    public const int FalseLiteral = 1;

    // A node is its key: nothing for the constant, a slot for a leaf, two literals for a gate.
    private readonly SequenceTable<int> _nodes = new();

    public Circuit() => _nodes.Intern([]);

    public Signal True => new(this, TrueLiteral);

    public Signal False => new(this, FalseLiteral);

    public int NodeCount => _nodes.Count;

    /// <summary>A circuit with this one's first nodes, under the same numbers.</summary>
    public Circuit Copy(int nodeCount)
    {
        var copy = new Circuit();
        for (int node = 1; node < nodeCount; node++)
            copy._nodes.Intern(_nodes[node]);
        return copy;
    }

    public Signal Constant(bool value) => value ? True : False;

    public Signal Slot(int slot) => new(this, 2 * _nodes.Intern([slot]));

    /// <summary>That a slot has a value.</summary>
    public Signal Slot(int slot, bool value) => value ? Slot(slot) : !Slot(slot);

    /// <summary>The slot of a leaf; null for any other node.</summary>
    public int? SlotOf(int node) => _nodes[node] is [var slot] ? slot : null;

    /// <summary>The two literals of a gate; none for any other node.</summary>
    public ReadOnlySpan<int> OperandsOf(int node) => _nodes[node] is { Length: 2 } operands ? operands : [];

    public Signal And(Signal left, Signal right)
    {
        (int lesser, int greater) = (Math.Min(left.Literal, right.Literal), Math.Max(left.Literal, right.Literal));
        if (lesser == TrueLiteral || lesser == greater)
            return new Signal(this, greater);
        if (lesser == FalseLiteral || (lesser ^ greater) == 1)
            return False;
        return NodeCount < Limits.Gates
            ? new Signal(this, 2 * _nodes.Intern([lesser, greater]))
            : throw new LimitReachedException($"the limit of {Limits.Gates} gates was reached");
    }

    /// <summary>The conjunction, as a balanced tree: neighbours usually share their slots.</summary>
    public Signal All(IEnumerable<Signal> parts)
    {
        Signal[] layer = [.. parts];
        for (int width = 1; width < layer.Length; width *= 2)
        {
            for (int index = 0; index + width < layer.Length; index += 2 * width)
                layer[index] &= layer[index + width];
        }

        return layer.Length == 0 ? True : layer[0];
    }

    public Signal Any(IEnumerable<Signal> parts) => !All(parts.Select(part => !part));

    /// <summary>Distinct signals whose conjunction is this one, and of which none is a conjunction.</summary>
    public IEnumerable<Signal> Conjuncts(Signal signal)
    {
        HashSet<int> seen = [TrueLiteral];
        for (var pending = new Stack<int>([signal.Literal]); pending.TryPop(out int literal);)
        {
            if (!seen.Add(literal))
                continue;
            if ((literal & 1) == 0 && OperandsOf(literal >> 1) is [var left, var right])
            {
                pending.Push(right);
                pending.Push(left);
                continue;
            }

            yield return new Signal(this, literal);
        }
    }

    /// <summary>For each node, its values in 64 valuations at once.</summary>
    public void Simulate(Span<ulong> values, Func<int, ulong> ofSlot)
    {
        for (int node = 0; node < values.Length; node++)
        {
            values[node] = _nodes[node] switch
            {
                [var left, var right] => (values[left >> 1] ^ (ulong)-(left & 1)) & (values[right >> 1] ^ (ulong)-(right & 1)),
                [var slot] => ofSlot(slot),
                _ => ulong.MaxValue,
            };
        }
    }

    /// <summary>
    /// The slots that some signals depend on by their structure. Nodes that were seen before are not entered, so a caller that
    /// keeps that set pays once for the gates that its signals share.
    /// </summary>
    public List<int> Support(IEnumerable<Signal> signals, HashSet<int>? seen = null)
    {
        seen ??= [];
        var slots = new List<int>();
        var pending = new Stack<int>(signals.Select(signal => signal.Node));
        while (pending.TryPop(out int node))
        {
            if (!seen.Add(node))
                continue;
            if (SlotOf(node) is { } slot)
                slots.Add(slot);
            foreach (int operand in OperandsOf(node))
                pending.Push(operand >> 1);
        }

        return slots;
    }

    /// <summary>The same over any number of steps, given the next value of each slot that has one.</summary>
    public List<int> SupportOverTime(IEnumerable<Signal> signals, Func<int, Signal?> nextOf)
    {
        HashSet<int> seen = [];
        List<int> slots = Support(signals, seen);
        for (int index = 0; index < slots.Count; index++)
        {
            if (nextOf(slots[index]) is { } next)
                slots.AddRange(Support([next], seen));
        }

        return slots;
    }
}
