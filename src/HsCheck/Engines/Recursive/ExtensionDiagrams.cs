using HsCheck.Collections;
using HsCheck.Diagrams;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>
/// Terms that look only beyond one end of the track, as diagrams. For a state at that end, a term is a function of the
/// letters that hold. Losing a letter is a cofactor, and a diamond is the disjunction over the successors. Only the states
/// that are asked about are worked out, and what is finished stays if the work is interrupted.
/// </summary>
internal sealed class ExtensionDiagrams(
    ListedProblem problem,
    LetterDiagrams diagrams,
    Direction direction,
    Func<Term, int, bool> hasNeighbour
)
{
    private readonly LossTable _lostBefore = new(problem, direction.Opposite());
    private readonly Dictionary<(Term, int), Junction> _values = [];
    private readonly Dictionary<int, (BitSet Sure, Bdd Fixed)> _states = [];
    private readonly Dictionary<int, int[]> _cycles = [];
    private readonly Dictionary<Term, bool> _takes = [];

    /// <summary>Whether nothing in the term depends on the other end.</summary>
    public bool Takes(Term term)
    {
        if (term.IsPropositional)
            return true;
        if (_takes.TryGetValue(term, out bool known))
            return known;
        DeepStack.Check();
        bool looksAhead = term.Kind is not (TermKind.Diamond or TermKind.Box) || term.Relation.Outward() == direction;
        return _takes[term] = looksAhead && (term.IsNeighbour || Array.TrueForAll(term.Operands, Takes));
    }

    /// <summary>Works a term out for some states.</summary>
    public void Learn(Term term, BitSet states)
    {
        foreach (int state in states)
            At(term, state);
    }

    /// <summary>Those of the states where the term holds with these letters. Null unless it is worked out for them all.</summary>
    public BitSet? Satisfying(Term term, BitSet letters, BitSet states)
    {
        if (_values.Count == 0)
            return null;
        var satisfying = new BitSet(problem.StateCount);
        foreach (int state in states)
        {
            if (!_values.TryGetValue((term, state), out Junction? value) || !CanOccur(term, letters, state))
                return null;
            if (value.Evaluate(diagrams.ValuationOf(letters)))
                satisfying.Add(state);
        }
        return satisfying;
    }

    // A value means nothing for letters that no track has at its state.
    private bool CanOccur(Term term, BitSet letters, int state) =>
        (Describe(state).Sure & problem.Terms.LettersOf(term)).IsSubsetOf(letters)
        && StateLetters.Common(problem, letters, state).Equals(letters);

    /// <summary>
    /// The letters that every track has at a state, and the minterm that also clears those that the state lacks.
    /// </summary>
    private (BitSet Sure, Bdd Fixed) Describe(int state)
    {
        if (_states.TryGetValue(state, out (BitSet, Bdd) known))
            return known;
        BitSet all = BitSet.Full(problem.Terms.Propositions.Count),
            own = StateLetters.Common(problem, all, state),
            sure = own.Copy();
        _lostBefore.RemoveLosable(sure, state);
        return _states[state] = (sure, diagrams.Kernel.Lasting.Keep(diagrams.Exactly(sure, all - own)));
    }

    private Junction At(Term term, int state)
    {
        if (term.IsDual)
            return At(term.Negation, state).Not();
        if (_values.TryGetValue((term, state), out Junction? known))
            return known;
        DeepStack.Check();
        problem.Budget.Spend(64);
        using DiagramScope scope = diagrams.Kernel.OpenScope();
        Junction value = term switch
        {
            { IsPropositional: true } => diagrams.Of(term).Cofactor(Describe(state).Fixed),
            { IsNeighbour: true } => Junction.Of(diagrams.Kernel.Constant(hasNeighbour(term, state))),
            { Kind: TermKind.And } => Joined(isConjunction: true, term.Operands.Select(operand => At(operand, state))),
            _ when CycleOf(state) is [_, ..] cycle => OnCycle(term, cycle)[state],
            _ => Beyond(term, state, next => At(term, next)),
        };
        return _values[(term, state)] = value.KeptIn(diagrams.Kernel.Lasting);
    }

    private Junction Beyond(Term diamond, int state, Func<int, Junction> further) =>
        Joined(
            isConjunction: false,
            from next in problem.Along(direction).Successors(state).ToArray()
            select Junction
                .Combine(isConjunction: false, At(diamond.Operand, next), further(next))
                .Cofactor(Describe(state).Fixed)
        );

    /// <summary>The least fixpoint on one strongly connected component. Only whole diagrams show when that is reached.</summary>
    private Dictionary<int, Junction> OnCycle(Term diamond, int[] cycle)
    {
        using DiagramScope scope = diagrams.Kernel.OpenScope();
        Dictionary<int, Junction> values = cycle.ToDictionary(state => state, _ => Junction.Of(diagrams.Kernel.False));
        for (bool hasGrown = true; hasGrown;)
        {
            hasGrown = false;
            foreach (int state in cycle)
            {
                Bdd value = Beyond(diamond, state, next => values.GetValueOrDefault(next) ?? At(diamond, next)).Whole;
                hasGrown |= !value.Equals(values[state].Whole);
                values[state] = Junction.Of(value);
                scope.KeepOnly(values.Values.Select(each => each.Whole));
            }
        }

        foreach (int state in cycle)
            values[state] = _values[(diamond, state)] = values[state].KeptIn(diagrams.Kernel.Lasting);
        return values;
    }

    /// <summary>The states that are on a cycle together with this one.</summary>
    private int[] CycleOf(int state)
    {
        if (_cycles.TryGetValue(state, out int[]? known))
            return known;
        BitSet after = problem.Along(direction).Reach(problem.Only(state), problem.Budget),
            before = problem.Against(direction).Reach(problem.Only(state), problem.Budget);
        int[] cycle = (after & before).ToArray();
        foreach (int member in cycle.Append(state))
            _cycles[member] = cycle;
        return cycle;
    }

    /// <summary>It asks for no operand after one that decides.</summary>
    private Junction Joined(bool isConjunction, IEnumerable<Junction> operands)
    {
        var joined = Junction.Of(diagrams.Kernel.Constant(isConjunction));
        foreach (Junction operand in operands)
        {
            joined = Junction.Combine(isConjunction, joined, operand);
            if (joined.Is(!isConjunction))
                break;
        }
        return joined;
    }
}
