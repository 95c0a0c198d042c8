using HsCheck.Engines.Search;
using HsCheck.Engines.Terms;

namespace HsCheck.Engines.Representative;

/// <summary>
/// Decides all of HS by track representatives. Two tracks are equivalent for a term when no continuation tells them apart.
/// The classes are the states of a finite automaton, and a search meets each class at each model state once, by its
/// shortest track. So the tracks looked at are bounded by the number of classes, never by a guessed length.
/// </summary>
internal sealed class RepresentativeEngine : IEngine, IOracle
{
    private const long FirstAllowance = 1 << 20;

    private readonly Problem _problem;
    private readonly Effort _effort;
    private readonly Compiler[] _compilers;
    private readonly Dictionary<Term, BitSet> _neighbours = [];
    private readonly Dictionary<Automaton, Automaton> _pruned = [];

    public RepresentativeEngine(Problem problem)
    {
        (_problem, _effort) = (problem, new Effort(problem.Budget));
        _compilers =
        [
            new(problem, Direction.Forward, _effort, Neighbours),
            new(problem, Direction.Backward, _effort, Neighbours),
        ];
    }

    public FoundTrack? Find(Term term, BitSet starts)
    {
        int[]? best = null;
        foreach (Term alternative in Alternatives(term))
        {
            int[]? track = best?.Length == _problem.MinLength ? null : Shortest(alternative, Direction.Forward, starts);
            best = track is null || track.Length >= best?.Length ? best : track;
        }

        return best is null ? null : new FoundTrack(best, IsShortest: true);
    }

    public bool Holds(Term diamond, ReadOnlyMemory<int> track) =>
        diamond.IsNeighbour
            ? Neighbours(diamond).Contains(track.Span[diamond.Relation == Relation.A ? ^1 : 0])
            : InBestDirection(
                diamond,
                Direction.Forward,
                (reading, automaton) => automaton.Run(Automaton.Start, reading.Order(track.Span)).Any(automaton.Accepts)
            );

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction outward = diamond.Relation.Outward();
        if (!diamond.IsNeighbour)
        {
            return InBestDirection(
                diamond.Operand,
                outward,
                (reading, automaton) => Extend(reading.Order(track.Span), outward, reading, automaton)
            );
        }

        BitSet anchor = BitSet.Of(_problem.StateCount, track.Span[outward == Direction.Forward ? ^1 : 0]);
        return Alternatives(diamond.Operand)
            .Select(alternative => Shortest(alternative, outward, anchor))
            .OfType<int[]>()
            .MinBy(found => found.Length)!;
    }

    /// <summary>The length of the shortest proper prefix (for B) or suffix (for E) that satisfies the operand, in linear time.</summary>
    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction fromKeptEnd = diamond.Relation == Relation.B ? Direction.Forward : Direction.Backward;
        (int before, int after, Term part) = diamond.AsPart(fromKeptEnd);
        int? reach = InBestDirection(
            _problem.OnTracks(part),
            fromKeptEnd,
            (reading, automaton) =>
                reading == fromKeptEnd
                    ? PartSearch.NearestToStart(automaton, reading.Order(track.Span), before)
                    : PartSearch.NearestToEnd(automaton, reading.Order(track.Span), before)
        );

        // The diamond itself accounts for one of the states after the part.
        return reach + after <= track.Length ? reach + after - 1 : null;
    }

    // Searching the operands of a disjunction one by one spares their product, and lets each have its own direction.
    private static Term[] Alternatives(Term term) => term.Kind == TermKind.Or ? term.Operands : [term];

    private static IEnumerable<Source> Sources(BitSet states) => states.ToArray().Select(state => new Source(state));

    /// <summary>A shortest track that satisfies the term and runs in a direction from one of the anchors, in time order.</summary>
    private int[]? Shortest(Term term, Direction outward, BitSet anchors) =>
        InBestDirection(
            _problem.OnTracks(term),
            outward,
            (reading, automaton) =>
            {
                var search = new ProductSearch(_problem.Along(reading), automaton, _problem.Budget);
                int[]? path =
                    reading == outward
                        ? search.Cheapest(Sources(anchors), (state, _) => automaton.Accepts(state))
                        : search.Cheapest(
                            Sources(_problem.Along(outward).Reach(anchors, _problem.Budget).UnionWith(anchors)),
                            (state, last) => anchors.Contains(last) && automaton.Accepts(state)
                        );
                return path is null ? null : reading.Order(path);
            }
        );

    /// <summary>A shortest proper extension that the automaton accepts, in time order. The word is in reading order.</summary>
    private int[] Extend(int[] word, Direction outward, Direction reading, Automaton automaton)
    {
        var search = new ProductSearch(_problem.Along(reading), automaton, _problem.Budget);
        if (reading == outward)
        {
            int[] next = [.. _problem.Along(reading).Successors(word[^1])];
            IEnumerable<Source> sources = automaton
                .Run(Automaton.Start, word)
                .SelectMany(state => next.Select(successor => new Source(successor, state)));
            return reading.Order([.. word, .. search.Cheapest(sources, (state, _) => automaton.Accepts(state))!]);
        }

        BitSet before = BitSet.Of(_problem.StateCount, _problem.Against(reading).Successors(word[0]));
        var accepts = new Dictionary<int, bool>();
        int[] lead = search.Cheapest(
            Sources(_problem.AllStates),
            (state, last) =>
                before.Contains(last)
                && (
                    accepts.TryGetValue(state, out bool known)
                        ? known
                        : accepts[state] = automaton.Run(state, word).Any(automaton.Accepts)
                )
        )!;
        return reading.Order([.. lead, .. word]);
    }

    /// <summary>The states where a diamond over A or Ā holds. The set is the same whichever direction computes it.</summary>
    private BitSet Neighbours(Term diamond)
    {
        if (_neighbours.TryGetValue(diamond, out BitSet states))
            return states;
        states = new BitSet(_problem.StateCount);
        Direction inward = diamond.Relation.Outward().Opposite();
        foreach (Term alternative in Alternatives(diamond.Operand))
        {
            states.UnionWith(
                InBestDirection(
                    _problem.OnTracks(alternative),
                    inward,
                    (reading, automaton) =>
                        (
                            reading == inward
                                ? Flood.FromStart(_problem, reading, automaton)
                                : Flood.FromAcceptance(_problem, reading, automaton)
                        ).Accepted
                )
            );
        }

        return _neighbours[diamond] = states;
    }

    /// <summary>
    /// Mirroring swaps B with E, and so can spare a subset construction. The direction that looks cheaper goes first, but
    /// the guess can be wrong by an exponential, so the two take turns with growing allowances and keep what they have built.
    /// </summary>
    private T InBestDirection<T>(Term term, Direction preferred, Func<Direction, Automaton, T> use)
    {
        Direction other = preferred.Opposite();
        Direction[] order =
            _compilers[(int)other].Risk(term) < _compilers[(int)preferred].Risk(term) ? [other, preferred] : [preferred, other];
        for (long allowance = FirstAllowance; ; allowance = Math.Min(2 * allowance, Effort.Unlimited))
        {
            var built = new List<(Direction Reading, Automaton Automaton, long Allowance)>();
            foreach (Direction reading in order)
            {
                long share = reading == order[0] ? allowance : allowance / 4;
                if (!_effort.Attempt(share, () => _compilers[(int)reading].Compile(term), out Automaton automaton))
                    continue;
                built.Add((reading, automaton, automaton.IsComplete ? Effort.Unlimited : share));
                if (automaton.IsComplete && automaton.StateCount <= _problem.Tuning.SmallAutomaton)
                    break;
            }

            foreach (
                (Direction reading, Automaton automaton, long share) in built.OrderBy(way =>
                    way.Automaton.IsComplete ? way.Automaton.StateCount : int.MaxValue
                )
            )
            {
                if (_effort.Attempt(share, () => use(reading, Pruned(reading, automaton)), out T result))
                    return result;
            }
        }
    }

    private Automaton Pruned(Direction reading, Automaton automaton) =>
        !automaton.IsComplete || automaton.StateCount <= _problem.Tuning.SmallAutomaton ? automaton
        : _pruned.TryGetValue(automaton, out Automaton? pruned) ? pruned
        : _pruned[automaton] = ColourOrder.Prune(automaton, _problem.Model.Graph, reading);
}
