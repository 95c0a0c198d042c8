using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Aiger;

/// <summary>What a circuit says of single states and steps, by running the file's gates. A state has the inputs too.</summary>
internal sealed class AigerInterpretation(Netlist netlist, AigerNames names, TransitionSystem system, Budget budget)
    : Interpretation
{
    private readonly StateCodes _codes = new(system.Latches);

    private Stepper Stepper => field ??= new Stepper(system, budget);

    public override string NameOf(Valuation state) => _codes.NameOf(state);

    public override Valuation? StateNamed(string name) => _codes.StateNamed(name);

    public override StateFacts FactsOf(Valuation state) => names.FactsOf(state);

    public override Move[] MovesAlong(Trace trace) => Array.ConvertAll(trace.Inputs, _ => Move.Plain);

    public override bool IsInitial(Valuation state) => Satisfies(state, netlist.Resets.Concat(netlist.Constraints));

    public override bool IsStep(Valuation source, Valuation inputs, Valuation target) =>
        Satisfies(source, netlist.Latches.Select(latch => target.Has(latch.Slot) ? latch.Next : !latch.Next))
        && Satisfies(target, netlist.Constraints);

    public override bool IsDeadEnd(Valuation state) => netlist.Constraints.Length > 0 && Stepper.Step(state, [], []) is null;

    private bool Satisfies(Valuation state, IEnumerable<Signal> demands)
    {
        Circuit circuit = netlist.Circuit;
        var values = new Substitution(circuit, circuit, slot => circuit.Constant(state.Has(slot)));
        budget.Spend(16 * netlist.Latches.Length);
        return demands.All(demand => values[demand].IsTrue);
    }
}
