using System.Diagnostics;
using System.Runtime.InteropServices;
using HsCheck.Collections;

namespace HsCheck.Sat;

// Conflict analysis. The conflict is resolved with the reasons of its literals, latest first, until one literal of the current
// level is left: the first unique implication point. The learnt clause is minimised, and the search jumps back to the level
// where that clause implies the point's negation.
internal sealed partial class Solver
{
    private readonly List<int> _learnt = [];
    private readonly List<int> _marked = [];
    private bool[] _isMarked = [];

    /// <summary>
    /// After a search without a model: assumptions that together have none. Empty if the clauses alone have none.
    /// </summary>
    public int[] Core { get; private set; } = [];

    private void Learn(int conflict)
    {
        _conflicts++;
        ResolveToFirstUip(conflict);
        Minimise();
        ClearMarks();

        // The second watch must be the last of the others to be undone.
        Span<int> clause = CollectionsMarshal.AsSpan(_learnt);
        clause[1..].Sort((one, other) => LevelOf(other) - LevelOf(one));
        int glue = 1;
        for (int index = 1; index < clause.Length; index++)
            glue += LevelOf(clause[index]) == LevelOf(clause[index - 1]) ? 0 : 1;
        Backtrack(clause.Length > 1 ? LevelOf(clause[1]) : 0);
        Assign(clause[0], clause.Length > 1 ? Attach(clause, glue) : ClauseArena.None);
        _order.Age();
    }

    /// <summary>Leaves the clause in <see cref="_learnt"/>, with the point's negation first.</summary>
    private void ResolveToFirstUip(int conflict)
    {
        _learnt.Clear();
        _learnt.Add(0);
        int open = 0,
            position = _trailLength;
        for (int reason = conflict; ; reason = ReasonOf(_trail[position]))
        {
            Debug.Assert(reason != ClauseArena.None, "the decision is the last literal of its level to be reached");
            foreach (int literal in _arena[reason])
            {
                if (!Mark(literal))
                    continue;
                _order.Bump(literal >> 1);
                if (LevelOf(literal) == Level)
                    open++;
                else
                    _learnt.Add(literal);
            }

            position--;
            while (!_isMarked[_trail[position] >> 1])
                position--;
            if (--open == 0)
                break;
        }

        _learnt[0] = _trail[position] ^ 1;
    }

    /// <summary>Drops each literal whose reason has only literals that are in the clause anyway.</summary>
    private void Minimise()
    {
        int kept = 1;
        for (int index = 1; index < _learnt.Count; index++)
        {
            if (!IsImpliedByMarked(_learnt[index]))
                _learnt[kept++] = _learnt[index];
        }

        CollectionsMarshal.SetCount(_learnt, kept);
    }

    private bool IsImpliedByMarked(int literal)
    {
        if (ReasonOf(literal) == ClauseArena.None)
            return false;
        foreach (int cause in _arena[ReasonOf(literal)])
        {
            if (LevelOf(cause) > 0 && !_isMarked[cause >> 1])
                return false;
        }

        return true;
    }

    /// <summary>
    /// A refuted assumption, and the earlier ones that its refutation rests on. So far every decision is an assumption.
    /// </summary>
    private int[] AssumptionsAgainst(int refuted)
    {
        List<int> core = [refuted];
        Mark(refuted);
        for (int position = _trailLength - 1; Level > 0 && position >= _levelStarts[0]; position--)
        {
            int literal = _trail[position];
            if (!_isMarked[literal >> 1])
                continue;
            if (ReasonOf(literal) == ClauseArena.None)
                core.Add(literal);
            foreach (int cause in ReasonOf(literal) == ClauseArena.None ? [] : _arena[ReasonOf(literal)])
                Mark(cause);
        }

        ClearMarks();
        return [.. core];
    }

    /// <summary>False if the variable was marked already, or is fixed for good.</summary>
    private bool Mark(int literal)
    {
        Arrays.Ensure(ref _isMarked, _variableCount);
        if (LevelOf(literal) == 0 || _isMarked[literal >> 1])
            return false;
        _marked.Add(literal >> 1);
        return _isMarked[literal >> 1] = true;
    }

    private void ClearMarks()
    {
        foreach (int variable in _marked)
            _isMarked[variable] = false;
        _marked.Clear();
    }

    private int LevelOf(int literal) => _assignments[literal >> 1].Level;

    private int ReasonOf(int literal) => _assignments[literal >> 1].Reason;
}
