using HsCheck.Circuits;
using HsCheck.Engines.Tableaux;
using HsCheck.Resources;

namespace HsCheck.Engines.Sat;

/// <summary>
/// An LTL formula's tableau as a circuit. A bit about the past is a latch that records. One about the future is a guess, which a
/// guard checks in the next frame.
/// </summary>
internal sealed class RunMonitor(Formula formula, Func<Formula, Signal> signalOf, NetlistBuilder monitor)
{
    private readonly Tableau<Signal> _tableau = new(formula, signalOf);
    private readonly Dictionary<Rule, Signal> _rules = [];
    private readonly Dictionary<int, Signal> _latches = [];
    private readonly Dictionary<int, Signal> _next = [];

    /// <summary>The value of a formula that does not look ahead, in each frame.</summary>
    public Signal Value()
    {
        Signal value = SignalOf(_tableau.Goal);
        for (int bit = 1; bit < _tableau.Bits.Count; bit++)
            monitor.SetNext(LatchOf(bit), NextOf(bit));
        return value;
    }

    /// <summary>
    /// Guards the steps so that a run satisfies the formula if it meets each of the returned signals again and again.
    /// </summary>
    public Signal[] Demand()
    {
        Signal goal = Value();
        monitor.Guards.Add(!monitor.IsFirst | goal);
        monitor.Guards.AddRange(from bit in _tableau.Bits.Skip(1) where bit.Records is null select SignalOf(bit.Constraint));
        return [.. from bit in _tableau.Bits.Index() where bit.Item.Postpones select !LatchOf(bit.Index)];
    }

    /// <summary>
    /// Guards the steps in the same way, and gives the frames that leave nothing owed: a path to one satisfies the formula
    /// however it goes on.
    /// </summary>
    public Signal Settled()
    {
        Demand();
        IEnumerable<Signal> nothingOwed =
            from bit in _tableau.Bits.Index().Skip(1)
            where bit.Item.Records is null
            select !NextOf(bit.Index);
        return monitor.Circuit.All(monitor.Guards.Concat(nothingOwed));
    }

    private Signal LatchOf(int bit) =>
        _latches.TryGetValue(bit, out Signal known) ? known : _latches[bit] = monitor.Latch(_tableau.Bits[bit].StartsSet);

    private Signal NextOf(int bit) =>
        _next.TryGetValue(bit, out Signal known)
            ? known
            : _next[bit] = _tableau.Bits[bit].Records is { } recorded ? !SignalOf(recorded) : monitor.Input();

    private Signal SignalOf(Rule rule)
    {
        if (_rules.TryGetValue(rule, out Signal known))
            return known;
        DeepStack.Check();
        return _rules[rule] = rule.Kind switch
        {
            RuleKind.And => monitor.Circuit.All(rule.Operands.Select(SignalOf)),
            RuleKind.Or => monitor.Circuit.Any(rule.Operands.Select(SignalOf)),
            RuleKind.Not => !SignalOf(rule.Operands[0]),
            RuleKind.Atom => _tableau.Atoms[rule.Index],
            RuleKind.IsClear => !LatchOf(rule.Index),
            RuleKind.WillBeSet => NextOf(rule.Index),
        };
    }
}
