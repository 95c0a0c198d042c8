using HsCheck.Automata;
using HsCheck.Collections;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Engines.Representative;

/// <summary>
/// Decides all of HS by track representatives, an idea of the paper's reference 15.
/// Two tracks are equivalent for a term when no continuation tells them apart.
/// The classes are the states of a finite automaton, and a search meets each class at each model state once, by its
/// shortest track. So the tracks looked at are bounded by the number of classes, never by a guessed length.
/// </summary>
internal sealed class RepresentativeEngine : IEngine, IOracle
{
    private readonly Problem _problem;
    private readonly DirectionScheduler _scheduler;
    private readonly Dictionary<Term, BitSet> _neighbours = [];

    public RepresentativeEngine(Problem problem) =>
        (_problem, _scheduler) = (problem, new DirectionScheduler(problem, Neighbours));

    public FoundTrack? Find(Term term, BitSet starts) =>
        Shortest(term, Direction.Forward, starts) is { } track ? new FoundTrack(track, IsShortest: true) : null;

    public bool Holds(Term diamond, ReadOnlyMemory<int> track)
    {
        return diamond.IsNeighbour
            ? Neighbours(diamond).Contains(diamond.Relation.AnchorOn(track.Span))
            : _scheduler.InBestDirection(diamond, Direction.Forward, Accepts);

        bool Accepts(Direction reading, Automaton automaton) =>
            automaton.Run(Automaton.Start, reading.Order(track.Span)).Any(automaton.Accepts);
    }

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction outward = diamond.Relation.Outward();
        return diamond.IsNeighbour
            ? Shortest(diamond.Operand, outward, _problem.Only(diamond.Relation.AnchorOn(track.Span)))!
            : _scheduler.InBestDirection(diamond.Operand, outward, Extend);

        int[] Extend(Direction reading, Automaton automaton)
        {
            int[] word = reading.Order(track.Span);
            return reading.Order(
                reading == outward ? ExtendRight(word, reading, automaton) : ExtendLeft(word, reading, automaton)
            );
        }
    }

    /// <summary>The length of the shortest proper prefix (for B) or suffix (for E) that satisfies the operand.</summary>
    public int? ShortestPart(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction fromKeptEnd = diamond.Relation == Relation.B ? Direction.Forward : Direction.Backward;
        (int before, int after, Term part) = diamond.AsPart(fromKeptEnd);
        int? reach = _scheduler.InBestDirection(_problem.OnTracks(part), fromKeptEnd, Nearest);

        // The diamond itself accounts for one of the states after the part.
        return reach + after <= track.Length ? reach + after - 1 : null;

        int? Nearest(Direction reading, Automaton automaton) =>
            reading == fromKeptEnd
                ? PartSearch.NearestToStart(automaton, reading.Order(track.Span), before)
                : PartSearch.NearestToEnd(automaton, reading.Order(track.Span), before);
    }

    private static IEnumerable<Source> Sources(BitSet states) => states.ToArray().Select(state => new Source(state));

    // Searching the operands of a disjunction one by one spares their product, and lets each have its own direction.
    private IEnumerable<Term> Alternatives(Term term) =>
        (term.Kind == TermKind.Or ? term.Operands : [term]).Select(_problem.OnTracks);

    /// <summary>A shortest track that satisfies the term and runs in a direction from one of the anchors, in time order.</summary>
    private int[]? Shortest(Term term, Direction outward, BitSet anchors)
    {
        int[]? best = null;
        foreach (Term alternative in Alternatives(term).TakeWhile(_ => best?.Length != _problem.MinLength))
        {
            if (
                _scheduler.InBestDirection(alternative, outward, Search) is { } track
                && (best is null || track.Length < best.Length)
            )
            {
                best = track;
            }
        }

        return best;

        // Reading towards the anchors, a track may start wherever they lead.
        int[]? Search(Direction reading, Automaton automaton)
        {
            BitSet starts =
                reading == outward ? anchors : _problem.Along(outward).Reach(anchors, _problem.Budget).UnionWith(anchors);
            BitSet ends = reading == outward ? _problem.AllStates : anchors;
            int[]? path = Cheapest(reading, automaton, Sources(starts), (state, last) =>
                automaton.Accepts(state) && ends.Contains(last)
            );
            return path is null ? null : reading.Order(path);
        }
    }

    private int[] ExtendRight(int[] word, Direction reading, Automaton automaton)
    {
        int[] successors = [.. _problem.Along(reading).Successors(word[^1])];
        IEnumerable<Source> sources =
            from state in automaton.Run(Automaton.Start, word)
            from successor in successors
            select new Source(successor, state);
        return [.. word, .. Cheapest(reading, automaton, sources, (state, _) => automaton.Accepts(state))!];
    }

    private int[] ExtendLeft(int[] word, Direction reading, Automaton automaton)
    {
        BitSet predecessors = BitSet.Of(_problem.StateCount, _problem.Against(reading).Successors(word[0]));
        var acceptsWord = new Dictionary<int, bool>();
        return [.. Cheapest(reading, automaton, Sources(_problem.AllStates), LeadsIntoWord)!, .. word];

        bool LeadsIntoWord(int state, int last)
        {
            if (!predecessors.Contains(last))
                return false;
            if (!acceptsWord.TryGetValue(state, out bool accepts))
                accepts = acceptsWord[state] = automaton.Run(state, word).Any(automaton.Accepts);
            return accepts;
        }
    }

    private int[]? Cheapest(Direction reading, Automaton automaton, IEnumerable<Source> sources, Func<int, int, bool> isGoal) =>
        new ProductSearch(_problem.Along(reading), automaton, _problem.Budget).Cheapest(sources, isGoal);

    /// <summary>The states where a diamond over A or Ā holds. The set is the same whichever direction computes it.</summary>
    private BitSet Neighbours(Term diamond)
    {
        if (_neighbours.TryGetValue(diamond, out BitSet states))
            return states;
        states = new BitSet(_problem.StateCount);
        Direction inward = diamond.Relation.Outward().Opposite();
        foreach (Term alternative in Alternatives(diamond.Operand))
            states.UnionWith(_scheduler.InBestDirection(alternative, inward, Anchors));
        return _neighbours[diamond] = states;

        BitSet Anchors(Direction reading, Automaton automaton) =>
            reading == inward
                ? Flood.FromStart(_problem, reading, automaton).Accepted
                : Flood.FromAcceptance(_problem, reading, automaton).Accepted;
    }
}
