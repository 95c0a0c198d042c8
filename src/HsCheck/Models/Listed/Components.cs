using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>Tarjan's strongly connected components, without recursion.</summary>
internal sealed class Components
{
    private const int Finished = int.MaxValue;

    private readonly Graph _graph;
    private readonly Budget _budget;
    private readonly Visitor _visit;

    // A state's rank is its place in _open, from 1. Those outside the set count as finished from the start.
    private readonly int[] _rank;
    private readonly int[] _open;
    private Frame[] _path = new Frame[16];
    private int _openCount;
    private int _depth;

    private Components(Graph graph, BitSet within, Budget budget, Visitor visit)
    {
        (_graph, _budget, _visit) = (graph, budget, visit);
        (_rank, _open) = (budget.Allocate<int>(graph.StateCount), budget.Allocate<int>(within.Count));
        foreach (int outside in BitSet.Full(graph.StateCount).ExceptWith(within))
            _rank[outside] = Finished;
    }

    public delegate void Visitor(ReadOnlySpan<int> members, bool isCycle);

    /// <summary>Visits the components of a set, each after all that it leads to.</summary>
    public static void Visit(Graph graph, BitSet within, Budget budget, Visitor visit)
    {
        var search = new Components(graph, within, budget, visit);
        foreach (int root in within)
        {
            if (search._rank[root] == 0)
                search.Search(root);
        }
    }

    private void Search(int root)
    {
        for (Enter(root); _depth > 0;)
        {
            ref Frame frame = ref _path[_depth - 1];
            ReadOnlySpan<int> successors = _graph.Successors(frame.State);
            for (; frame.Tried < successors.Length && _rank[successors[frame.Tried]] != 0; frame.Tried++)
                frame.Low = Math.Min(frame.Low, _rank[successors[frame.Tried]]);
            if (frame.Tried < successors.Length)
                Enter(successors[frame.Tried]);
            else
                Leave(frame);
        }
    }

    private void Enter(int state)
    {
        ReadOnlySpan<int> successors = _graph.Successors(state);
        _budget.Spend(1 + successors.Length);
        foreach (int next in successors)
            MemoryHints.Prefetch(_rank, next);
        _open[_openCount++] = state;
        _rank[state] = _openCount;
        Arrays.Ensure(ref _path, _depth + 1);
        _path[_depth++] = new Frame { State = state, Low = Finished };
    }

    private void Leave(Frame frame)
    {
        _depth--;
        int rank = _rank[frame.State];
        if (frame.Low < rank)
        {
            _path[_depth - 1].Low = Math.Min(_path[_depth - 1].Low, frame.Low);
            return;
        }

        // Only a cycle leads back to the component's first state.
        ReadOnlySpan<int> members = _open.AsSpan((rank - 1).._openCount);
        _visit(members, isCycle: frame.Low == rank);
        foreach (int member in members)
            _rank[member] = Finished;
        _openCount = rank - 1;
    }

    private struct Frame
    {
        public int State;
        public int Tried;
        public int Low;
    }
}
