using System.Runtime.CompilerServices;
using HsCheck.Collections;

namespace HsCheck.Sat;

/// <summary>A clause that watches a literal, and another of its literals. A clause of two is given by its complement.</summary>
internal struct Watch(int clause, int blocker)
{
    public readonly int Clause = clause;
    public int Blocker = blocker;
}

internal unsafe struct WatchList
{
    public Watch* Items;
    public int Count;
    public int Capacity;
}

/// <summary>
/// For each literal the clauses that watch it. The lists are cut from a few large blocks that never move, so the garbage collector
/// has little to trace. A list that outgrows its place leaves it unused, which at most doubles the memory.
/// </summary>
internal sealed unsafe class WatchLists
{
    private const int LargestBlock = 1 << 18;

    private readonly List<Watch[]> _blocks = [];
    private WatchList[] _lists = [];
    private int _used;

    public ref WatchList this[int literal] => ref _lists[literal];

    public void Declare(int literals) => Arrays.Ensure(ref _lists, literals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int literal, Watch watch)
    {
        ref WatchList list = ref _lists[literal];
        if (list.Count == list.Capacity)
            Move(ref list, Math.Max(4, 2 * list.Count));
        list.Items[list.Count++] = watch;
    }

    public void Remove(int literal, int clause)
    {
        ref WatchList list = ref _lists[literal];
        int place = list.Count - 1;
        while (list.Items[place].Clause != clause)
            place--;
        list.Items[place] = list.Items[--list.Count];
    }

    public void Clear()
    {
        foreach (ref WatchList list in _lists.AsSpan())
            list.Count = 0;
    }

    public WatchLists Copy()
    {
        var copy = new WatchLists { _lists = [.. _lists] };
        copy.AddBlock(_lists.Sum(list => list.Capacity));
        foreach (ref WatchList list in copy._lists.AsSpan())
            copy.Move(ref list, list.Capacity);
        GC.KeepAlive(this);
        return copy;
    }

    private void AddBlock(int length)
    {
        _blocks.Add(GC.AllocateUninitializedArray<Watch>(length + 1, pinned: true));
        _used = 0;
    }

    private void Move(ref WatchList list, int capacity)
    {
        if (_blocks.Count == 0 || _used + capacity >= _blocks[^1].Length)
            AddBlock(Math.Max(capacity, Math.Min(256 << Math.Min(2 * _blocks.Count, 16), LargestBlock)));
        var place = (Watch*)Unsafe.AsPointer(ref _blocks[^1][_used]);
        new Span<Watch>(list.Items, list.Count).CopyTo(new Span<Watch>(place, capacity));
        list.Items = place;
        list.Capacity = capacity;
        _used += capacity;
    }
}
