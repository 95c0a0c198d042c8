using System.Numerics;
using HsCheck.Circuits;
using HsCheck.Diagrams;
using HsCheck.Questions.Monitors;
using HsCheck.Resources;

namespace HsCheck.Questions;

/// <summary>A watch that guesses, as one that does not: it keeps the number of the set of states that some guesses lead to.</summary>
/// <param name="Watch">It breaks when no guess is left, and owes nothing.</param>
/// <param name="HasMember">That the first watch's state is in the set that it stands for.</param>
/// <param name="GuessedSlots">The latches of the first watch that depend on a guess. Its others are just read.</param>
internal sealed record Subsets(RunWatch Watch, Signal HasMember, int[] GuessedSlots)
{
    public static Subsets Of(World world, Requirement requirement, Budget budget)
    {
        (Watches watches, Circuit circuit) = (world.Watches, world.Watches.Circuit);
        RunWatch guessing = watches.Holding(requirement, budget);
        if (!guessing.Guesses)
            return new Subsets(guessing, circuit.True, []);

        Netlist cone = watches.ConeOf(guessing.Signals);
        int[] guesses = [.. cone.Inputs.Where(slot => !watches.IsOfName(slot))];
        cone = cone with
        {
            Latches = Array.FindAll(cone.Latches, latch => watches.ConeOf([latch.Next]).Inputs.Intersect(guesses).Any()),
        };
        int[] slots = Array.ConvertAll(cone.Latches, latch => latch.Slot);
        var arena = new Arena(watches, guessing.Signals, world.NamesIn(requirement), budget);
        (Kernel kernel, SynchronousSteps steps) = (arena.Kernel, arena.StepsOf(cone, [!guessing.Breaks], guesses));

        var sets = new OrderedDictionary<Bdd, (Bdd Guard, Bdd Next)[]> { [arena.StartOf(cone)] = [] };
        for (int index = 0; index < sets.Count; index++)
        {
            budget.Spend(1_000);
            sets.SetAt(
                index,
                [
                    .. arena
                        .Cases(steps.Image(sets.GetAt(index).Key, isForward: true), kernel.True, slots)
                        .Where(each => !each.Left.IsFalse),
                ]
            );
            Array.ForEach(sets.GetAt(index).Value, each => sets.TryAdd(each.Next, []));
        }

        Signal[] code =
        [
            .. Enumerable.Range(0, (int)new BigInteger(sets.Count - 1).GetBitLength()).Select(_ => watches.Builder.Latch()),
        ];
        (Signal Taken, int Target)[] moves =
        [
            .. from set in sets
            from each in set.Value
            select (IsIn(set.Key) & kernel.SignalOf(each.Guard, circuit), sets.IndexOf(each.Next)),
        ];
        foreach ((int place, Signal latch) in code.Index())
        {
            watches.Builder.SetNext(
                latch,
                circuit.Any(from move in moves where ((move.Target >> place) & 1) == 1 select move.Taken)
            );
        }

        return new Subsets(
            new RunWatch(!circuit.Any(moves.Select(move => move.Taken)), []),
            circuit.Any(sets.Keys.Select(set => IsIn(set) & kernel.SignalOf(set, circuit))),
            slots
        );

        Signal IsIn(Bdd set) => BitVector.Unsigned(circuit, code).IsEqual(BitVector.Of(circuit, sets.IndexOf(set)));
    }
}
