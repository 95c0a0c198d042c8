using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Models.Gates;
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

    /// <param name="encoding">The model.</param>
    /// <param name="monitor">What runs beside it. This adds to it.</param>
    /// <param name="justice">Further signals that the loop must meet.</param>
    /// <param name="fairness">The model's own conditions.</param>
    public LassoCircuit(NetlistEncoding encoding, NetlistBuilder monitor, Signal[] justice, Acceptance fairness)
    {
        Circuit circuit = monitor.Circuit;
        Signal[] state =
        [
            .. encoding.Netlist.Latches.Concat(monitor.Build(circuit.False).Latches).Select(latch => circuit.Slot(latch.Slot)),
        ];
        (_encoding, _saves) = (encoding, monitor.Input());
        Signal isSaved = monitor.Latch(saved => saved | _saves);
        Signal isBack = circuit.All(state.Select(latch => latch.Iff(monitor.Latch(copy => isSaved.Select(copy, latch)))));
        Signal isJust = circuit.All(justice.Concat(fairness.Justice.Select(encoding.SignalOf)).Select(Met));
        Signal isCompassionate = circuit.All(
            fairness.Compassion.Select(pair => !Met(encoding.SignalOf(pair.Request)) | Met(encoding.SignalOf(pair.Response)))
        );
        Netlist = encoding.Beside(monitor.Build(isSaved & isBack & isJust & isCompassionate));

        Signal Met(Signal condition) => monitor.Latch(met => met | ((isSaved | _saves) & condition));
    }

    public Netlist Netlist { get; }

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
