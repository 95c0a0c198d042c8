using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resolving;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>The steps of a trial on a model.</summary>
internal class ModelTrial(PreparedModel prepared, Budget budget)
    : Trial(
        FormulaCheck.Undecided(prepared.Formula, prepared.Options.Time) with
        {
            Source = prepared.Model.Source,
        },
        prepared.Options
    )
{
    private readonly Model _model = prepared.Model;

    // It becomes the SAT engine's, if that wins a race.
    private Budget _budget = budget;
    private Property? _property;
    private Opened? _opened;
    private Plan? _plan;

    public long Steps => _budget.Steps;

    public Plan Plan => _plan ??= Plan.For(_model, _property ?? Property.Unresolved(prepared.Formula, Options.Time), Options);

    protected override Property Property => _property ??= prepared.Resolve(_budget);

    protected override Budget Budget => _budget;

    private EngineSet Engines => _opened!.Engines;

    private IReadOnlyList<string> Mentions => Engines.Problem.NamesIn(Property.Formula);

    protected Model Model => _model;

    /// <summary>The budget that the model's diagrams poll. Only that one can start another race.</summary>
    protected Budget Leader { get; } = budget;

    protected bool HasNoStates => _model is CircuitModel { HasInitialState: false };

    protected override Outcome Decide()
    {
        if (HasNoStates)
        {
            new StructureChoice(_model, Property, Options, _budget).ForSat();
            Warnings.Add(
                new Warning(
                    WarningCodes.NoFairRun,
                    "no initial state meets the circuit's constraints, so every formula holds, even false"
                )
            );
            return new Outcome.Proved();
        }

        return Follow(Property, Options).Outcome;
    }

    /// <summary>Decides the property or its main part, and keeps those engines for all further steps.</summary>
    protected Decision Follow(Property part, CheckOptions options)
    {
        // These stand if a limit is reached before the engines are there to give all warnings in their order.
        Warnings.AddRange([.. _model.Source.Warnings, .. part.Warnings]);
        _plan = Plan.For(_model, part, options);
        var decision = Decision.Of(_model, part, options, _budget, engines => Open(engines, part, wasRaced: false));
        if (decision.WasRaced)
            Open(decision.Engines, part, wasRaced: true);
        return decision;
    }

    protected override Outcome Decide(Property other) => HasNoStates ? new Outcome.Proved() : Engines.Decide(other);

    protected override Func<ExplanationRoom, Explanation> Replay(Outcome refuted)
    {
        _budget.EnterPhase("building the counterexample");
        Replayed failure = new Replayer(Engines, _opened!.Copies).Of(Property, ((Outcome.Refuted)refuted).Refutation);
        Result = Result with
        {
            Counterexample = failure.Counterexample,
            Mentions = Mentions,
            Moves = (failure.Counterexample.Run ?? failure.Counterexample).Moves,
        };
        if (failure.Warning is { } warning && _opened.WasRaced)
            Result = Result with { Note = warning.Message };
        else if (failure.Warning is not null)
            Warnings.Add(failure.Warning);
        return room =>
        {
            _budget.AllowAtMost(Math.Max(Limits.ExplanationSteps, Limits.ExplainingTimesDeciding * _budget.Steps));
            return failure.Explain(room);
        };
    }

    protected override IEnumerable<Warning> DoubtsOn(bool holds) => _opened?.Doubts.OnVerdict(holds) ?? [];

    protected override IEnumerable<Warning> HiddenFailures() => _opened?.Doubts.OnHiddenFailure() ?? [];

    protected override IEnumerable<Warning> Ask(Func<Ground, IEnumerable<Warning>> question, bool isWholeCheck) =>
        _opened?.Doubts.Ask(question, isWholeCheck) ?? [];

    protected override Certificate Certify(Outcome outcome)
    {
        var certifier = new Certifier(_model, Property, HasNoStates ? Options with { Engine = Engine.Sat } : Options, _budget);
        return outcome is Outcome.Refuted refuted
            ? certifier.OfViolation(refuted.Refutation.Trace)
            : certifier.OfProof((Outcome.Proved)outcome);
    }

    protected override Counterexample? Refute(Property denial)
    {
        // The denial may lie outside the fragment of an engine that was asked for.
        bool keepsEngine = Options.Engine == Engine.Symbolic || (Options.Engine == Engine.Sat && Plan.SuitsGates(denial));
        CheckOptions own = Options with { Engine = keepsEngine ? Options.Engine : Engine.Auto, Depth = null };
        if (HasNoStates || Decision.Of(_model, denial, own, Leader) is not (var engines, Outcome.Refuted refuted))
            return null;
        Replayed example = new Replayer(engines, new StateCopies(engines.Problem.Structure)).Of(denial, refuted.Refutation);
        example.Explain(new ExplanationRoom());
        Result = Result with { Mentions = Mentions };
        return example.Counterexample;
    }

    protected override (bool Value, Func<ExplanationRoom, Explanation> Explain) ValueOn(WrittenTrack? track)
    {
        (EngineSet engines, Trace trace, TrackEvaluator values) = Place(Property, track!, engines =>
            Open(engines, Property, wasRaced: false)
        );
        bool value = values.Holds(engines.Problem.Binder.Bind(Property.Formula), values.Whole);
        Warnings.AddRange(_opened!.Doubts.OnCtlAndLtl(isViolated: false));
        Result = Result with { Moves = engines.Problem.Structure.Interpretation.MovesAlong(trace), Mentions = Mentions };
        return (value, room => new Explainer(engines.Problem, engines, _opened.Copies, room).Explain(Property.Formula, values));
    }

    protected override CheckResult Illustrated(Explanation explanation) =>
        Options.IncludesSurroundings
            ? Result with
            {
                Surroundings = Surroundings.Of(Engines.Problem.Structure, explanation, _opened!.Copies),
            }
            : Result;

    protected override IEnumerable<Warning> CautionsOn(WrittenTrack? track, bool value) =>
        Property.Cautions(other =>
            Place(other, track!, null) is var (engines, _, values)
            && values.Holds(engines.Problem.Binder.Bind(other.Formula), values.Whole) != value
        );

    protected override void Finish() =>
        (_opened, Result) = (null, Result.Engine == Engine.Auto ? Result with { Engine = Plan.Engine } : Result);

    /// <summary>
    /// Finds a written track in the model. A counterexample that was found without the whole search can do without it too.
    /// </summary>
    private (EngineSet Engines, Trace Trace, TrackEvaluator Values) Place(
        Property property,
        WrittenTrack written,
        Action<EngineSet>? show
    )
    {
        var choice = new StructureChoice(_model, property, Options, _budget);
        (EngineSet engines, Trace? trace) =
            _model is CircuitModel gates
            && (Plan.Engine == Engine.Sat || (Plan.Engine == Engine.Symbolic && !gates.Diagrams.IsSmall))
            && written.StatesIn(gates.Interpret(_budget)) is { Length: > 1 } states
            && gates.InitialTrace(states, _budget) is { } path
                ? (choice.Around(gates, path), path)
                : (choice.Whole(), null);
        show?.Invoke(engines);
        _budget.EnterPhase("evaluating");
        Problem problem = engines.Problem;
        trace ??= Evidence.Replay.RequireTrack(problem, written.Resolve(problem.Structure, problem.MinLength));
        WrittenTrack.RequireSettling(trace, property.Formula, problem);
        return (
            engines,
            trace,
            new TrackEvaluator(problem, engines, Array.ConvertAll(trace.States, problem.Structure.Numbering.NumberOf))
        );
    }

    private void Open(EngineSet engines, Property part, bool wasRaced)
    {
        (Structure structure, _budget) = (engines.Problem.Structure, engines.Problem.Budget);
        _opened = new Opened(
            engines,
            new StateCopies(structure),
            new ModelDoubts(_model, part, Options, engines, wasRaced),
            wasRaced
        );
        Result = Result with
        {
            Engine = engines.Problem.Engine,
            Letters = Options.IncludesLetters ? [.. structure.StateLetters] : [],
        };
        Warning[] doubts = [.. _opened.Doubts.OnNames()];
        Warnings.Clear();
        Warnings.AddRange(doubts);
    }

    private sealed record Opened(EngineSet Engines, StateCopies Copies, ModelDoubts Doubts, bool WasRaced);
}
