using HsCheck.Circuits;
using HsCheck.Models.Symbolic;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Models.Gates;

/// <summary>A transition system as a netlist on the same slots.</summary>
/// <param name="system">The whole system or a cone.</param>
/// <param name="functions">Makes the netlist in which all of a state is in latches.</param>
/// <param name="isPlainlyTotal">Whether it is known from the system's form that every state has a step.</param>
/// <param name="valuations">The numbers of states.</param>
/// <param name="budget">The limits.</param>
internal sealed class SystemEncoding(
    TransitionSystem system,
    Func<Netlist> functions,
    Func<bool> isPlainlyTotal,
    Valuations valuations,
    Budget budget
) : NetlistEncoding
{
    private readonly Circuit _circuit = system.Circuit;
    private readonly int[] _stateSlots = [.. system.Latches.Select(Slots.Now)];
    private bool? _isTotal;
    private Signal? _withoutSuccessor;

    /// <summary>The netlist that the model's file has, if it has one.</summary>
    public Netlist? Given { get; init; }

    public bool AddsLoops { get; init; }

    public int ModelVariables { get; init; }

    public override Netlist Netlist => field ??= AddsLoops && !IsTotalAsWritten ? WithLoops() : Given ?? Functions;

    public override TransitionSystem? System => AddsLoops && !IsTotalAsWritten ? null : system;

    public override bool IsTotal => AddsLoops || IsTotalAsWritten;

    public override int VariableCount => Math.Max(ModelVariables, base.VariableCount);

    public override IEnumerable<int> StateInputs => Netlist.Inputs.Intersect(_stateSlots);

    public bool IsTotalAsWritten =>
        _isTotal ??=
            isPlainlyTotal()
            || (
                Given is null
                && budget.Attempt(budget.Tuning.TotalitySteps, () => _ = WithoutSuccessor)
                && WithoutSuccessor.IsFalse
            );

    public Signal WithoutSuccessor =>
        _withoutSuccessor ??= isPlainlyTotal()
            ? _circuit.False
            : Projection.Impossible(_circuit.All(Functions.Guards), Functions.Inputs, Functions.Facts, budget);

    private Netlist Functions => field ??= functions();

    public override Signal SignalOf(StateSet set) => ((GateSet)set).Signal;

    public override Netlist Beside(Netlist monitor)
    {
        Dictionary<int, Signal> next = Netlist.Latches.ToDictionary(latch => latch.Slot + 1, latch => latch.Next);
        var realised = new Substitution(_circuit, _circuit, slot =>
            next.TryGetValue(slot, out Signal value) ? value : _circuit.Slot(slot)
        );
        return Netlist.With(monitor.Through(realised, _circuit));
    }

    public override Walk WalkOf(Valuation[] frames, bool takesLastStep = false)
    {
        List<Valuation> states = [.. frames.Select(frame => Valuation.Of(_stateSlots.Where(frame.Has)))];
        if (takesLastStep)
        {
            states.Add(
                Valuation.Of(
                    from latch in Netlist.Latches
                    where _stateSlots.Contains(latch.Slot) && latch.Next.IsTrueIn(frames[^1])
                    select latch.Slot
                )
            );
        }

        int[] inputSlots = [.. system.Inputs.Select(Slots.Now)];
        IEnumerable<Valuation> steps = states
            .Skip(1)
            .Select(
                (target, index) => Valuation.OfStep(states[index], Valuation.Of(inputSlots.Where(frames[index].Has)), target)
            );
        return new Walk(
            [.. states.Select(state => valuations.NumberOf(state.Words))],
            [.. steps.Select(step => valuations.NumberOf(step.Words))]
        );
    }

    /// <summary>A loop has the first value of each input.</summary>
    private Netlist WithLoops()
    {
        (Signal isStuck, HashSet<int> state) = (WithoutSuccessor, [.. _stateSlots]);
        Signal rests = _circuit.All(system.Inputs.Select(bit => !_circuit.Slot(Slots.Now(bit))));
        return Functions with
        {
            Latches = Array.ConvertAll(Functions.Latches, latch =>
                state.Contains(latch.Slot) ? latch with { Next = isStuck.Select(_circuit.Slot(latch.Slot), latch.Next) } : latch
            ),
            Guards = [isStuck.Select(rests, _circuit.All(Functions.Guards))],
        };
    }
}
