using HsCheck.Evidence;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>Puts a formula on trial: once on a model, and on a recording once for each case.</summary>
internal static class FormulaCheck
{
    public static List<CheckResult> Check(Subject subject, Formula formula, CheckOptions options)
    {
        List<CheckResult> results = Run(subject, formula, options, trial => trial.Check());
        return options.IsReplay ? results : Questioned(results, subject, formula, options);
    }

    /// <summary>The formula's value on a track. Without one, that is all of a recording.</summary>
    public static List<CheckResult> Evaluate(Subject subject, Formula formula, WrittenTrack? track, CheckOptions options) =>
        track is null && subject is Model
            ? throw new InputException("Option '--track' is required, unless the model is a recording; see 'hscheck eval --help'")
        : track is null && formula.Language == Language.Sentence ? Check(subject, formula, options)
        : Run(subject, track is null ? formula : Languages.RequireHs(formula, "evaluating on a track"), options, trial =>
            trial.Evaluate(track)
        );

    public static CheckResult Undecided(Formula formula, Time time) =>
        new() { Verdict = Verdict.Unknown, Fragment = Fragment.Of(formula, time).Name };

    public static CheckResult Undecided(Property property) =>
        new() { Verdict = Verdict.Unknown, Fragment = property.Fragment.Name };

    private static List<CheckResult> Run(Subject subject, Formula formula, CheckOptions options, Func<Trial, CheckResult> answer)
    {
        Warning[] unused = UnusedOptions.Of(subject, options);
        options = options.For(formula);
        List<CheckResult> results = subject is Model model
            ? [DeepStack.Run(() => OnModel(model, formula, options, answer))]
            : new CaseTrials((RecordingFile)subject, formula, options, answer).Run();
        return unused is [] ? results : results.ConvertAll(result => result with { Warnings = [.. unused, .. result.Warnings] });
    }

    /// <summary>Whether a formula can fail at all does not depend on the case, or on the engine, so it is asked once.</summary>
    private static List<CheckResult> Questioned(List<CheckResult> results, Subject subject, Formula formula, CheckOptions options)
    {
        if (!results.TrueForAll(result => result.Verdict == Verdict.Holds))
            return results;
        Warning? empty = DeepStack.Run(() =>
            subject.Use(options.NewBudget, budget => Asker(budget).Find(formula, options.Tuning.CannotFailSteps))
        );
        return empty is null ? results : results.ConvertAll(result => result with { Warnings = [.. result.Warnings, empty] });

        CannotFail Asker(Budget budget) =>
            subject is Model model
                ? new CannotFail(new ModelSchema(model, model.PolicyFor(options.Deadlocks), budget), options)
                {
                    MayHaveDeadEnds =
                        model.Source.IsCircuit || results[0].Warnings.Any(warning => warning.Code == WarningCodes.DeadlocksKept),
                }
                : new CannotFail(new ColumnSchema(results[0].Rows!.Recording), options.For(subject))
                {
                    IsRecording = true,
                    HasOwnTimes = results[0].Rows!.Recording.Time.Given is not null && options.Every is null,
                };
    }

    private static CheckResult OnModel(Model model, Formula formula, CheckOptions options, Func<Trial, CheckResult> answer)
    {
        ModelTrial? trial = null;
        CheckResult result = model.Use(() => options.NewBudget().For(model.Source.File), Answer);
        if (!options.IncludesStatistics || trial is null)
            return result;
        return result with { Statistics = Statistics.Of(model, trial.Steps, options) with { Plan = trial.Plan } };

        CheckResult Answer(Budget budget)
        {
            try
            {
                return PreparedModel.Use(model, formula, options, budget, prepared =>
                    answer(
                        trial =
                            formula.Language == Language.Sentence
                                ? new ModelSentenceTrial(prepared, budget)
                                : new ModelTrial(prepared, budget)
                    )
                );
            }
            catch (Exception fault) when (budget.AsLimit(fault) is { } limit)
            {
                return Undecided(formula, options.Time) with { Source = model.Source, Limit = limit, Elapsed = budget.Elapsed };
            }
        }
    }
}
