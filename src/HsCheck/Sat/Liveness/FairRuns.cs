using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat.Liveness;

/// <summary>The question whether a netlist has an endless run on which each of some signals is true again and again.</summary>
internal sealed record FairRuns(Netlist Netlist, Signal[] Justice)
{
    private Circuit Circuit => Netlist.Circuit;

    /// <summary>The same in a circuit of its own, which another thread may use.</summary>
    public FairRuns Copy()
    {
        var own = new Circuit();
        var copies = new Substitution(Circuit, own);
        return new FairRuns(Netlist.Through(copies, own), copies.Of(Justice));
    }

    /// <summary>
    /// The same runs, without steps that spoil them for good. A translator often has a latch for "no rule was broken so far".
    /// If a condition needs that, and from the second frame on it stays false once it is, every step of a fair run sets it.
    /// And every frame has a step, so guards become constraints.
    /// </summary>
    public FairRuns WithoutDoomedSteps()
    {
        // The latches that leave their resets for good all tell the first frame from the later ones.
        Dictionary<int, Signal> later = Netlist
            .Latches.Where(latch => latch.Reset is { } reset && latch.Next == Circuit.Constant(!reset))
            .ToDictionary(latch => latch.Slot, latch => latch.Next);
        Signal isLater = Circuit.All(later.Select(entry => Circuit.Slot(entry.Key).Iff(entry.Value)));
        HashSet<Signal> needed = [.. Justice.SelectMany(Circuit.Conjuncts)];
        (Latch[] latches, List<Signal> guards) = ([.. Netlist.Latches], [.. Netlist.Guards]);
        foreach (ref Latch latch in latches.AsSpan())
        {
            foreach (bool good in (bool[])[true, false])
            {
                (Signal isGood, Signal staysGood) = (Circuit.Slot(latch.Slot, good), good ? latch.Next : !latch.Next);
                if (
                    !needed.Contains(isGood)
                    || later.ContainsKey(latch.Slot)
                    || !With(staysGood, [.. later, new(latch.Slot, Circuit.Constant(!good))]).IsFalse
                )
                {
                    continue;
                }

                // In two cases, so that each comes apart into the translator's rules.
                Signal whenLater = With(staysGood, [.. later, new(latch.Slot, Circuit.Constant(good))]);
                Signal atFirst = With(staysGood, [.. later.Select(entry => KeyValuePair.Create(entry.Key, !entry.Value))]);
                guards.AddRange(Circuit.Conjuncts(whenLater).Append(isGood).Select(rule => !isLater | rule));
                guards.AddRange(Circuit.Conjuncts(atFirst).Select(rule => isLater | rule));
                latch = latch with { Next = Circuit.Constant(good) };
                break;
            }
        }

        return this with
        {
            Netlist = Netlist with { Latches = latches, Constraints = [.. Netlist.Constraints, .. guards], Guards = [] },
        };
    }

    /// <summary>
    /// Just what the conditions depend on, and the demands on those inputs. What only watches that part is left out, so there
    /// may be more runs, but no fewer.
    /// </summary>
    public FairRuns Sliced()
    {
        HashSet<int> inputs = [.. Netlist.Inputs];
        Dictionary<Signal, int[]> chosen = Netlist
            .Constraints.Distinct()
            .ToDictionary(demand => demand, demand => Circuit.Support([demand]).Where(inputs.Contains).ToArray());
        Netlist part = Netlist with { Constraints = [], Guards = [], Facts = [], Bad = Circuit.False };
        for (int kept = -1; ;)
        {
            // The conditions are guards here only so that the cone has them.
            Netlist cone = (part with { Guards = Justice }).Restricted();
            HashSet<int> slots = [.. cone.Slots];
            if (slots.Count == kept)
                return this with { Netlist = cone with { Guards = [] } };
            kept = slots.Count;
            bool Matters(Signal demand) =>
                chosen[demand] is [] ? Circuit.Support([demand]).TrueForAll(slots.Contains) : chosen[demand].Any(slots.Contains);
            part = part with { Constraints = Array.FindAll(Netlist.Constraints, Matters) };
        }
    }

    /// <summary>Adds latches for a signal that is true each time that all conditions have been met anew: a visit.</summary>
    public Signal Visits(NetlistBuilder monitor, Budget budget)
    {
        Signal isSettled = Stabilisers.Of(this, budget);
        if (Justice.Length <= 1)
            return isSettled & Circuit.All(Justice);
        Signal[] met = Array.ConvertAll(Justice, _ => monitor.Latch());
        Signal visits = isSettled & Circuit.All(met.Zip(Justice, (before, now) => before | now));
        foreach ((Signal before, Signal now) in met.Zip(Justice))
            monitor.SetNext(before, ((before | now) & isSettled) - visits);
        return visits;
    }

    private Signal With(Signal signal, KeyValuePair<int, Signal>[] values)
    {
        Dictionary<int, Signal> given = [];
        Array.ForEach(values, value => given[value.Key] = value.Value);
        return new Substitution(Circuit, Circuit, slot => given.TryGetValue(slot, out Signal value) ? value : Circuit.Slot(slot))[
            signal
        ];
    }
}
