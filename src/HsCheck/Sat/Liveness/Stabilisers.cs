using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Liveness;

/// <summary>
/// Claessen and Sörensson's stabilising constraints: what is true from some time on in every fair run. A latch that can change
/// only one way stays as it is in the end, and then with the value that the conditions allow. Each such fact helps with the next.
/// </summary>
internal static class Stabilisers
{
    public static Signal Of(FairRuns runs, Budget budget)
    {
        List<Signal> found = [];
        budget.AttemptUntimed(budget.Tuning.StabilisingSteps, () => Find(runs, found, budget));
        return runs.Netlist.Circuit.All(found);
    }

    private static void Find(FairRuns runs, List<Signal> found, Budget budget)
    {
        (Netlist netlist, Circuit circuit) = (runs.Netlist, runs.Netlist.Circuit);
        var solver = new CircuitSolver(circuit, budget);
        (Dictionary<int, Signal> next, int unused) = (
            netlist.Latches.ToDictionary(latch => latch.Slot, latch => latch.Next),
            Slots.Now(netlist.VariableCount)
        );
        var later = new Substitution(circuit, circuit, slot =>
            next.TryGetValue(slot, out Signal value) ? value : circuit.Slot(unused + slot)
        );
        Signal[] demands = [.. netlist.Constraints, .. netlist.Guards, .. netlist.Facts];
        solver.Require([.. demands, .. later.Of(demands)]);
        (List<Latch> changing, List<Signal> steady) = ([.. netlist.Latches], []);
        for (int known = -1; known < found.Count;)
        {
            known = found.Count;
            foreach (Latch latch in changing.ToArray())
            {
                Signal now = circuit.Slot(latch.Slot);
                if (solver.IsPossible(now - latch.Next) && solver.IsPossible(latch.Next - now))
                    continue;
                changing.Remove(latch);
                steady.AddRange([now, !now]);
                Learn(now.Iff(latch.Next));
            }

            foreach (
                Signal value in steady
                    .ToArray()
                    .Where(value => Array.Exists(runs.Justice, condition => !solver.IsPossible(value & condition)))
            )
            {
                steady.Remove(value);
                Learn(!value);
            }
        }

        void Learn(Signal fact)
        {
            found.Add(fact);
            solver.Require([fact, later[fact]]);
        }
    }
}
