using HsCheck.Circuits;
using HsCheck.Collections;

namespace HsCheck.Diagrams;

/// <summary>A way to split the steps into cases: a diagram for each value of one variable.</summary>
/// <param name="Cases">Minterms over that variable's present slots.</param>
internal sealed record Selector(IReadOnlyList<Bdd> Cases);

/// <summary>
/// Finds the shape of a relation that is given as a conjunction. If fixing a selector, such as the process that runs, leaves
/// most variables unchanged, the relation is a union of small events. Otherwise it stays a conjunction.
/// </summary>
/// <param name="kernel">The diagrams' kernel.</param>
/// <param name="state">The variables of a state.</param>
/// <param name="inputs">The other variables.</param>
/// <param name="isGiven">Whether a condition holds in every state, so that no step needs to test it.</param>
/// <param name="home">The scope of the relation. All else that is made on the way belongs to the current one.</param>
internal sealed class RelationSplitter(Kernel kernel, int[] state, int[] inputs, Func<Bdd, bool> isGiven, DiagramScope home)
{
    private readonly Dictionary<Bdd, Conjunct> _conjuncts = [];

    public StepRelation Partition(IReadOnlyList<Bdd> conjuncts, IEnumerable<Selector> selectors)
    {
        (List<Bdd> whole, int[] written) = WithoutFrame(conjuncts);
        foreach (Selector selector in selectors)
        {
            HashSet<int> selecting = [.. kernel.Support(selector.Cases[0])];
            ILookup<bool, Bdd> dependent = conjuncts.ToLookup(conjunct => Describe(conjunct).Support.Any(selecting.Contains));
            var events = new List<(List<Bdd> Conjuncts, int[] Writes)>();
            double allowedWrites = kernel.Budget.Tuning.InterleavedShare * written.Length * selector.Cases.Count;
            foreach (Bdd choice in selector.Cases.TakeWhile(_ => allowedWrites >= 0))
            {
                Bdd[] cofactors = [.. dependent[true].Select(conjunct => kernel.Cofactor(conjunct, choice))];
                if (cofactors.Any(cofactor => cofactor.IsFalse))
                    continue;
                events.Add(WithoutFrame([choice, .. cofactors, .. dependent[false]]));
                allowedWrites -= events[^1].Writes.Length;
            }

            if (allowedWrites >= 0)
                return Union(events);
        }

        return home.Run(() => SynchronousSteps.Of(kernel, whole, written, inputs));
    }

    /// <summary>The relation of a system that is given as its moves, each a conjunction.</summary>
    public StepRelation Interleave(IEnumerable<IEnumerable<Bdd>> moves) => Union([.. moves.Select(WithoutFrame)]);

    private InterleavedSteps Union(List<(List<Bdd> Conjuncts, int[] Writes)> events) =>
        home.Run(() =>
            new InterleavedSteps(
                kernel,
                events.ConvertAll(part => SynchronousSteps.Of(kernel, part.Conjuncts, part.Writes, inputs))
            )
        );

    /// <summary>Takes out the variables that some conjunct keeps unchanged.</summary>
    private (List<Bdd> Conjuncts, int[] Writes) WithoutFrame(IEnumerable<Bdd> conjuncts)
    {
        Conjunct[] all = [.. conjuncts.Select(Describe)];
        var kept = new BitSet(kernel.VariableCount);
        foreach (Conjunct conjunct in all)
        {
            foreach (int variable in conjunct.Keeps)
                kept.Add(variable);
        }

        var rest = new List<Bdd>();
        foreach (Conjunct conjunct in all)
        {
            kernel.Budget.Spend(conjunct.Support.Length);
            if (!Array.TrueForAll(conjunct.Assigned, kept.Contains))
            {
                rest.Add(SynchronousSteps.Keeping(conjunct.Diagram, Array.FindAll(conjunct.Assigned, kept.Contains)));
                continue;
            }

            conjunct.Guard ??=
                SynchronousSteps.Keeping(conjunct.Diagram, conjunct.Assigned) is var guard && !isGiven(guard)
                    ? guard
                    : kernel.True;
            if (!conjunct.Guard.IsTrue)
                rest.Add(conjunct.Guard);
        }

        return (rest, Array.FindAll(state, variable => !kept.Contains(variable)));
    }

    private Conjunct Describe(Bdd diagram)
    {
        if (_conjuncts.TryGetValue(diagram, out Conjunct? known))
            return known;
        int[] support = kernel.Support(diagram),
            assigned = [.. support.Where(Slots.IsNext).Select(Slots.VariableOf)];
        return _conjuncts[diagram] = new Conjunct(diagram, support, assigned, Array.FindAll(assigned, Keeps));

        bool Keeps(int variable) =>
            Array.BinarySearch(support, Slots.Now(variable)) >= 0
            && kernel.Implies(diagram, SynchronousSteps.Unchanged(kernel, variable));
    }

    /// <summary>A conjunct, the variables whose next slots it mentions, and those of them that it keeps unchanged.</summary>
    private sealed record Conjunct(Bdd Diagram, int[] Support, int[] Assigned, int[] Keeps)
    {
        /// <summary>What is left of it where all of those are unchanged.</summary>
        public Bdd? Guard { get; set; }
    }
}
