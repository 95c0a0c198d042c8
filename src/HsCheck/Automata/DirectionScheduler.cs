using System.Numerics;
using HsCheck.Logic;
using HsCheck.Terms;

namespace HsCheck.Automata;

/// <summary>
/// Chooses the direction in which a term is read. Mirroring swaps B with E, and so can spare a subset construction.
/// The direction that looks cheaper goes first, but the guess can be wrong by an exponential, so the two take turns
/// with growing allowances and keep what they have built.
/// </summary>
internal sealed class DirectionScheduler
{
    private readonly ISearches? _searches;
    private readonly Effort _effort;
    private readonly Compiler[] _compilers;
    private readonly Dictionary<Automaton, Automaton> _pruned = [];

    /// <summary>Without searches, it takes only the terms that look inside their track.</summary>
    public DirectionScheduler(Problem problem, Func<Colouring> uniform, ISearches? searches = null)
    {
        (_searches, Problem, _effort) = (searches, problem, new Effort(problem.Budget));
        _compilers =
        [
            .. Enum.GetValues<Direction>().Select(reading => new Compiler(problem, uniform, searches, reading, _effort)),
        ];
    }

    public Problem Problem { get; }

    public Effort Effort => _effort;

    /// <summary>
    /// Runs a search with the term's automaton. The search may be cut short and started again, in either direction.
    /// </summary>
    public T InBestDirection<T>(Term term, Direction preferred, Func<Direction, Automaton, T> search)
    {
        Direction other = preferred.Opposite();
        Direction first = _compilers[(int)other].Risk(term) < _compilers[(int)preferred].Risk(term) ? other : preferred;
        for (long allowance = Problem.Tuning.FirstAllowance; ; allowance = Math.Min(2 * allowance, Effort.Unlimited))
        {
            foreach (Way way in Ways(term, first, allowance).OrderBy(way => way.Size))
            {
                if (_effort.Attempt(way.Allowance, () => search(way.Reading, Pruned(way)), out T result))
                    return result;
            }
        }
    }

    /// <summary>The term's automaton where the direction is no choice.</summary>
    public Automaton Compile(Term term, Direction reading) => _compilers[(int)reading].Compile(term);

    /// <summary>The same if it is quickly made, complete, and has at most so many states; else null.</summary>
    public Automaton? TryCompile(Term term, Direction reading, int mostStates) =>
        _effort.Attempt(Problem.Tuning.FirstAllowance, () => Compile(term, reading), out Automaton automaton)
        && automaton.IsComplete
        && automaton.StateCount <= mostStates
            ? automaton
            : null;

    private IEnumerable<Way> Ways(Term term, Direction first, long allowance)
    {
        foreach (
            (Direction reading, long share) in new[]
            {
                (first, allowance),
                (first.Opposite(), allowance / Problem.Tuning.SecondShare),
            }
        )
        {
            if (!_effort.Attempt(share, () => Compile(term, reading), out Automaton automaton))
                continue;
            var way = new Way(reading, automaton, automaton.IsComplete ? Effort.Unlimited : share);
            yield return way;
            if (way.Size <= Problem.Tuning.SmallAutomaton)
                yield break;
        }
    }

    // Pruning pays on a large model, where each automaton state may cost a pass over it.
    private Automaton Pruned(Way way)
    {
        if (way.Size <= Problem.Tuning.SmallAutomaton || _searches is null)
            return way.Automaton;
        if (_pruned.TryGetValue(way.Automaton, out Automaton? pruned))
            return pruned;
        BigInteger worthwhile = Problem.Tuning.PruningEffort * Problem.Space.Count(Problem.Space.All);
        long allowance = way.Automaton.IsComplete
            ? Effort.Unlimited
            : (long)BigInteger.Min(worthwhile, Problem.Tuning.PruningEffort * way.Allowance / 4);
        return _pruned[way.Automaton] = _effort.Attempt(
            allowance,
            () => _searches.Prune(way.Automaton, way.Reading),
            out Automaton made
        )
            ? made
            : way.Automaton;
    }

    private sealed record Way(Direction Reading, Automaton Automaton, long Allowance)
    {
        public int Size => Automaton.IsComplete ? Automaton.StateCount : int.MaxValue;
    }
}
