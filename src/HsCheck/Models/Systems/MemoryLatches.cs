using HsCheck.Circuits;

namespace HsCheck.Models.Systems;

/// <summary>Adds latches to a system that each hold what a signal was one step before.</summary>
/// <param name="system">The system.</param>
/// <param name="startsWithFlag">
/// Whether each must start at 0, as those of a netlist do. One more latch then tells the first state, in which the signal stands
/// for its own memory. A signal of a step needs that anyway, since no state has its first value.
/// </param>
internal sealed class MemoryLatches(TransitionSystem system, bool startsWithFlag)
{
    private readonly Circuit _circuit = system.Circuit;
    private readonly int _firstVariable = 1 + system.Words.SelectMany(word => word.Bits).DefaultIfEmpty(-1).Max();
    private readonly List<(Latch Latch, Signal First)> _latches = [];
    private readonly Dictionary<Signal, Signal> _earlier = [];
    private Signal? _hasStarted;

    /// <summary>The latches, each with its value in a first state.</summary>
    public IReadOnlyList<(Latch Latch, Signal First)> All => _latches;

    /// <summary>What a signal was in the state before, or on the step before.</summary>
    public Signal Earlier(Signal signal, bool isOnSteps)
    {
        if (signal.IsTrue || signal.IsFalse)
            return signal;
        if (_earlier.TryGetValue(!signal, out Signal negation))
            return !negation;
        if (_earlier.TryGetValue(signal, out Signal known))
            return known;
        return _earlier[signal] =
            startsWithFlag || isOnSteps
                ? (_hasStarted ??= Add(_circuit.True, _circuit.False)).Select(Add(signal, _circuit.False), signal)
                : Add(signal, signal);
    }

    /// <summary>Assignments, so that a cone has a latch only if it is asked for.</summary>
    public TransitionSystem Beside(TransitionSystem own)
    {
        Word[] words =
        [
            .. _latches.Select(
                (_, index) => new Word(own.Words.Count + index, [_firstVariable + index], false, _circuit.True, _circuit.True)
            ),
        ];
        return new TransitionSystem(
            _circuit,
            [.. own.Words, .. words],
            [.. own.Initial, .. _latches.Zip(words, (each, word) => Assignment(word, each.Latch.Slot, each.First))],
            [.. own.Steps, .. _latches.Zip(words, (each, word) => Assignment(word, each.Latch.Slot + 1, each.Latch.Next))]
        )
        {
            Selectors = own.Selectors,
        };

        Constraint Assignment(Word word, int slot, Signal value) => new([_circuit.Slot(slot).Iff(value)], 0) { Assigns = word };
    }

    /// <summary>An order of the system's bits, with each latch right below the last that it copies from.</summary>
    public int[] Among(int[] order)
    {
        Dictionary<int, int> places = order.Index().ToDictionary(each => each.Item, each => each.Index);
        foreach ((Latch latch, _) in _latches)
        {
            places[Slots.VariableOf(latch.Slot)] = _circuit
                .Support([latch.Next])
                .Select(slot => places[Slots.VariableOf(slot)])
                .DefaultIfEmpty(-1)
                .Max();
        }

        return [.. places.Keys.OrderBy(variable => (places[variable], variable >= _firstVariable))];
    }

    private Signal Add(Signal next, Signal first)
    {
        _latches.Add((new Latch(Slots.Now(_firstVariable + _latches.Count), next, Reset: false), first));
        return _circuit.Slot(_latches[^1].Latch.Slot);
    }
}
