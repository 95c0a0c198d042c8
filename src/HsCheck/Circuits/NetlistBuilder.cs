namespace HsCheck.Circuits;

/// <summary>
/// Latches and inputs that run beside a netlist, on variables of their own. Every latch starts at 0 unless it is told.
/// </summary>
/// <param name="circuit">The gates.</param>
/// <param name="firstVariable">From this one on, no variable is in use.</param>
internal sealed class NetlistBuilder(Circuit circuit, int firstVariable)
{
    private readonly List<int> _inputs = [];
    private readonly OrderedDictionary<Signal, Latch> _latches = [];
    private Signal? _isFirst;

    public Circuit Circuit => circuit;

    public int NextVariable { get; private set; } = firstVariable;

    public List<Signal> Constraints { get; } = [];

    public List<Signal> Guards { get; } = [];

    /// <summary>The latches that make numbers. Diagrams do best with bits of one weight side by side.</summary>
    public List<Signal[]> Registers { get; } = [];

    /// <summary>True in the first frame only.</summary>
    public Signal IsFirst => _isFirst ??= !Latch(_ => circuit.True);

    public bool IsTheFirst(Signal signal) => signal == _isFirst;

    public Signal Input()
    {
        _inputs.Add(Slots.Now(NextVariable++));
        return circuit.Slot(_inputs[^1]);
    }

    /// <summary>A latch whose next value is given later. Without a reset value it starts with either.</summary>
    public Signal Latch(bool? reset = false)
    {
        int slot = Slots.Now(NextVariable++);
        _latches[circuit.Slot(slot)] = new Latch(slot, circuit.False, reset);
        return circuit.Slot(slot);
    }

    public Signal Latch(Func<Signal, Signal> next)
    {
        Signal latch = Latch();
        SetNext(latch, next(latch));
        return latch;
    }

    /// <summary>The latches of a number, from its lowest bit up.</summary>
    public Signal[] Register(int bits)
    {
        Registers.Add([.. Enumerable.Range(0, bits).Select(_ => Latch())]);
        return Registers[^1];
    }

    /// <summary>Gives the value that it sets.</summary>
    public Signal SetNext(Signal latch, Signal next)
    {
        _latches[latch] = _latches[latch] with { Next = next };
        return next;
    }

    /// <summary>What has been built, as a netlist that reads the slots of another.</summary>
    public Netlist Build(Signal bad) =>
        new(circuit, [.. _inputs], [.. _latches.Values])
        {
            Bad = bad,
            Constraints = [.. Constraints],
            Guards = [.. Guards],
        };

    /// <summary>Just the inputs and the latches that some signals depend on. Its cost does not depend on the rest.</summary>
    public Netlist ConeOf(IEnumerable<Signal> signals)
    {
        List<int> slots = circuit.SupportOverTime(signals, slot =>
            _latches.TryGetValue(circuit.Slot(slot), out Latch latch) ? latch.Next : null
        );
        ILookup<bool, int> isLatch = slots.Order().ToLookup(slot => _latches.ContainsKey(circuit.Slot(slot)));
        return new Netlist(circuit, [.. isLatch[false]], [.. isLatch[true].Select(slot => _latches[circuit.Slot(slot)])]);
    }
}
