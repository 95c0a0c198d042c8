using HsCheck.Circuits;
using HsCheck.Formats.Smv;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>The watches of a world's requirements in one circuit, whose inputs are the bits of the names. Each is made once.</summary>
internal sealed class Watches(World world)
{
    private readonly Dictionary<Requirement, RunWatch> _holding = [];
    private readonly Dictionary<Requirement, RunWatch> _failing = [];
    private readonly Dictionary<Requirement, Subsets> _following = [];
    private readonly Dictionary<FreeName, (Signal[] Bits, Signal IsValid)> _names = [];
    private readonly Dictionary<Signal, Signal> _delays = [];
    private readonly Dictionary<Signal, Signal> _histories = [];
    private readonly HashSet<int> _ofNames = [];

    public NetlistBuilder Builder { get; } = new(new Circuit(), 0);

    public Circuit Circuit => Builder.Circuit;

    /// <exception cref="LimitReachedException">It has none.</exception>
    public RunWatch Holding(Requirement requirement, Budget budget)
    {
        if (_holding.TryGetValue(requirement, out RunWatch? known))
            return known;
        FreeName[] names = world.NamesIn(requirement);
        SmvModel model = FreeModels.OnGates(names, budget);
        return _holding[requirement] = WatchCompiler.Compile(
            model,
            world.Coded(requirement),
            requirement.Ends,
            world.OptionsFor(requirement.Semantics),
            budget,
            (watch, own, free) => Copied(watch, own, free, names)
        );
    }

    /// <summary>Follows it without a guess, so that it breaks just when the states so far have failed it.</summary>
    /// <inheritdoc cref="Holding"/>
    public Subsets Following(Requirement requirement, Budget budget) =>
        _following.GetValueOrDefault(requirement) ?? (_following[requirement] = Subsets.Of(world, requirement, budget));

    /// <summary>Accepts the runs that fail a requirement with no state that breaks it. Null if there can be none.</summary>
    /// <inheritdoc cref="Holding"/>
    public RunWatch? FailingForEver(Requirement requirement, Budget budget)
    {
        RunWatch holding = Holding(requirement, budget);
        if (holding is { Guesses: false, Justice: [] })
            return null;
        if (_failing.TryGetValue(requirement, out RunWatch? known))
            return known;
        if (holding.Guesses)
        {
            Formula inLtl =
                requirement.Formula.Language == Language.Ltl
                    ? requirement.Formula
                    : Sentences.Pointwise.WithoutNeighbours(requirement.Formula, requirement.Semantics)!;
            return _failing[requirement] = Holding(
                new Requirement(
                    "",
                    new Not(inLtl.Origin, inLtl),
                    inLtl == requirement.Formula ? requirement.Semantics : Semantics.NonStrict
                ),
                budget
            );
        }

        // It guesses a debt, and the moment from which that is never paid.
        Signal[] owed = Array.ConvertAll(holding.Justice, _ => Builder.Latch(latch => latch | Builder.Input()));
        return _failing[requirement] = new RunWatch(
            Circuit.Any(owed.Zip(holding.Justice, (debt, paid) => debt & paid)),
            [Circuit.Any(owed)]
        )
        {
            Guesses = true,
        };
    }

    /// <summary>That a signal was true in some earlier state.</summary>
    public Signal HasBeen(Signal signal) =>
        _histories.TryGetValue(signal, out Signal known) ? known : _histories[signal] = Builder.Latch(latch => latch | signal);

    public int[] SlotsOf(FreeName name) =>
        _names.TryGetValue(name, out (Signal[] Bits, Signal) known)
            ? Array.ConvertAll(known.Bits, bit => Circuit.SlotOf(bit.Node)!.Value)
            : [];

    /// <summary>Whether an input is a bit of a name, and no guess.</summary>
    public bool IsOfName(int slot) => _ofNames.Contains(slot);

    /// <summary>That the bits of some names spell values.</summary>
    public Signal AreValid(IEnumerable<FreeName> names) =>
        Circuit.All(names.Where(_names.ContainsKey).Select(name => _names[name].IsValid));

    /// <inheritdoc cref="NetlistBuilder.ConeOf"/>
    public Netlist ConeOf(IEnumerable<Signal> signals) => Builder.ConeOf(signals);

    /// <summary>The values of some names in frames of the circuit.</summary>
    public Fact[][] RowsOf(IEnumerable<Valuation> frames, FreeName[] names, Budget budget)
    {
        SmvModel model = FreeModels.OnGates(names, budget);
        Interpretation values = model.Interpret(budget);
        (int Own, int Model)[] slots =
        [
            .. names
                .Zip(model.Diagrams.Whole.Words)
                .SelectMany(each => SlotsOf(each.First).Zip(each.Second.Bits.Select(Slots.Now))),
        ];
        return
        [
            .. frames.Select(frame =>
                RowOf(values.FactsOf(Valuation.Of(from slot in slots where frame.Has(slot.Own) select slot.Model)), names)
            ),
        ];
    }

    public static Fact[] RowOf(StateFacts state, FreeName[] names) =>
        [.. state.Own.Where(fact => fact.Value is not null).Zip(names, (fact, name) => name.Shown(fact))];

    /// <summary>In the free model a state has latches for <c>prev</c>, which here become the watch's own.</summary>
    private RunWatch Copied(RunWatch watch, NetlistBuilder own, CircuitModel free, FreeName[] names)
    {
        (Netlist cone, Circuit source) = (
            (own.Build(watch.Breaks) with { Constraints = watch.Justice, Guards = [] }).Restricted(),
            own.Circuit
        );
        var slots = new Dictionary<int, Signal>();
        var copies = new Substitution(source, Circuit, slot => slots[slot]);
        foreach ((FreeName name, Word word) in names.Zip(free.Diagrams.Whole.Words))
        {
            Signal[] bits = _names.TryGetValue(name, out (Signal[] Bits, Signal) known)
                ? known.Bits
                : Array.ConvertAll(word.Bits, _ => Builder.Input());
            foreach ((int bit, Signal signal) in word.Bits.Zip(bits))
                slots[Slots.Now(bit)] = signal;
            _names[name] = (bits, copies[word.IsValid]);
            _ofNames.UnionWith(SlotsOf(name));
        }

        foreach ((Latch latch, Signal first) in free.Memories)
            slots[latch.Slot] = Builder.IsFirst.Select(copies[first], Delayed(copies[latch.Next]));
        Array.ForEach(cone.Inputs, slot => slots[slot] = Builder.Input());
        HashSet<int> kept = [.. cone.Latches.Select(latch => latch.Slot)];
        foreach (
            int[] register in own
                .Registers.Select(bits => bits.Select(bit => source.SlotOf(bit.Node)!.Value).Where(kept.Contains).ToArray())
                .Where(bits => bits.Length > 1)
        )
        {
            foreach ((int slot, Signal latch) in register.Zip(Builder.Register(register.Length)))
                slots[slot] = latch;
        }

        // Many watches remember the same of the state before, and then share one latch for it.
        List<Latch> pending = [.. cone.Latches.Where(latch => slots.ContainsKey(latch.Slot))];
        foreach (Latch latch in cone.Latches.Except(pending).ToArray())
        {
            bool isDelay = source.Support([latch.Next]).TrueForAll(slots.ContainsKey);
            slots[latch.Slot] =
                !isDelay ? Builder.Latch(latch.Reset)
                : latch.Reset == true ? !Delayed(!copies[latch.Next])
                : Delayed(copies[latch.Next]);
            pending.AddRange(isDelay ? [] : [latch]);
        }

        pending.ForEach(latch => Builder.SetNext(slots[latch.Slot], copies[latch.Next]));
        return new RunWatch(copies[watch.Breaks], copies.Of(watch.Justice)) { Guesses = cone.Inputs.Length > 0 };
    }

    private Signal Delayed(Signal signal) =>
        signal.IsFalse ? signal
        : signal.IsTrue ? !Builder.IsFirst
        : _delays.TryGetValue(signal, out Signal known) ? known
        : _delays[signal] = Builder.Latch(_ => signal);
}
