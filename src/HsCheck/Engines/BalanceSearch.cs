using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// The tracks that satisfy a spine. In the product of the model with its guards, a path waits, goes through the stretch, and goes
/// on to acceptance. The inequality asks for a heavy enough path through the stretch, and a bound on its length is a round of
/// that search.
/// </summary>
internal sealed class BalanceSearch : ITrackSearch
{
    private readonly Direction _reading;
    private readonly Product _product;
    private readonly StateSpace _pairs;
    private readonly Bounds _lengths;
    private readonly Levels _weights;
    private readonly long _threshold;
    private readonly Term _pivot;
    private readonly StateSet _before;
    private readonly StateSet _inside;
    private readonly StateSet _after;
    private readonly StateSet _accepting;
    private readonly StateSet _entries;

    public BalanceSearch(AutomataEngine engine, Spine spine, Direction reading, StateSet anchors)
    {
        (_reading, _pivot) = (reading, spine.Pivot);
        (_lengths, Term guard) = engine.Problem.LengthsApart(spine.Innermost.Guard);
        Automaton automaton = AutomatonOf(spine);
        AutomatonProduct product = engine.Multiply(automaton, reading, anchors);
        (_product, _pairs, _accepting) = (product.Pairs, product.Pairs.Space, product.After(automaton.Accepts));
        (_before, _inside, _after) = (In(Phase.Before), In(Phase.Inside), In(Phase.After));
        _entries = _inside & (_pairs.Initial | _pairs.Step(_before, Direction.Forward));
        (Levels weights, long threshold) = _pivot.Atom switch
        {
            AtLeast(var counted, int count) => (
                Levels.Of([new(1, counted.States), new(0, engine.Problem.Space.All - counted.States)]),
                count
            ),
            var atom => (((Inequality)atom!).Weighting.Weights, ((Inequality)atom).Threshold),
        };
        (weights, _threshold) = _pivot.IsDual ? (weights.Map(weight => -weight), 1 - threshold) : (weights, threshold);
        _weights = weights.Move(_product.Lift);

        StateSet In(Phase phase) => product.Before(state => SpineAutomaton.PhaseOf(automaton, state) == phase);

        Automaton AutomatonOf(Spine outer)
        {
            if (outer.Part is not var (relation, inner))
                return engine.Scheduler.Compile(guard, reading);
            Automaton part =
                reading.See(relation) == Relation.E
                    ? new SuffixAutomaton(AutomatonOf(inner))
                    : new PrefixAutomaton(AutomatonOf(inner));
            return outer.Guard.Kind == TermKind.True
                ? part
                : new GuardedAutomaton(part, engine.Scheduler.Compile(outer.Guard, reading));
        }
    }

    public StateSet Anchors =>
        Exactly(() => _product.Lower(_pairs.Initial & _pairs.Closure(HeavyEntries(), Direction.Backward, _before)));

    public int[]? Shortest() =>
        Exactly(ShortestPairs) is { } path ? _reading.Order(Array.ConvertAll(path, _product.Lower)) : null;

    private T Exactly<T>(Func<T> search)
    {
        try
        {
            return search();
        }
        catch (OverflowException) when (_pivot.Atom is Inequality inequality)
        {
            throw MeasureBinder.Overflow(inequality.Written.Origin);
        }
    }

    /// <summary>The pairs where the stretch may end, by the number of states that must follow: none, one, and so on.</summary>
    private IEnumerable<StateSet> Exits()
    {
        (StateSet exits, StateSet seen) = (_inside & _accepting, _after & _accepting);
        yield return exits;
        for (StateSet layer = seen; !layer.IsEmpty; seen |= layer)
        {
            StateSet earlier = _pairs.Step(layer, Direction.Backward);
            yield return (earlier & _inside) - exits;
            (exits, layer) = (exits | earlier, (earlier & _after) - seen);
        }
    }

    /// <summary>Only pairs between an entry and an exit take part, so that every gaining cycle is one that counts.</summary>
    private (HeaviestPaths Paths, StateSet Live) PathsBetween(StateSet entries, StateSet exits)
    {
        StateSet reached = _pairs.Closure(entries, Direction.Forward, _inside);
        StateSet live = _pairs.Closure(exits & reached, Direction.Backward, reached);
        return (
            new HeaviestPaths(_pairs, _weights.Move(states => states & live), entries, Levels.Of([new Level(0, exits)])),
            live
        );
    }

    /// <summary>A gaining cycle settles every entry that leads to it. The search then starts again without those.</summary>
    private StateSet HeavyEntries()
    {
        (StateSet exits, StateSet open) = (Exits().Aggregate((one, other) => one | other), _entries);
        for (bool startsAgain = true; startsAgain && !open.IsEmpty;)
        {
            (HeaviestPaths paths, StateSet live) = PathsBetween(open, exits);
            startsAgain = false;
            foreach (int length in paths.Lengths(_lengths))
            {
                if (paths.Greatest(length) >= _threshold && ((open -= paths.Reaching(length, _threshold)) & live).IsEmpty)
                    break;
                if (paths.GainingCycle(length, _lengths) is not var (path, cycle))
                    continue;
                (open, startsAgain) = (open - _pairs.Closure(_pairs.Only(path[cycle.Start]), Direction.Backward, live), true);
                break;
            }
        }

        return _entries - open;
    }

    private int[]? ShortestPairs()
    {
        int[]? best = null;
        foreach (
            (int following, StateSet exits) in Exits()
                .Index()
                .TakeWhile(entry => best is null || entry.Index + _lengths.Low < best.Length)
        )
        {
            (HeaviestPaths paths, StateSet live) = PathsBetween(_entries, exits);
            if (Approach(_entries & live) is not { Length: var nearest })
                continue;
            (int[] Approach, int Length)? found = null;
            int fewest = best?.Length ?? int.MaxValue;
            foreach (int length in paths.Lengths(_lengths).TakeWhile(length => nearest - 1 + length + following < fewest))
            {
                if (
                    paths.Greatest(length) >= _threshold
                    && Approach(paths.Reaching(length, _threshold)) is { } approach
                    && approach.Length - 1 + length + following < fewest
                )
                {
                    (found, fewest) = ((approach, length), approach.Length - 1 + length + following);
                }
            }

            if (found is not var (way, states))
                continue;
            int[] stretch = paths.From(way[^1], states);
            StateSet last = _pairs.Only(stretch[^1]);
            int[] rest = following == 0 ? [] : _pairs.ShortestPath(last, _accepting & _after, _after | last)![1..];
            best = [.. way[..^1], .. stretch, .. rest];
        }

        return best;
    }

    private int[]? Approach(StateSet entries) => entries.IsEmpty ? null : _pairs.ShortestPath(_pairs.Initial, entries, _before);
}
