using HsCheck.Collections;
using HsCheck.Logic;

namespace HsCheck.Models.Listed;

/// <summary>
/// LongestPaths by peeling: a state gets its length once all its successors have theirs. What is never peeled can reach a cycle.
/// </summary>
internal sealed class ListedLongestPaths : LongestPaths
{
    private const int Infinite = int.MaxValue;

    private readonly Graph _graph;
    private readonly BitSet _within;
    private readonly int[] _lengths;

    public ListedLongestPaths(ListedSpace space, BitSet within)
    {
        (_graph, _within, _lengths) = (space.Graph, within, space.Budget.Allocate<int>(space.Graph.StateCount));
        int[] waitingFor = space.Budget.Allocate<int>(_graph.StateCount);
        var peeled = new Queue<int>();
        foreach (int state in within)
        {
            space.Budget.Spend(1 + _graph.Successors(state).Length);
            foreach (int next in _graph.Successors(state))
                waitingFor[state] += within.Contains(next) ? 1 : 0;
            _lengths[state] = waitingFor[state] == 0 ? 1 : Infinite;
            if (waitingFor[state] == 0)
                peeled.Enqueue(state);
        }

        // The queue is in order of length, so a state's last successor to be peeled is its longest.
        while (peeled.TryDequeue(out int state))
        {
            ReadOnlySpan<int> predecessors = space.Along(Direction.Backward).Successors(state);
            space.Budget.Spend(1 + predecessors.Length);
            foreach (int previous in predecessors)
            {
                if (!within.Contains(previous) || --waitingFor[previous] > 0)
                    continue;
                _lengths[previous] = _lengths[state] + 1;
                peeled.Enqueue(previous);
            }
        }
    }

    public override int? Greatest => _lengths.DefaultIfEmpty().Max() is < Infinite and var greatest ? greatest : null;

    public override StateSet AtLeast(int length) =>
        new ListedSet(BitSet.Of(_graph.StateCount, [.. _within.ToArray().Where(state => _lengths[state] >= length)]));

    public override int[] PathFrom(int state, int length)
    {
        var path = new int[length];
        path[0] = state;
        for (int index = 1; index < length; index++)
        {
            ReadOnlySpan<int> successors = _graph.Successors(path[index - 1]);
            int tried = 0;
            while (_lengths[successors[tried]] < length - index)
                tried++;
            path[index] = successors[tried];
        }

        return path;
    }
}
