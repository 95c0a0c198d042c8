using HsCheck.Circuits;

namespace HsCheck.Sat.Proving;

/// <summary>
/// Makes a proof by k-induction an ordinary invariant, after Yu, Biere and Heljanko. Further latches keep the last k - 1 frames.
/// The invariant says that these and the present one are a path of good frames, which starts at the reset unless it has all k.
/// </summary>
internal static class History
{
    /// <summary>
    /// The proof, for the netlist or any that it is the cone of. Its latches take variables from the given one on.
    /// </summary>
    public static Answer.Unreachable Of(Netlist netlist, int depth, int firstVariable)
    {
        Circuit circuit = netlist.Circuit;
        var kept = new NetlistBuilder(circuit, firstVariable);
        (var later, Signal hasLater, List<Signal> parts) = (new Substitution(circuit, circuit), circuit.True, [!netlist.Bad]);
        for (int age = 1; age < depth; age++)
        {
            Dictionary<int, Signal> copies = netlist.Slots.ToDictionary(
                slot => slot,
                slot => kept.Latch(_ => later[circuit.Slot(slot)])
            );
            (var frame, Signal hasFrame) = (new Substitution(circuit, circuit, slot => copies[slot]), kept.Latch(_ => hasLater));
            IEnumerable<Signal> step = netlist.Latches.Select(latch => later[circuit.Slot(latch.Slot)].Iff(frame[latch.Next]));
            Signal[] ifKept =
            [
                hasLater,
                .. step,
                .. frame.Of([.. netlist.Constraints, .. netlist.Guards, .. netlist.Facts, !netlist.Bad]),
            ];
            parts.AddRange(ifKept.Select(demand => !hasFrame | demand));
            parts.AddRange(later.Of(netlist.Resets).Select(reset => hasFrame | !hasLater | reset));
            (later, hasLater) = (frame, hasFrame);
        }

        // What is about the past is only handed on, and helps to show the present frame good.
        return new Answer.Unreachable(circuit.All([.. parts.Skip(1), parts[0]])) { History = kept.Build(circuit.False).Latches };
    }
}
