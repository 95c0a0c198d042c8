using System.Diagnostics;
using System.Runtime.InteropServices;

namespace HsCheck.Sat;

// Conflict analysis. The conflict is resolved with the reasons of its literals, latest first, until one literal of the current
// level is left: the first unique implication point. The learnt clause is minimised, and the search jumps back to the level
// where that clause implies the point's negation.
internal sealed partial class Solver
{
    private const int DeepestMinimising = 200;

    private readonly List<int> _learnt = [];
    private readonly List<int> _marked = [];
    private readonly List<int> _core = [];
    private Mark[] _marks = [];

    private enum Mark : byte
    {
        None,

        /// <summary>It is in the clause, or follows from literals that are.</summary>
        Implied,
        Needed,
    }

    /// <summary>
    /// After a search without a model: assumptions that together have none. Empty if the clauses alone have none.
    /// </summary>
    public ReadOnlySpan<int> Core => CollectionsMarshal.AsSpan(_core);

    private void Learn(int conflict)
    {
        _conflicts++;
        ResolveToFirstUip(conflict);
        Minimise();
        ClearMarks();

        // The second watch must be the last of the others to be undone.
        Span<int> clause = CollectionsMarshal.AsSpan(_learnt);
        for (int index = 2; index < clause.Length; index++)
        {
            if (LevelOf(clause[index]) > LevelOf(clause[1]))
                (clause[1], clause[index]) = (clause[index], clause[1]);
        }

        // Levels 64 apart count as one, which only makes a long clause look a little better.
        int glue = (int)ulong.PopCount(LevelsOf(clause));
        int level = clause.Length > 1 ? LevelOf(clause[1]) : 0;

        // At level 0 the trail may grow by variables outside the cone, which the count of open ones does not allow for.
        _isOrdered &= level > 0;
        Backtrack(level);
        Assign(clause[0], clause.Length > 1 ? Attach(clause, glue, _conflicts) : ClauseArena.None);
        _order.Age();
    }

    /// <summary>Leaves the clause in <see cref="_learnt"/>, with the point's negation first.</summary>
    private void ResolveToFirstUip(int conflict)
    {
        _learnt.Clear();
        _learnt.Add(0);
        (int open, int position) = (0, _trailLength);
        for (int reason = conflict; ; reason = ReasonOf(_trail[position]))
        {
            Debug.Assert(reason != ClauseArena.None, "the decision is the last literal of its level to be reached");
            _arena.LastUseOf(reason) = _conflicts;
            foreach (int literal in _arena[reason])
            {
                if (!TryMark(literal, Mark.Implied))
                    continue;
                _order.Bump(literal >> 1);
                if (LevelOf(literal) == Level)
                    open++;
                else
                    _learnt.Add(literal);
            }

            position--;
            while (_marks[_trail[position] >> 1] == Mark.None)
                position--;
            if (--open == 0)
                break;
        }

        _learnt[0] = _trail[position] ^ 1;
    }

    /// <summary>Drops each literal that follows from the others.</summary>
    private void Minimise()
    {
        (int kept, ulong levels) = (1, LevelsOf(CollectionsMarshal.AsSpan(_learnt)));
        for (int index = 1; index < _learnt.Count; index++)
        {
            if (!HasImpliedReason(_learnt[index], levels, depth: 0))
                _learnt[kept++] = _learnt[index];
        }

        CollectionsMarshal.SetCount(_learnt, kept);
    }

    private bool HasImpliedReason(int literal, ulong levels, int depth)
    {
        if (ReasonOf(literal) == ClauseArena.None || (levels & (1UL << LevelOf(literal))) == 0 || depth == DeepestMinimising)
            return false;
        foreach (int cause in _arena[ReasonOf(literal)])
        {
            if (cause >> 1 == literal >> 1 || LevelOf(cause) == 0)
                continue;
            if (_marks[cause >> 1] == Mark.None)
                TryMark(cause, HasImpliedReason(cause, levels, depth + 1) ? Mark.Implied : Mark.Needed);
            if (_marks[cause >> 1] == Mark.Needed)
                return false;
        }

        return true;
    }

    /// <summary>
    /// A refuted assumption, and the earlier ones that its refutation rests on. So far every decision is an assumption.
    /// </summary>
    private void FindCore(int refuted)
    {
        _core.Add(refuted);
        int open = TryMark(refuted, Mark.Implied) ? 1 : 0;
        for (int position = _trailLength - 1; open > 0; position--)
        {
            int literal = _trail[position];
            if (_marks[literal >> 1] == Mark.None)
                continue;
            open--;
            if (ReasonOf(literal) == ClauseArena.None)
                _core.Add(literal);
            foreach (int cause in ReasonOf(literal) == ClauseArena.None ? [] : _arena[ReasonOf(literal)])
                open += TryMark(cause, Mark.Implied) ? 1 : 0;
        }

        ClearMarks();
        _core.Remove(Activation);
    }

    private ulong LevelsOf(ReadOnlySpan<int> literals)
    {
        ulong levels = 0;
        foreach (int literal in literals)
            levels |= 1UL << LevelOf(literal);
        return levels;
    }

    /// <summary>False if the variable was marked already, or is fixed for good.</summary>
    private bool TryMark(int literal, Mark mark)
    {
        if (_marks[literal >> 1] != Mark.None || LevelOf(literal) == 0)
            return false;
        _marked.Add(literal >> 1);
        _marks[literal >> 1] = mark;
        return true;
    }

    private void ClearMarks()
    {
        foreach (int variable in _marked)
            _marks[variable] = Mark.None;
        _marked.Clear();
    }

    private int LevelOf(int literal) => _assignments[literal >> 1].Level;

    private int ReasonOf(int literal) => _assignments[literal >> 1].Reason;
}
