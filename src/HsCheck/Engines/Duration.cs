using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// A search for a term with a long bound on <c>len</c>, perhaps under B and E. A counter would multiply the search by the
/// bound. Here the rest of the term makes a product with the model, in which an upper bound is a distance and a lower bound a
/// height.
/// </summary>
internal sealed class Duration
{
    private readonly Product _product;
    private readonly StateSpace _pairs;
    private readonly StateSpace _model;
    private readonly Direction _reading;
    private readonly List<StateSet> _room;
    private readonly int _fewest;
    private readonly StateSet _accepting;
    private readonly StateSet _live;
    private readonly StateSet _allowed;
    private readonly StateSet _promising;
    private Heights? _heights;

    private Duration(
        AutomataEngine engine,
        Direction reading,
        StateSet anchors,
        LateAutomaton automaton,
        int after,
        Bounds states
    )
    {
        AutomatonProduct product = engine.Multiply(automaton, reading, anchors);
        (_product, _pairs, _model, _reading, _fewest) = (
            product.Pairs,
            product.Pairs.Space,
            engine.Problem.Space,
            reading,
            states.Low
        );
        _room = _model.Room(after, reading);
        (StateSet waiting, StateSet entries) = (product.Before(automaton.IsWaiting), product.Before(automaton.IsEntry));
        _accepting = product.After(automaton.Accepts) & _product.Lift(_room[^1]);
        _live = _pairs.Closure(_accepting, Direction.Backward, _pairs.All - waiting);

        // A part may start at an entry from which the fewest states lead to within the slack of acceptance.
        StateSet valid =
            entries & Exactly(states.High is { } most ? _pairs.Near(_accepting, most - _fewest, _live) : _live).Starts;
        _allowed = waiting | valid | (_live - entries);
        _promising = _pairs.Initial & _pairs.Closure(valid, Direction.Backward, waiting);
    }

    /// <summary>Those of the anchors that have a track.</summary>
    public StateSet Anchors => _product.Lower(_promising);

    /// <summary>The search for tracks from some anchors, or null if the term is not of this kind.</summary>
    public static Duration? Of(Term term, Direction reading, StateSet anchors, AutomataEngine engine)
    {
        Problem problem = engine.Problem;
        (int before, int after, Term part) = term.AsPart(reading);
        ILookup<bool, Term> conjuncts = part.Conjuncts.ToLookup(conjunct =>
            problem.Terms.LengthsOf(conjunct) is var (low, high)
            && conjunct.Atom is not null
            && (high ?? low) >= problem.Tuning.LongDuration
        );
        if (!conjuncts[true].Any())
            return null;
        Bounds states = problem.Terms.LengthsOf(problem.Terms.And(conjuncts[true]));
        Term rest = problem.Terms.And(conjuncts[false]);
        if (
            states.Low > states.High
            || engine.Scheduler.TryCompile(
                states.Low < problem.MinLength ? problem.OnTracks(rest) : rest,
                reading,
                problem.Tuning.StatesBesideDuration
            )
                is not { } automaton
        )
        {
            return null;
        }
        return new Duration(engine, reading, anchors, new LateAutomaton(automaton, before), after, states);
    }

    /// <summary>A shortest track from the anchors, in time order.</summary>
    public int[]? Shortest()
    {
        if (_promising.IsEmpty)
            return null;

        // The last of the fewest states are walked without a search, and any further ones come before them.
        (StateSet starts, Func<int, int[]> walk) = Exactly(_accepting);
        int[] approach = _pairs.ShortestPath(_promising, starts & _allowed, _allowed)!;
        List<int> track = [.. approach[..^1].Concat(walk(approach[^1])).Select(_product.Lower)];
        for (int left = _room.Count - 2; left >= 0; left--)
            track.Add(_model.Next(track[^1], _reading, _room[left]));
        return _reading.Order([.. track]);
    }

    /// <summary>The pairs that have a path of exactly the fewest states to a set, and a way to walk it.</summary>
    private (StateSet Starts, Func<int, int[]> Walk) Exactly(StateSet ends)
    {
        if (ends.Equals(_live) && _fewest > 1)
        {
            _heights ??= _pairs.HeightsIn(_live, _fewest);
            return (_heights.AtLeast(_fewest), start => _heights.PathFrom(start, _fewest));
        }

        // Each layer depends only on the one before, so once one comes back they all do.
        List<StateSet> layers = [ends];
        var indexOf = new Dictionary<StateSet, int>();
        while (layers.Count < _fewest)
        {
            bool isNew = indexOf.TryAdd(layers[^1], layers.Count - 1);
            layers.Add(isNew ? _pairs.Step(layers[^1], Direction.Backward) & _live : layers[indexOf[layers[^1]] + 1]);
        }

        return (layers[^1], Walk);

        int[] Walk(int start)
        {
            List<int> path = [start];
            var taken = new Dictionary<int, int>();
            for (int left = _fewest - 2; left >= 0; left--)
            {
                path.Add(
                    taken.TryGetValue(path[^1], out int next) && layers[left].Contains(next)
                        ? next
                        : taken[path[^1]] = _pairs.Next(path[^1], Direction.Forward, layers[left])
                );
            }
            return [.. path];
        }
    }

    /// <summary>
    /// Waits for at least so many states, where 0 means exactly none, and then runs another automaton from an entry of its
    /// own.
    /// </summary>
    private sealed class LateAutomaton(Automaton inner, int before) : Automaton(inner.Colouring, inner.Effort)
    {
        public override int StateCount => before + 1 + inner.StateCount;

        public bool IsWaiting(int state) => state < before;

        public bool IsEntry(int state) => state == before;

        public override bool Accepts(int state) => state > before && inner.Accepts(state - before - 1);

        protected override void Expand(int state, int colour, List<int> successors)
        {
            if (IsWaiting(state))
                successors.AddRange(IsEntry(state + 1) ? [state, state + 1] : [state + 1]);
            foreach (int next in IsWaiting(state) ? [] : inner.Step(IsEntry(state) ? Start : state - before - 1, colour))
                successors.Add(before + 1 + next);
        }
    }
}
