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
/// restarts, and deletion of learnt clauses. This part searches; the others keep the clauses, learn, and confine a search to the
/// cone of its question. A literal is twice its variable, plus 1 if it is negated. Between calls only the consequences of the
/// clauses are assigned.
/// </summary>
internal sealed partial class Solver
{
    private const sbyte False = -1;
    private const sbyte Open = 0;

    // Both literals of a variable that the question does not reach. A clause that has one may be passed over.
    private const sbyte Outside = 1;
    private const sbyte True = 2;

    private const int RestartUnit = 100;

    // It switches the clause of one question on. Only its negation is ever in a clause, so all that is learnt from that has it too.
    private const int Activation = 0;

    private readonly Budget _budget;
    private readonly VariableHeap _order = new();
    private readonly List<int> _levelStarts = [];
    private sbyte[] _values = [];
    private bool[] _phases = [];
    private (int Level, int Reason)[] _assignments = [];
    private int[] _trail = [];
    private int _trailLength;
    private int _propagated;
    private int _conflicts;
    private int _restarts = 1;
    private bool _isRefuted;

    public Solver(Budget budget)
    {
        _budget = budget;
        NewLiteral();
    }

    public int VariableCount { get; private set; }

    private int Level => _levelStarts.Count;

    /// <summary>The positive literal of a new variable. It is tried false first.</summary>
    public int NewLiteral()
    {
        int variable = VariableCount++;
        Arrays.Ensure(ref _values, 2L * VariableCount);
        _watches.Declare(2 * VariableCount);
        Arrays.Ensure(ref _phases, VariableCount);
        Arrays.Ensure(ref _assignments, VariableCount);
        Arrays.Ensure(ref _trail, VariableCount);
        Arrays.Ensure(ref _marks, VariableCount);
        Arrays.Ensure(ref _operands, VariableCount);
        Arrays.Ensure(ref _reachedBy, VariableCount);
        _order.Declare(VariableCount);
        (_values[2 * variable], _values[(2 * variable) + 1]) = (Outside, Outside);
        return 2 * variable;
    }

    /// <summary>A solver with the same clauses, which has learnt nothing about the order of its variables.</summary>
    public Solver Copy()
    {
        _budget.Spend(4L * VariableCount);
        var copy = new Solver(_budget)
        {
            VariableCount = VariableCount,
            _values = [.. _values],
            _phases = [.. _phases],
            _assignments = [.. _assignments],
            _trail = [.. _trail],
            _trailLength = _trailLength,
            _propagated = _propagated,
            _isRefuted = _isRefuted,
            _arena = _arena.Copy(),
            _watches = _watches.Copy(),
            _marks = new Mark[VariableCount],
            _operands = [.. _operands],
            _reachedBy = [.. _reachedBy],
            _question = _question,
        };
        copy._pinned.AddRange(_pinned);
        copy._order.Declare(VariableCount);
        return copy;
    }

    /// <summary>A literal's value in the model that the last search found. A variable outside that keeps an older value.</summary>
    public bool IsTrue(int literal) => _phases[literal >> 1] == ((literal & 1) == 0);

    /// <summary>Searches for a model in which the assumptions are true.</summary>
    /// <param name="assumptions">If there is none, <see cref="Core"/> has those of them that are to blame.</param>
    /// <param name="preferences">
    /// Literals that are decided first, in this order. Whatever is then implied follows from earlier ones, so the model makes
    /// each true unless those before it rule that out.
    /// </param>
    /// <param name="conflicts">How many conflicts the search may take.</param>
    /// <param name="clause">If it is not empty, a clause for this search alone.</param>
    public Satisfiability Solve(
        ReadOnlySpan<int> assumptions = default,
        ReadOnlySpan<int> preferences = default,
        long conflicts = long.MaxValue,
        ReadOnlySpan<int> clause = default
    )
    {
        _core.Clear();
        try
        {
            Ask(assumptions, preferences, clause);
            if (!clause.IsEmpty)
                Add([Activation ^ 1, .. clause], isTemporary: true);
            for (; conflicts > 0; _restarts++)
            {
                long allowance = Math.Min(conflicts, RestartUnit * Luby(_restarts));
                if (_conflicts >= _reduceAt)
                    Reduce();
                if (
                    Search(clause.IsEmpty ? 0 : 1, assumptions, preferences, allowance)
                    is var answer
                        and not Satisfiability.Unknown
                )
                {
                    _restarts = 1;
                    return answer;
                }

                conflicts -= allowance;
                Backtrack(0);
            }

            return Satisfiability.Unknown;
        }
        finally
        {
            _isOrdered = false;
            Backtrack(0);
            DropTemporaries();
            EndQuestion();
        }
    }

    /// <summary>1, 1, 2, 1, 1, 2, 4, and so on.</summary>
    private static long Luby(int index)
    {
        while (!int.IsPow2(index + 1))
            index -= (1 << int.Log2(index)) - 1;
        return (index + 1) / 2;
    }

    private Satisfiability Search(int activations, ReadOnlySpan<int> assumptions, ReadOnlySpan<int> preferences, long allowance)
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
            if (Level < activations + assumptions.Length)
            {
                if (!Assume(Level < activations ? Activation : assumptions[Level - activations]))
                    return Satisfiability.Unsatisfiable;
                continue;
            }

            while (preferred < preferences.Length && _values[preferences[preferred]] != Open)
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
            FindCore(literal);
            return false;
        }

        _levelStarts.Add(_trailLength);
        if (_values[literal] != True)
            Assign(literal, ClauseArena.None);
        return true;
    }

    private void Assign(int literal, int reason)
    {
        Debug.Assert(_values[literal] is Open or Outside, "a variable is assigned once");
        (_values[literal], _values[literal ^ 1]) = (True, False);
        _assignments[literal >> 1] = (Level, reason);
        _phases[literal >> 1] = (literal & 1) == 0;
        _trail[_trailLength++] = literal;
    }

    private void Backtrack(int level)
    {
        if (level >= Level)
            return;
        foreach (int literal in _trail.AsSpan(_levelStarts[level].._trailLength))
        {
            (_values[literal], _values[literal ^ 1]) = (Open, Open);
            if (_isOrdered)
                _order.Insert(literal >> 1);
        }

        _trailLength = _propagated = _levelStarts[level];
        CollectionsMarshal.SetCount(_levelStarts, level);
    }
}
