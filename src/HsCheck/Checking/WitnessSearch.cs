using HsCheck.Engines;
using HsCheck.Evidence;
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
        CheckOptions own = options.Engine == Engine.Symbolic ? options : options with { Engine = Engine.Auto };
        (Dispatcher engines, Outcome outcome) = new StructureChoice(model, denial, own, budget).ForCheck();
        if ((outcome is Outcome.Unknown ? engines.Decide(denial, denial.Language) : outcome) is not Outcome.Refuted refuted)
            return null;
        Replayed example = new Replayer(engines, new StateCopies(engines.Problem.Structure)).Of(denial, refuted.Refutation);
        example.Explain(new ExplanationRoom());
        return example.Counterexample;
    }
}
