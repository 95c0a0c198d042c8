using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resolving;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>A model's states, as warnings see them.</summary>
internal sealed class ModelGround(EngineSet engines, Property property, CheckOptions options)
    : Ground(engines.Problem.Budget, engines.Problem.Semantics)
{
    private readonly Problem _problem = engines.Problem;
    private readonly StateSets _space = engines.Problem.Space;

    public override bool ListsLetters => Pitfalls.ListsLetters(_problem.Structure.Model);

    public override bool SeesUnreachable =>
        property.LooksIntoBranchingPast && _space is StateSpace && !(_space.All - _space.Reachable).IsEmpty;

    public override string NeverMet =>
        $"{(property.Language == Language.Hs ? "on no track from a reachable state" : "at no time of a run")}, so no conclusion is ever put to the test";

    public override StateSet States(Formula expression) => _problem.Expressions.States(expression) & _space.Existing;

    public override StateSet Seen(Formula expression)
    {
        StateSet holding = _problem.Expressions.MayHold(expression);
        StateSet inView = property.LooksIntoBranchingPast ? _space.All : _space.Reachable;
        return (holding.IsOnSteps ? _space.SourcesOf(holding) : holding) & inView;
    }

    public override string Nowhere(Formula expression) =>
        _problem.Expressions.IsOnSteps(expression) ? "on no step from a reachable state" : "in no reachable state";

    public override bool HasStepInside(StateSet states) => _space.HasStepInside(states);

    public override bool MayHavePhaseOfOne(StateSet states)
    {
        if (_space is not StateSpace searched)
            return true;
        StateSet others = searched.All - states;
        StateSet entered = states & (searched.Initial | searched.Step(others, Direction.Forward));
        return entered.Overlaps(searched.Step(others, Direction.Backward))
            || (_problem.Structure.HasDeadEnds && entered.Overlaps(_problem.Structure.Deadlocks));
    }

    public override Outcome Decide(Property other) => engines.Decide(other);

    public override bool HoldsNonStrictly(Property other) => Holds(other, options with { Semantics = Semantics.NonStrict });

    /// <summary>Another reading has atoms or a semantics of its own, so it gets engines of its own, of the same kind.</summary>
    public bool Holds(Property other, CheckOptions reading)
    {
        Engine engine =
            engines is GateEngines && Plan.SuitsGates(other) ? Engine.Sat
            : _problem is ListedProblem ? Engine.Auto
            : Engine.Symbolic;
        var choice = new StructureChoice(_problem.Structure.Model, other, reading with { Engine = engine, Depth = null }, Budget);
        (EngineSet own, Outcome? outcome) = choice.ForCheck();
        return (outcome ?? own.Decide(other)) is Outcome.Proved;
    }

    public override bool IsNeverTrue(Formula part, Language language)
    {
        try
        {
            // Whether the states of an expression lie on a run is another warning's matter.
            if (language != Language.Hs && part.Shape.Languages == Language.None && !part.HasCtl)
                return Seen(part).IsEmpty;
            return !(language == Language.Hs && IsPlainlyMet(part)) && Decide(property.Never(part)) is Outcome.Proved;
        }
        catch (InputException)
        {
            // A guard outside the part may be needed for it to be defined.
            return false;
        }
    }

    public override bool StartsComeBack() => _problem is SearchProblem searched && searched.StartsComeBack();

    public override string? WayOffRuns(Formula expression, StateSet states) =>
        property.Sofars is [] && !LiesOnRun(expression, states)
            ? Way.Describe(_problem.Structure, _problem.Structure.WayTo(_space.Pick(states)))
            : null;

    /// <summary>
    /// The usual premises need no search: letters that last for a track, and a length where every path goes on.
    /// </summary>
    private bool IsPlainlyMet(Formula premise)
    {
        Claim[] parts = [.. new Claim(premise, true).Conjuncts(Language.Hs)];
        if (Array.TrueForAll(parts, part => part is { Value: true, Formula: Letter or StateTest { Scope: Scope.Every } }))
            return property.Time != Time.Linear && (IsStrict ? HasStepInside(Seen(premise)) : !Seen(premise).IsEmpty);
        return Array.TrueForAll(parts, part => part.Formula is Tally { Expression: null })
            && _problem.LengthsApart(_problem.Binder.Bind(premise)) is var (lengths, others)
            && others == _problem.Terms.True
            && !(lengths.High < lengths.Low)
            && (_problem.Structure.Policy != DeadlockPolicy.Keep || !_problem.Structure.MayHaveDeadlocks);
    }

    private bool LiesOnRun(Formula expression, StateSet states)
    {
        if (engines is SearchingEngines searching)
            return searching.OnRuns(property.Language) is not { } onRuns || states.Overlaps(onRuns);
        return property.InLtl is null
            || engines.Sat.IsEveryPathFair(property.Language)
            || Decide(property.Never(expression)) is not Outcome.Proved;
    }
}
