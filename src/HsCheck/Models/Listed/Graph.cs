using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>Transitions as compressed rows without repeats. The reverse is built when it is first needed.</summary>
internal sealed class Graph(int[] rowStarts, int[] targets)
{
    /// <summary>How many queue entries ahead a search asks for a row to be fetched.</summary>
    public const int PrefetchDistance = 8;

    private readonly Lock _reversing = new();
    private Graph? _reverse;

    public int StateCount => rowStarts.Length - 1;

    public int TransitionCount => rowStarts[^1];

    public ReadOnlySpan<int> Successors(int state) => targets.AsSpan(rowStarts[state], rowStarts[state + 1] - rowStarts[state]);

    public bool HasTransition(int from, int to) => Successors(from).Contains(to);

    /// <summary>Fetches the row of a state that is due soon, and the row's address for one that is due later.</summary>
    public void Prefetch(int soon, int later)
    {
        MemoryHints.Prefetch(rowStarts, later);
        MemoryHints.Prefetch(targets, rowStarts[soon]);
        MemoryHints.Prefetch(targets, rowStarts[soon + 1] - 1);
    }

    public Graph Reverse(Budget budget)
    {
        if (_reverse is not null)
            return _reverse;
        lock (_reversing)
            return _reverse ??= BuildReverse(budget);
    }

    /// <summary>
    /// The states one or more steps from the sources, along paths whose inner states are all in a set (null: any).
    /// </summary>
    public BitSet Reach(BitSet sources, Budget budget, BitSet? through = null)
    {
        var reached = new BitSet(StateCount);
        if (sources.IsEmpty)
            return reached;
        Span<int> queue = StateCount <= 512 ? stackalloc int[StateCount] : budget.Allocate<int>(StateCount);
        int count = 0;
        foreach (int source in sources)
            queue[count++] = source;
        for (int head = 0; head < count; head++)
        {
            if (head + (2 * PrefetchDistance) < count)
                Prefetch(queue[head + PrefetchDistance], queue[head + (2 * PrefetchDistance)]);
            ReadOnlySpan<int> successors = Successors(queue[head]);
            budget.Spend(1 + successors.Length);
            foreach (int next in successors)
            {
                if (reached.Add(next) && !sources.Contains(next) && (through is not { } inner || inner.Contains(next)))
                    queue[count++] = next;
            }
        }

        return reached;
    }

    /// <summary>
    /// A path with the fewest states from one set to another, on which all but the last are in a third; null if there is
    /// none.
    /// </summary>
    public int[]? ShortestPath(BitSet sources, BitSet targets, BitSet through, Budget budget)
    {
        var trail = new ChunkedList<(int State, int Parent)>();
        BitSet seen = sources.Copy();
        if ((sources & targets).First is >= 0 and var both)
            return [both];
        foreach (int source in sources & through)
            trail.Add((source, -1));
        for (int head = 0; head < trail.Count; head++)
        {
            ReadOnlySpan<int> successors = Successors(trail[head].State);
            budget.Spend(1 + successors.Length);
            foreach (int next in successors)
            {
                if (targets.Contains(next))
                {
                    List<int> path = [next];
                    for (int node = head; node >= 0; node = trail[node].Parent)
                        path.Add(trail[node].State);
                    path.Reverse();
                    return [.. path];
                }

                if (through.Contains(next) && seen.Add(next))
                    trail.Add((next, head));
            }
        }

        return null;
    }

    /// <summary>The states one step from the sources.</summary>
    public BitSet Step(BitSet sources, Budget budget)
    {
        var reached = new BitSet(StateCount);
        foreach (int source in sources)
        {
            ReadOnlySpan<int> successors = Successors(source);
            budget.Spend(1 + successors.Length);
            foreach (int next in successors)
                reached.Add(next);
        }

        return reached;
    }

    public BitSet Deadlocks()
    {
        var deadlocks = new BitSet(StateCount);
        for (int state = 0; state < StateCount; state++)
        {
            if (rowStarts[state] == rowStarts[state + 1])
                deadlocks.Add(state);
        }

        return deadlocks;
    }

    /// <summary>The graph with a self-loop on each state that has no successor.</summary>
    public Graph WithLoops(int deadlockCount, Budget budget)
    {
        int[] starts = budget.Allocate<int>(rowStarts.Length);
        int[] looped = budget.Allocate<int>(TransitionCount + deadlockCount);
        for (int state = 0; state < StateCount; state++)
        {
            ReadOnlySpan<int> row = Successors(state).IsEmpty ? [state] : Successors(state);
            row.CopyTo(looped.AsSpan(starts[state]));
            starts[state + 1] = starts[state] + row.Length;
            budget.Spend(row.Length);
        }

        return new Graph(starts, looped);
    }

    private Graph BuildReverse(Budget budget)
    {
        int[] starts = budget.Allocate<int>(rowStarts.Length);
        int[] sources = budget.Allocate<int>(TransitionCount);
        foreach (int target in targets.AsSpan(0, TransitionCount))
            starts[target]++;
        for (int state = 1; state < starts.Length; state++)
            starts[state] += starts[state - 1];

        // Each entry of starts moves down from its row's end to its start.
        for (int state = StateCount - 1; state >= 0; state--)
        {
            ReadOnlySpan<int> successors = Successors(state);
            budget.Spend(1 + successors.Length);
            foreach (int target in successors)
                sources[--starts[target]] = state;
        }

        return new Graph(starts, sources) { _reverse = this };
    }
}
