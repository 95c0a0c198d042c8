using System.Numerics;
using System.Runtime.CompilerServices;
using HsCheck.Circuits;
using HsCheck.Collections;

namespace HsCheck.Diagrams;

/// <summary>
/// Swaps neighbouring slots in place, so that every edge keeps its function. While it lives, a node's level field holds its
/// slot, each slot has a hash table of its own, and references are counted, so that the table's count is the true size.
/// </summary>
internal sealed unsafe class LevelSwapper
{
    private readonly NodeTable _table;
    private readonly int[][] _buckets;
    private readonly int[] _counts;
    private int[] _references;

    public LevelSwapper(NodeTable table, int[] variableAt, List<int> roots)
    {
        (_table, _counts) = (table, new int[2 * variableAt.Length]);
        _references = table.Budget.Allocate<int>(table.Capacity);
        roots.ForEach(edge => _references[edge >> 1]++);
        int[] sizes = new int[_counts.Length];
        for (DiagramNode* node = table.Nodes + 1; node < table.Nodes + table.Top; node++)
        {
            if (node->Level == NodeTable.FreeLevel)
                continue;
            sizes[SlotAt(node->Level)]++;
            _references[node->Low >> 1]++;
            _references[node->High >> 1]++;
        }

        // Nothing is changed until all memory is there.
        _buckets = Array.ConvertAll(sizes, size => new int[TableSize(size)]);
        table.IsUnchained = true;
        for (int index = 1; index < table.Top; index++)
        {
            if (table.Nodes[index].Level == NodeTable.FreeLevel)
                continue;
            table.Nodes[index].Level = SlotAt(table.Nodes[index].Level);
            Link(index);
        }

        int SlotAt(int level) => (2 * variableAt[level >> 1]) + (level & 1);
    }

    /// <summary>Nodes looked at so far.</summary>
    public long Work { get; private set; }

    public int NodesOf(int variable) => _counts[Slots.Now(variable)] + _counts[Slots.Next(variable)];

    /// <summary>Gives the nodes back to the table, in this order.</summary>
    public void Finish(int[] variableAt)
    {
        int[] positionOf = new int[variableAt.Length];
        for (int position = 0; position < variableAt.Length; position++)
            positionOf[variableAt[position]] = position;
        for (DiagramNode* node = _table.Nodes + 1; node < _table.Nodes + _table.Top; node++)
        {
            if (node->Level != NodeTable.FreeLevel)
                node->Level = (2 * positionOf[node->Level >> 1]) + (node->Level & 1);
        }

        _table.IsUnchained = false;
        _table.Rechain();
    }

    /// <summary>Moves a slot below the one that follows it.</summary>
    public void Swap(int upper, int lower)
    {
        if (_counts[upper] == 0 || _counts[lower] == 0)
            return;
        int moving = UnlinkThoseAbove(upper, lower);
        while (moving != 0)
        {
            (int index, DiagramNode old) = (moving, _table.Nodes[moving]);
            moving = old.Next;
            ((int low0, int low1), (int high0, int high1)) = (Branches(old.Low, lower), Branches(old.High, lower));
            (int low, int high) = (Refer(upper, low0, high0), Refer(upper, low1, high1));
            _table.Nodes[index] = new DiagramNode
            {
                Level = lower,
                Low = low,
                High = high,
            };
            Link(index);
            Drop(old.Low >> 1);
            Drop(old.High >> 1);
            Work += 4;
        }

        Fit(upper);
        Fit(lower);
    }

    private static int TableSize(int nodes) => (int)BitOperations.RoundUpToPowerOf2((uint)nodes + 2);

    /// <summary>Takes the upper slot's nodes that have a child in the lower one out of their table, as a chain.</summary>
    private int UnlinkThoseAbove(int upper, int lower)
    {
        DiagramNode* nodes = _table.Nodes;
        (int chain, int taken) = (0, 0);
        Work += _counts[upper];
        fixed (int* first = _buckets[upper])
        {
            for (int* bucket = first, end = first + _buckets[upper].Length; bucket < end; bucket++)
            {
                for (int* link = bucket; *link != 0;)
                {
                    int index = *link;
                    DiagramNode* node = nodes + index;
                    if (nodes[node->Low >> 1].Level != lower && nodes[node->High >> 1].Level != lower)
                    {
                        link = &node->Next;
                        continue;
                    }

                    *link = node->Next;
                    (node->Next, chain) = (chain, index);
                    taken++;
                }
            }
        }

        _counts[upper] -= taken;
        return chain;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Low, int High) Branches(int edge, int slot)
    {
        DiagramNode* node = _table.Nodes + (edge >> 1);
        return node->Level == slot ? (node->Low ^ (edge & 1), node->High ^ (edge & 1)) : (edge, edge);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref int Bucket(int slot, int low, int high)
    {
        int[] buckets = _buckets[slot];
        ulong hash = ((((ulong)(uint)low << 32) | (uint)high) * 0x9E3779B97F4A7C15) >> 32;
        return ref buckets[(int)((hash * (ulong)buckets.Length) >> 32)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int index)
    {
        DiagramNode* node = _table.Nodes + index;
        ref int bucket = ref Bucket(node->Level, node->Low, node->High);
        (node->Next, bucket) = (bucket, index);
        _counts[node->Level]++;
    }

    /// <summary>The edge to a node, which gains a reference.</summary>
    private int Refer(int slot, int low, int high)
    {
        if (low == high)
        {
            _references[low >> 1]++;
            return low;
        }

        int flip = high & 1;
        (low, high) = (low ^ flip, high ^ flip);
        int index = Bucket(slot, low, high);
        DiagramNode* nodes = _table.Nodes;
        while (index != 0 && (nodes[index].Low != low || nodes[index].High != high))
            index = nodes[index].Next;
        if (index == 0)
        {
            index = _table.Take();
            _table.Nodes[index] = new DiagramNode
            {
                Level = slot,
                Low = low,
                High = high,
            };
            Link(index);
            _references[low >> 1]++;
            _references[high >> 1]++;
        }

        _references[index]++;
        return (index << 1) | flip;
    }

    /// <summary>A node that loses its last reference is freed. Its children live on below the nodes that replaced it.</summary>
    private void Drop(int index)
    {
        if (--_references[index] != 0 || index == 0)
            return;
        DiagramNode* nodes = _table.Nodes;
        DiagramNode node = nodes[index];
        ref int link = ref Bucket(node.Level, node.Low, node.High);
        while (link != index)
            link = ref nodes[link].Next;
        link = node.Next;
        _counts[node.Level]--;
        _references[node.Low >> 1]--;
        _references[node.High >> 1]--;
        _table.Release(index);
    }

    /// <summary>Makes room for all that swapping two variables can need, since a limit must not strike halfway.</summary>
    public void Reserve(int upper, int lower)
    {
        _table.Reserve(_table.Count + ((12L * NodesOf(upper)) + NodesOf(lower)));
        if (_references.Length < _table.Capacity)
            Array.Resize(ref _references, _table.Capacity);
    }

    private void Fit(int slot)
    {
        int[] old = _buckets[slot];
        if (_counts[slot] <= old.Length && old.Length <= 4 * (_counts[slot] + 2))
            return;
        (_buckets[slot], _counts[slot]) = (new int[TableSize(_counts[slot])], 0);
        foreach (int first in old)
        {
            for (int index = first, next; index != 0; index = next)
            {
                next = _table.Nodes[index].Next;
                Link(index);
            }
        }
    }
}
