using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Sat;
using HsCheck.Sat.Proving;

namespace HsCheck.Models.Gates;

/// <summary>
/// The valuations of a transition system, as the SAT engine sees them. It gives a formula's atoms their signals, and serves
/// replay and warnings. It never has the reachable states as a set: <see cref="All"/> is every valuation, and whether some of a
/// set can be reached is put to the prover.
/// </summary>
internal sealed class GateSpace(TransitionSystem system, SystemEncoding encoding, Valuations valuations, Budget budget)
    : StateSets(budget)
{
    private readonly Circuit _circuit = system.Circuit;
    private readonly HashSet<int> _inputs = [.. system.Inputs];
    private readonly Dictionary<Signal, Walk?> _ways = [];
    private (int State, Substitution Values)? _last;

    public SystemEncoding Encoding => encoding;

    public override StateSet All => field ??= SetOf(_circuit.True);

    public override StateSet Existing => Reachable;

    public override StateSet None => SetOf(_circuit.False);

    public override StateSet Initial => SetOf(_circuit.All(system.InitialConjuncts));

    public override StateSet Reachable => new GateSet(this, _circuit.True, isReached: true);

    public override bool IsExplored => false;

    public override long WarningSteps => Budget.Tuning.WarningProofSteps;

    private Stepper Stepper => field ??= new Stepper(system, Budget);

    private CircuitSolver Values
    {
        get
        {
            if (field is null)
            {
                (field = new CircuitSolver(_circuit, Budget)).Require(
                    system.Words.SelectMany(word => new[] { word.IsValid, word.IsChosenValid })
                );
            }

            return field;
        }
    }

    public StateSet SetOf(Signal signal) => new GateSet(this, signal);

    public bool IsOnSteps(Signal signal) =>
        _circuit.Support([signal]).Exists(slot => Slots.IsNext(slot) || _inputs.Contains(Slots.VariableOf(slot)));

    public bool IsTrueAt(Signal signal, int state)
    {
        if (_last?.State != state && valuations.ValuationOf(state) is var values)
            _last = (state, new Substitution(_circuit, _circuit, slot => _circuit.Constant(values.Has(slot))));
        return _last!.Value.Values[signal].IsTrue;
    }

    /// <summary>Null if the set is empty.</summary>
    public int? Member(GateSet set)
    {
        if (!Values.IsPossible(set.Signal))
            return null;
        return set.IsReached
            ? WayTo(set.Signal)?.States[^1]
            : valuations.NumberOf(Values.ValuesOf(system.Latches.Select(Slots.Now)).Words);
    }

    /// <summary>At least so many.</summary>
    public override BigInteger Count(StateSet set) => set.IsEmpty ? 0 : 1;

    public override StateSet Only(int state) => SetOf(_circuit.All(Stepper.Now(system.Latches, valuations.ValuationOf(state))));

    public override int Pick(StateSet set, int? near = null) =>
        Member((GateSet)set) ?? throw new InvalidOperationException("a state was asked of an empty set");

    /// <summary>A set of steps is reached when one of them is.</summary>
    public override StateSet SourcesOf(StateSet steps) => steps;

    public override int[]? WayTo(StateSet targets) => WayTo(encoding.SignalOf(targets))?.States;

    public override bool HasStepInside(StateSet set)
    {
        (NetlistBuilder monitor, Signal inside) = (encoding.NewMonitor(), encoding.SignalOf(set));
        return Prover.Run(encoding.Beside(monitor.Build(inside & monitor.Latch(_ => inside))), Budget) is Answer.Reachable;
    }

    /// <summary>A loop that was added to a dead end is no step of the gates, and has the first value of each input.</summary>
    public override int PickStep(int source, int target, StateSet? along = null)
    {
        (Valuation from, Valuation to) = (valuations.ValuationOf(source), valuations.ValuationOf(target));
        Valuation inputs = Stepper.Step(from, Stepper.Next(system.Latches, to), [])?.Inputs ?? default;
        return valuations.NumberOf(Valuation.OfStep(from, inputs, to).Words);
    }

    private Walk? WayTo(Signal target)
    {
        if (_ways.TryGetValue(target, out Walk? known))
            return known;
        Netlist netlist = encoding.Beside(encoding.NewMonitor().Build(target));
        netlist = IsOnSteps(target) ? netlist with { Bad = netlist.Bad & _circuit.All(netlist.Guards) } : netlist;
        return _ways[target] = Prover.Run(netlist, Budget) is Answer.Reachable(var frames, _) ? encoding.WalkOf(frames) : null;
    }
}
