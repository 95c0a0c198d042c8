using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Proving;

/// <summary>Checks an invariant on fresh solvers. It trusts nothing that found it, not even the netlist's facts.</summary>
internal static class Induction
{
    public static bool Proves(Netlist netlist, Signal invariant, Budget budget)
    {
        Circuit circuit = netlist.Circuit;
        Signal[] parts = [.. circuit.Conjuncts(invariant)];
        var atReset = new CircuitSolver(circuit, budget);
        atReset.Require([.. netlist.Resets, .. netlist.Constraints]);
        if (!Implies(atReset, parts))
            return false;

        var solver = new CircuitSolver(circuit, budget);
        solver.Require([.. parts, .. netlist.Constraints]);
        if (solver.IsPossible(netlist.Bad))
            return false;

        Dictionary<int, Signal> next = netlist.Latches.ToDictionary(latch => latch.Slot, latch => latch.Next);
        int firstUnused = netlist.Slots.DefaultIfEmpty().Max() + 1;
        var later = new Substitution(circuit, circuit, slot =>
            next.TryGetValue(slot, out Signal value) ? value : circuit.Slot(firstUnused + slot)
        );
        solver.Require([.. netlist.Guards, .. later.Of(netlist.Constraints)]);
        return Implies(solver, later.Of(parts));
    }

    /// <summary>Each part that follows helps with the later ones.</summary>
    private static bool Implies(CircuitSolver solver, Signal[] parts)
    {
        foreach (Signal part in parts)
        {
            int[] denial = solver.LiteralsOf([.. part.Circuit.Conjuncts(!part)]);
            if (solver.Solver.Solve(denial) != Satisfiability.Unsatisfiable)
                return false;
            solver.Solver.Define(Array.ConvertAll(denial, literal => literal ^ 1));
        }

        return true;
    }
}
