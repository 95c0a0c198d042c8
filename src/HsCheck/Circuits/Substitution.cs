using HsCheck.Collections;

namespace HsCheck.Circuits;

/// <summary>Copies signals, each gate once, with other signals in place of their slots.</summary>
/// <param name="source">The circuit of the signals.</param>
/// <param name="target">That of the copies, which may be the same.</param>
/// <param name="replace">What stands for a slot. Without it, slots stay.</param>
internal sealed class Substitution(Circuit source, Circuit target, Func<int, Signal>? replace = null)
{
    private const int PageBits = 8;

    // For each node, one more than the literal of its copy. Most substitutions touch a small part of a large circuit.
    private int[]?[] _pages = [];

    public Signal this[Signal signal]
    {
        get
        {
            if (CopyOf(signal.Node) == 0)
                Copy(signal.Node);
            return Known(signal.Literal);
        }
    }

    public Signal[] Of(IEnumerable<Signal> signals) => [.. signals.Select(signal => this[signal])];

    /// <summary>Says what stands for a signal from now on.</summary>
    public void Set(Signal signal, Signal copy) => CopyOf(signal.Node) = 1 + (copy.Literal ^ (signal.Literal & 1));

    private ref int CopyOf(int node)
    {
        Arrays.Ensure(ref _pages, (node >> PageBits) + 1);
        return ref (_pages[node >> PageBits] ??= new int[1 << PageBits])[node & ((1 << PageBits) - 1)];
    }

    private Signal Known(int literal) => new(target, (CopyOf(literal >> 1) - 1) ^ (literal & 1));

    private void Copy(int root)
    {
        var pending = new Stack<int>();
        pending.Push(root);
        while (pending.TryPeek(out int node))
        {
            if (source.OperandsOf(node) is not [var left, var right])
                Finish(source.SlotOf(node) is { } slot ? replace?.Invoke(slot) ?? target.Slot(slot) : target.True);
            else if (CopyOf(left >> 1) == 0)
                pending.Push(left >> 1);
            else if (Known(left).IsFalse)
                Finish(target.False);
            else if (CopyOf(right >> 1) == 0)
                pending.Push(right >> 1);
            else
                Finish(Known(left) & Known(right));
        }

        void Finish(Signal copy) => CopyOf(pending.Pop()) = 1 + copy.Literal;
    }
}
