using HsCheck.Circuits;
using HsCheck.Diagrams;

namespace HsCheck.Models.Systems;

/// <summary>Turns a transition system of gates into diagrams. Only the results are left in the current scope.</summary>
internal sealed class SystemBuilder(TransitionSystem system, Kernel kernel, Validity validity)
{
    public Bdd InitialStates()
    {
        // The small parts usually fix single words, and then keep the product of the large ones small.
        using DiagramScope parts = kernel.OpenScope();
        ILookup<bool, Bdd> isSmall = kernel
            .DiagramsOf([.. system.InitialConjuncts])
            .ToLookup(part => validity.WordsOf(part).Length <= 1);
        using DiagramScope scope = kernel.OpenScope();
        Bdd initial = kernel.All(isSmall[true]);
        foreach (Bdd part in isSmall[false])
            scope.KeepOnly(initial &= part);
        return parts.Export(initial);
    }

    public StepRelation Steps()
    {
        DiagramScope home = kernel.Scope;
        using DiagramScope scope = kernel.OpenScope();
        Constraint? listed = system.Steps.FirstOrDefault(constraint => constraint.Moves is not null);
        Signal[][] groups =
        [
            [.. system.Initial.Where(constraint => constraint.IsInvariant).SelectMany(constraint => constraint.Conjuncts)],
            [.. (system with { Steps = [.. system.Steps.Where(constraint => constraint != listed)] }).StepConjuncts],
            .. listed?.Moves ?? [],
        ];
        List<Bdd[]> diagrams = Together(groups);
        (HashSet<Bdd> invariants, Bdd[] conjuncts) = ([.. diagrams[0]], diagrams[1]);
        var splitter = new RelationSplitter(kernel, system.Latches, system.Inputs, IsGiven, home);
        return listed is null
            ? splitter.Partition(conjuncts, system.Selectors.Select(CasesOf))
            : splitter.Interleave(diagrams[2..].Select(move => move.Concat(conjuncts)));

        bool IsGiven(Bdd guard) =>
            invariants.Contains(guard)
            || (!validity.WordsOf(guard).Any(entry => entry.Word.IsInput) && !validity.IsPossible(!guard));
    }

    /// <summary>The distinct proper conjuncts of each group. One pass makes them all, since the groups share gates.</summary>
    private List<Bdd[]> Together(Signal[][] groups)
    {
        var all = new Queue<Bdd>(kernel.DiagramsOf([.. groups.SelectMany(group => group)]));
        return [.. groups.Select(group => group.Select(_ => all.Dequeue()).Where(part => !part.IsTrue).Distinct().ToArray())];
    }

    private Selector CasesOf((Word Word, int Values) selector) =>
        new(
            kernel.DiagramsOf([
                .. Enumerable.Range(0, selector.Values).Select(code => selector.Word.HasCode(code, isNext: false)),
            ])
        );
}
