using HsCheck.Automata;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Terms;

namespace HsCheck.Engines;

/// <summary>
/// Decides all of HS with automata over colours. Two tracks are equivalent for a term when no continuation tells them apart.
/// The classes are the states of a finite automaton, and a search meets each class at each model state once. So the tracks
/// looked at are bounded by the number of classes, never by a guessed length. A subclass supplies the searches.
/// </summary>
internal abstract class AutomataEngine : IntervalEngine, IOracle, ISearches
{
    private readonly Dictionary<Term, StateSet> _neighbours = [];
    private readonly Approximations _approximations;

    protected AutomataEngine(SearchProblem problem)
        : base(problem)
    {
        Problem = problem;
        Scheduler = new DirectionScheduler(problem, () => Uniform, this);
        _approximations = new Approximations(problem);
    }

    public SearchProblem Problem { get; }

    public DirectionScheduler Scheduler { get; }

    public abstract Colouring Uniform { get; }

    private StateSpace Space => Problem.Space;

    public abstract Flooded Flood(Direction along, Automaton automaton, IEnumerable<int> seeds, IPairs? within);

    public abstract int[]? Shortest(
        Direction reading,
        Automaton automaton,
        IReadOnlyList<Start> starts,
        Func<int, bool> isGoal,
        StateSet ends
    );

    public abstract Automaton Prune(Automaton automaton, Direction reading);

    public abstract AutomatonProduct Multiply(Automaton automaton, Direction reading, StateSet starts, int[]? firstStates = null);

    /// <summary>An engine of this kind for the space of a product. Its terms are lifted from here, and not bound.</summary>
    public abstract AutomataEngine Over(StateSpace space);

    public override FoundTrack? Find(Term term, StateSet starts) => Find(term, Direction.Forward, starts);

    public bool Holds(Term diamond, ReadOnlyMemory<int> track)
    {
        if (diamond.IsNeighbour)
        {
            int anchor = diamond.Relation.AnchorOn(track.Span);
            return _approximations.IsDirect(diamond)
                ? Neighbours(diamond).Contains(anchor)
                : Find(diamond.Operand, diamond.Relation.Outward(), Space.Only(anchor)) is not null;
        }

        return WithAutomata(diamond, term => Scheduler.InBestDirection(term, Direction.Forward, Accepts) ? [] : null) is not null;

        bool Accepts(Direction reading, Automaton automaton) =>
            automaton.Run(Automaton.Start, reading.Order(track.Span)).Any(automaton.Accepts);
    }

    public int[] Witness(Term diamond, ReadOnlyMemory<int> track)
    {
        Direction outward = diamond.Relation.Outward();
        return diamond.IsNeighbour
            ? Find(diamond.Operand, outward, Space.Only(diamond.Relation.AnchorOn(track.Span)))!.States
            : WithAutomata(diamond, term =>
                term == diamond || Holds(term, track) ? Scheduler.InBestDirection(term.Operand, outward, Extend) : null
            )!;

        int[] Extend(Direction reading, Automaton automaton)
        {
            int[] word = reading.Order(track.Span);
            return reading.Order(
                reading == outward ? ExtendRight(word, reading, automaton) : ExtendLeft(word, reading, automaton)
            );
        }
    }

    private FoundTrack? Find(Term term, Direction outward, StateSet anchors)
    {
        if (!_approximations.IsDirect(term))
            return _approximations.Settle(term, cut => Shortest(cut, outward, anchors));
        return Shortest(term, outward, anchors) is { } track ? new FoundTrack(track, IsShortest: true) : null;
    }

    /// <summary>Runs a search that needs an automaton for all of a diamond, which a balance has only within a window.</summary>
    private int[]? WithAutomata(Term diamond, Func<Term, int[]?> search) =>
        diamond.HasOwnBalance || !_approximations.IsDirect(diamond)
            ? _approximations.Settle(diamond, cut => cut.Kind == TermKind.False ? null : search(cut))?.States
            : search(diamond);

    // Searching the operands of a disjunction one by one spares their product, and lets each have its own direction.
    private IEnumerable<Term> Alternatives(Term term) =>
        (term.Kind == TermKind.Or ? term.Operands : [term]).SelectMany(Problem.Terms.Alternatives.Of);

    /// <summary>
    /// A shortest track that satisfies the term and runs in a direction from one of the anchors, in time order.
    /// </summary>
    private int[]? Shortest(Term term, Direction outward, StateSet anchors)
    {
        int[]? best = null;
        foreach (Term alternative in Alternatives(term).TakeWhile(_ => best?.Length != Problem.MinLength))
        {
            int[]? track = SearchFor(alternative, outward, anchors).Shortest();
            best = track is not null && (best is null || track.Length < best.Length) ? track : best;
        }

        return best;
    }

    /// <summary>The one place where a term's search is chosen. A long bound is cheaper as a distance than as a counter.</summary>
    private ITrackSearch SearchFor(Term term, Direction outward, StateSet anchors)
    {
        if (BalanceSearches.Of(term, outward, anchors, this, rest => SearchFor(rest, outward, anchors)) is { } balances)
            return balances;
        var plain = new AutomatonSearch(this, term, outward, anchors);
        ITrackSearch Weighing() =>
            BalanceSearches.ForLargeSum(term, outward, anchors, this)
            ?? LengthBound.Of(term, outward, anchors, this, isLastResort: true)
            ?? (ITrackSearch)plain;
        return LengthBound.Of(term, outward, anchors, this, isLastResort: false)
            ?? CountBound.Of(term, outward, anchors, this, Weighing)
            ?? Weighing();
    }

    private int[] ExtendRight(int[] word, Direction reading, Automaton automaton)
    {
        StateSet successors = Space.Step(Space.Only(word[^1]), reading);
        return
        [
            .. word,
            .. Shortest(
                reading,
                automaton,
                [.. automaton.Run(Automaton.Start, word).Select(state => new Start(successors, state))],
                automaton.Accepts,
                Space.All
            )!,
        ];
    }

    private int[] ExtendLeft(int[] word, Direction reading, Automaton automaton)
    {
        var acceptsWord = new Dictionary<int, bool>();
        return
        [
            .. Shortest(
                reading,
                automaton,
                [new Start(Space.All)],
                AcceptsWord,
                Space.Step(Space.Only(word[0]), reading.Opposite())
            )!,
            .. word,
        ];

        bool AcceptsWord(int state) =>
            acceptsWord.TryGetValue(state, out bool accepts)
                ? accepts
                : acceptsWord[state] = automaton.Run(state, word).Any(automaton.Accepts);
    }

    /// <summary>The states where a diamond over A or Ā holds. The set is the same whichever direction computes it.</summary>
    public StateSet Neighbours(Term diamond)
    {
        if (_neighbours.TryGetValue(diamond, out StateSet? states))
            return states;
        states = Space.None;
        foreach (Term alternative in Alternatives(diamond.Operand))
            states |= SearchFor(alternative, diamond.Relation.Outward(), Space.All).Anchors;
        return _neighbours[diamond] = states;
    }
}
