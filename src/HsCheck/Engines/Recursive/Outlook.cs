using System.Diagnostics;
using HsCheck.Collections;
using HsCheck.Engines.Letters;
using HsCheck.Logic;
using HsCheck.Models.Listed;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Engines.Recursive;

/// <summary>Bounds on the states at the moving end of a track where a diamond over B̄ or Ē holds.</summary>
/// <param name="Must">It holds at these.</param>
/// <param name="May">It fails at all but these.</param>
/// <param name="Relevant">No successful extension passes any other state.</param>
internal readonly record struct Prospect(BitSet Must, BitSet May, BitSet Relevant);

/// <summary>
/// Three-valued pruning. Each propositional leaf of a term is true, false or open on all extensions of the current track,
/// and those values bound the term. The bounds depend on nothing else, so they are computed once for each combination.
/// </summary>
/// <param name="problem">The model and the terms.</param>
/// <param name="circuitOf">The formula of a propositional term.</param>
/// <param name="neighbours">Where a diamond over A or Ā holds, if that is cheap to know.</param>
internal sealed class Outlook(ListedProblem problem, Func<Term, LetterFormula> circuitOf, Func<Term, BitSet?> neighbours)
{
    private readonly LossTable[] _losses = [new(problem, Direction.Forward), new(problem, Direction.Backward)];
    private readonly Dictionary<Term, Leaf[]> _leaves = [];
    private readonly Dictionary<(Term, BitSet), Prospect> _prospects = [];
    private readonly BitSet _nowhere = new(problem.StateCount);

    /// <summary>The prospect for tracks in the band, which is in reading order, and for all their extensions.</summary>
    public Prospect For(Term diamond, BitSet letters, Band band)
    {
        Direction direction = diamond.Relation.Outward();
        BitSet sure = letters.Copy();
        RemoveLosable(sure, band.Lasts, direction);
        if (direction.See(Relation.EBar).IsIn(diamond.TrackRelations))
            RemoveLosable(sure, band.Firsts, direction.Opposite());
        Leaf[] leaves = LeavesOf(diamond);
        var values = new BitSet(2 * leaves.Length);
        for (int i = 0; i < leaves.Length; i++)
        {
            if (leaves[i].Holding.Refutes(letters, sure))
                values.Add(2 * i);
            else if (leaves[i].Failing.Refutes(letters, sure))
                values.Add((2 * i) + 1);
        }

        if (_prospects.TryGetValue((diamond, values), out Prospect prospect))
            return prospect;
        if (_prospects.Count * (256L + (24L * _nowhere.Words.Length)) > problem.Tuning.ProspectBytes)
            _prospects.Clear();
        var bounds = new Dictionary<Term, (BitSet Must, BitSet May)>();
        for (int i = 0; i < leaves.Length; i++)
        {
            bounds[leaves[i].Term] = (
                values.Contains((2 * i) + 1) ? problem.AllStates : _nowhere,
                values.Contains(2 * i) ? _nowhere : problem.AllStates
            );
        }

        (BitSet must, BitSet may) = Bound(diamond, direction, bounds);
        return _prospects[(diamond, values)] = new Prospect(must, may, may | Bound(diamond.Operand, direction, bounds).May);
    }

    private void RemoveLosable(BitSet letters, BitSet ends, Direction direction)
    {
        foreach (int state in ends)
            _losses[(int)direction].RemoveLosable(letters, state);
    }

    private (BitSet Must, BitSet May) Bound(Term term, Direction direction, Dictionary<Term, (BitSet Must, BitSet May)> bounds)
    {
        if (bounds.TryGetValue(term, out (BitSet Must, BitSet May) bound))
            return bound;
        DeepStack.Check();
        BitSet all = problem.AllStates;
        problem.Budget.Spend(all.Words.Length);
        if (term.IsDual)
        {
            bound = Bound(term.Negation, direction, bounds);
            return bounds[term] = (all - bound.May, all - bound.Must);
        }

        if (term.IsNeighbour)
        {
            return bounds[term] =
                term.Relation.Outward() == direction && neighbours(term) is { } exact ? (exact, exact) : (_nowhere, all);
        }

        bound = (all, all);
        foreach (Term operand in term.Operands)
        {
            (BitSet must, BitSet may) = Bound(operand, direction, bounds);
            bound = (bound.Must & must, bound.May & may);
        }

        // An extension at the other end leaves this end where it is, but may not exist.
        Graph back = problem.Against(direction);
        return bounds[term] = term.Kind switch
        {
            TermKind.And => bound,
            TermKind.Diamond when term.Relation.Outward() == direction => (
                back.Reach(bound.Must, problem.Budget),
                back.Reach(bound.May, problem.Budget)
            ),
            TermKind.Diamond => (_nowhere, bound.May),
            TermKind.True or TermKind.Atom => throw new UnreachableException("leaves have their bounds from the start"),
            TermKind.Chop or TermKind.NegatedChop => throw new UnreachableException("a chop is outside the fragment"),
            TermKind.False or TermKind.NegatedAtom or TermKind.Or or TermKind.Box => throw new UnreachableException(
                "duals were negated above"
            ),
        };
    }

    /// <summary>The largest propositional terms outside A and Ā, each as the even one of its pair.</summary>
    private Leaf[] LeavesOf(Term term)
    {
        term = term.IsDual ? term.Negation : term;
        if (_leaves.TryGetValue(term, out Leaf[]? leaves))
            return leaves;
        DeepStack.Check();
        leaves =
            term.IsNeighbour ? []
            : term.IsPropositional ? [new Leaf(term, PropagatorOf(term), PropagatorOf(term.Negation))]
            : [.. term.Operands.SelectMany(LeavesOf).Distinct()];
        problem.Budget.Spend(4 * leaves.Length);
        return _leaves[term] = leaves;
    }

    private Propagator PropagatorOf(Term term) => new(circuitOf(term), problem.Terms.Propositions.Count, problem.Budget);

    private sealed record Leaf(Term Term, Propagator Holding, Propagator Failing);
}
