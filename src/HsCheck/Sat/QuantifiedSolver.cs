using HsCheck.Circuits;
using HsCheck.Resources;

namespace HsCheck.Sat;

/// <summary>
/// Decides a circuit under alternating quantifiers by refining with counterexamples, as Janota and others do in RAReQS. The player
/// of the outermost block looks for a move that beats all the replies seen so far. A reply that beats it is added to those.
/// </summary>
/// <param name="circuit">The gates.</param>
/// <param name="firstFreeSlot">From this one on, no slot is in use.</param>
/// <param name="budget">The limits.</param>
internal sealed class QuantifiedSolver(Circuit circuit, int firstFreeSlot, Budget budget)
{
    private readonly TruthTables _tables = new();
    private int _nextSlot = firstFreeSlot;

    /// <summary>The first block of slots is existential, and the blocks alternate.</summary>
    public bool IsTrue(int[][] blocks, Signal matrix) => WinningMove(blocks, matrix) is not null;

    /// <summary>
    /// Values for the first block with which its player makes the goal true, whatever the other does; null if there are none.
    /// </summary>
    private Valuation? WinningMove(int[][] blocks, Signal goal)
    {
        DeepStack.Check();
        var solver = new CircuitSolver(circuit, budget, _tables);
        if (blocks.Length == 1)
        {
            solver.Require(goal);
            return solver.IsPossible() ? solver.ValuesOf(blocks[0]) : null;
        }

        // The game against just the replies so far. Each has its own copy of the blocks after it, two places further out.
        List<int>[] copies =
        [
            [.. blocks[0]],
            .. blocks.Skip(3).Select(_ => new List<int>()),
        ];
        Signal goals = circuit.True;
        while (Candidate() is { } move)
        {
            if (WinningMove(blocks[1..], !Substituted(goal, Fixing(blocks[0], move))) is not { } reply)
                return move;
            Dictionary<int, Signal> renamed = Fixing(blocks[1], reply);
            for (int block = 2; block < blocks.Length; block++)
            {
                foreach (int slot in blocks[block])
                {
                    copies[block - 2].Add(_nextSlot);
                    renamed[slot] = circuit.Slot(_nextSlot++);
                }
            }

            Signal beatsReply = Substituted(goal, renamed);
            goals &= beatsReply;
            solver.Require(copies.Length == 1 ? beatsReply : circuit.True);
        }

        return null;

        Valuation? Candidate() =>
            copies.Length > 1 ? WinningMove(Array.ConvertAll(copies, block => block.ToArray()), goals)
            : solver.IsPossible() ? solver.ValuesOf(blocks[0])
            : null;
    }

    private Dictionary<int, Signal> Fixing(int[] slots, Valuation values) =>
        slots.ToDictionary(slot => slot, slot => circuit.Constant(values.Has(slot)));

    private Signal Substituted(Signal signal, Dictionary<int, Signal> replaced)
    {
        budget.Spend(1_000 + (16L * replaced.Count));
        return new Substitution(circuit, circuit, slot =>
            replaced.TryGetValue(slot, out Signal value) ? value : circuit.Slot(slot)
        )[signal];
    }
}
