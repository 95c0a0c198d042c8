using HsCheck.Diagrams;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Models.Symbolic;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>Builds the transition system of a flat model.</summary>
internal static class SystemEncoder
{
    private const int MostCases = 4_096;
    private const int SelectorsTried = 3;

    /// <summary>
    /// The variables that may choose who moves: those that are chosen afresh at each step, and that much of the model depends
    /// on.
    /// </summary>
    public static SmvVariable[] Selectors(FlatModel model)
    {
        HashSet<SmvVariable> candidates =
        [
            .. model
                .Variables.Where(variable => variable.IsInput)
                .Concat(model.Free)
                .Where(variable =>
                    variable.Role == Role.Selector || (variable.Domain.Size > 2 && variable.Domain.Size <= MostCases)
                ),
        ];
        List<Expr> conjuncts = candidates.Count == 0 ? [] : ExprEncoder.Conjuncts(model.Steps);
        return
        [
            .. conjuncts
                .SelectMany(conjunct => conjunct.Variables().Where(candidates.Contains))
                .CountBy(variable => variable)
                .Where(entry => entry.Key.Role == Role.Selector || (entry.Value > 2 && 3 * entry.Value >= conjuncts.Count))
                .OrderByDescending(entry => (entry.Key.Role == Role.Selector, entry.Value))
                .Take(SelectorsTried)
                .Select(entry => entry.Key),
        ];
    }

    public static DiagramSystem Encode(
        FlatModel model,
        BitLayout layout,
        ExprEncoder encoder,
        SmvVariable[] selectors,
        Interleaving? interleaving
    )
    {
        Kernel kernel = layout.Kernel;
        SmvVariable[] state = [.. model.Variables.Where(variable => !variable.IsInput)];
        Bdd initial = Joined([.. state.Select(variable => layout.IsValid(variable, isNext: false)), .. PartsOf(model.Initial)]);
        HashSet<Bdd> invariants = [.. PartsOf(model.Invariants)];
        Bdd[] conjuncts =
        [
            .. PartsOf(ExprEncoder.Conjuncts(model.Steps).FindAll(conjunct => conjunct != interleaving?.Whole))
                .Concat(
                    model
                        .Variables.Where(variable => variable.Role != Role.Frozen)
                        .Select(variable => layout.IsValid(variable, isNext: !variable.IsInput))
                )
                .Concat(
                    state
                        .Where(variable => variable.Role == Role.Frozen)
                        .SelectMany(layout.BitsOf)
                        .Select(bit => SynchronousSteps.Unchanged(kernel, bit))
                )
                .Where(conjunct => !conjunct.IsTrue)
                .Distinct(),
        ];
        Bdd[][]? moves = interleaving?.Encode(encoder, kernel).ToArray();
        var splitter = new RelationSplitter(kernel, layout.State, layout.Inputs, IsGiven);
        StepRelation steps = moves is null
            ? splitter.Partition(conjuncts, selectors.Select(CasesOf))
            : splitter.Interleave(moves.Select(move => move.Concat(conjuncts)));
        Bdd[] onInputs = Array.FindAll(conjuncts, conjunct => layout.VariablesOf(conjunct).Any(entry => entry.Variable.IsInput));
        return new DiagramSystem(layout.State, layout.Inputs, initial, steps, InputsOf) { IsTotal = model.IsTotal };

        Bdd InputsOf(Bdd minterm) =>
            Given(minterm, onInputs)
            & (
                moves is not null && interleaving!.Whole.Input is not null
                    ? kernel.Any(moves.Select(move => Given(minterm, move)))
                    : kernel.True
            );

        Bdd Given(Bdd minterm, Bdd[] parts) => kernel.All(parts.Select(part => kernel.Cofactor(part, minterm)));

        IEnumerable<Bdd> PartsOf(List<Expr> constraints) => ExprEncoder.Conjuncts(constraints).SelectMany(encoder.Parts);

        // The small parts usually fix single variables, and then keep the product of the large ones small.
        Bdd Joined(Bdd[] parts)
        {
            ILookup<bool, Bdd> isSmall = parts.ToLookup(part => layout.VariablesOf(part).Length <= 1);
            return isSmall[false].Aggregate(kernel.All(isSmall[true]), (all, part) => all & part);
        }

        bool IsGiven(Bdd guard) =>
            invariants.Contains(guard)
            || (!layout.VariablesOf(guard).Any(entry => entry.Variable.IsInput) && !layout.IsPossible(!guard));

        Selector CasesOf(SmvVariable selector) =>
            new([
                .. Enumerable.Range(0, (int)selector.Domain.Size).Select(code => layout.HasCode(selector, isNext: false, code)),
            ]);
    }
}
