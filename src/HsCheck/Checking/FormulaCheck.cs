using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Systems;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// One formula's way from binding to result: warn, decide, replay, explain. A limit keeps whatever is settled by then.
/// </summary>
internal sealed class FormulaCheck(Model model, Formula formula, CheckOptions options, Budget budget)
{
    private const int ExplainingTimesDeciding = 10;

    // It becomes the SAT engine's, if that wins a race.
    private Budget _budget = budget;
    private readonly StructureChoice _choice = new(model, formula, options, budget);
    private readonly List<Warning> _warnings = [];
    private CheckResult _result = new()
    {
        Verdict = Verdict.Unknown,
        Fragment = Fragment.Of(formula, options.Time).Name,
        Engine = Dispatcher.Choose(formula, options, model),
        HasOpaqueNames = model.Source.HasOpaqueNames,
    };

    /// <summary>One result, or for a recording one for each case.</summary>
    public static List<CheckResult> Check(
        Model model,
        Formula formula,
        CheckOptions options,
        CancellationToken cancellation = default
    ) =>
        model is RecordingFile recording
            ? RecordingCheck.Check(recording, formula, options, cancellation)
            : [Run(model, formula, options, check => check.Check(), cancellation)];

    /// <summary>The same for a formula's value on a track. Without one, that is all of a recording.</summary>
    public static List<CheckResult> Evaluate(
        Model model,
        Formula formula,
        WrittenTrack? track,
        CheckOptions options,
        CancellationToken cancellation = default
    )
    {
        if (model is RecordingFile recording)
            return RecordingCheck.Evaluate(recording, formula, track, options, cancellation);
        WrittenTrack given = track
            ?? throw new InputException(
                "Option '--track' is required, unless the model is a recording; see 'hscheck eval --help'"
            );
        return
        [
            Run(
                model,
                Languages.RequireHs(formula, "evaluating on a track"),
                options,
                check => check.Evaluate(given),
                cancellation
            ),
        ];
    }

    /// <summary>The letters and variables that a formula speaks of, each followed by those that define it.</summary>
    public static string[] NamesIn(Formula formula, Problem problem) =>
        [
            .. StateAtoms
                .In(formula)
                .SelectMany(problem.Expressions.Atoms.NamesIn)
                .Distinct()
                .SelectMany(problem.Structure.Vocabulary.Behind)
                .Distinct(),
        ];

    private static CheckResult Run(
        Model model,
        Formula formula,
        CheckOptions options,
        Action<FormulaCheck> answer,
        CancellationToken cancellation
    ) =>
        DeepStack.Run(() =>
        {
            Formula inSteps = TimedBounds.InSteps(formula, TimeAmount.Of(options.Every));
            (CheckResult result, long steps) = model.Use(
                () => options.NewBudget(cancellation).For(model.Source.File),
                budget => new FormulaCheck(model, inSteps, options, budget).Run(answer)
            );
            return options.IncludesStatistics ? result with { Statistics = Statistics.Of(model, steps, options) } : result;
        });

    private void Check()
    {
        if (model is CircuitModel { HasInitialState: false })
        {
            PassWithoutStates();
            return;
        }

        StateCopies copies = null!;
        (Dispatcher engines, Outcome outcome) = Decision.Of(model, formula, options, _budget, ready => copies = Begin(ready));
        Replayed? failure = null;
        if (outcome is Outcome.Refuted refuted)
        {
            _budget.EnterPhase("building the counterexample");
            failure = new Replayer(engines, copies).Of(formula, refuted.Refutation);
        }

        _warnings.AddRange(FairnessWarnings.Of(formula, engines, isViolated: failure is not null));
        _result = _result with
        {
            Verdict = outcome is Outcome.Proved ? Verdict.Holds : Verdict.Violated,
            Counterexample = failure?.Counterexample,
            Moves = (failure?.Counterexample.Run ?? failure?.Counterexample)?.Moves ?? [],
        };
        if (formula.Language == Language.Invariant)
            _warnings.AddRange(Pitfalls.Deadlocks(engines.Problem.Structure));
        if (failure is null)
        {
            Certify(() => new Certifier(model, formula, options, _budget).OfProof((Outcome.Proved)outcome));
            if (options.Witness)
                FindWitness(engines);
            Question(engines);
            return;
        }

        if (failure.Warning is { } warning)
            _warnings.Add(warning);
        Certify(() => new Certifier(model, formula, options, _budget).OfViolation(((Outcome.Refuted)outcome).Refutation.Trace));
        _budget.AllowAtMost(
            TimeSpan.FromSeconds(Math.Max(Limits.ExplanationSeconds, ExplainingTimesDeciding * _budget.Elapsed.TotalSeconds))
        );
        Explain(engines, copies, failure.Explain);
    }

    private void PassWithoutStates()
    {
        _choice.ForSat();
        _result = _result with { Verdict = Verdict.Holds };
        _warnings.Add(
            new Warning(
                WarningCodes.NoFairRun,
                "no initial state meets the circuit's constraints, so every formula holds, even false"
            )
        );
        Certify(() => new Certifier(model, formula, options with { Engine = Engine.Sat }, _budget).OfProof(new Outcome.Proved()));
    }

    private void Certify(Func<Certificate> make)
    {
        if (!options.IncludesCertificate)
            return;
        try
        {
            _budget.EnterPhase("making the certificate");
            _result = _result with { Certificate = make() };
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is { } limit)
        {
            _warnings.Add(Certifier.None(limit.Message));
        }
    }

    private void Evaluate(WrittenTrack written)
    {
        (Dispatcher engines, Trace? given) = OpenFor(written);
        (StateCopies copies, Problem problem) = (Begin(engines), engines.Problem);
        _budget.EnterPhase("evaluating");
        Trace trace = given ?? Replay.RequireTrack(problem, written.Resolve(problem.Structure, problem.MinLength));
        WrittenTrack.RequireSettling(trace, formula, problem);
        Term term = problem.Binder.Bind(formula);
        var track = new TrackEvaluator(problem, engines, Array.ConvertAll(trace.States, problem.Structure.Numbering.NumberOf));
        _warnings.AddRange(FairnessWarnings.OfCtlAndLtl(formula, engines, isViolated: false));
        _result = _result with
        {
            Verdict = track.Holds(term, track.Whole) ? Verdict.Holds : Verdict.Violated,
            Moves = problem.Structure.Interpretation.MovesAlong(trace),
        };
        Explain(engines, copies, room => new Explainer(problem, engines, copies, room).Explain(formula, track));
    }

    /// <summary>A counterexample that was found without the whole search can be evaluated without it too.</summary>
    private (Dispatcher Engines, Trace? Trace) OpenFor(WrittenTrack written) =>
        model is CircuitModel gates
        && (_result.Engine == Engine.Sat || (_result.Engine == Engine.Symbolic && !gates.Diagrams.IsSmall))
        && written.StatesIn(gates.Interpret(_budget)) is { Length: > 1 } states
        && gates.InitialTrace(states, _budget) is { } trace
            ? (_choice.Around(gates, trace), trace)
            : (_choice.Whole(), null);

    private StateCopies Begin(Dispatcher engines)
    {
        (_result, _budget) = (_result with { Engine = engines.Problem.Engine }, engines.Problem.Budget);
        _warnings.Clear();
        if (options.IncludesLetters)
            _result = _result with { Letters = [.. engines.Problem.Structure.StateLetters] };
        _warnings.AddRange(new Pitfalls(engines.Problem).Find(formula));
        return new StateCopies(engines.Problem.Structure);
    }

    /// <summary>Looks for bad reasons why a formula holds.</summary>
    private void Question(Dispatcher engines)
    {
        if (options.Vacuity)
        {
            _budget.EnterPhase("looking for vacuity");
            new Vacuity(other => engines.Decide(other, formula.Language) is Outcome.Proved, _warnings).Examine(formula);
        }

        // Nobody asked for this, so it gets about as long as the verdict took, and reaching a limit is no news.
        try
        {
            _budget.AllowAtMost(TimeSpan.FromSeconds(Limits.HintSeconds) + (2 * _budget.Elapsed));
            long allowance = Pitfalls.Allowance(engines.Problem.Space);
            foreach (Warning warning in new SkippedStart(engines.Problem, engines).Examine(formula))
                _warnings.Add(warning);
            _budget.Attempt(allowance, () => WarnIfEmpty(engines));
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is not null) { }
    }

    /// <summary>One reason is enough, and it may have been given already.</summary>
    private void WarnIfEmpty(Dispatcher engines)
    {
        if (_warnings.Exists(warning => warning.Code == WarningCodes.NoFairRun))
            return;
        if (engines.IsOnGates && engines.Sat.HiddenFailure is { } hidden)
            _warnings.Add(new HiddenFailure(engines, OffRuns).WarningOf(formula, hidden));
        StateSet? onRuns = formula.Language switch
        {
            _ when engines.IsOnGates => null,
            Language.Ctl => engines.CtlFairness.FairStates,
            Language.Ltl => engines.LtlFairness.FairStates,
            Language.Hs when engines.Problem.Time == Time.Linear => engines.Runs.Viable,
            _ => null,
        };
        if (onRuns is not null)
            _warnings.AddRange(new HiddenFailure(engines, OffRuns).Examine(formula, onRuns));
        HashSet<string> given = [.. _warnings.Select(warning => warning.Code)];
        _warnings.AddRange(
            new EmptyPass(engines.Problem, formula, onRuns).Find().Where(warning => !given.Contains(warning.Code))
        );
    }

    /// <summary>The formula's parts that do not look ahead mean the same in linear-past time, which has all paths.</summary>
    private Dispatcher OffRuns(DeadlockPolicy? policy)
    {
        CheckOptions everyPath = options with
        {
            Deadlocks = policy ?? options.Deadlocks,
            Time = options.Time == Time.Linear ? Time.LinearPast : options.Time,
            Engine = _result.Engine == Engine.Symbolic ? Engine.Symbolic : options.Engine,
        };
        return new StructureChoice(model, formula, everyPath, _budget).Whole();
    }

    private void FindWitness(Dispatcher engines)
    {
        string lack = "no path from an initial state has what an example should show, such as a premise that is true";
        try
        {
            _budget.EnterPhase("looking for a witness");
            Counterexample? witness = WitnessSearch.Find(model, formula, options, _budget);
            _result = _result with
            {
                Witness = witness,
                Moves = (witness?.Run ?? witness)?.Moves ?? [],
                Mentions = NamesIn(formula, engines.Problem),
            };
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is { } limit)
        {
            lack = limit.Message;
        }

        if (_result.Witness is null)
            _warnings.Add(new Warning(WarningCodes.NoWitness, $"there is no witness: {lack}"));
    }

    private void Explain(Dispatcher engines, StateCopies copies, Func<ExplanationRoom, Explanation> explain)
    {
        _budget.EnterPhase("explaining");
        var room = new ExplanationRoom();
        _result = _result with { Mentions = NamesIn(formula, engines.Problem) };
        _result = _result with { Explanation = explain(room) };
        if (room.Shortfall is { } reason)
            _warnings.Add(new Warning(WarningCodes.ExplanationIncomplete, $"the explanation is cut short: {reason}"));
        if (options.IncludesSurroundings)
            _result = _result with { Surroundings = Surroundings.Of(engines.Problem.Structure, _result.Explanation, copies) };
    }

    private (CheckResult Result, long Steps) Run(Action<FormulaCheck> answer)
    {
        // The engines live in the frames of the answer, so their memory is free again by the time a limit is handled.
        try
        {
            answer(this);
        }
        catch (Exception fault)
            when (fault is LimitReachedException or OutOfMemoryException or InsufficientExecutionStackException)
        {
            Stop(_budget.AsLimit(fault)!);
        }

        if (options.IncludesCertificate && _result.Verdict == Verdict.Unknown)
            _warnings.Add(Certifier.None("the check is not decided"));
        return (_result with { Warnings = _warnings, Elapsed = _budget.Elapsed }, _budget.Steps);
    }

    private void Stop(LimitReachedException limit)
    {
        if (_result.Verdict == Verdict.Unknown)
        {
            _result = _result with { Limit = limit };
        }
        else if (_result.Verdict == Verdict.Holds && options.Vacuity)
        {
            _warnings.Add(
                new Warning(WarningCodes.VacuityIncomplete, $"not every subformula was tried for vacuity: {limit.Message}")
            );
        }
        else
        {
            _warnings.Add(
                new Warning(WarningCodes.ExplanationIncomplete, $"the track could not be replayed and explained: {limit.Message}")
            );
        }
    }
}
