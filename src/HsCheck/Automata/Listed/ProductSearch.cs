using HsCheck.Collections;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata.Listed;

/// <summary>Where a search may begin: at a model state not yet read, in an automaton state, having cost so much.</summary>
internal readonly record struct SearchStart(int State, int AutomatonState = Automaton.Start, long Cost = 0);

/// <summary>
/// Breadth-first search in the product of a graph and an automaton. A node is a model state together with the automaton
/// state before reading it, so the automaton steps once for a node and each transition costs only a bit test.
/// </summary>
internal sealed class ProductSearch(Graph graph, Automaton automaton, Budget budget)
{
    private const int NoParent = -1;

    /// <summary>
    /// The states read on a cheapest way to a goal, or null. Each state read costs 1. The sources come cheapest first, and
    /// <paramref name="isGoal"/> gets an automaton state and the model state that was read to reach it.
    /// </summary>
    public int[]? Cheapest(IEnumerable<SearchStart> sources, Func<int, int, bool> isGoal)
    {
        (ChunkedList<Node> trail, long goal) = Search(sources, isGoal, budget.Tuning.KeptTrail);
        if (goal > budget.Tuning.KeptTrail)
            (trail, goal) = Search(sources, isGoal, long.MaxValue);
        if (goal < 0)
            return null;
        var path = new List<int>();
        for (long node = goal; node != NoParent; node = trail[node].Parent)
            path.Add(trail[node].State);
        path.Reverse();
        return [.. path];
    }

    private (ChunkedList<Node> Trail, long Goal) Search(
        IEnumerable<SearchStart> sources,
        Func<int, int, bool> isGoal,
        long keptTrail
    )
    {
        var trail = new ChunkedList<Node>();
        var entered = new PairSet(graph.StateCount);
        using IEnumerator<SearchStart> pending = sources.GetEnumerator();
        bool hasSource = pending.MoveNext();
        for (long head = 0, cost = 0; hasSource || head < trail.Count; cost++)
        {
            cost = head == trail.Count ? pending.Current.Cost : cost;
            for (; hasSource && pending.Current.Cost <= cost; hasSource = pending.MoveNext())
            {
                budget.Spend();
                if (entered.Add(pending.Current.AutomatonState, pending.Current.State))
                    trail.Add(new Node(pending.Current.State, pending.Current.AutomatonState, NoParent));
            }

            for (long levelEnd = trail.Count; head < levelEnd; head++)
            {
                if (Expand(trail, head, entered, isGoal))
                    return (trail, head);
                if (head > keptTrail)
                    trail.ReleaseBefore(head);
            }
        }

        return (trail, -1);
    }

    private bool Expand(ChunkedList<Node> trail, long index, PairSet entered, Func<int, int, bool> isGoal)
    {
        if (index + (2 * Graph.PrefetchDistance) < trail.Count)
        {
            int later = trail[index + (2 * Graph.PrefetchDistance)].State;
            graph.Prefetch(trail[index + Graph.PrefetchDistance].State, later);
            automaton.Colouring.Prefetch(later);
        }

        Node node = trail[index];
        foreach (int next in automaton.Read(node.AutomatonState, node.State))
        {
            if (isGoal(next, node.State))
                return true;
            ReadOnlySpan<int> successors = graph.Successors(node.State);
            budget.Spend(1 + successors.Length);
            foreach (int successor in successors)
            {
                if (entered.Add(next, successor))
                    trail.Add(new Node(successor, next, (int)Math.Min(index, int.MaxValue)));
            }
        }

        return false;
    }

    private readonly record struct Node(int State, int AutomatonState, int Parent);
}
