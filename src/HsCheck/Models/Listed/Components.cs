using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// Fair cycles by Tarjan's strongly connected components, without recursion. A component is finished only after all that it
/// leads to, so the same pass tells which states can reach a fair one.
/// </summary>
internal sealed class Components
{
    private const int Finished = int.MaxValue;

    private readonly Graph _graph;

    private readonly BitSet[] _conditions;
    private readonly Budget _budget;
    private readonly Visitor? _visit;

    // A state's rank is its place in _open, from 1. Those outside the set count as finished from the start.
    private readonly int[] _rank;
    private readonly int[] _open;
    private Frame[] _path = new Frame[16];
    private int _openCount;
    private int _depth;

    private Components(Graph graph, BitSet within, BitSet[] conditions, Budget budget, Visitor? visit)
    {
        (_graph, _conditions, _budget, _visit) = (graph, conditions, budget, visit);
        (_rank, _open) = (budget.Allocate<int>(graph.StateCount), budget.Allocate<int>(within.Count));
        foreach (int outside in BitSet.Full(graph.StateCount).ExceptWith(within))
            _rank[outside] = Finished;
        (OnCycles, Fair) = (new BitSet(graph.StateCount), new BitSet(graph.StateCount));
        foreach (int root in within)
        {
            if (_rank[root] == 0)
                Search(root);
        }
    }

    public delegate void Visitor(ReadOnlySpan<int> members, bool isCycle);

    /// <summary>The states on a cycle that meets every condition.</summary>
    public BitSet OnCycles { get; }

    /// <summary>The states that can reach one.</summary>
    public BitSet Fair { get; }

    public static Components Find(Graph graph, StateSet within, IReadOnlyList<StateSet> conditions, Budget budget) =>
        new(graph, within.Bits(), [.. conditions.Select(condition => condition.Bits())], budget, visit: null);

    /// <summary>Visits the components of a set, each after all that it leads to.</summary>
    public static void Visit(Graph graph, BitSet within, Budget budget, Visitor visit) =>
        _ = new Components(graph, within, [], budget, visit);

    private void Search(int root)
    {
        for (Enter(root); _depth > 0;)
        {
            ref Frame frame = ref _path[_depth - 1];
            ReadOnlySpan<int> successors = _graph.Successors(frame.State);
            for (; frame.Tried < successors.Length; frame.Tried++)
            {
                int next = successors[frame.Tried];

                if (_rank[next] == 0)
                    break;
                frame.Low = Math.Min(frame.Low, _rank[next]);
                frame.LeadsToFair |= _rank[next] == Finished && Fair.Contains(next);
            }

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
            ref Frame parent = ref _path[_depth - 1];
            (parent.Low, parent.LeadsToFair) = (Math.Min(parent.Low, frame.Low), parent.LeadsToFair || frame.LeadsToFair);
            return;
        }

        // Only a cycle leads back to the component's first state.
        ReadOnlySpan<int> members = _open.AsSpan((rank - 1).._openCount);
        bool isFairCycle = frame.Low == rank && MeetsEveryCondition(members);
        _visit?.Invoke(members, isCycle: frame.Low == rank);
        foreach (int member in members)
        {
            _rank[member] = Finished;
            if (isFairCycle)
                OnCycles.Add(member);
            if (isFairCycle || frame.LeadsToFair)
                Fair.Add(member);
        }

        _openCount = rank - 1;
    }

    private bool MeetsEveryCondition(ReadOnlySpan<int> members)
    {
        foreach (BitSet condition in _conditions)
        {
            int index = 0;
            while (index < members.Length && !condition.Contains(members[index]))
                index++;
            if (index == members.Length)
                return false;
        }

        return true;
    }

    private struct Frame
    {
        public int State;
        public int Tried;
        public int Low;
        public bool LeadsToFair;
    }
}
