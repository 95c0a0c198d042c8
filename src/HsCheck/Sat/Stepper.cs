using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>Finds single initial states and single steps of a transition system, without any set of states.</summary>
internal sealed class Stepper(TransitionSystem system, Budget budget)
{
    private readonly int[] _latches = system.Latches;
    private readonly int[] _inputs = system.Inputs;

    private CircuitSolver Starts => field ??= SolverOf(system.InitialConjuncts);

    private CircuitSolver Steps => field ??= SolverOf(system.StepConjuncts);

    /// <summary>That some bits have the values which a valuation gives their present slots.</summary>
    public IEnumerable<Signal> Now(IEnumerable<int> bits, Valuation values) =>
        bits.Select(bit => system.Circuit.Slot(Slots.Now(bit), values.Has(Slots.Now(bit))));

    /// <summary>That they have those values after the step.</summary>
    public IEnumerable<Signal> Next(IEnumerable<int> bits, Valuation values) =>
        bits.Select(bit => system.Circuit.Slot(Slots.Next(bit), values.Has(Slots.Now(bit))));

    /// <summary>
    /// An initial state that satisfies some signals, and if that is easy the earliest of some others; null if there is none.
    /// </summary>
    public Valuation? Start(IEnumerable<Signal> given, IEnumerable<Signal> preferred) =>
        Finds(Starts, [.. given], preferred) ? Starts.ValuesOf(_latches.Select(Slots.Now)) : null;

    /// <summary>The same for a step from a state.</summary>
    public (Valuation Inputs, Valuation Target)? Step(
        Valuation source,
        IEnumerable<Signal> given,
        IEnumerable<Signal> preferred
    ) =>
        Finds(Steps, [.. Now(_latches, source), .. given], preferred)
            ? (Steps.ValuesOf(_inputs.Select(Slots.Now)), Steps.ValuesOf(_latches.Select(Slots.Next)).Target())
            : null;

    private bool Finds(CircuitSolver solver, Signal[] given, IEnumerable<Signal> preferred)
    {
        Satisfiability answer = solver.Solve(given, preferred, budget.Tuning.ConflictsForPreferences);
        return (answer == Satisfiability.Unknown ? solver.Solve(given) : answer) == Satisfiability.Satisfiable;
    }

    private CircuitSolver SolverOf(IEnumerable<Signal> conjuncts)
    {
        var solver = new CircuitSolver(system.Circuit, budget);
        solver.Require(conjuncts);
        return solver;
    }
}
