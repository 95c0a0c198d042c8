using HsCheck.Collections;
using HsCheck.Models.Listed;
using HsCheck.Resources;

namespace HsCheck.Automata.Listed;

/// <summary>Reachability in model × automaton from every model state at once: a bit for each pair, and a work list.</summary>
internal sealed class Flood
{
    private readonly Graph _graph;
    private readonly Automaton _automaton;
    private readonly Colouring _colouring;
    private readonly PairSet? _within;
    private readonly PairSet _entered;
    private readonly BitSet _accepted;
    private readonly PairSet _afterReading;
    private readonly ChunkedList<(int State, int AutomatonState)> _queue = new();
    private readonly Budget _budget;
    private long _head;

    private Flood(Graph graph, Automaton automaton, Colouring colouring, PairSet? within)
    {
        (_graph, _automaton, _colouring, _within, _budget) = (graph, automaton, colouring, within, automaton.Effort.Budget);
        (_entered, _afterReading, _accepted) = (
            new PairSet(graph.StateCount),
            new PairSet(graph.StateCount),
            new BitSet(graph.StateCount)
        );
    }

    /// <summary>
    /// Runs an automaton from some of its states at every state of a graph, whose states have the automaton's colours.
    /// </summary>
    public static Flooded Run(Graph graph, Automaton automaton, Colouring colouring, IEnumerable<int> seeds, IPairs? within)
    {
        var flood = new Flood(graph, automaton, colouring, (PairSet?)within);
        foreach (int seed in seeds)
            flood.Seed(seed);
        return new Flooded(new ListedSet(flood._accepted), flood._entered, flood._afterReading);
    }

    private void Seed(int automatonState)
    {
        for (int state = 0; state < _graph.StateCount; state++)
            Visit(state, automatonState);
        for (; _head < _queue.Count; _head++)
        {
            if (_head + (2 * Graph.PrefetchDistance) < _queue.Count)
            {
                int later = _queue[_head + (2 * Graph.PrefetchDistance)].State;
                _graph.Prefetch(_queue[_head + Graph.PrefetchDistance].State, later);
                _colouring.Prefetch(later);
            }

            Visit(_queue[_head].State, _queue[_head].AutomatonState);
            _queue.ReleaseBefore(_head);
        }
    }

    private void Visit(int state, int automatonState)
    {
        _budget.Spend();
        if (_within?.Contains(automatonState, state) == false)
            return;
        foreach (int next in _automaton.Step(automatonState, _colouring[state]))
        {
            if (!_afterReading.Add(next, state))
                continue;
            if (_automaton.Accepts(next))
                _accepted.Add(state);
            ReadOnlySpan<int> successors = _graph.Successors(state);
            _budget.Spend(successors.Length);
            foreach (int successor in successors)
            {
                if (_entered.Add(next, successor))
                    _queue.Add((successor, next));
            }
        }
    }
}
