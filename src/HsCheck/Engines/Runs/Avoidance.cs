using HsCheck.Automata;
using HsCheck.Engines.Refining;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines.Runs;

/// <summary>
/// The runs that do not begin with any track that satisfies a term. Beside the term's deterministic automaton, such a run stays
/// clear of acceptance: for ever, within the term's bounds on <c>len</c>, or until it has passed a long upper bound on
/// <c>count</c>.
/// </summary>
internal sealed class Avoidance
{
    private readonly Product _product;
    private readonly StateSet _entries;
    private readonly StateSet _clear;
    private readonly PathClaim? _staysClear;
    private readonly int _toCount;

    // The pairs that stay clear until they have met one counted state, then two, and so on for as long as that is fewer.
    private readonly List<(StateSet Counted, StateSet Leading)> _counting = [];

    public Avoidance(Refinement refined, Term term)
    {
        SearchProblem problem = refined.Engine.Problem;
        (Bounds lengths, Term rest) = problem.LengthsApart(term);
        Term? bound = lengths.High is not null
            ? null
            : Array.Find(term.Conjuncts, conjunct => IsLongUpperBound(conjunct, problem));
        if (bound is not null)
            (lengths, rest) = (new Bounds(1, null), problem.OnTracks(problem.Terms.And(term.Conjuncts.Except([bound]))));
        (_product, _entries, StateSet accepting) = Watching(refined, rest);
        _clear = Pairs.All - accepting;

        RunSet runs = refined.Runs!.In(_product);
        _staysClear =
            lengths.Low > lengths.High
                ? null
                : new PathClaim(
                    new Bounds(lengths.Low - 1, lengths.High - 1),
                    isUntil: false,
                    (Pairs.All, accepting),
                    new Paths(Pairs, Pairs.All, runs.Ends, runs.Acceptance)
                );
        if (bound?.Atom is AtLeast(var counted, int count))
            CountUpTo(_toCount = count, _product.Lift(counted.States) & Pairs.All);
        States = _product.Lower(
            _entries & ((_staysClear?.States ?? Pairs.All) | (_toCount > 0 ? _counting[^1].Leading : Pairs.None))
        );
    }

    /// <summary>The states that have such a run.</summary>
    public StateSet States { get; }

    private StateSpace Pairs => _product.Space;

    /// <summary>Such a run from one of them, or a path after which it does not matter how the run goes on.</summary>
    public Walk From(int state)
    {
        int start = _product.Above(state, _entries);
        Walk walk =
            _staysClear is null ? new Walk([start], [])
            : _staysClear.States.Contains(start) ? _staysClear.Witness(Pairs.Only(start))
            : Walk.Along(Pairs, Counting(start));
        return walk.Lower(_product);
    }

    private static bool IsLongUpperBound(Term conjunct, SearchProblem problem) =>
        conjunct is { IsDual: true, Atom: AtLeast(_, int count) } && count >= problem.Tuning.LongDuration;

    /// <summary>A term that speaks only of the last state needs no automaton.</summary>
    private static (Product Product, StateSet Entries, StateSet Accepting) Watching(Refinement refined, Term term)
    {
        StateSpace space = refined.Space;
        if (Array.TrueForAll(term.Conjuncts, conjunct => conjunct.Atom is AtEnd(_, Direction.Backward)))
        {
            StateSet accepting = term.Conjuncts.Aggregate(space.All, (all, conjunct) =>
                ((AtEnd)conjunct.Atom!).Proposition.States is var set && conjunct.IsDual ? all - set : all & set
            );
            return (new SameStates(space), space.All, accepting);
        }

        var monitor = new MonitorAutomaton([refined.Compile(term, Direction.Forward)]);
        AutomatonProduct product = refined.Engine.Multiply(monitor, Direction.Forward, space.All);
        return (product.Pairs, product.Pairs.Space.Initial, product.After(monitor.Accepts));
    }

    /// <summary>The state that passes the bound need not be clear itself.</summary>
    private void CountUpTo(int count, StateSet marked)
    {
        for (
            StateSet counted = marked;
            _counting.Count < count && (_counting.Count == 0 || !counted.Equals(_counting[^1].Counted));

        )
        {
            _counting.Add((counted, Pairs.Closure(counted, Direction.Backward, _clear)));
            counted = marked & _clear & Pairs.Step(_counting[^1].Leading, Direction.Backward);
        }
    }

    private int[] Counting(int start)
    {
        List<int> path = [start];
        var legs = new Dictionary<(int From, int Layer, int Onward), int[]>();
        for (int left = _toCount - 1; left >= 0; left--)
        {
            (int layer, int onward) = (Math.Min(left, _counting.Count - 1), Math.Min(left - 1, _counting.Count - 1));
            if (!legs.TryGetValue((path[^1], layer, onward), out int[]? leg))
            {
                leg = Pairs.ShortestPath(Pairs.Only(path[^1]), _counting[layer].Counted, _clear)!;
                leg = onward < 0 ? leg : [.. leg, Pairs.Next(leg[^1], Direction.Forward, _counting[onward].Leading)];
                legs[(path[^1], layer, onward)] = leg;
            }

            path.AddRange(leg[1..]);
        }

        return [.. path];
    }
}
