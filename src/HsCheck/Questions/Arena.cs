using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Models;
using HsCheck.Models.Symbolic;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;
using HsCheck.Signatures;

namespace HsCheck.Questions;

/// <summary>Some watches as diagrams, for one question. A state is that of their latches, and a step reads the names.</summary>
internal sealed class Arena
{
    // Each timer among others doubles the diagrams of their steps.
    private const int MostInterleaved = 8;

    private readonly Watches _watches;
    private readonly Signal _areValid;
    private readonly Valuations _valuations = new();
    private readonly Dictionary<int, int> _middles;
    private readonly int _longestTimer;

    /// <param name="watches">The circuit.</param>
    /// <param name="signals">All of it that will be asked about.</param>
    /// <param name="names">The names that those read.</param>
    /// <param name="budget">The limits.</param>
    public Arena(Watches watches, IEnumerable<Signal> signals, FreeName[] names, Budget budget)
    {
        (_watches, _areValid) = (watches, watches.AreValid(names));
        Netlist cone = watches.ConeOf([_areValid, .. signals]);
        HashSet<int> used = [.. cone.Slots];
        int[][] timers =
        [
            .. from bits in watches.Builder.Registers
            where bits.Length >= budget.Tuning.InterleavedBits && used.Contains(SlotOf(bits[0]))
            select Array.ConvertAll(bits, SlotOf),
        ];
        int[] order = OrderOf(
            cone,
            timers,
            [.. names.Select(watches.SlotsOf).Where(slots => slots.Length >= budget.Tuning.InterleavedBits)]
        );

        // Sifting pulls timers apart for the sets of the moment, and has cost more than it has saved.
        (Kernel, _longestTimer) = (
            new Kernel(budget) { Reorders = timers is [] },
            timers.Select(bits => bits.Length).DefaultIfEmpty().Max()
        );
        Kernel.DeclareVariables([.. order, .. Enumerable.Range(0, watches.Builder.NextVariable).Except(order)]);
        int[] latches = VariablesOf(cone.Latches.Select(latch => latch.Slot));
        _middles = latches.Zip(Kernel.AddVariables(latches)).ToDictionary();
    }

    public Kernel Kernel { get; }

    public Bdd this[Signal signal] => Kernel.DiagramOf(signal);

    /// <summary>The steps that break none of some watches. Further signals are followed too.</summary>
    public DiagramSpace SpaceOf(IEnumerable<RunWatch> kept, params Signal[] followed)
    {
        Signal[] demands = [_areValid, .. kept.Select(watch => !watch.Breaks)];
        Netlist cone = _watches.ConeOf([.. demands, .. kept.SelectMany(watch => watch.Justice), .. followed]);
        var system = new DiagramSystem(
            VariablesOf(cone.Latches.Select(latch => latch.Slot)),
            VariablesOf(cone.Inputs),
            StartOf(cone),
            StepsOf(cone, demands, cone.Inputs)
        )
        {
            Declared = Kernel.True,
        };
        return new DiagramSpace(system, _valuations, Kernel.Budget);
    }

    /// <summary>The same steps, for asking only whether there is a path.</summary>
    public Leaps LeapsOf(IEnumerable<RunWatch> kept, params Signal[] followed)
    {
        (Signal Demand, Netlist Cone)[] parts =
        [
            (_areValid, _watches.ConeOf([_areValid])),
            .. kept.Select(watch => (!watch.Breaks, _watches.ConeOf(watch.Signals))),
            .. followed.Select(signal => (signal.Circuit.True, _watches.ConeOf([signal]))),
        ];
        return new Leaps(
            Array.ConvertAll(parts, part =>
                (Kernel.All(ConjunctsOf(part.Cone, [part.Demand])), VariablesOf(part.Cone.Latches.Select(latch => latch.Slot)))
            ),
            VariablesOf(parts.SelectMany(part => part.Cone.Inputs).Distinct()),
            _middles.GetValueOrDefault,
            _longestTimer
        );
    }

    /// <summary>The steps that break none of some watches, what those owe, and the states that have a run which they accept.</summary>
    public (DiagramSpace Space, Acceptance Acceptance, StateSet Viable) RunsOf(RunWatch[] kept)
    {
        DiagramSpace space = SpaceOf(kept);
        var acceptance = new Acceptance([.. kept.SelectMany(watch => watch.Justice).Select(each => space.SetOf(this[each]))], []);
        return (space, acceptance, space.FairStates(space.All, acceptance));
    }

    /// <summary>Some of those states: the ones that a step which owes nothing leaves as they are.</summary>
    public Bdd AtRest(RunWatch[] kept)
    {
        Netlist cone = _watches.ConeOf([_areValid, .. kept.SelectMany(watch => watch.Signals)]);
        Signal[] demands =
        [
            _areValid,
            .. kept.SelectMany(watch => watch.Justice.Prepend(!watch.Breaks)),
            .. cone.Latches.Select(latch => cone.Circuit.Slot(latch.Slot).Iff(latch.Next)),
        ];
        return Kernel.Exists(Kernel.All(Kernel.DiagramsOf(demands)), Kernel.Cube(cone.Inputs));
    }

    public Bdd StartOf(Netlist cone) => Kernel.All(Kernel.DiagramsOf([.. cone.Resets]));

    /// <summary>Steps that satisfy some demands and choose some inputs. Any other input stays in both images, as if it were state.</summary>
    public SynchronousSteps StepsOf(Netlist cone, IEnumerable<Signal> demands, IEnumerable<int> chosen)
    {
        return SynchronousSteps.Of(
            Kernel,
            ConjunctsOf(cone, demands),
            VariablesOf(cone.Latches.Select(latch => latch.Slot)),
            VariablesOf(chosen)
        );
    }

    /// <summary>Splits the values of all but some state's slots by what they leave of a function: each guard, and that rest.</summary>
    public IEnumerable<(Bdd Guard, Bdd Left)> Cases(Bdd function, Bdd among, int[] stateSlots)
    {
        int[] others = [.. Kernel.Support(function).Union(Kernel.Support(among)).Except(stateSlots)];
        for (Bdd open = among, state = Kernel.Cube(stateSlots); !open.IsFalse;)
        {
            Bdd rest = Kernel.Cofactor(function, Least(open, others)),
                guard = open - Kernel.Exists(function ^ rest, state);
            open -= guard;
            yield return (guard, rest);
        }
    }

    /// <summary>The values of some slots that satisfy a function with as many zeros as they can.</summary>
    public Bdd Least(Bdd function, int[] slots)
    {
        ulong[] values = Kernel.Nearest(function, slots, []);
        return Kernel.Minterm(slots, slot => values.Has(slot));
    }

    public IEnumerable<Valuation> FramesOf(Walk walk) => walk.Steps.Select(_valuations.ValuationOf);

    private Bdd[] ConjunctsOf(Netlist cone, IEnumerable<Signal> demands) =>
        Array.FindAll(
            Kernel.DiagramsOf([.. demands, .. cone.Latches.Select(latch => cone.Circuit.Slot(latch.Slot + 1).Iff(latch.Next))]),
            each => !each.IsTrue
        );

    private static int SlotOf(Signal latch) => latch.Circuit.SlotOf(latch.Node)!.Value;

    private static int[] VariablesOf(IEnumerable<int> slots) => [.. slots.Select(Slots.VariableOf)];

    /// <summary>
    /// Each name stands before the latches of the first watch that reads it. Timers run side by side, and what matters is mostly which
    /// is ahead, so the bits of neighbouring ones are interleaved. So do the bits of wide names, which are compared with each other.
    /// </summary>
    private static int[] OrderOf(Netlist cone, int[][] timers, int[][] numbers)
    {
        Dictionary<int, int> places = cone.Slots.ToDictionary(slot => slot);
        foreach (int[][] neighbours in timers.Chunk(MostInterleaved))
        {
            Array.ForEach([.. neighbours.SelectMany(bits => bits)], slot =>
                places[slot] = timers.Length <= MostInterleaved ? int.MaxValue : neighbours[^1][0]
            );
        }

        return VariablesOf(Interleaved(numbers).Union(Interleaved(timers).Union(cone.Slots).OrderBy(slot => places[slot])));

        static IEnumerable<int> Interleaved(int[][] numbers) =>
            numbers.SelectMany(bits => bits.Index()).OrderByDescending(bit => bit.Index).Select(bit => bit.Item);
    }
}
