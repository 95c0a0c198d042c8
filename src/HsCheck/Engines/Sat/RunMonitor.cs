using HsCheck.Circuits;
using HsCheck.Collections;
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
        return Justice();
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

    /// <summary>
    /// As <see cref="Demand"/>, but each step takes on only the burdens that it must. It guesses only between two that both lie
    /// ahead, so most requirements need no guess at all, and then a guard fails just when the path has broken the formula.
    /// </summary>
    public Signal[] DemandLeast()
    {
        if (_tableau.Bits.Exists(bit => bit.Records is { LooksAhead: true }))
            return Demand();

        Circuit circuit = monitor.Circuit;
        var all = new Rule(RuleKind.And, [.. from bit in _tableau.Bits where bit.Records is null select bit.Constraint]);
        Dictionary<Rule, Signal> needed = all.Operands.ToDictionary(root => root, _ => circuit.True);
        foreach (int bit in Enumerable.Range(0, _tableau.Bits.Count).Where(bit => _tableau.Bits[bit].Records is null))
            _next[bit] = circuit.False;
        foreach (
            Rule rule in DepthFirst
                .From(all, rule => rule == all || rule.LooksAhead ? rule.Operands : [])
                .Skip(1)
                .OrderByDescending(rule => rule.Height)
        )
        {
            Pass(rule, needed.GetValueOrDefault(rule, circuit.False));
        }

        for (int bit = 0; bit < _tableau.Bits.Count; bit++)
            monitor.SetNext(LatchOf(bit), NextOf(bit));
        return Justice();

        void Pass(Rule rule, Signal isNeeded)
        {
            if (!rule.LooksAhead)
            {
                monitor.Guards.Add(!isNeeded | SignalOf(rule));
            }
            else if (rule.Kind == RuleKind.WillBeSet)
            {
                _next[rule.Index] |= isNeeded;
            }
            else if (rule.Kind == RuleKind.And)
            {
                Array.ForEach(rule.Operands, operand => Need(operand, isNeeded));
            }
            else
            {
                Choose(
                    Array.FindAll(rule.Operands, each => each.LooksAhead),
                    isNeeded - circuit.Any(rule.Operands.Where(each => !each.LooksAhead).Select(SignalOf))
                );
            }
        }

        void Choose(Rule[] ways, Signal open)
        {
            foreach ((int index, Rule way) in ways.Index())
            {
                Signal isChosen = index == ways.Length - 1 ? circuit.True : monitor.Input();
                Need(way, open & isChosen);
                open -= isChosen;
            }
        }

        void Need(Rule rule, Signal when) => needed[rule] = needed.GetValueOrDefault(rule, circuit.False) | when;
    }

    private Signal[] Justice() => [.. from bit in _tableau.Bits.Index() where bit.Item.Postpones select !LatchOf(bit.Index)];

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
