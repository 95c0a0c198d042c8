using System.Runtime.CompilerServices;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Diagrams;

/// <summary>A decision on the slot at a level. The high edge is never complemented, which makes diagrams canonical.</summary>
internal struct DiagramNode
{
    public int Level;
    public int Low;
    public int High;

    /// <summary>The next node in a hash chain, or in the list of free nodes.</summary>
    public int Next;
}

/// <summary>
/// The nodes of a kernel, each once. Node 0 is the constant true. Growing moves the nodes, but keeps their indices.
/// </summary>
internal sealed unsafe class NodeTable
{
    public const int ConstantLevel = int.MaxValue;
    public const int FreeLevel = -1;

    private const int FirstCapacity = 1 << 10;

    // An edge leaves the cache four bits for the operation.
    private const int LargestCapacity = 1 << 27;

    private readonly Func<Budget> _budget;
    private DiagramNode[] _nodeArray = [];
    private int[] _bucketArray = [];
    private int* _buckets;
    private int _shift;
    private int _free;

    public NodeTable(Func<Budget> budget)
    {
        _budget = budget;
        Resize(FirstCapacity);
        Nodes[0].Level = ConstantLevel;
    }

    public Budget Budget => _budget();

    public DiagramNode* Nodes { get; private set; }

    public int Capacity => _nodeArray.Length;

    /// <summary>No node at or past this index has ever been used.</summary>
    public int Top { get; private set; } = 1;

    /// <summary>The nodes in use, garbage included.</summary>
    public int Count { get; private set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Hash(int first, int second, int third)
    {
        ulong mixed = ((((ulong)(uint)first << 32) | (uint)second) * 0x9E3779B97F4A7C15) + ((uint)third * 0xC2B2AE3D27D4EB4F);
        return (mixed ^ (mixed >> 29)) * 0xBF58476D1CE4E5B9;
    }

    /// <summary>
    /// The edge to the function that is <paramref name="high"/> where the level's slot is set, and else <paramref name="low"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Make(int level, int low, int high) =>
        low == high ? low : (Find(level, low ^ (high & 1), high & ~1) << 1) | (high & 1);

    /// <summary>A node that is in no chain yet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take()
    {
        if (Count == Capacity)
            Resize(2 * Capacity);
        Count++;
        if (_free == 0)
            return Top++;
        int taken = _free;
        _free = Nodes[taken].Next;
        return taken;
    }

    public void Reserve(long nodes)
    {
        while (Capacity < nodes)
            Resize(2 * Capacity);
    }

    public void Release(int index)
    {
        Nodes[index].Level = FreeLevel;
        Nodes[index].Next = _free;
        _free = index;
        Count--;
    }

    /// <summary>The nodes that some edges lead to.</summary>
    public BitSet Below(IEnumerable<int> edges)
    {
        var marked = BitSet.Of(Capacity, 0);
        foreach (int edge in edges)
            Mark(edge >> 1, marked);
        return marked;
    }

    public void KeepOnly(BitSet marked)
    {
        for (int index = 1; index < Top; index++)
        {
            if (!marked.Contains(index))
                Nodes[index].Level = FreeLevel;
        }
        Rechain();
    }

    /// <summary>Builds the hash chains and the free list anew, after nodes were freed or their levels changed.</summary>
    public void Rechain()
    {
        Array.Clear(_bucketArray);
        (_free, Count) = (0, 1);
        for (int index = Top - 1; index > 0; index--)
        {
            DiagramNode* node = Nodes + index;
            if (node->Level == FreeLevel)
            {
                (node->Next, _free) = (_free, index);
                continue;
            }

            int* bucket = _buckets + (Hash(node->Low, node->High, node->Level) >> _shift);
            (node->Next, *bucket) = (*bucket, index);
            Count++;
        }
    }

    /// <summary>Set while reordering, which keeps chains of its own.</summary>
    public bool IsUnchained { get; set; }

    private void Mark(int index, BitSet marked)
    {
        for (; marked.Add(index); index = Nodes[index].High >> 1)
            Mark(Nodes[index].Low >> 1, marked);
    }

    private int Find(int level, int low, int high)
    {
        ulong hash = Hash(low, high, level);
        DiagramNode* nodes = Nodes;
        for (int index = _buckets[hash >> _shift]; index != 0; index = nodes[index].Next)
        {
            if (nodes[index].Low == low && nodes[index].High == high && nodes[index].Level == level)
                return index;
        }

        int made = Take();
        int* bucket = _buckets + (hash >> _shift);
        Nodes[made] = new DiagramNode
        {
            Level = level,
            Low = low,
            High = high,
            Next = *bucket,
        };
        return *bucket = made;
    }

    private void Resize(int capacity)
    {
        if (capacity > LargestCapacity)
            throw new LimitReachedException($"the limit of {LargestCapacity} diagram nodes was reached");
        DiagramNode[] nodes = Budget.AllocatePinned<DiagramNode>(capacity);
        int[] buckets = Budget.AllocatePinned<int>(capacity);
        _nodeArray.CopyTo(nodes, 0);
        (_nodeArray, _bucketArray, _shift) = (nodes, buckets, 64 - int.Log2(capacity));
        Nodes = (DiagramNode*)Unsafe.AsPointer(ref nodes[0]);
        _buckets = (int*)Unsafe.AsPointer(ref buckets[0]);
        if (!IsUnchained)
            Rechain();
    }
}
