using HsCheck.Engines.Runs;
using HsCheck.Input;
using HsCheck.Logic;

namespace HsCheck.Checking;

/// <summary>The ways in which fairness may make a verdict about runs mean less than it seems.</summary>
internal static class FairnessWarnings
{
    public static IEnumerable<Warning> Of(Formula formula, Dispatcher engines, bool isViolated) =>
        formula.Language == Language.Hs && engines.Problem.Time == Time.Linear && engines.Unrefined is null
            ?
            [
                new Warning(
                    WarningCodes.NoFairRun,
                    "no initial state has a fair run, so in linear time every formula holds, even false"
                ),
            ]
            : OfCtlAndLtl(formula, engines, isViolated);

    public static IEnumerable<Warning> OfCtlAndLtl(Formula formula, Dispatcher engines, bool isViolated)
    {
        (bool isLtl, bool hasCtl) = (formula.Language == Language.Ltl, Safety.HasCtl(formula));
        Fairness fairness = isLtl ? engines.LtlFairness : engines.CtlFairness;
        if (hasCtl && engines.LtlFairness.Compassions.Count > 0)
        {
            yield return new Warning(
                WarningCodes.CompassionIgnored,
                "CTL ignores the model's COMPASSION, as it does in NuSMV; LTL takes it into account"
            );
        }

        // A counterexample to CTL or LTL has a fair run.
        if (!(hasCtl || isLtl) || (isViolated && formula.Language != Language.Hs))
            yield break;
        if (!engines.HasFairRun(fairness))
        {
            string cause =
                fairness.Justice.Count + fairness.Compassions.Count > 0
                    ? "no initial state has a fair run"
                    : "every path from an initial state comes to a dead end";
            string effect =
                formula.Language == Language.Hs
                    ? "CTL's operators speak of no run"
                    : "every CTL and LTL formula holds, even false";
            yield return new Warning(WarningCodes.NoFairRun, $"{cause}, so {effect}");
        }
    }
}
