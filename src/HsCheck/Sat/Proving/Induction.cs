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
        (Substitution now, List<Signal> equalities) = Merging(circuit, parts);
        solver.Require([.. equalities, .. now.Of([.. parts, .. netlist.Constraints])]);
        if (solver.IsPossible(now[netlist.Bad]))
            return false;

        Dictionary<int, Signal> next = netlist.Latches.ToDictionary(latch => latch.Slot, latch => now[latch.Next]);
        int firstUnused = netlist.Slots.DefaultIfEmpty().Max() + 1;
        var later = new Substitution(circuit, circuit, slot =>
            next.TryGetValue(slot, out Signal value) ? value : circuit.Slot(firstUnused + slot)
        );
        solver.Require([.. now.Of(netlist.Guards), .. later.Of(netlist.Constraints)]);
        return Implies(solver, later.Of(parts));
    }

    /// <summary>
    /// Where two parts say that two nodes are equal, the users of the later take the earlier. In a frame that has the parts this
    /// changes no value, and twin logic, which a solver can take very long to compare, becomes one.
    /// </summary>
    private static (Substitution Merged, List<Signal> Equalities) Merging(Circuit circuit, Signal[] parts)
    {
        HashSet<(int Earlier, int Later)> neverBoth = [];
        foreach (Signal part in parts)
        {
            // A part is no conjunction, so one that is a gate is that gate's negation.
            if (circuit.OperandsOf(part.Node) is [var earlier, var later])
                neverBoth.Add((earlier, later));
        }

        (var merged, var equalities) = (new Substitution(circuit, circuit), new List<Signal>());
        foreach ((int earlier, int later) in neverBoth.OrderBy(pair => pair.Later))
        {
            if (!neverBoth.Contains((earlier ^ 1, later ^ 1)))
                continue;
            (Signal node, Signal twin) = (new Signal(circuit, later), merged[!new Signal(circuit, earlier)]);
            equalities.Add(merged[node].Iff(twin));
            merged.Set(node, twin);
        }

        return (merged, equalities);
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
