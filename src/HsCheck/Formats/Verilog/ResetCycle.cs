using HsCheck.Circuits;
using HsCheck.Resources;
using HsCheck.Sat;

namespace HsCheck.Formats.Verilog;

/// <summary>
/// Makes a design start in the states that one cycle of reset leads to. Most registers then have a constant, or stay free. Any
/// other is a function of that cycle's values in the first state, and those are kept in further latches.
/// </summary>
internal static class ResetCycle
{
    /// <exception cref="InputException">No first cycle has the reset.</exception>
    public static DesignCircuit After(DesignCircuit design, Signal reset, Budget budget)
    {
        (Netlist netlist, Circuit circuit) = (design.Netlist, design.Netlist.Circuit);
        Signal[] demands = [reset, .. netlist.Constraints, .. netlist.Resets];
        if (!new CircuitSolver(circuit, budget).IsPossible(demands))
            throw new InputException("--reset cannot hold in the first cycle, given the design's initial values and assumptions");
        (Substitution fixing, Signal demand) = Propagated(circuit, circuit.All(demands));
        Signal[] firsts = fixing.Of(netlist.Latches.Select(latch => latch.Next));
        bool[] isComputed = AreComputed(circuit, firsts, demand);

        var added = new NetlistBuilder(circuit, netlist.VariableCount);
        var before = new Substitution(circuit, circuit, _ => added.Latch(reset: null));
        Dictionary<int, Signal> computed = netlist
            .Latches.Index()
            .Where(latch => isComputed[latch.Index])
            .ToDictionary(
                latch => latch.Item.Slot,
                latch => added.IsFirst.Select(before[firsts[latch.Index]], circuit.Slot(latch.Item.Slot))
            );
        if (!demand.IsTrue)
            added.Constraints.Add(!added.IsFirst | before[demand]);
        var seen = new Substitution(circuit, circuit, slot => computed.GetValueOrDefault(slot, circuit.Slot(slot)));
        Netlist started = netlist with
        {
            Latches = [.. netlist.Latches.Select((latch, index) => latch with { Reset = ResetOf(index) })],
        };
        return design.On(started.Through(seen, circuit).With(added.Build(circuit.False)), signal => seen[signal]);

        bool? ResetOf(int index) =>
            isComputed[index] || firsts[index].IsFalse ? false
            : firsts[index].IsTrue ? true
            : null;
    }

    /// <summary>Fixes the slots that a demand leaves no choice for, and gives what is left of it.</summary>
    private static (Substitution Fixing, Signal Left) Propagated(Circuit circuit, Signal demand)
    {
        var values = new Dictionary<int, bool>();
        while (true)
        {
            var fixing = new Substitution(circuit, circuit, slot =>
                values.TryGetValue(slot, out bool value) ? circuit.Constant(value) : circuit.Slot(slot)
            );
            Signal[] literals =
            [
                .. circuit.Conjuncts(fixing[demand]).Where(conjunct => circuit.SlotOf(conjunct.Node) is not null),
            ];
            if (literals is [])
                return (fixing, fixing[demand]);
            foreach (Signal literal in literals)
                values[circuit.SlotOf(literal.Node)!.Value] = literal == circuit.Slot(circuit.SlotOf(literal.Node)!.Value);
        }
    }

    /// <summary>A first value is free if it is a slot on which nothing else depends.</summary>
    private static bool[] AreComputed(Circuit circuit, Signal[] firsts, Signal demand)
    {
        ILookup<int?, Signal> bySlot = firsts.ToLookup(first => circuit.SlotOf(first.Node));
        HashSet<int> shared = [.. circuit.Support([demand, .. bySlot[null]])];
        return Array.ConvertAll(firsts, first =>
            circuit.SlotOf(first.Node) is { } slot
                ? shared.Contains(slot) || bySlot[slot].Count() > 1
                : !first.IsTrue && !first.IsFalse
        );
    }
}
