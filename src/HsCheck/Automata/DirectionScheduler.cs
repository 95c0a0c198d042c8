using HsCheck.Collections;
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
    private readonly Problem _problem;
    private readonly Effort _effort;
    private readonly Compiler[] _compilers;
    private readonly Dictionary<Automaton, Automaton> _pruned = [];

    public DirectionScheduler(Problem problem, Func<Term, BitSet> neighbours)
    {
        (_problem, _effort) = (problem, new Effort(problem.Budget));
        _compilers = [.. Enum.GetValues<Direction>().Select(reading => new Compiler(problem, reading, _effort, neighbours))];
    }

    /// <summary>Runs a search with the term's automaton. The search may be cut short and started again, in either direction.</summary>
    public T InBestDirection<T>(Term term, Direction preferred, Func<Direction, Automaton, T> search)
    {
        Direction other = preferred.Opposite();
        Direction first = _compilers[(int)other].Risk(term) < _compilers[(int)preferred].Risk(term) ? other : preferred;
        for (long allowance = _problem.Tuning.FirstAllowance; ; allowance = Math.Min(2 * allowance, Effort.Unlimited))
        {
            foreach (Way way in Compile(term, first, allowance).OrderBy(way => way.Size))
            {
                if (_effort.Attempt(way.Allowance, () => search(way.Reading, Pruned(way)), out T result))
                    return result;
            }
        }
    }

    private IEnumerable<Way> Compile(Term term, Direction first, long allowance)
    {
        foreach (
            (Direction reading, long share) in new[]
            {
                (first, allowance),
                (first.Opposite(), allowance / _problem.Tuning.SecondShare),
            }
        )
        {
            if (!_effort.Attempt(share, () => _compilers[(int)reading].Compile(term), out Automaton automaton))
                continue;
            var way = new Way(reading, automaton, automaton.IsComplete ? Effort.Unlimited : share);
            yield return way;
            if (way.Size <= _problem.Tuning.SmallAutomaton)
                yield break;
        }
    }

    private Automaton Pruned(Way way)
    {
        if (!way.Automaton.IsComplete || way.Size <= _problem.Tuning.SmallAutomaton)
            return way.Automaton;
        if (!_pruned.TryGetValue(way.Automaton, out Automaton? pruned))
            pruned = _pruned[way.Automaton] = ColourOrder.Prune(way.Automaton, _problem.Model.Graph, way.Reading);
        return pruned;
    }

    private sealed record Way(Direction Reading, Automaton Automaton, long Allowance)
    {
        public int Size => Automaton.IsComplete ? Automaton.StateCount : int.MaxValue;
    }
}
