namespace HsCheck.Circuits;

/// <summary>A slot that takes the value of a signal at each step. Without a reset value it starts with either.</summary>
internal readonly record struct Latch(int Slot, Signal Next, bool? Reset);

/// <summary>
/// A sequential circuit, as AIGER has it, and the question whether <see cref="Bad"/> can become true. Unlike a
/// <see cref="TransitionSystem"/> it has a function for each next value. A frame gives each input and each latch a value.
/// </summary>
/// <param name="Circuit">The gates.</param>
/// <param name="Inputs">The slots that are free in each frame.</param>
/// <param name="Latches">The other slots.</param>
internal sealed record Netlist(Circuit Circuit, int[] Inputs, Latch[] Latches)
{
    public Signal Bad { get; init; } = Circuit.False;

    /// <summary>What every frame of a path satisfies.</summary>
    public Signal[] Constraints { get; init; } = [];

    /// <summary>What every frame but the last does. A bad state may be a dead end.</summary>
    public Signal[] Guards { get; init; } = [];

    /// <summary>What the latches are known to satisfy. Together these are inductive, and a proof may start from them.</summary>
    public Signal[] Facts { get; init; } = [];

    public IEnumerable<int> Slots => Inputs.Concat(Latches.Select(latch => latch.Slot));

    public IEnumerable<Signal> Resets =>
        from latch in Latches
        where latch.Reset is not null
        select Circuit.Slot(latch.Slot, latch.Reset!.Value);

    /// <summary>From this one on, no variable is in use.</summary>
    public int VariableCount => 1 + Circuits.Slots.VariableOf(Slots.DefaultIfEmpty(-2).Max());

    /// <summary>Both together, with the other's question.</summary>
    public Netlist With(Netlist other) =>
        new(Circuit, [.. Inputs, .. other.Inputs], [.. Latches, .. other.Latches])
        {
            Bad = other.Bad,
            Constraints = [.. Constraints, .. other.Constraints],
            Guards = [.. Guards, .. other.Guards],
            Facts = [.. Facts, .. other.Facts],
        };

    /// <summary>The netlist that starts where some signals are true. Those that fix one latch become its reset.</summary>
    public Netlist StartingIn(IEnumerable<Signal> demands, int firstFreeVariable)
    {
        (var resets, Signal rest) = (new Dictionary<int, bool>(), Circuit.All(demands));
        HashSet<int> latches = [.. Latches.Select(latch => latch.Slot)];
        for (int known = -1; known < resets.Count;)
        {
            known = resets.Count;
            foreach (Signal conjunct in Circuit.Conjuncts(rest))
            {
                if (Circuit.SlotOf(conjunct.Node) is { } slot && latches.Contains(slot))
                    resets.TryAdd(slot, conjunct == Circuit.Slot(slot));
            }

            rest = new Substitution(Circuit, Circuit, slot =>
                resets.TryGetValue(slot, out bool value) ? Circuit.Constant(value) : Circuit.Slot(slot)
            )[rest];
        }

        var start = new NetlistBuilder(Circuit, firstFreeVariable);
        if (!rest.IsTrue)
            start.Constraints.Add(!start.IsFirst | rest);
        Latch[] reset = Array.ConvertAll(Latches, latch =>
            latch with
            {
                Reset = resets.TryGetValue(latch.Slot, out bool value) ? value : null,
            }
        );
        return (this with { Latches = reset }).With(start.Build(Bad));
    }

    /// <summary>The same as a relation, with a word for each slot. Each must be the present slot of its variable.</summary>
    /// <param name="inputsAreState">Whether an input belongs to its frame's state, and not to the step that leaves it.</param>
    /// <param name="firstWord">The index of the first word.</param>
    public TransitionSystem AsSystem(bool inputsAreState, int firstWord = 0)
    {
        Word[] words =
        [
            .. Slots.Select(
                (slot, index) =>
                    new Word(
                        firstWord + index,
                        [Circuits.Slots.VariableOf(slot)],
                        index < Inputs.Length && !inputsAreState,
                        Circuit.True,
                        Circuit.True
                    )
            ),
        ];
        (Latch Latch, Word Word)[] latches = [.. Latches.Zip(words.Skip(Inputs.Length))];
        var later = new Substitution(Circuit, Circuit, slot => Circuit.Slot(slot + 1));
        return new TransitionSystem(
            Circuit,
            words,
            [
                .. from each in latches
                where each.Latch.Reset is not null
                select new Constraint([Circuit.Slot(each.Latch.Slot, each.Latch.Reset!.Value)], 0) { Assigns = each.Word },
                .. Constraints.Select(constraint => new Constraint([constraint], 0) { IsInvariant = true }),
            ],
            [
                .. latches.Select(each => new Constraint([Circuit.Slot(each.Latch.Slot + 1).Iff(each.Latch.Next)], 0)
                {
                    Assigns = each.Word,
                }),
                .. later.Of(Constraints).Concat(Guards).Select(demand => new Constraint([demand], 0)),
            ]
        );
    }

    /// <summary>The same netlist in a circuit of its own, which another thread may use.</summary>
    public Netlist Copy()
    {
        var own = new Circuit();
        return Through(new Substitution(Circuit, own), own);
    }

    /// <summary>A copy of just what the question depends on.</summary>
    public Netlist Cone() => Restricted().Copy();

    /// <summary>Without the slots that the question does not depend on.</summary>
    public Netlist Restricted()
    {
        Dictionary<int, Latch> latchAt = Latches.ToDictionary(latch => latch.Slot);
        HashSet<int> kept = [.. Circuit.SupportOverTime([Bad, .. Constraints, .. Guards], NextOf)];
        return this with
        {
            Inputs = Array.FindAll(Inputs, kept.Contains),
            Latches = Array.FindAll(Latches, latch => kept.Contains(latch.Slot)),
            Facts = Array.FindAll(Facts, fact => Circuit.Support([fact]).TrueForAll(kept.Contains)),
        };

        Signal? NextOf(int slot) => latchAt.TryGetValue(slot, out Latch latch) ? latch.Next : null;
    }

    public Netlist Through(Substitution copies, Circuit target) => Through(signal => copies[signal], target);

    public Netlist Through(Func<Signal, Signal> copyOf, Circuit target) =>
        new(target, Inputs, Array.ConvertAll(Latches, latch => latch with { Next = copyOf(latch.Next) }))
        {
            Bad = copyOf(Bad),
            Constraints = [.. Constraints.Select(copyOf).Where(signal => !signal.IsTrue)],
            Guards = [.. Guards.Select(copyOf).Where(signal => !signal.IsTrue)],
            Facts = [.. Facts.Select(copyOf).Where(signal => !signal.IsTrue)],
        };

    /// <summary>
    /// Runs the netlist on some inputs, and on first values for the latches without a reset. It gives the whole frames up to the
    /// first bad one, and null if there is none or they are no path.
    /// </summary>
    public Valuation[]? PathToBad(IEnumerable<Valuation> stimulus)
    {
        (var frames, var values) = (new List<Valuation>(), new ulong[Circuit.NodeCount]);
        foreach (Valuation given in stimulus)
        {
            IEnumerable<Latch> set = Latches.Where(latch =>
                frames.Count == 0 ? latch.Reset ?? given.Has(latch.Slot) : latch.Next.In(values) != 0
            );
            var frame = Valuation.Of(Inputs.Where(given.Has).Concat(set.Select(latch => latch.Slot)));
            frames.Add(frame);
            Circuit.Simulate(values, slot => frame.Has(slot) ? ulong.MaxValue : 0);
            if (Array.Exists(Constraints, constraint => constraint.In(values) == 0))
                return null;
            if (Bad.In(values) != 0)
                return [.. frames];
            if (Array.Exists(Guards, guard => guard.In(values) == 0))
                return null;
        }

        return null;
    }
}
