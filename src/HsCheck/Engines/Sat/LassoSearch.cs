using HsCheck.Circuits;
using HsCheck.Models;
using HsCheck.Models.Gates;
using HsCheck.Sat.Proving;

namespace HsCheck.Engines.Sat;

/// <summary>
/// Liveness as safety, after Biere, Artho and Schuppan. A guess saves the latches once, and a frame is bad if they have come back
/// to that after every condition of fairness was met.
/// </summary>
internal static class LassoSearch
{
    /// <summary>A fair lasso; null if it is proved that there is none.</summary>
    /// <param name="encoding">The model.</param>
    /// <param name="monitor">What runs beside it. This adds to it.</param>
    /// <param name="justice">Further signals that the loop must meet.</param>
    /// <param name="fairness">The model's own conditions.</param>
    /// <param name="prove">Decides the netlist.</param>
    public static Walk? Find(
        NetlistEncoding encoding,
        NetlistBuilder monitor,
        Signal[] justice,
        Acceptance fairness,
        Func<Netlist, Answer> prove
    )
    {
        Circuit circuit = monitor.Circuit;
        Signal[] state =
        [
            .. encoding.Netlist.Latches.Concat(monitor.Build(circuit.False).Latches).Select(latch => circuit.Slot(latch.Slot)),
        ];
        Signal saves = monitor.Input();
        Signal isSaved = monitor.Latch(saved => saved | saves);
        Signal isBack = circuit.All(state.Select(latch => latch.Iff(monitor.Latch(copy => isSaved.Select(copy, latch)))));
        Signal isJust = circuit.All(justice.Concat(fairness.Justice.Select(encoding.SignalOf)).Select(Met));
        Signal isCompassionate = circuit.All(
            fairness.Compassion.Select(pair => !Met(encoding.SignalOf(pair.Request)) | Met(encoding.SignalOf(pair.Response)))
        );
        if (
            prove(encoding.Beside(monitor.Build(isSaved & isBack & isJust & isCompassionate)))
            is not Answer.Reachable
            (var frames, _)
        )
        {
            return null;
        }

        // The last frame has the latches of the saved one, but its inputs may differ, and those may be part of the state.
        int loop = Array.FindIndex(frames, frame => saves.IsTrueIn(frame));
        Walk walk = encoding.WalkOf([.. frames[..^1], frames[loop]]);
        return new Walk(walk.States[..^1], walk.Steps, loop);

        Signal Met(Signal condition) => monitor.Latch(met => met | ((isSaved | saves) & condition));
    }
}
