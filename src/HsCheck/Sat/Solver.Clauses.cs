using System.Diagnostics;
using System.Runtime.InteropServices;

namespace HsCheck.Sat;

// The clauses: adding, watching, propagating and forgetting them. A clause's watched literals are its first two.
internal sealed partial class Solver
{
    private const int FirstReduction = 2_000;
    private const int ReductionStep = 300;
    private const int KeptGlue = 2;

    private readonly List<int> _temporaries = [];
    private ClauseArena _arena = new();
    private WatchLists _watches = new();
    private int _reductions;
    private int _reduceAt = FirstReduction;
    private int _garbage;

    public void Add(params ReadOnlySpan<int> literals)
    {
        Reach(literals, _pinned, Always);
        Add(literals, isTemporary: false);
    }

    /// <summary>Adds one of the clauses that make a gate the function of its operands.</summary>
    public void Define(params ReadOnlySpan<int> literals) => Add(literals, isTemporary: false);

    private void Add(ReadOnlySpan<int> literals, bool isTemporary)
    {
        Debug.Assert(Level == 0, "clauses are added between searches");
        if (isTemporary)
            Enter(Activation >> 1, _asked, _question);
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
            Attach(open[..count], glue: 0, _conflicts);
    }

    private int Attach(ReadOnlySpan<int> literals, int glue, int lastUse)
    {
        int clause = _arena.Add(literals, glue, lastUse);
        int watched = literals.Length == 2 ? ~clause : clause;
        _watches.Add(literals[0], new Watch(watched, literals[1]));
        _watches.Add(literals[1], new Watch(watched, literals[0]));
        if (_reachedBy[Activation >> 1] == _question && literals.Contains(Activation ^ 1))
            _temporaries.Add(clause);
        return clause;
    }

    private void DropTemporaries()
    {
        foreach (int clause in _temporaries)
        {
            Span<int> literals = _arena[clause];
            int watched = literals.Length == 2 ? ~clause : clause;
            _watches.Remove(literals[0], watched);
            _watches.Remove(literals[1], watched);
            _arena.GlueOf(clause) = ClauseArena.Removed;
            _garbage += ClauseArena.Header + literals.Length;
        }

        _temporaries.Clear();
        if (_values[Activation] == False)
        {
            // Nothing follows from that, so it can be taken out of the trail.
            int place = Array.LastIndexOf(_trail, Activation ^ 1, _trailLength - 1);
            Array.Copy(_trail, place + 1, _trail, place, --_trailLength - place);
            (_values[Activation], _values[Activation ^ 1], _propagated) = (Open, Open, Math.Min(_propagated, place));
        }

        if (_garbage > _arena.End / 2)
            Rebuild();
    }

    /// <summary>Unit propagation. It gives the clause that became false, if one did.</summary>
    private unsafe int Propagate()
    {
        // What follows from the clauses alone is needed by later questions too, so it is followed outside the cone.
        sbyte passedOver = Level == 0 ? True : Outside;
        (int conflict, long visited) = (ClauseArena.None, 0);
        fixed (sbyte* values = _values)
        fixed (int* cells = _arena.Cells)
        {
            while (conflict == ClauseArena.None && _propagated < _trailLength)
            {
                int falsified = _trail[_propagated++] ^ 1;
                ref WatchList list = ref _watches[falsified];
                visited += 2 + list.Count;
                Watch* kept = list.Items;
                Watch* next = kept;
                Watch* end = next + list.Count;
                while (next < end)
                {
                    Watch watch = *kept++ = *next++;
                    int other = watch.Blocker;
                    if (values[other] >= passedOver)
                        continue;
                    if (watch.Clause >= 0)
                    {
                        int* literals = cells + watch.Clause + ClauseArena.Header;
                        kept[-1].Blocker = other = literals[0] ^ literals[1] ^ falsified;
                        if (values[other] >= passedOver)
                            continue;
                        int* stop = literals + literals[-ClauseArena.Header];
                        int* fresh = literals + 2;
                        while (fresh < stop && values[*fresh] == False)
                            fresh++;
                        if (fresh < stop)
                        {
                            literals[0] = other;
                            _watches.Add(literals[1] = *fresh, new Watch(watch.Clause, other));
                            *fresh = falsified;
                            kept--;
                            continue;
                        }
                    }

                    int clause = watch.Clause < 0 ? ~watch.Clause : watch.Clause;
                    if (values[other] == False)
                    {
                        conflict = clause;
                        break;
                    }

                    Assign(other, clause);
                }

                while (next < end)
                    *kept++ = *next++;
                list.Count = (int)(kept - list.Items);
            }
        }

        // A limit may strike here, and must not lose a conflict that needs no decision.
        _isRefuted |= conflict != ClauseArena.None && Level == 0;
        _budget.Spend(visited);
        return conflict;
    }

    /// <summary>Forgets the half of the learnt clauses that has gone unused for longest, but none of small glue.</summary>
    private void Reduce()
    {
        _reduceAt = _conflicts + FirstReduction + (ReductionStep * ++_reductions);
        int[] candidates = [.. _arena.Clauses().Where(clause => _arena.GlueOf(clause) > KeptGlue)];
        Array.Sort(Array.ConvertAll(candidates, clause => _arena.LastUseOf(clause)), candidates);
        foreach (int clause in candidates.AsSpan(0, candidates.Length / 2))
            _arena.GlueOf(clause) = ClauseArena.Removed;
        Rebuild();
    }

    /// <summary>Copies the clauses that are left, without what is settled for good. No reason is needed at level 0.</summary>
    private void Rebuild()
    {
        ClauseArena old = _arena;
        (_arena, _garbage) = (new ClauseArena(), 0);
        _temporaries.Clear();
        _watches.Clear();
        foreach (int clause in old.Clauses())
        {
            Span<int> literals = old[clause];
            (int count, bool isSatisfied) = (0, false);
            foreach (int literal in literals)
            {
                isSatisfied |= _values[literal] == True;
                if (_values[literal] != False)
                    literals[count++] = literal;
            }

            if (isSatisfied)
                continue;
            if (count > 1)
                Attach(literals[..count], old.GlueOf(clause), old.LastUseOf(clause));
            else if (count == 1)
                Assign(literals[0], ClauseArena.None);
            else
                _isRefuted = true;
        }

        _isOrdered = false;
    }
}
