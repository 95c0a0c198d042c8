using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Resources;
using HsCheck.Sat.Liveness;
using HsCheck.Sat.Proving;

namespace HsCheck.Engines.Sat;

/// <summary>
/// Liveness as safety, after Biere, Artho and Schuppan. A guess saves the latches once, and a frame is bad if they have come back
/// to that after every condition of fairness was met.
/// </summary>
internal sealed class LassoCircuit
{
    private readonly NetlistEncoding _encoding;
    private readonly Signal _saves;

    // Null under compassion, which visits cannot count.
    private readonly FairRuns? _runs;

    /// <param name="encoding">The model.</param>
    /// <param name="monitor">What runs beside it. This adds to it.</param>
    /// <param name="justice">Further signals that the loop must meet.</param>
    /// <param name="fairness">The model's own conditions.</param>
    public LassoCircuit(NetlistEncoding encoding, NetlistBuilder monitor, Signal[] justice, Acceptance fairness)
    {
        justice = [.. justice, .. fairness.Justice.Select(encoding.SignalOf)];
        if (fairness.Compassion.Count == 0)
        {
            _runs = new FairRuns(
                encoding.Beside(monitor.Build(monitor.Circuit.False)),
                Array.ConvertAll(justice, condition =>
                    encoding.Beside(new Netlist(monitor.Circuit, [], []) { Bad = condition }).Bad
                )
            );
        }

        (Signal closes, _saves) = Closing(
            encoding.Netlist.Latches,
            monitor,
            justice,
            fairness.Compassion.Select(pair => (encoding.SignalOf(pair.Request), encoding.SignalOf(pair.Response)))
        );
        (_encoding, Netlist) = (encoding, encoding.Beside(monitor.Build(closes)));
    }

    public Netlist Netlist { get; }

    /// <summary>Adds the saved copy of some latches and of a monitor's own. Gives the frames that close a fair loop, and the guess.</summary>
    public static (Signal Closes, Signal Saves) Closing(
        IEnumerable<Latch> latches,
        NetlistBuilder monitor,
        IEnumerable<Signal> justice,
        IEnumerable<(Signal Request, Signal Response)> compassion
    )
    {
        Circuit circuit = monitor.Circuit;
        Signal[] state = [.. latches.Concat(monitor.Build(circuit.False).Latches).Select(latch => circuit.Slot(latch.Slot))];
        Signal saves = monitor.Input(),
            isSaved = monitor.Latch(saved => saved | saves);
        Signal isBack = circuit.All(state.Select(latch => latch.Iff(monitor.Latch(copy => isSaved.Select(copy, latch)))));
        Signal isJust = circuit.All(justice.Select(Met));
        Signal isCompassionate = circuit.All(compassion.Select(pair => !Met(pair.Request) | Met(pair.Response)));
        return (isSaved & isBack & isJust & isCompassionate, saves);

        Signal Met(Signal condition) => monitor.Latch(met => met | ((isSaved | saves) & condition));
    }

    /// <summary>A fair lasso of any length; null if there is none.</summary>
    public Walk? Find(Budget budget) =>
        _runs is null ? LassoOf(Prover.Run(Netlist, budget))
        : LassoProver.Run(
            _runs,
            Netlist,
            Netlist.Circuit.SlotOf(_saves.Node)!.Value,
            runs => SliceDiagrams.ShowNoRun(runs, budget),
            budget
        )
            is { } frames
            ? LassoOf(new Answer.Reachable(frames, IsShortest: false))
        : null;

    /// <summary>The fair lasso in an answer for the netlist; null if there is none.</summary>
    public Walk? LassoOf(Answer answer)
    {
        if (answer is not Answer.Reachable { Frames: var frames })
            return null;

        // The last frame has the latches of the saved one, but its inputs may differ, and those may be part of the state.
        int loop = Array.FindIndex(frames, frame => _saves.IsTrueIn(frame));
        Walk walk = _encoding.WalkOf([.. frames[..^1], frames[loop]]);
        return new Walk(walk.States[..^1], walk.Steps, loop);
    }
}
