using HsCheck.Circuits;
using HsCheck.Formats.Smv.Flat;
using HsCheck.Resources;

namespace HsCheck.Formats.Smv.Encoders;

/// <summary>Builds the transition system of a flat model.</summary>
internal static class SystemEncoder
{
    /// <summary>
    /// The variables that may choose who moves: those that are chosen afresh at each step, and that much of the model depends
    /// on.
    /// </summary>
    public static SmvVariable[] Selectors(FlatModel model, Tuning tuning)
    {
        HashSet<SmvVariable> candidates =
        [
            .. model
                .Variables.Where(variable => variable.IsInput)
                .Concat(model.Free)
                .Where(variable =>
                    variable.Role == Role.Selector || (variable.Domain.Size > 2 && variable.Domain.Size <= tuning.SelectorValues)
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
                .Take(tuning.SelectorsTried)
                .Select(entry => entry.Key),
        ];
    }

    public static TransitionSystem Encode(
        FlatModel model,
        BitLayout layout,
        ExprEncoder encoder,
        SmvVariable[] selectors,
        Interleaving? interleaving
    )
    {
        Circuit circuit = layout.Circuit;
        IEnumerable<Constraint> frozen = model.Variables.Where(variable => variable.Role == Role.Frozen).Select(Unchanged);
        return new TransitionSystem(
            circuit,
            layout.Words,
            [.. model.InitialDemands.SelectMany(demand => ConstraintsOf(demand, null))],
            [.. model.StepDemands.SelectMany(demand => ConstraintsOf(demand, interleaving)), .. frozen]
        )
        {
            Selectors = [.. selectors.Select(selector => (layout[selector], (int)selector.Domain.Size))],
        };

        IEnumerable<Constraint> ConstraintsOf(Demand demand, Interleaving? moves) =>
            from conjunct in ExprEncoder.Conjuncts([demand.Expression])
            select new Constraint([.. encoder.Parts(conjunct)], demand.At)
            {
                Assigns = demand.Assigns is { } variable ? layout[variable] : null,
                IsInvariant = demand.IsInvariant,
                Moves = conjunct == moves?.Whole ? [.. moves.Encode(encoder, circuit)] : null,
            };

        Constraint Unchanged(SmvVariable variable) =>
            new(
                [.. layout[variable].Bits.Select(bit => circuit.Slot(Slots.Now(bit)).Iff(circuit.Slot(Slots.Next(bit))))],
                variable.At
            )
            {
                Assigns = layout[variable],
            };
    }
}
