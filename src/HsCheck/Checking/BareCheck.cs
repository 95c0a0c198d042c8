using HsCheck.Engines;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>A verdict on a free model, without replay or warnings. Such a model has neither fairness nor dead ends.</summary>
internal static class BareCheck
{
    /// <summary>What is made of the formula's refutation; null if it holds.</summary>
    /// <param name="model">The model.</param>
    /// <param name="formula">The formula.</param>
    /// <param name="options">Its meaning.</param>
    /// <param name="budget">The limits.</param>
    /// <param name="read">Is given the refutation while the model is in use.</param>
    /// <param name="mayStop">Whether a sentence is to fail as if any state could be a dead end.</param>
    public static T? Refute<T>(
        Model model,
        Formula formula,
        CheckOptions options,
        Budget budget,
        Func<Outcome.Refuted, Structure, T> read,
        bool mayStop = false
    )
        where T : class
    {
        CheckOptions own = options.For(formula) with
        {
            Engine = model is CircuitModel ? Engine.Symbolic : Engine.Auto,
            Depth = null,
            Deadlocks = null,
            Fairness = [],
            Declared = [],
        };
        return model.Use(() => budget, _ => PreparedModel.Use(model, formula, own, budget, OnPrepared));

        T? OnPrepared(PreparedModel prepared) =>
            (
                from part in PartsOf(prepared, prepared.Resolve(budget))
                let decision = Decision.Of(prepared.Model, part, own, budget)
                where decision.Outcome is Outcome.Refuted
                select read((Outcome.Refuted)decision.Outcome, decision.Engines.Problem.Structure)
            ).FirstOrDefault();

        IEnumerable<Property> PartsOf(PreparedModel prepared, Property whole)
        {
            if (whole.Language != Language.Sentence)
                return [whole];
            var parts = new SentenceParts(prepared.Model, whole, own, budget);
            Property finite = parts.Excluding(each =>
                each.Finite.Where(failure => mayStop || !failure.IsAtDeadEnd)
                    .Select(failure => failure with { IsAtDeadEnd = false })
            );
            return [finite, .. parts.OnRuns.Select(rest => parts.Part(rest.Formula, Time.Linear, rest.About))];
        }
    }

    public static bool Holds(Model model, Formula formula, CheckOptions options, Budget budget, bool mayStop = false) =>
        Refute(model, formula, options, budget, (refuted, _) => refuted, mayStop) is null;
}
