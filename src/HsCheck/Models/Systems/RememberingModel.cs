using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Logic;
using HsCheck.Models.Gates;
using HsCheck.Resources;

namespace HsCheck.Models.Systems;

/// <summary>A memory as signals.</summary>
/// <param name="Like">The variable whose type it has; null for a letter.</param>
/// <param name="Bits">Its value, from the lowest bit to the sign. A letter has one.</param>
/// <param name="WhyOnSteps">Why it is no part of a state, if it is not.</param>
internal sealed record StoredValue(string? Like, Signal[] Bits, string? WhyOnSteps)
{
    public BitVector Number => BitVector.Of(Bits.Length, place => Bits[place]);
}

/// <summary>What a <see cref="RememberingModel"/> has beyond its plain one.</summary>
/// <param name="Latches">The latches, each with its value in a first state.</param>
/// <param name="Values">The names that they make.</param>
/// <param name="IsStuck">Where a dead end has been given a loop.</param>
internal sealed record Store((Latch Latch, Signal First)[] Latches, ILookup<string, StoredValue> Values, Signal IsStuck)
{
    public StoredValue? Letter(string name) => Values[name].FirstOrDefault(value => value.Like is null);

    public StoredValue? Variable(string name) => Values[name].FirstOrDefault(value => value.Like is not null);

    public Store In(Circuit copy) =>
        new(
            Array.ConvertAll(Latches, each => (each.Latch with { Next = each.Latch.Next.In(copy) }, each.First.In(copy))),
            Values
                .SelectMany(
                    named => named,
                    (named, value) => (named.Key, Value: value with { Bits = Signal.In(copy, value.Bits) })
                )
                .ToLookup(each => each.Key, each => each.Value),
            IsStuck.In(copy)
        );
}

/// <summary>A model of gates with latches for what <c>prev</c> remembers. Its states keep the names and the facts that they had.</summary>
internal sealed class RememberingModel(CircuitModel plain, Store store, SystemDiagrams diagrams)
    : CircuitModel(plain.Source, diagrams)
{
    public override IEnumerable<string> Names => plain.Names;

    public override IReadOnlyList<Formula> Justice => plain.Justice;

    public override IReadOnlyList<Compassion> Compassions => plain.Compassions;

    public override IEnumerable<(Latch Latch, Signal First)> Memories => plain.Memories.Concat(store.Latches);

    public override bool HasInitialState => plain.HasInitialState;

    public override Netlist? GivenNetlist =>
        field ??=
            store.IsStuck.IsFalse && plain.GivenNetlist is { } given
                ? given with
                {
                    Latches = [.. given.Latches, .. store.Latches.Select(each => each.Latch)],
                }
                : null;

    /// <param name="structure">The whole of a twin that nothing else uses, since its gates grow.</param>
    /// <param name="memories">What to remember, in that structure.</param>
    /// <param name="remembered">See <see cref="Model.Remembered"/>.</param>
    /// <param name="budget">The limits.</param>
    public static RememberingModel Of(
        GateStructure structure,
        Memory[] memories,
        IReadOnlyDictionary<string, string[]> remembered,
        Budget budget
    )
    {
        (var plain, var names) = ((CircuitModel)structure.Model, (CircuitVocabulary)structure.Vocabulary);
        TransitionSystem system = plain.Diagrams.Whole;
        var latches = new MemoryLatches(system, startsWithFlag: plain.GivenNetlist is not null);
        ILookup<string, StoredValue> values = memories.ToLookup(memory => memory.Name, Stored);
        Signal isStuck =
            structure.Policy == DeadlockPolicy.Loop ? structure.Space.Encoding.WithoutSuccessor : system.Circuit.False;
        var diagrams = new SystemDiagrams(
            latches.Beside(WithLoops(system, isStuck)),
            latches.Among(plain.Diagrams.FirstOrder),
            budget
        );
        return new RememberingModel(plain, new Store([.. latches.All], values, isStuck), diagrams)
        {
            Remembered = remembered,
            FavoursSat = plain.GivenNetlist is not null,
        };

        StoredValue Stored(Memory memory)
        {
            StoredValue now = memory switch
            {
                Memory.OfVariable { Variable: var name } when names.NumberOf(name) is var number => new(
                    name,
                    [.. Enumerable.Range(0, number.Width).Select(place => number[place])],
                    names.WhyOnSteps(name)
                ),
                _ => new(null, [((GateSet)((Memory.OfSet)memory).States).Signal], ((Memory.OfSet)memory).WhyOnSteps),
            };
            return now with { Bits = Array.ConvertAll(now.Bits, bit => latches.Earlier(bit, now.WhyOnSteps is not null)) };
        }
    }

    public override Interpretation Interpret(Budget budget) =>
        new RememberingInterpretation(plain.Interpret(budget), store, this);

    public override Fact FactOf(string variable, BigInteger number) =>
        plain.FactOf(store.Variable(variable)?.Like ?? variable, number) with
        {
            Name = variable,
        };

    public override IEnumerable<(int Slot, string Name)> SlotNames() => plain.SlotNames();

    public override int[] LinesThatBlock(Valuation deadEnd, Budget budget) => plain.LinesThatBlock(deadEnd, budget);

    public override void ReadExpressions(Formula formula, Budget budget) => plain.ReadExpressions(formula, budget);

    public override SourceLocation Locate(int offset) => plain.Locate(offset);

    public override CircuitVocabulary VocabularyOf(SignalSets sets) =>
        new RememberingVocabulary(plain.VocabularyOf(sets), store, sets);

    public override CircuitModel With(SystemDiagrams copy, Budget budget)
    {
        Circuit circuit = copy.Whole.Circuit;

        // The two systems must have the very same words.
        TransitionSystem own = plain.Diagrams.Whole.In(circuit, [.. copy.Whole.Words.Take(plain.Diagrams.Whole.Words.Count)]);
        return new RememberingModel(plain.With(plain.Diagrams.For(own, budget), budget), store.In(circuit), copy)
        {
            Remembered = Remembered,
        };
    }

    public override IReadOnlyDictionary<int, Signal> Definitions(Budget budget)
    {
        Circuit circuit = Diagrams.Whole.Circuit;
        Dictionary<int, Signal> next = plain
            .Definitions(budget)
            .ToDictionary(each => each.Key, each => store.IsStuck.Select(circuit.Slot(each.Key - 1), each.Value));
        Array.ForEach(store.Latches, each => next[each.Latch.Slot + 1] = each.Latch.Next);
        return next;
    }

    public override IEnumerable<Word> WordsIn(Formula formula)
    {
        IEnumerable<Signal> named =
            from written in formula.Nodes(intoAtoms: true).SelectMany(WrittenName.In)
            from value in store.Values[written.Name]
            from bit in value.Bits
            select bit;
        return plain
            .WordsIn(formula)
            .Concat(Diagrams.Whole.Circuit.Support([store.IsStuck, .. named]).Select(Diagrams.Whole.WordOf));
    }

    /// <summary>A loop at a dead end is a step like any other, so it is made here, and not by the policy.</summary>
    private static TransitionSystem WithLoops(TransitionSystem system, Signal isStuck)
    {
        if (isStuck.IsFalse)
            return system;
        Circuit circuit = system.Circuit;
        IEnumerable<Signal> stays = system.Latches.Select(bit => circuit.Slot(Slots.Now(bit)).Iff(circuit.Slot(Slots.Next(bit))));
        IEnumerable<Signal> rests = system.Inputs.Select(bit => !circuit.Slot(Slots.Now(bit)));
        return system with
        {
            Steps =
            [
                .. system.Steps.Select(step => new Constraint(
                    Array.ConvertAll(step.Conjuncts, demand => isStuck | demand),
                    step.Offset
                )),
                new Constraint([.. stays.Concat(rests).Select(demand => !isStuck | demand)], 0),
            ],
            Selectors = [],
        };
    }
}
