using HsCheck.Circuits;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Evidence;

/// <summary>Why a model is stuck in a state.</summary>
/// <param name="Trace">A shortest way there.</param>
/// <param name="Lines">A minimal set of the file's lines that allow no step. Empty if the file lists its steps.</param>
internal sealed record DeadEnd(Trace Trace, int[] Lines)
{
    /// <summary>Null if none can be reached.</summary>
    public static DeadEnd? Nearest(Structure structure, Budget budget)
    {
        StateSets space = structure.Space;
        if (structure.Deadlocks.IsEmpty || space.WayTo(structure.Deadlocks) is not { } path)
            return null;
        Trace trace = structure.Numbering.TraceOf(Walk.Along(space, path));
        Replay.RequireInitial(structure, trace);
        return new DeadEnd(trace, LinesAt(structure.Model, trace.States[^1], budget));
    }

    /// <summary>Empty too if they are hard to find.</summary>
    public static int[] LinesAt(Model model, Valuation state, Budget budget)
    {
        int[] lines = [];
        budget.Attempt(budget.Tuning.ConflictSteps, () => lines = model.LinesThatBlock(state, budget));
        return lines;
    }

    public static string Cause(int[] lines) =>
        lines switch
        {
            [] => "the model has no step",
            [_] => $"{Names.Lines(lines)} allows no step",
            _ => $"{Names.Lines(lines)} together allow no step",
        };

    public string Describe(Structure structure) =>
        Way.Describe(structure, Trace) + (Lines.Length > 0 ? $", where {Cause(Lines)}" : "");
}
