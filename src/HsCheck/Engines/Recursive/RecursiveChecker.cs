using HsCheck.Collections;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// Decides AĀB̄Ē by recursion on the term and on the set of letters that hold, which can only shrink. Between two shrinks an
/// extension is plain reachability. The depth is at most the term's size plus its letters, and each level holds a few sets.
/// </summary>
internal sealed class RecursiveChecker
{
    private readonly ListedProblem _problem;
    private readonly AnswerCache _cache;
    private readonly Outlook _outlook;
    private readonly EndPairs _allPairs;
    private readonly LetterDiagrams _diagrams;
    private readonly ExtensionDiagrams[] _extensions;
    private readonly HashSet<Term> _askedAllOver = [];
    private readonly Dictionary<Term, LetterFormula> _circuits = [];
    private readonly Dictionary<Term, (BitSet Known, BitSet Holds)> _neighbours = [];

    // What settled a diamond for the last set of letters is likely to do so for the next, as a killer move is in a game.
    private readonly Dictionary<Term, int> _lastSuccess = [];
    private Action? _learnOutermost;
    private long _gameIsDueAt;

    public RecursiveChecker(ListedProblem problem)
    {
        _problem = problem;
        _cache = new AnswerCache((long)(problem.Tuning.CacheShare * problem.Budget.MaxBytes), problem.Tuning);
        _outlook = new Outlook(problem, CircuitOf, diamond =>
            HasFewLetters(diamond.Operand) ? Neighbours(diamond, problem.AllStates) : null
        );
        _allPairs = EndPairs.Of(problem.AllStates, problem.AllStates);
        _diagrams = new LetterDiagrams(problem, problem.Tuning.StepsPerExtensionResult);
        _extensions =
        [
            .. Enum.GetValues<Direction>()
                .Select(direction => new ExtensionDiagrams(problem, _diagrams, direction, HasNeighbour)),
        ];
    }

    /// <summary>Which tracks between these ends satisfy the term when these letters hold. Pairs are in reading order.</summary>
    public EndPairs Satisfying(Term term, BitSet letters, Direction direction, BitSet firsts, BitSet lasts) =>
        Satisfying(term, letters, direction == Direction.Forward ? EndPairs.Of(firsts, lasts) : EndPairs.Of(lasts, firsts))
            .As(direction);

    public Term Extension(Direction direction, Term operand) => _problem.Terms.Diamond(direction.See(Relation.BBar), operand);

    public bool HasNeighbour(Term diamond, int state) =>
        (
            _neighbours.TryGetValue(diamond, out (BitSet Known, BitSet Holds) sets) && sets.Known.Contains(state)
                ? sets.Holds
                : Neighbours(diamond, _problem.Only(state))
        ).Contains(state);

    /// <summary>
    /// The states where a diamond over A or Ā holds. The set is exact on the wanted states, and may grow later.
    /// </summary>
    public BitSet Neighbours(Term diamond, BitSet wanted)
    {
        if (diamond.Kind == TermKind.False)
            return new BitSet(_problem.StateCount);
        if (!_neighbours.TryGetValue(diamond, out (BitSet Known, BitSet Holds) sets))
            sets = _neighbours[diamond] = (new BitSet(_problem.StateCount), new BitSet(_problem.StateCount));
        if (wanted.IsSubsetOf(sets.Known))
            return sets.Holds;
        if (_problem.Terms.Alternatives.Of(diamond.Operand) is { Length: > 1 } pieces)
        {
            foreach (Term piece in pieces)
                sets.Holds.UnionWith(Neighbours(_problem.Terms.Diamond(diamond.Relation, piece), wanted));
            sets.Known.UnionWith(pieces.All(HasFewLetters) ? _problem.AllStates : wanted);
            return sets.Holds;
        }

        // The tracks from a state are the extensions of that state alone, and under non-strict semantics the state itself.
        Term operand = diamond.Operand,
            extension = Extension(diamond.Relation.Outward(), operand);
        Term onPoint = _problem.MinLength == 1 ? _problem.Terms.Or(operand, extension) : extension;
        BitSet missing = (HasFewLetters(operand) ? _problem.AllStates : wanted) - sets.Known;
        foreach ((BitSet letters, BitSet states) in _problem.Groups(missing, _problem.Terms.LettersOf(operand)))
            sets.Holds.UnionWith(Satisfying(onPoint, letters, EndPairs.Of(states, states)).Diagonal(_problem.StateCount));
        sets.Known.UnionWith(missing);
        return sets.Holds;
    }

    private bool HasFewLetters(Term term) => _problem.Terms.LettersOf(term).Count <= _problem.Tuning.FewLetters;

    private LetterFormula CircuitOf(Term term) =>
        _circuits.TryGetValue(term, out LetterFormula? formula)
            ? formula
            : _circuits[term] = new LetterFormula(term, _problem.Budget);

    /// <summary>
    /// Those of the asked pairs on which the term is true. Asking only what still matters is the short formula.
    /// </summary>
    private EndPairs Satisfying(Term term, BitSet letters, EndPairs asked)
    {
        if (asked.IsEmpty)
            return asked;
        DeepStack.Check();
        _problem.Budget.Spend(asked.Bytes / 16);
        if (term.IsPropositional)
            return CircuitOf(term).Evaluate(letters) ? asked : EndPairs.None;
        if (term.IsDual)
            return asked - Satisfying(term.Negation, letters, asked);
        if (
            term is { Kind: TermKind.Diamond, IsNeighbour: false }
            && _problem.Terms.Alternatives.Of(term) is { Length: > 1 } pieces
            && pieces.All(HasFewLetters)
        )
        {
            return pieces.Aggregate(EndPairs.None, (found, piece) => found | Satisfying(piece, letters, asked - found));
        }
        return term.IsNeighbour ? WithNeighbour(term, asked) : Cached(term, letters & _problem.Terms.LettersOf(term), asked);
    }

    private EndPairs WithNeighbour(Term diamond, EndPairs asked)
    {
        EndPairs result = EndPairs.None;
        foreach ((BitSet firsts, BitSet lasts) in asked.Bands)
        {
            result |=
                diamond.Relation == Relation.A
                    ? EndPairs.Of(firsts, lasts & Neighbours(diamond, lasts))
                    : EndPairs.Of(firsts & Neighbours(diamond, firsts), lasts);
        }

        return result;
    }

    private EndPairs Cached(Term term, BitSet letters, EndPairs asked)
    {
        Answers answers = _cache.Find(term, letters);
        EndPairs open = asked - answers.Known;
        if (open.IsEmpty)
            return asked & answers.Holds;
        int letterCount = _problem.Terms.LettersOf(term).Count;
        if (letterCount <= _problem.Tuning.ManyLetters && answers.Misses >= _problem.Tuning.MissesBeforeWidening)
            _askedAllOver.Add(term);
        bool widens =
            term.Kind == TermKind.Diamond
            && _cache.HasRoomFor(_allPairs)
            && (letterCount <= _problem.Tuning.FewLetters || _askedAllOver.Contains(term));
        open = widens ? _allPairs : open;
        long before = _problem.Budget.Steps;
        EndPairs holds = open;
        if (term.Kind == TermKind.Diamond)
        {
            holds = widens ? ExtensibleAnywhere(term, letters) : Extensible(term, letters, open);
        }
        else
        {
            foreach (Term conjunct in term.Operands)
                holds = Satisfying(conjunct, letters, holds);
        }

        if (widens || _cache.IsWorthKeeping(_problem.Budget.Steps - before, letterCount > _problem.Tuning.ManyLetters))
            _cache.Store(term, letters, new Answers(answers.Known | open, answers.Holds | holds, answers.Misses + 1));
        return widens || !answers.Holds.IsEmpty ? asked & (answers.Holds | holds) : holds;
    }

    private EndPairs Extensible(Term diamond, BitSet letters, EndPairs asked)
    {
        Direction direction = diamond.Relation.Outward();
        EndPairs result = EndPairs.None;
        foreach (Band band in asked.As(direction).Bands)
            result |= Raced(diamond, letters, band);
        return result.As(direction);
    }

    /// <summary>
    /// Among many letters, diagrams get turns at the outermost diamond. Once they have that, they also answer for those inside
    /// it, and the search comes back at once.
    /// </summary>
    private EndPairs Raced(Term diamond, BitSet letters, Band band)
    {
        ExtensionDiagrams rival = _extensions[(int)diamond.Relation.Outward()];
        if (_problem.Terms.LettersOf(diamond).Count <= _problem.Tuning.ManyLetters || !rival.Takes(diamond))
            return ExtensibleFrom(diamond, letters, band);

        if (Played(diamond, letters, band.Lasts) is { } winning)
            return EndPairs.Of(band.Firsts, winning);
        bool isOutermost = _learnOutermost is null;
        _learnOutermost ??= () => rival.Learn(diamond, band.Lasts);
        if (_diagrams.IsDue)
            _diagrams.TakeTurn(_learnOutermost);
        EndPairs result = rival.Satisfying(diamond, letters, band.Lasts) is { } lasts
            ? EndPairs.Of(band.Firsts, lasts)
            : ExtensibleFrom(diamond, letters, band);
        _learnOutermost = isOutermost ? null : _learnOutermost;
        return result;
    }

    /// <summary>
    /// Those of some last states from which a diamond holds, if the game tells in time. Once it has not, the search goes on
    /// alone for twice as long.
    /// </summary>
    private BitSet? Played(Term diamond, BitSet letters, BitSet lasts)
    {
        Budget budget = _problem.Budget;
        if (
            _learnOutermost is not null
            || budget.Steps < _gameIsDueAt
            || _problem.StateCount > _problem.Tuning.StatesForLetterDiagrams
        )
        {
            return null;
        }

        (var winning, bool isKnown) = (new BitSet(_problem.StateCount), true);
        bool isInTime = budget.Attempt(_problem.Tuning.GameSteps + _gameIsDueAt, () =>
        {
            foreach (int last in lasts.ToArray().TakeWhile(_ => isKnown))
            {
                bool? holds = new ExtensionGame(_problem, diamond.Relation.Outward(), HasNeighbour).Holds(diamond, letters, last);
                isKnown = holds is not null;
                if (holds == true)
                    winning.Add(last);
            }
        });
        _gameIsDueAt = isInTime && isKnown ? 0 : 2 * budget.Steps;
        return isInTime && isKnown ? winning : null;
    }

    private EndPairs ExtensibleAnywhere(Term diamond, BitSet letters)
    {
        EndPairs goals = EndPairs.None;
        foreach ((BitSet left, BitSet states) in _problem.Groups(_problem.AllStates, letters))
            goals |= Goals(diamond, letters, left, _problem.AllStates, states);
        return Before(goals, diamond, _problem.StatesWithAll(letters)).As(diamond.Relation.Outward());
    }

    /// <summary>
    /// Looks only at states ahead of the band where the outlook leaves hope, and stops when every pair has an extension.
    /// </summary>
    private EndPairs ExtensibleFrom(Term diamond, BitSet letters, Band band)
    {
        Prospect prospect = _outlook.For(diamond, letters, band);
        EndPairs result = EndPairs.Of(band.Firsts, band.Lasts & prospect.Must);
        BitSet undecided = (band.Lasts & prospect.May).ExceptWith(prospect.Must);
        if (undecided.IsEmpty)
            return result;
        BitSet keeping = _problem.StatesWithAll(letters).IntersectWith(prospect.Relevant);
        BitSet reached = _problem
            .Along(diamond.Relation.Outward())
            .Reach(undecided, _problem.Budget, keeping)
            .IntersectWith(prospect.Relevant);
        keeping.IntersectWith(reached);
        (EndPairs asked, EndPairs goals, int groups) = (EndPairs.Of(band.Firsts, undecided), EndPairs.None, 0);
        EndPairs extensible = EndPairs.None;
        foreach (
            (BitSet left, BitSet states) in _problem.Groups(
                reached,
                letters,
                _lastSuccess.TryGetValue(diamond, out int last) ? last : null
            )
        )
        {
            // A look back costs a pass over the model, so it is taken only after 1, 2, 4, … groups.
            goals |= Goals(diamond, letters, left, band.Firsts, states, prospect.May);
            if (!int.IsPow2(++groups))
                continue;
            extensible = Before(goals, diamond, keeping);
            if ((asked - extensible).IsEmpty)
            {
                _lastSuccess[diamond] = states.First;
                return result | asked;
            }
        }

        return result | (asked & (int.IsPow2(groups) ? extensible : Before(goals, diamond, keeping)));
    }

    /// <summary>
    /// The pairs that end in these states, where the letters have come down to <paramref name="left"/>, and settle the diamond:
    /// its operand holds there, or a letter was just lost and a further extension succeeds.
    /// </summary>
    private EndPairs Goals(Term diamond, BitSet letters, BitSet left, BitSet firsts, BitSet states, BitSet? mayExtend = null)
    {
        Direction direction = diamond.Relation.Outward();
        EndPairs goals = Satisfying(diamond.Operand, left, direction, firsts, states);
        if (left.Equals(letters))
            return goals;
        EndPairs further = EndPairs.Of(firsts, mayExtend is { } hopeful ? states & hopeful : states) - goals;
        return goals | Satisfying(diamond, left, further.As(direction)).As(direction);
    }

    /// <summary>The pairs whose track can be extended to a goal through states that keep its letters.</summary>
    private EndPairs Before(EndPairs goals, Term diamond, BitSet keeping)
    {
        EndPairs result = EndPairs.None;
        foreach ((BitSet firsts, BitSet lasts) in goals.Bands)
            result |= EndPairs.Of(firsts, _problem.Against(diamond.Relation.Outward()).Reach(lasts, _problem.Budget, keeping));
        return result;
    }
}
