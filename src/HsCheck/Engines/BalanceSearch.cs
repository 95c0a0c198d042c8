using HsCheck.Automata;
using HsCheck.Engines.Weighing;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// The tracks that satisfy a spine. In the product of the model with its guards, a path waits, goes through the stretch, and goes
/// on to acceptance. The inequality asks for a heavy enough path through the stretch, and a bound on its length is a round of
/// that search.
/// </summary>
internal sealed class BalanceSearch : ITrackSearch
{
    // Each triples the product.
    private const int MostPicks = 3;

    private readonly Direction _reading;
    private readonly Product _product;
    private readonly StateSpace _pairs;
    private readonly Bounds _lengths;
    private readonly Weights _weights;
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
        (Weighting weighting, _threshold) = Sought(_pivot, engine.Problem.Space);
        Automaton automaton = AutomatonOf(spine);
        PickingAutomaton? picking = weighting.Selections is []
            ? null
            : new PickingAutomaton(automaton, Array.ConvertAll(weighting.Selections, AsRead));
        automaton = picking ?? automaton;
        AutomatonProduct product = engine.Multiply(automaton, reading, anchors, picking?.FirstStates);
        (_product, _pairs, _accepting) = (product.Pairs, product.Pairs.Space, product.After(automaton.Accepts));
        (_before, _inside, _after) = (In(Phase.Before), In(Phase.Inside), In(Phase.After));
        _entries = _inside & (_pairs.Initial | _pairs.Step(_before, Direction.Forward));
        IEnumerable<(Levels, StateSet?)> picked = weighting.Selections.Select(
            (selection, index) => (selection.Values, (StateSet?)product.Before(state => picking!.Picks(index, state)))
        );
        _weights = new Weights(_product, [(weighting.Weights, null), .. picked]);

        MeasureKind AsRead(Selection selection) =>
            selection.Kind == MeasureKind.Max || reading == Direction.Forward ? selection.Kind
            : selection.Kind == MeasureKind.First ? MeasureKind.Last
            : MeasureKind.First;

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

    /// <summary>Whether a pivot's selections can be picked. That a least value is high is a demand on all states, and no choice of one.</summary>
    public static bool CanPick(Term pivot) =>
        pivot.Atom is Inequality { Weighting.Selections: var selections }
        && selections.Length <= MostPicks
        && !Array.Exists(selections, selection => selection.Kind == (pivot.IsDual ? MeasureKind.Max : MeasureKind.Min));

    /// <summary>What must be at least what, for a pivot to be true.</summary>
    private static (Weighting Weighting, long Threshold) Sought(Term pivot, StateSpace space)
    {
        (Weighting weighting, long threshold) = pivot.Atom switch
        {
            AtLeast(var counted, int count) => (
                new Weighting(Levels.Of([new(1, counted.States), new(0, space.All - counted.States)]), []),
                count
            ),
            var atom => (((Inequality)atom!).Weighting, ((Inequality)atom).Threshold),
        };
        return pivot.IsDual ? (weighting.Times(-1), 1 - threshold) : (weighting, threshold);
    }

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
    private (HeaviestPaths Paths, StateSet Live) PathsBetween(StateSet entries, StateSet exits, Weights? weights = null)
    {
        StateSet reached = _pairs.Closure(entries, Direction.Forward, _inside);
        StateSet live = _pairs.Closure(exits & reached, Direction.Backward, reached);
        return (new HeaviestPaths(weights ?? _weights, live, entries, Levels.Of([new Level(0, exits)])), live);
    }

    /// <summary>
    /// Diagrams pay for each distinct sum. With the lesser weights rounded up there are only as many as of a count, and if even
    /// those stay below the threshold, all do.
    /// </summary>
    private bool IsOutOfReach(StateSet exits)
    {
        if (
            _pairs is ListedSpace
            || _lengths.High is null
            || _weights.Parts is not [({ All: [_, var second, _, ..] } exact, null)]
            || exact.All.Count > _pairs.Budget.Tuning.RoundedWeights
        )
        {
            return false;
        }

        HeaviestPaths paths = PathsBetween(
            _entries,
            exits,
            _weights with
            {
                Parts = [(exact.Map(weight => Math.Max(weight, second.Value)), null)],
            }
        ).Paths;
        return !paths.Lengths(_lengths).Any(length => paths.Greatest(length) >= _threshold);
    }

    /// <summary>A gaining cycle settles every entry that leads to it. The search then starts again without those.</summary>
    private StateSet HeavyEntries()
    {
        (StateSet exits, StateSet open) = (Exits().Aggregate((one, other) => one | other), _entries);
        for (bool startsAgain = !IsOutOfReach(exits); startsAgain && !open.IsEmpty;)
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
            if (IsOutOfReach(exits))
                continue;
            (HeaviestPaths paths, StateSet live) = PathsBetween(_entries, exits);
            if (Approach(_entries & live) is not { Length: var nearest })
                continue;
            (int[] Approach, int Length)? found = null;
            (int fewest, StateSet tried) = (best?.Length ?? int.MaxValue, _pairs.None);
            foreach (int length in paths.Lengths(_lengths).TakeWhile(length => nearest - 1 + length + following < fewest))
            {
                if (!(paths.Greatest(length) >= _threshold))
                    continue;

                // An entry that had a heavy enough path before can only give a longer track now.
                StateSet fresh = paths.Reaching(length, _threshold) - tried;
                tried |= fresh;
                if (Approach(fresh) is { } approach && approach.Length - 1 + length + following < fewest)
                    (found, fewest) = ((approach, length), approach.Length - 1 + length + following);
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
