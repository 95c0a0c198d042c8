using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>Finds an example for a formula that holds, and replays it as a counterexample to another formula.</summary>
internal static class WitnessSearch
{
    /// <summary>Null if there is none, as when no premise is ever true.</summary>
    public static Counterexample? Find(Model model, Formula formula, CheckOptions options, Budget budget)
    {
        Formula denial = new Examples(formula.Language, options.Semantics).ToRefute(formula);

        // The denial may lie outside the fragment of an engine that was asked for.
        bool keepsEngine =
            options.Engine == Engine.Symbolic
            || (options.Engine == Engine.Sat && Fragment.Obstacle(Engine.Sat, denial, options.Time) is null);
        CheckOptions own = options with { Engine = keepsEngine ? options.Engine : Engine.Auto, Depth = null };
        if (Decision.Of(model, denial, own, budget, _ => { }) is not (var engines, Outcome.Refuted refuted))
            return null;
        Replayed example = new Replayer(engines, new StateCopies(engines.Problem.Structure)).Of(denial, refuted.Refutation);
        example.Explain(new ExplanationRoom());
        return example.Counterexample;
    }
}
