using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Gates;

/// <summary>
/// Turns a transition relation into a netlist. Each next slot becomes an input that chooses the value, and the relation a guard.
/// That alone is right, but IC3 can say little about such steps. So a slot with a definition takes that in place of the choice,
/// and a guard that is then always true is dropped. A definition need only agree with the relation wherever that holds. It may
/// mention next slots, and its own stands for the choice.
/// </summary>
internal static class NextStateFunctions
{
    /// <param name="system">The relation.</param>
    /// <param name="definitions">By next slots.</param>
    /// <param name="firstFreeVariable">From this one on, no variable is in use.</param>
    /// <param name="budget">The limits.</param>
    public static Netlist Of(
        TransitionSystem system,
        IReadOnlyDictionary<int, Signal> definitions,
        int firstFreeVariable,
        Budget budget
    )
    {
        Circuit circuit = system.Circuit;
        Dictionary<int, Signal> next = Resolved(system, definitions);
        var realised = new Substitution(circuit, circuit, slot =>
            next.TryGetValue(slot, out Signal value) ? value : circuit.Slot(slot)
        );
        Signal[] invariants =
        [
            .. system.Initial.Where(constraint => constraint.IsInvariant).SelectMany(constraint => constraint.Conjuncts),
        ];
        Signal[] facts =
        [
            .. system.Words.Where(word => !word.IsInput).Select(word => word.IsValid).Where(fact => !fact.IsTrue),
            .. invariants,
        ];
        Signal[] validInputs =
        [
            .. system.Words.Where(word => word.IsInput).Select(word => word.IsValid).Where(valid => !valid.IsTrue),
        ];
        Signal[] demands = [.. realised.Of(system.StepConjuncts).SelectMany(circuit.Conjuncts).Distinct()];
        Signal[] guards = [.. validInputs, .. ThoseThatMayFail(demands, invariants, system, budget)];
        IEnumerable<int> choices = circuit.Support([.. next.Values, .. guards]).Where(Slots.IsNext).Order();
        Latch[] latches = Array.ConvertAll(system.Latches, bit => new Latch(Slots.Now(bit), next[Slots.Next(bit)], null));
        var netlist = new Netlist(circuit, [.. system.Inputs.Select(Slots.Now), .. choices], latches)
        {
            Guards = guards,
            Facts = facts,
        };
        return netlist.StartingIn(system.InitialConjuncts, firstFreeVariable);
    }

    /// <summary>Each is asked with the types of just the words that it reads, or every question would be as large as the model.</summary>
    private static Signal[] ThoseThatMayFail(Signal[] demands, Signal[] invariants, TransitionSystem system, Budget budget)
    {
        var solver = new CircuitSolver(system.Circuit, budget);
        solver.Require([.. invariants, .. TypesIn(invariants)]);
        return Array.FindAll(demands, demand =>
            solver.Solve([!demand, .. TypesIn(demand)], conflicts: budget.Tuning.ConflictsPerGuard) != Satisfiability.Unsatisfiable
        );

        IEnumerable<Signal> TypesIn(params Signal[] signals) =>
            system.Circuit.Support(signals).Select(slot => system.WordOf(slot).IsValid).Where(valid => !valid.IsTrue).Distinct();
    }

    /// <summary>Definitions are put into each other. Where they form a circle, the choice breaks it.</summary>
    private static Dictionary<int, Signal> Resolved(TransitionSystem system, IReadOnlyDictionary<int, Signal> definitions)
    {
        (Circuit circuit, HashSet<int> own, HashSet<int> begun) = (system.Circuit, [.. system.Latches, .. system.Inputs], []);
        Substitution resolved = null!;
        resolved = new Substitution(circuit, circuit, Resolve);
        return system.Latches.Select(Slots.Next).ToDictionary(slot => slot, slot => resolved[circuit.Slot(slot)]);

        // The relation does not depend on a variable outside its cone, so any value will do for that.
        Signal Resolve(int slot)
        {
            DeepStack.Check();
            if (!own.Contains(Slots.VariableOf(slot)))
                return circuit.False;
            return definitions.TryGetValue(slot, out Signal definition) && begun.Add(slot)
                ? resolved[definition]
                : circuit.Slot(slot);
        }
    }
}
