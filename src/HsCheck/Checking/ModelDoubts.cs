using HsCheck.Engines;
using HsCheck.Evidence.Doubts;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>The ways in which a verdict on a model may mean less than it seems.</summary>
internal sealed class ModelDoubts(Model model, Property property, CheckOptions options, EngineSet winner, bool wasRaced)
{
    private readonly Inquiry _inquiry = new(model, property, options, winner, wasRaced);
    private readonly Budget _budget = winner.Problem.Budget;

    private long Allowance => Pitfalls.Allowance(winner.Problem.Space);

    private long SecondCheck => _budget.Tuning.SecondCheckSteps + (2 * _budget.Steps);

    /// <summary>Those that every check gets. An invariant may be refuted before all states are found, so its dead ends wait.</summary>
    public IEnumerable<Warning> OnNames()
    {
        var pitfalls = new Pitfalls(winner.Problem, property);
        IEnumerable<Warning>[] kinds =
        [
            model.Source.Warnings,
            property.Language == Language.Invariant ? [] : Deadlocks(),
            pitfalls.OnLetters(),
            property.TrackFormulas is [] ? [] : _inquiry.Ask(OnTracks, steps: null) ?? [],
            property.Warnings,
            pitfalls.OnValues(),
            new SmvDifferences(winner.Problem, knowsStates: !wasRaced).Find(property.Formula),
            pitfalls.UnreachablePast(),
        ];
        return kinds.SelectMany(kind => kind.Distinct().Take(Limits.WarningsOfAKind));

        IEnumerable<Warning>? OnTracks(EngineSet engines) =>
            engines.Problem.Structure.IsPartial ? null : NoTrack.Find(new ModelGround(engines, property), property);
    }

    public IEnumerable<Warning> OnVerdict(bool holds) =>
        [
            .. OnFairness(isViolated: !holds),
            .. property.Language == Language.Invariant ? Deadlocks() : [],
            .. property.OtherReadings is [] ? [] : _inquiry.Ask(engines => property.Cautions(other => Holds(other, engines) != holds), SecondCheck) ?? [],
        ];

    public IEnumerable<Warning> OnHiddenFailure() => _inquiry.Ask(engines => new HiddenFailure(engines, property, options).Find(), Allowance) ?? [];

    public IEnumerable<Warning> OnFairness(bool isViolated) =>
        property is { Language: Language.Hs, Time: Time.Linear } && winner is SearchingEngines { Unrefined: null }
            ? [new Warning(WarningCodes.NoFairRun, "no initial state has a fair run, so in linear time every formula holds, even false")]
            : OnCtlAndLtl(isViolated);

    public IEnumerable<Warning> OnCtlAndLtl(bool isViolated)
    {
        (bool isHs, bool hasCtl) = (property.Language == Language.Hs, property.Formula.HasCtl);
        Language logic = property.Language == Language.Ltl ? Language.Ltl : Language.Ctl;
        if (hasCtl && model.Compassions.Count > 0)
            yield return new Warning(WarningCodes.CompassionIgnored, "CTL ignores the model's COMPASSION, as it does in NuSMV; LTL takes it into account");

        // A counterexample to CTL or LTL has a fair run.
        if (!(hasCtl || logic == Language.Ltl) || (isViolated && !isHs))
            yield break;
        string cause = winner.ConditionsOf(logic).AreNone ? "every path from an initial state comes to a dead end" : "no initial state has a fair run";
        string effect = isHs ? "CTL's operators speak of no run" : "every CTL and LTL formula holds, even false";
        foreach (Warning warning in _inquiry.Ask(engines => engines.HasFairRun(logic) ? [] : [new(WarningCodes.NoFairRun, $"{cause}, so {effect}")], steps: null) ?? [])
            yield return warning;
    }

    public IEnumerable<Warning> Ask(Func<Ground, IEnumerable<Warning>> question, bool isWholeCheck) =>
        _inquiry.Ask(engines => question(new ModelGround(engines, property)), isWholeCheck ? SecondCheck : Allowance) ?? [];

    /// <summary>Another reading has atoms of its own, so it gets engines of its own, of the same kind.</summary>
    private bool Holds(Property other, EngineSet like)
    {
        Engine engine = like is GateEngines ? Engine.Sat : like.Problem is ListedProblem ? Engine.Auto : Engine.Symbolic;
        var choice = new StructureChoice(like.Problem.Structure.Model, other, options with { Engine = engine, Depth = null }, like.Problem.Budget);
        (EngineSet engines, Outcome? outcome) = choice.ForCheck();
        return (outcome ?? engines.Decide(other)) is Outcome.Proved;
    }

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
