using System.Diagnostics;
using System.Runtime.InteropServices;
using HsCheck.Collections;
using HsCheck.Resources;

namespace HsCheck.Sat;

internal enum Satisfiability
{
    Satisfiable,
    Unsatisfiable,

    /// <summary>The conflicts that were allowed did not suffice.</summary>
    Unknown,
}

/// <summary>
/// An incremental SAT solver by conflict-driven clause learning (CDCL): two watched literals with blockers, VSIDS, phase saving,
/// restarts, and deletion of learnt clauses by their glue. This part searches, and <c>Solver.Analysis</c> learns. A literal is
/// twice its variable, plus 1 if it is negated. Between calls only the consequences of the clauses are assigned.
/// </summary>
internal sealed partial class Solver(Budget budget)
{
    private const sbyte True = 1;
    private const sbyte False = -1;
    private const int RestartUnit = 100;
    private const int FirstReduction = 2_000;
    private const int ReductionStep = 300;
    private const int KeptGlue = 2;

    private readonly VariableHeap _order = new();
    private readonly List<int> _levelStarts = [];
    private ClauseArena _arena = new();
    private sbyte[] _values = [];
    private Assignment[] _assignments = [];
    private WatchList[] _watches = [];
    private int[] _trail = [];
    private int _trailLength;
    private int _propagated;
    private int _variableCount;
    private long _conflicts;
    private int _reductions;
    private long _reduceAt = FirstReduction;
    private bool _isRefuted;

    private int Level => _levelStarts.Count;

    /// <summary>The positive literal of a new variable. It is tried false first.</summary>
    public int NewLiteral()
    {
        int variable = _variableCount++;
        Arrays.Ensure(ref _values, 2L * _variableCount);
        Arrays.Ensure(ref _watches, 2L * _variableCount);
        Arrays.Ensure(ref _assignments, _variableCount);
        Arrays.Ensure(ref _trail, _variableCount);
        _order.Declare(variable);
        return 2 * variable;
    }

    public void Add(params ReadOnlySpan<int> literals)
    {
        Debug.Assert(Level == 0, "clauses are added between searches");
        _learnt.Clear();
        foreach (int literal in literals)
        {
            if (_values[literal] == True)
                return;
            if (_values[literal] != False)
                _learnt.Add(literal);
        }

        // Sorted, a literal stands beside its repeats and its negation.
        Span<int> open = CollectionsMarshal.AsSpan(_learnt);
        open.Sort();
        int count = 0;
        foreach (int literal in open)
        {
            if (count > 0 && open[count - 1] == (literal ^ 1))
                return;
            if (count == 0 || open[count - 1] != literal)
                open[count++] = literal;
        }

        if (count == 0)
            _isRefuted = true;
        else if (count == 1)
            Assign(open[0], ClauseArena.None);
        else
            Attach(open[..count], glue: 0);
    }

    /// <summary>A literal's value in the model that the last search found.</summary>
    public bool IsTrue(int literal) => _assignments[literal >> 1].Phase == ((literal & 1) == 0);

    /// <summary>Searches for a model in which the assumptions are true.</summary>
    /// <param name="assumptions">If there is none, <see cref="Core"/> has those of them that are to blame.</param>
    /// <param name="preferences">
    /// Literals that are decided first, in this order. Whatever is then implied follows from earlier ones, so the model makes
    /// each true unless those before it rule that out.
    /// </param>
    /// <param name="conflicts">How many conflicts the search may take.</param>
    public Satisfiability Solve(
        ReadOnlySpan<int> assumptions = default,
        ReadOnlySpan<int> preferences = default,
        long conflicts = long.MaxValue
    )
    {
        Core = [];
        try
        {
            for (int restarts = 1; conflicts > 0; restarts++)
            {
                long allowance = Math.Min(conflicts, RestartUnit * Luby(restarts));
                if (Search(assumptions, preferences, allowance) is var answer and not Satisfiability.Unknown)
                    return answer;
                conflicts -= allowance;
                Backtrack(0);
                if (_conflicts >= _reduceAt)
                    Reduce();
            }

            return Satisfiability.Unknown;
        }
        finally
        {
            Backtrack(0);
        }
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4, and so on.</summary>
    private static long Luby(int index)
    {
        while (!int.IsPow2(index + 1))
            index -= (1 << int.Log2(index)) - 1;
        return (index + 1) / 2;
    }

    private Satisfiability Search(ReadOnlySpan<int> assumptions, ReadOnlySpan<int> preferences, long allowance)
    {
        for (int preferred = 0; !_isRefuted;)
        {
            if (Propagate() is var conflict and not ClauseArena.None)
            {
                _isRefuted = Level == 0;
                if (!_isRefuted)
                    Learn(conflict);
                (preferred, allowance) = (0, allowance - 1);
                continue;
            }

            if (allowance <= 0)
                return Satisfiability.Unknown;
            if (Level < assumptions.Length)
            {
                if (!Assume(assumptions[Level]))
                    return Satisfiability.Unsatisfiable;
                continue;
            }

            while (preferred < preferences.Length && _values[preferences[preferred]] != 0)
                preferred++;
            if ((preferred < preferences.Length ? preferences[preferred] : MostActive()) is not { } decision)
                return Satisfiability.Satisfiable;
            _levelStarts.Add(_trailLength);
            Assign(decision, ClauseArena.None);
        }

        return Satisfiability.Unsatisfiable;
    }

    /// <summary>Each assumption has a level, even if it is implied. False if it is refuted.</summary>
    private bool Assume(int literal)
    {
        if (_values[literal] == False)
        {
            Core = AssumptionsAgainst(literal);
            return false;
        }

        _levelStarts.Add(_trailLength);
        if (_values[literal] != True)
            Assign(literal, ClauseArena.None);
        return true;
    }

    private int? MostActive()
    {
        while (_trailLength < _variableCount && _order.TryTakeMostActive(out int variable))
        {
            if (_values[2 * variable] == 0)
                return (2 * variable) + (_assignments[variable].Phase ? 0 : 1);
        }

        return null;
    }

    private void Assign(int literal, int reason)
    {
        Debug.Assert(_values[literal] == 0, "a variable is assigned once");
        (_values[literal], _values[literal ^ 1]) = (True, False);
        _assignments[literal >> 1] = new Assignment(Level, reason, Phase: (literal & 1) == 0);
        _trail[_trailLength++] = literal;
    }

    private void Backtrack(int level)
    {
        if (level >= Level)
            return;
        foreach (int literal in _trail.AsSpan(_levelStarts[level].._trailLength))
        {
            (_values[literal], _values[literal ^ 1]) = (0, 0);
            _order.Insert(literal >> 1);
        }

        _trailLength = _propagated = _levelStarts[level];
        CollectionsMarshal.SetCount(_levelStarts, level);
    }

    /// <summary>A clause's watched literals are its first two.</summary>
    private int Attach(ReadOnlySpan<int> literals, int glue)
    {
        int clause = _arena.Add(literals, glue);
        _watches[literals[0]].Add(new Watch(clause, literals[1]));
        _watches[literals[1]].Add(new Watch(clause, literals[0]));
        return clause;
    }

    /// <summary>
    /// Unit propagation. It gives the clause that became false, if one did. A reason's first literal is the implied one.
    /// </summary>
    private int Propagate()
    {
        int conflict = ClauseArena.None;
        long visited = 0;
        while (conflict == ClauseArena.None && _propagated < _trailLength)
        {
            int falsified = _trail[_propagated++] ^ 1,
                kept = 0;
            Span<Watch> watches = _watches[falsified].Watches;
            visited += 1 + watches.Length;
            foreach (Watch watch in watches)
            {
                if (conflict != ClauseArena.None || _values[watch.Blocker] == True)
                {
                    watches[kept++] = watch;
                    continue;
                }

                Span<int> literals = _arena[watch.Clause];
                int other = literals[0] ^ literals[1] ^ falsified;
                (literals[0], literals[1]) = (other, falsified);
                if (_values[other] != True && MovesWatch(watch.Clause, literals))
                    continue;
                watches[kept++] = new Watch(watch.Clause, other);
                if (_values[other] == False)
                    conflict = watch.Clause;
                else if (_values[other] != True)
                    Assign(other, watch.Clause);
            }

            _watches[falsified].Count = kept;
        }

        // A limit may strike here, and must not lose a conflict that needs no decision.
        _isRefuted |= conflict != ClauseArena.None && Level == 0;
        budget.Spend(visited);
        return conflict;
    }

    /// <summary>Replaces the second watch, which is false, by a literal that is not.</summary>
    private bool MovesWatch(int clause, Span<int> literals)
    {
        for (int spare = 2; spare < literals.Length; spare++)
        {
            if (_values[literals[spare]] == False)
                continue;
            (literals[1], literals[spare]) = (literals[spare], literals[1]);
            _watches[literals[1]].Add(new Watch(clause, literals[0]));
            return true;
        }

        return false;
    }

    /// <summary>
    /// Forgets the half of the learnt clauses with the most glue. At level 0 no reason is ever looked at again.
    /// </summary>
    private void Reduce()
    {
        Debug.Assert(Level == 0 && _propagated <= _trailLength, "the arena moves only at a restart");
        ClauseArena old = _arena;
        int[] candidates = [.. old.Clauses().Where(clause => old.GlueOf(clause) > KeptGlue).OrderByDescending(old.GlueOf)];
        HashSet<int> forgotten = [.. candidates[..(candidates.Length / 2)]];
        _arena = new ClauseArena();
        foreach (ref WatchList list in _watches.AsSpan())
            list.Count = 0;
        foreach (int clause in old.Clauses().Where(clause => !forgotten.Contains(clause)))
            Attach(old[clause], old.GlueOf(clause));
        _reduceAt = _conflicts + FirstReduction + (ReductionStep * ++_reductions);
    }

    /// <summary>How a variable got its value. The phase outlasts it.</summary>
    private readonly record struct Assignment(int Level, int Reason, bool Phase);

    /// <summary>A clause, and one of its literals: if that is true, the clause need not be read.</summary>
    private readonly record struct Watch(int Clause, int Blocker);

    private struct WatchList
    {
        private Watch[]? _watches;

        public int Count { get; set; }

        public readonly Span<Watch> Watches => _watches.AsSpan(0, Count);

        public void Add(Watch watch)
        {
            _watches ??= new Watch[4];
            Arrays.Ensure(ref _watches, Count + 1);
            _watches[Count++] = watch;
        }
    }
}
