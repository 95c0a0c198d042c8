using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>Reachability in model × automaton from every model state at once: a bit for each pair, and a work list.</summary>
internal sealed class Flood
{
    private readonly Graph _graph;
    private readonly Automaton _automaton;
    private readonly PairSet? _within;
    private readonly PairSet _afterReading;
    private readonly ChunkedList<(int State, int AutomatonState)> _queue = new();
    private readonly Budget _budget;
    private long _head;

    private Flood(Graph graph, Automaton automaton, PairSet? within)
    {
        (_graph, _automaton, _within, _budget) = (graph, automaton, within, automaton.Effort.Budget);
        (Entered, _afterReading, Accepted) = (
            new PairSet(graph.StateCount),
            new PairSet(graph.StateCount),
            new BitSet(graph.StateCount)
        );
    }

    /// <summary>The pairs that the flood came to over at least one transition, before reading the model state.</summary>
    public PairSet Entered { get; }

    /// <summary>The model states after whose reading the flood's automaton accepted.</summary>
    public BitSet Accepted { get; }

    /// <summary>
    /// Runs the automaton on all tracks. <see cref="Accepted"/> holds the states where accepted tracks end, and
    /// <see cref="Entered"/> says which automaton states a left extension can arrive in.
    /// </summary>
    public static Flood FromStart(Problem problem, Direction reading, Automaton automaton)
    {
        var flood = new Flood(problem.Along(reading), automaton, null);
        flood.Seed(Automaton.Start);
        return flood;
    }

    /// <summary>
    /// Runs the automaton backwards from acceptance. <see cref="Accepted"/> holds the states where accepted tracks start, and
    /// <see cref="Entered"/> says which automaton states, after reading a model state, some right extension takes to acceptance.
    /// </summary>
    public static Flood FromAcceptance(Problem problem, Direction reading, Automaton automaton)
    {
        // An automaton that is too large for a table is first built as far as the model's tracks take it.
        PairSet? within = automaton.IsComplete ? null : FromStart(problem, reading, automaton)._afterReading;
        return FromAcceptance(problem.Against(reading), automaton.Colouring, automaton, within);
    }

    /// <summary>The same on any graph of predecessors, whose states have the automaton's colours.</summary>
    public static Flood FromAcceptance(Graph predecessors, Colouring colouring, Automaton automaton, PairSet? within = null)
    {
        var flood = new Flood(predecessors, new ReversedAutomaton(automaton, colouring), within);
        for (int state = 0; state < automaton.StateCount; state++)
        {
            if (automaton.Accepts(state))
                flood.Seed(state);
        }

        return flood;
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
                _automaton.Colouring.Prefetch(later);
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
        foreach (int next in _automaton.Read(automatonState, state))
        {
            if (!_afterReading.Add(next, state))
                continue;
            if (_automaton.Accepts(next))
                Accepted.Add(state);
            ReadOnlySpan<int> successors = _graph.Successors(state);
            _budget.Spend(successors.Length);
            foreach (int successor in successors)
            {
                if (Entered.Add(next, successor))
                    _queue.Add((successor, next));
            }
        }
    }

    /// <summary>The transitions built so far, turned round. It accepts on getting back to the start.</summary>
    private sealed class ReversedAutomaton(Automaton original, Colouring colouring) : Automaton(colouring, original.Effort)
    {
        private readonly ILookup<(int To, int Colour), int> _predecessors = original
            .Transitions()
            .ToLookup(
                transition => (transition.To, transition.Colour),
                transition =>
                {
                    original.Effort.Budget.Spend(16);
                    return transition.From;
                }
            );

        public override int StateCount { get; } = original.StateCount;

        public override bool Accepts(int state) => state == Start;

        protected override void Expand(int state, int colour, List<int> successors) =>
            successors.AddRange(_predecessors[(state, colour)]);
    }
}
