using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// A search for a term with a long bound on <c>len</c>. A counter would multiply the search by the bound. In the product with
/// the rest of the term, an upper bound is a distance and a lower bound a longest path.
/// </summary>
internal sealed class LengthBound : ITrackSearch
{
    private readonly PartProduct _part;
    private readonly StateSpace _pairs;
    private readonly StateSpace _model;
    private readonly Direction _reading;
    private readonly int _fewest;
    private readonly StateSet _allowed;
    private readonly StateSet _promising;
    private LongestPaths? _longest;

    private LengthBound(StateSpace model, Direction reading, PartProduct part, Bounds states)
    {
        (_part, _pairs, _model, _reading, _fewest) = (part, part.Pairs.Space, model, reading, states.Low);

        // A part may start at an entry from which the fewest states lead to within the slack of acceptance.
        StateSet ends = states.High is { } most ? _pairs.Near(part.Accepting, most - _fewest, part.Live) : part.Live;
        StateSet valid = part.Entries & Exactly(ends).Starts;
        _allowed = part.Waiting | valid | (part.Live - part.Entries);
        _promising = part.Starts(valid);
    }

    public StateSet Anchors => _part.Pairs.Lower(_promising);

    /// <summary>The search for tracks from some anchors, or null if the term is not of this kind. As a last resort, the rest
    /// may have as many states as the counter would, if the product can be stored.</summary>
    public static LengthBound? Of(Term term, Direction reading, StateSet anchors, AutomataEngine engine, bool isLastResort)
    {
        SearchProblem problem = engine.Problem;
        Term part = term.AsPart(reading).Part;
        ILookup<bool, Term> conjuncts = part.Conjuncts.ToLookup(conjunct =>
            conjunct.Atom is AtLeast(var counted, int count)
            && counted == problem.Terms.Everywhere
            && (conjunct.IsDual ? count - 1 : count) >= problem.Tuning.LongDuration
        );
        if (!conjuncts[true].Any())
            return null;
        Bounds states = problem.Terms.LengthsOf(problem.Terms.And(conjuncts[true]));
        Term rest = problem.Terms.And(conjuncts[false]);
        rest = states.Low < problem.MinLength ? problem.OnTracks(rest) : rest;
        // On diagrams the images of a product are dearer than those beside a short counter.
        if (isLastResort && problem is not ListedProblem && states.Largest < problem.Tuning.LongCounter)
            return null;
        int mostStates = isLastResort
            ? (int)Math.Min(states.Largest, problem.Tuning.PairsBesideDuration / (64L * problem.Space.SetCost))
            : problem.Tuning.StatesBesideDuration;
        return states.Low > states.High || PartProduct.Of(term, rest, reading, anchors, engine, mostStates) is not { } product
            ? null
            : new LengthBound(problem.Space, reading, product, states);
    }

    public int[]? Shortest()
    {
        if (_promising.IsEmpty)
            return null;

        // The last of the fewest states are walked without a search, and any further ones come before them.
        (StateSet starts, Func<int, int[]> walk) = Exactly(_part.Accepting);
        int[] approach = _pairs.ShortestPath(_promising, starts & _allowed, _allowed)!;
        List<int> track = [.. approach[..^1].Concat(walk(approach[^1])).Select(_part.Pairs.Lower)];
        for (int left = _part.Room.Count - 2; left >= 0; left--)
            track.Add(_model.Next(track[^1], _reading, _part.Room[left]));
        return _reading.Order([.. track]);
    }

    /// <summary>The pairs that have a path of exactly the fewest states to a set, and a way to walk it.</summary>
    private (StateSet Starts, Func<int, int[]> Walk) Exactly(StateSet ends)
    {
        if (ends.Equals(_part.Live) && _fewest > 1)
        {
            _longest ??= _pairs.LongestPathsIn(_part.Live, _fewest);
            return (_longest.AtLeast(_fewest), start => _longest.PathFrom(start, _fewest));
        }

        // Each layer depends only on the one before, so once one comes back they all do.
        List<StateSet> layers = [ends];
        var indexOf = new Dictionary<StateSet, int>();
        while (layers.Count < _fewest)
        {
            bool isNew = indexOf.TryAdd(layers[^1], layers.Count - 1);
            layers.Add(isNew ? _pairs.Step(layers[^1], Direction.Backward) & _part.Live : layers[indexOf[layers[^1]] + 1]);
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
}
