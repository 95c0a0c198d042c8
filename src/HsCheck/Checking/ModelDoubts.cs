using HsCheck.Evidence.Doubts;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>The ways in which a verdict on a model may mean less than it seems.</summary>
internal sealed class ModelDoubts(Model model, Property property, CheckOptions options, EngineSet winner, bool wasRaced)
{
    private readonly Inquiry _inquiry = new(model, property, options, winner, wasRaced);
    private readonly Budget _budget = winner.Problem.Budget;

    private long Allowance => Pitfalls.Allowance(winner.Problem.Space);

    private long SecondCheck => _budget.Tuning.SecondCheckSteps + (2 * _budget.Steps);

    /// <summary>
    /// Those that every check gets. An invariant may be refuted before all states are found, so its dead ends wait.
    /// </summary>
    public IEnumerable<Warning> OnNames()
    {
        var pitfalls = new Pitfalls(winner.Problem, property);
        IEnumerable<Warning>[] kinds =
        [
            model.Source.Warnings,
            property.Language == Language.Invariant ? [] : Deadlocks(),
            pitfalls.OnLetters(),
            property.TrackFormulas is [] || property.Sentences is not null ? [] : Answer(OnTracks),
            property.Warnings,
            pitfalls.OnValues(),
            new SmvDifferences(winner.Problem, knowsStates: !wasRaced).Find(property.Scope),
            pitfalls.UnreachablePast(),
        ];
        return kinds.SelectMany(kind => kind.Distinct().Take(Limits.WarningsOfAKind));

        IEnumerable<Warning>? OnTracks(EngineSet engines) =>
            engines.Problem.Structure.IsPartial ? null : NoTrack.Find(new ModelGround(engines, property, options), property);
    }

    public IEnumerable<Warning> OnVerdict(bool holds) =>
        [
            .. OnFairness(isViolated: !holds),
            .. property.Language == Language.Invariant ? Deadlocks() : [],
            .. property.OtherReadings is [] ? [] : Answer(engines => Cautions(engines, holds), SecondCheck),
        ];

    public IEnumerable<Warning> OnHiddenFailure() =>
        Answer(engines => new HiddenFailure(engines, property, options).Find(), Allowance);

    public IEnumerable<Warning> OnFairness(bool isViolated) =>
        property is { Language: Language.Hs, Time: Time.Linear } && winner is SearchingEngines { Unrefined: null }
            ? [NoFairRun("no initial state has a fair run", "in linear time every formula holds, even false")]
            : OnCtlAndLtl(isViolated);

    public IEnumerable<Warning> OnCtlAndLtl(bool isViolated)
    {
        (bool isHs, bool hasCtl) = (property.Language == Language.Hs, property.Formula.HasCtl);
        Language logic = property.Language == Language.Ltl ? Language.Ltl : Language.Ctl;
        const string Ignored = "CTL ignores the model's COMPASSION, as it does in NuSMV; LTL takes it into account";
        Warning[] ofCompassion = hasCtl && model.Compassions.Count > 0 ? [new(WarningCodes.CompassionIgnored, Ignored)] : [];

        // A counterexample to CTL or LTL has a fair run.
        if (!(hasCtl || logic == Language.Ltl) || (isViolated && !isHs))
            return ofCompassion;
        Warning lack = NoFairRun(
            winner.ConditionsOf(logic).AreNone
                ? "every path from an initial state comes to a dead end"
                : "no initial state has a fair run",
            isHs ? "CTL's operators speak of no run" : "every CTL and LTL formula holds, even false"
        );
        return [.. ofCompassion, .. Answer(engines => engines.HasFairRun(logic) ? [] : [lack])];
    }

    public IEnumerable<Warning> Ask(Func<Ground, IEnumerable<Warning>> question, bool isWholeCheck) =>
        Answer(engines => question(new ModelGround(engines, property, options)), isWholeCheck ? SecondCheck : Allowance);

    private static Warning NoFairRun(string cause, string effect) => new(WarningCodes.NoFairRun, $"{cause}, so {effect}");

    private Warning[] Answer(Question question, long? steps = null) => _inquiry.Ask(question, steps) ?? [];

    private IEnumerable<Warning> Cautions(EngineSet like, bool holds) =>
        property.Cautions(other => new ModelGround(like, property, options).Holds(other, options) != holds);

    private Warning[] Deadlocks()
    {
        DeadlockPolicy policy = winner.Problem.Structure.Policy;
        if (model.DeadlockWarnings.TryGetValue(policy, out Warning[]? known))
            return known;
        Warning[]? found = _inquiry.Ask(engines => Pitfalls.Deadlocks(engines.Problem.Structure), steps: null);

        // A leader may have got this far only because its rival was slow.
        if (wasRaced || (found is not null && model is not CircuitModel { WasRaced: true }))
            model.DeadlockWarnings[policy] = found ?? [];
        return found ?? [];
    }
}
