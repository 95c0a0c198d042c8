using HsCheck.Circuits;
using HsCheck.Models;

namespace HsCheck.Evidence;

/// <summary>Replays a trace on the model's own text. It needs no engine and no state space.</summary>
internal static class TraceReplay
{
    /// <summary>Requires a path from an initial state, and gives its steps.</summary>
    public static Move[] RequireInitial(Interpretation model, DeadlockPolicy policy, Trace trace)
    {
        Replay.Require(model.IsInitial(trace.States[0]), "the counterexample does not start in an initial state");
        RequirePath(model, policy, trace);
        return model.MovesAlong(trace);
    }

    public static void RequirePath(Interpretation model, DeadlockPolicy policy, Trace trace)
    {
        Replay.Require(trace.Inputs.Length == trace.States.Length - (trace.Loop is null ? 1 : 0), "a path lacks a step");
        foreach ((int index, Valuation inputs) in trace.Inputs.Index())
        {
            (Valuation source, Valuation target) = (trace.States[index], trace.After(index));
            Replay.Require(
                model.IsStep(source, inputs, target)
                    || (policy == DeadlockPolicy.Loop && source == target && model.IsDeadEnd(source)),
                "a path takes a step that the model lacks"
            );
        }
    }
}
