using HsCheck.Resources;

namespace HsCheck.Engines.Letters;

/// <summary>
/// Satisfiability by conflict-driven clause learning: two watched literals, the first unique implication point, decaying
/// activities, saved phases and restarts. A literal is twice its variable, plus 1 if it is negated.
/// </summary>
internal sealed class ClauseLearner(Budget budget)
{
    private const double Decay = 0.95;
    private const int FirstRestart = 100;
    private const int ShortClause = 6;

    private readonly List<Unknown> _variables = [];
    private readonly List<List<int[]>> _watchers = [];
    private readonly List<int> _trail = [];
    private readonly List<int> _decisions = [];
    private readonly List<int[]> _longLearnt = [];
    private int _propagated;
    private double _bump = 1;
    private bool _isRefuted;

    /// <summary>The positive literal of a new variable.</summary>
    public int NewLiteral()
    {
        _variables.Add(new Unknown());
        _watchers.AddRange([], []);
        return 2 * (_variables.Count - 1);
    }

    public void Add(params IEnumerable<int> literals)
    {
        int[] clause = [.. literals.Distinct()];
        if (clause.Length > 1)
            Watch(clause);
        else if (clause is [var only] && !IsTrue(only ^ 1))
            Assign(only, null);
        else
            _isRefuted = true;
    }

    public bool IsTrue(int literal) => _variables[literal >> 1].Holding == literal;

    /// <summary>Whether the clauses can be satisfied. If so, <see cref="IsTrue"/> tells how.</summary>
    public bool Solve()
    {
        if (_isRefuted)
            return false;
        for (int conflicts = 0, restartAt = FirstRestart; ;)
        {
            if (Propagate() is { } conflict)
            {
                if (_decisions.Count == 0)
                    return false;
                Learn(conflict);
                conflicts++;
            }
            else if (conflicts >= restartAt)
            {
                (conflicts, restartAt) = (0, restartAt + (restartAt / 4));
                Restart();
            }
            else if (!Decide())
            {
                return true;
            }
        }
    }

    private void Watch(int[] clause)
    {
        _watchers[clause[0]].Add(clause);
        _watchers[clause[1]].Add(clause);
    }

    private void Assign(int literal, int[]? reason)
    {
        if (IsTrue(literal))
            return;
        Unknown variable = _variables[literal >> 1];
        (variable.Holding, variable.Phase, variable.Level, variable.Reason) = (literal, literal & 1, _decisions.Count, reason);
        _trail.Add(literal);
    }

    private bool Decide()
    {
        int best = -1;
        budget.Spend(_variables.Count);
        for (int index = 0; index < _variables.Count; index++)
        {
            if (_variables[index].Holding < 0 && (best < 0 || _variables[index].Activity > _variables[best].Activity))
                best = index;
        }
        if (best < 0)
            return false;
        _decisions.Add(_trail.Count);
        Assign((2 * best) + _variables[best].Phase, null);
        return true;
    }

    /// <summary>The clause that became false, if one did. A clause's watched literals are its first two.</summary>
    private int[]? Propagate()
    {
        while (_propagated < _trail.Count)
        {
            int falsified = _trail[_propagated++] ^ 1;
            List<int[]> watching = _watchers[falsified];
            budget.Spend(1 + watching.Count);
            for (int index = watching.Count - 1; index >= 0; index--)
            {
                int[] clause = watching[index];
                (clause[0], clause[1]) = (clause[0] ^ clause[1] ^ falsified, falsified);
                if (IsTrue(clause[0]))
                    continue;

                int spare = 2;
                while (spare < clause.Length && IsTrue(clause[spare] ^ 1))
                    spare++;
                if (spare == clause.Length && IsTrue(clause[0] ^ 1))
                    return clause;
                if (spare == clause.Length)
                {
                    Assign(clause[0], clause);
                    continue;
                }
                (clause[1], clause[spare], watching[index]) = (clause[spare], falsified, watching[^1]);
                watching.RemoveAt(watching.Count - 1);
                _watchers[clause[1]].Add(clause);
            }
        }
        return null;
    }

    /// <summary>
    /// Resolves the conflict with reasons until one literal of the last decision is left, and goes back to where that is
    /// forced.
    /// </summary>
    private void Learn(int[] conflict)
    {
        (HashSet<int> seen, List<int> earlier) = ([], []);
        int position = _trail.Count,
            open = 0;
        for (int[]? reason = conflict; reason is not null; reason = --open > 0 ? _variables[_trail[position] >> 1].Reason : null)
        {
            foreach (int literal in reason.Where(literal => LevelOf(literal) > 0 && seen.Add(literal >> 1)))
            {
                _variables[literal >> 1].Activity += _bump;
                if (LevelOf(literal) == _decisions.Count)
                    open++;
                else
                    earlier.Add(literal);
            }
            position = _trail.FindLastIndex(position - 1, literal => seen.Contains(literal >> 1));
        }

        int[] learnt = [_trail[position] ^ 1, .. earlier.OrderByDescending(LevelOf)];
        Undo(learnt.Length > 1 ? LevelOf(learnt[1]) : 0);
        if (learnt.Length > 1)
            Watch(learnt);
        if (learnt.Length > ShortClause)
            _longLearnt.Add(learnt);
        Assign(learnt[0], learnt);
        if ((_bump /= Decay) < 1e100)
            return;
        _variables.ForEach(variable => variable.Activity /= _bump);
        _bump = 1;
    }

    /// <summary>It forgets the older half of its long clauses, so that memory follows the length of a round.</summary>
    private void Restart()
    {
        Undo(0);
        HashSet<int[]> forgotten = [.. _longLearnt[..(_longLearnt.Count / 2)]];
        _longLearnt.RemoveRange(0, forgotten.Count);
        _watchers.ForEach(watching => watching.RemoveAll(forgotten.Contains));
    }

    private int LevelOf(int literal) => _variables[literal >> 1].Level;

    private void Undo(int level)
    {
        if (level == _decisions.Count)
            return;
        _propagated = _decisions[level];
        foreach (int literal in _trail[_propagated..])
            _variables[literal >> 1].Holding = -1;
        _trail.RemoveRange(_propagated, _trail.Count - _propagated);
        _decisions.RemoveRange(level, _decisions.Count - level);
    }

    private sealed class Unknown
    {
        /// <summary>Its literal that is true, or -1.</summary>
        public int Holding { get; set; } = -1;

        public int Phase { get; set; } = 1;

        public int Level { get; set; }

        public int[]? Reason { get; set; }

        public double Activity { get; set; }
    }
}
