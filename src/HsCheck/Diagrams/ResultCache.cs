using System.Runtime.CompilerServices;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Diagrams;

internal enum Operation
{
    And = 1,
    Xor,
    IfThenElse,
    AndExists,
    ToNext,
    ToNow,
    Cofactor,
    Restrict,
    Successors,
    Predecessors,

    // From here on, the third operand is the number of an event and no edge.
    StepForward,
    StepBackward,
    SaturateForward,
    SaturateBackward,
}

/// <summary>Results of operations. A new entry replaces whichever has its place, so nothing may depend on a hit.</summary>
internal sealed unsafe class ResultCache
{
    private const int OperationShift = 28;

    private Entry[] _array = [];
    private Entry* _entries;
    private int _shift;

    public ResultCache(Budget budget) => Resize(1 << 10, budget);

    public int Capacity => _array.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryFind(Operation operation, int f, int g, int h, out int result)
    {
        f |= (int)operation << OperationShift;
        Entry* entry = _entries + (NodeTable.Hash(f, g, h) >> _shift);
        result = entry->Result;
        return entry->F == f && entry->G == g && entry->H == h;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Store(Operation operation, int f, int g, int h, int result)
    {
        f |= (int)operation << OperationShift;
        _entries[NodeTable.Hash(f, g, h) >> _shift] = new Entry(f, g, h, result);
        return result;
    }

    public void Clear() => Array.Clear(_array);

    /// <summary>Forgets the entries that mention any other node.</summary>
    public void KeepOnly(BitSet nodes)
    {
        foreach (ref Entry entry in _array.AsSpan())
        {
            bool hasThirdEdge = entry.F >>> OperationShift < (int)Operation.StepForward;
            bool isAlive =
                nodes.Contains((entry.F & ((1 << OperationShift) - 1)) >> 1)
                && nodes.Contains(entry.G >> 1)
                && nodes.Contains(entry.Result >> 1)
                && (!hasThirdEdge || nodes.Contains(entry.H >> 1));
            if (!isAlive)
                entry = default;
        }
    }

    public void Resize(int capacity, Budget budget)
    {
        Entry[] old = _array;
        (_array, _shift) = (budget.AllocatePinned<Entry>(capacity), 64 - int.Log2(capacity));
        _entries = (Entry*)Unsafe.AsPointer(ref _array[0]);
        Clear();
        foreach (Entry entry in old)
        {
            if (entry.F != 0)
                _entries[NodeTable.Hash(entry.F, entry.G, entry.H) >> _shift] = entry;
        }
    }

    private readonly record struct Entry(int F, int G, int H, int Result);
}
