using HsCheck.Circuits;
using HsCheck.Diagrams;

namespace HsCheck.Models.Symbolic;

/// <summary>A product whose monitor has bits of its own beside those of the model.</summary>
internal sealed class DiagramProduct : Product
{
    private readonly DiagramSpace _model;
    private readonly DiagramSpace _pairs;
    private readonly int[] _bitSlots;

    public DiagramProduct(DiagramSpace model, SymbolicMonitor monitor, Bdd starts, Bdd? declared = null)
    {
        DiagramSystem system = model.System;
        var pairs = new DiagramSystem(
            [.. monitor.Bits, .. system.State],
            system.Inputs,
            starts,
            new MonitoredSteps(system.Steps, monitor)
        )
        {
            Declared = declared,
            Bound = system.Bound,
            MonitorVariables = system.MonitorVariables,
        };
        (_model, _bitSlots) = (model, [.. monitor.Bits.Select(Slots.Now)]);
        _pairs = model.With(pairs);
    }

    public override DiagramSpace Space => _pairs;

    public StateSet SetOf(Bdd diagram) => _pairs.SetOf(diagram);

    public override StateSet Lift(StateSet states) => _pairs.SetOf(states.Diagram());

    public override StateSet Lower(StateSet pairs) =>
        _model.SetOf(_model.Kernel.Exists(pairs.Diagram(), _model.Kernel.Cube(_bitSlots)));

    public override int Above(int state, StateSet pairs) => _pairs.Pick(pairs & _model.Only(state));

    public override int Lower(int pair)
    {
        ulong[] valuation = _model.Kernel.NewValuation();
        _model.Valuations[pair].CopyTo(valuation);
        foreach (int slot in _bitSlots.SelectMany(now => new[] { now, now + 1 }))
            valuation.Set(slot, false);
        return _model.Valuations.NumberOf(valuation);
    }
}
