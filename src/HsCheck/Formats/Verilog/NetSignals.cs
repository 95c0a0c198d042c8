using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Formats.Verilog;

/// <summary>
/// Gives nets their signals, as they are asked for, with a step for each cycle. Whatever Verilog calls x or z is a new input, so
/// a proof holds for every value that it may take. The clock is 0, as it is just before it rises.
/// </summary>
internal sealed class NetSignals(FlatDesign design, Drivers drivers, Clocking? clock, DesignText text, Budget budget)
{
    // A narrower word is mostly a state, a pointer or a small counter.
    private const int WideWord = 6;

    private readonly Dictionary<int, Signal> _latches = [];
    private readonly NetlistBuilder _netlist = new(new Circuit(), 0);
    private readonly Dictionary<int, Signal?> _known = [];
    private readonly Queue<(Signal Latch, Cell Register)> _unfinished = [];

    public NetlistBuilder Netlist => _netlist;

    private Circuit Circuit => _netlist.Circuit;

    /// <exception cref="InputException">It depends on itself, or on a cell that has no gates.</exception>
    public Signal this[int net]
    {
        get
        {
            if (net <= FlatDesign.One)
                return net == FlatDesign.Unknown ? Free() : Circuit.Constant(net == FlatDesign.One);
            if (_known.TryGetValue(net, out Signal? known))
                return known ?? throw Loop(net);
            DeepStack.Check();
            budget.Spend(16);
            _known[net] = null;
            return (
                _known[net] =
                    net == clock?.Net ? Circuit.False
                    : drivers[net] is { } cell ? OutputOf(cell, net)
                    : Free()
            ).Value;
        }
    }

    /// <summary>The value that a register takes at the end of this cycle.</summary>
    public Signal NextOf(Cell register) =>
        register.Ports.ContainsKey("C") && register["C"] <= FlatDesign.One ? this[register["Q"]]
        : register.Ports.ContainsKey("C") || register.Type == "$_FF_" ? Overridden(register, this[register["D"]])
        : this[register["Q"]];

    /// <summary>Gives every latch its next value, which may bring in more latches.</summary>
    public Netlist Finish()
    {
        while (_unfinished.TryDequeue(out (Signal Latch, Cell Register) each))
            _netlist.SetNext(each.Latch, NextOf(each.Register));
        return _netlist.Build(Circuit.False);
    }

    /// <summary>The slots that hold bits of wide words, each with its place.</summary>
    public Dictionary<int, int> Slices() =>
        (
            from wire in design.Wires
            where
                wire.Nets.Length >= WideWord
                && (wire.IsInput || wire.IsRegister || drivers[wire.Nets[0]]?.Type is "$anyconst" or "$anyseq")
            from bit in wire.Nets.Index()
            let slot = (_latches.TryGetValue(bit.Item, out Signal latch) ? latch : _known.GetValueOrDefault(bit.Item)) is { } leaf
                ? Circuit.SlotOf(leaf.Node)
                : null
            where slot is not null
            select (Slot: slot.Value, Place: bit.Index)
        )
            .DistinctBy(each => each.Slot)
            .ToDictionary();

    private Signal Free() => Counted(_netlist.Input());

    private Signal Counted(Signal leaf) =>
        _netlist.NextVariable <= Limits.AigerSignals
            ? leaf
            : throw new InputException(
                $"the design has more bits of inputs and registers than the limit of {Limits.AigerSignals}"
            );

    private InputException Loop(int net)
    {
        int named = _known
            .Where(entry => entry.Value is null)
            .Select(entry => entry.Key)
            .LastOrDefault(open => design.Named.Any(wire => wire.Nets.Contains(open)), net);
        return new InputException(
            $"{design.Cite(named)} depends on itself within one cycle, by a combinational loop",
            text.Locate(drivers[net]!)
        );
    }

    private Signal OutputOf(Cell cell, int net) =>
        cell.Type switch
        {
            "$_BUF_" => this[cell["A"]],
            "$_NOT_" => !this[cell["A"]],
            "$_AND_" => this[cell["A"]] & this[cell["B"]],
            "$_OR_" => this[cell["A"]] | this[cell["B"]],
            "$_XOR_" => this[cell["A"]] ^ this[cell["B"]],
            "$_XNOR_" => this[cell["A"]].Iff(this[cell["B"]]),
            "$_MUX_" => Select(this[cell["S"]], cell["B"], cell["A"]),
            "$initstate" => _netlist.IsFirst,
            "$anyseq" => Free(),
            "$anyconst" => Counted(_netlist.Latch(reset: null)) is var latch ? _netlist.SetNext(latch, latch) : default,
            "$__shiftx" => Selected(cell, Array.IndexOf(cell.Outputs, net)),
            "$__div" or "$__mod" => Divided(cell, Array.IndexOf(cell.Outputs, net)),
            _ when cell.IsRegister => Stored(cell),
            _ => throw text.Unsupported(cell),
        };

    /// <summary>A branch that is never taken gets no gates, and its x no input.</summary>
    private Signal Select(Signal condition, int then, int otherwise) =>
        condition.IsTrue ? this[then]
        : condition.IsFalse ? this[otherwise]
        : condition.Select(this[then], this[otherwise]);

    private BitVector VectorAt(Cell cell, string port)
    {
        Signal[] bits = Array.ConvertAll(cell.Ports[port], net => this[net]);
        return cell.Has($"{port}_SIGNED") ? BitVector.Of(bits.Length, place => bits[place]) : BitVector.Unsigned(Circuit, bits);
    }

    /// <summary>A bit of <c>a[i]</c>, which is x outside the vector.</summary>
    private Signal Selected(Cell cell, int place)
    {
        (BitVector index, int[] bits) = (VectorAt(cell, "B"), cell.Ports["A"]);
        budget.Spend(bits.Length * index.Width);
        Signal[] isAt = [.. bits.Select((_, source) => index.IsEqual(BitVector.Of(Circuit, source - place)))];
        Signal chosen = Circuit.Any(
            bits.Select((net, source) => isAt[source].IsFalse ? Circuit.False : isAt[source] & this[net])
        );
        return OrUnknown(index.IsBetween(-place, bits.Length - 1 - place), chosen);
    }

    private Signal Divided(Cell cell, int place)
    {
        (BitVector dividend, BitVector divisor) = (VectorAt(cell, "A"), VectorAt(cell, "B"));
        budget.Spend(dividend.Width * divisor.Width);
        (BitVector quotient, BitVector remainder) = dividend.DividedBy(divisor);
        return OrUnknown(!divisor.IsBetween(0, 0), (cell.Type == "$__div" ? quotient : remainder)[place]);
    }

    private Signal OrUnknown(Signal isDefined, Signal value) => isDefined.IsTrue ? value : isDefined.Select(value, Free());

    /// <summary>A transparent latch and an asynchronous reset show within the cycle.</summary>
    private Signal Stored(Cell register)
    {
        Signal latch = Counted(_netlist.Latch(design.Initial.TryGetValue(register["Q"], out bool first) ? first : null));
        _unfinished.Enqueue((_latches[register["Q"]] = latch, register));
        bool isLatch = register.Type.StartsWith("$_DLATCH", StringComparison.Ordinal);
        return Overridden(register, isLatch ? IsActive(register, "E", 0).Select(this[register["D"]], latch) : latch);
    }

    /// <summary>
    /// A value, unless a reset, a set or a load is active. A type's letters give its ports' levels, and its reset value.
    /// </summary>
    private Signal Overridden(Cell register, Signal value) =>
        register.Type.Split('_') switch
        {
            [_, "FF", _] or [_, "DFF" or "DLATCH", [_], _] => value,
            [_, "DFF" or "DLATCH", [_, _, var reset], _] => IsActive(register, "R", 1)
                .Select(Circuit.Constant(reset == '1'), value),
            [_, "ALDFF", _, _] => IsActive(register, "L", 1).Select(this[register["AD"]], value),
            [_, "DFFSR" or "DLATCHSR" or "SR", var levels, _] => (IsActive(register, "S", levels.Length - 2) | value)
                - IsActive(register, "R", levels.Length - 1),
            _ => throw text.Unsupported(register),
        };

    private Signal IsActive(Cell register, string port, int letter) =>
        register.Type.Split('_')[2][letter] == 'P' ? this[register[port]] : !this[register[port]];
}
