using HsCheck.Circuits;
using HsCheck.Collections;
using HsCheck.Models.Gates;
using HsCheck.Resources;

namespace HsCheck.Models.Listed;

/// <summary>
/// A listed structure as a netlist. The latches have a state's number, and the inputs that of one of its successors.
/// </summary>
internal sealed class GraphEncoding : NetlistEncoding
{
    private readonly Circuit _circuit = new();
    private readonly Graph _graph;
    private readonly Budget _budget;
    private readonly int[] _state;

    public GraphEncoding(ListedSpace space)
    {
        (_graph, _budget) = (space.Graph, space.Budget);
        _state = SlotsFor(_graph.StateCount, firstVariable: 0);
        int[] choice = SlotsFor(
            Enumerable.Range(0, _graph.StateCount).Max(state => _graph.Successors(state).Length),
            _state.Length
        );
        Latch[] latches =
        [
            .. _state.Select(
                (slot, place) => new Latch(slot, Table(_state, _graph.StateCount, state => NextBit(state, place)), null)
            ),
        ];
        Signal hasStep = !SignalOf(_graph.Deadlocks());
        IsTotal = hasStep.IsTrue;
        Signal isListed = BitVector
            .Unsigned(_circuit, _state.Select(_circuit.Slot))
            .IsLess(BitVector.Of(_circuit, _graph.StateCount));
        Netlist = new Netlist(_circuit, choice, latches) { Guards = IsTotal ? [] : [hasStep] }.StartingIn(
            [SignalOf(space.Initial), isListed],
            _state.Length + choice.Length
        );

        Signal NextBit(int state, int place) =>
            Table(choice, _graph.Successors(state).Length, index =>
                _circuit.Constant(((_graph.Successors(state)[index] >> place) & 1) == 1)
            );
    }

    public override Netlist Netlist { get; }

    public override TransitionSystem System => Netlist.AsSystem(inputsAreState: false);

    public override bool IsTotal { get; }

    public override Signal SignalOf(StateSet set) => SignalOf(set.Bits());

    public override Walk WalkOf(Valuation[] frames, bool takesLastStep = false)
    {
        int[] states = Array.ConvertAll(frames, frame => _state.Select((slot, place) => frame.Has(slot) ? 1 << place : 0).Sum());
        return new Walk(states, states[..^1]);
    }

    private static int[] SlotsFor(int count, int firstVariable) =>
        [.. Enumerable.Range(firstVariable, count <= 1 ? 0 : 1 + int.Log2(count - 1)).Select(Slots.Now)];

    private Signal SignalOf(BitSet states) =>
        Table(_state, _graph.StateCount, state => _circuit.Constant(states.Contains(state)));

    /// <summary>The entry whose number some slots spell. A number past the last stands for one of the others.</summary>
    private Signal Table(ReadOnlySpan<int> slots, int count, Func<int, Signal> entry, int first = 0)
    {
        _budget.Spend(8);
        if (slots is not [.. var lower, var top] || count - first <= 1)
            return count == 0 ? _circuit.False : entry(first);
        (Signal low, int middle) = (Table(lower, count, entry, first), first + (1 << lower.Length));
        return middle < count ? _circuit.Slot(top).Select(Table(lower, count, entry, middle), low) : low;
    }
}
