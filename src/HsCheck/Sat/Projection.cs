using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>
/// Quantifies slots away by circuit cofactoring: each value that the solver finds for them covers all that it serves.
/// </summary>
internal static class Projection
{
    /// <summary>Where no values of some slots make a demand true. That is exact wherever the given signals are.</summary>
    public static Signal Impossible(Signal demand, int[] slots, IEnumerable<Signal> given, Budget budget)
    {
        (Circuit circuit, HashSet<int> chosen) = (demand.Circuit, [.. slots]);
        var solver = new CircuitSolver(circuit, budget);
        solver.Require(given);
        Signal uncovered = circuit.True;
        while (solver.IsPossible(demand))
        {
            Valuation values = solver.ValuesOf(slots);
            Signal served = new Substitution(circuit, circuit, slot =>
                chosen.Contains(slot) ? circuit.Constant(values.Has(slot)) : circuit.Slot(slot)
            )[demand];
            budget.Spend(1_000 + slots.Length);
            solver.Require(!served);
            uncovered -= served;
        }

        return solver.IsPossible() ? uncovered : circuit.False;
    }
}
