using System.Runtime.CompilerServices;
using HsCheck.Engines;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>
/// One formula's way from binding to result: warn, decide, replay, explain. A limit keeps whatever is settled by then.
/// </summary>
internal sealed class FormulaCheck(Model model, Formula formula, CheckOptions options, CancellationToken cancellation)
{
    private const int ExplainingTimesDeciding = 10;

    private readonly Budget _budget = options.NewBudget(cancellation);
    private readonly List<Warning> _warnings = [];
    private CheckResult _result = new()
    {
        Verdict = Verdict.Unknown,
        Fragment = Fragment.Of(formula).Name,
        Engine = Dispatcher.Choose(formula, options.Engine, model),
        HasOpaqueNames = model.Source.HasOpaqueNames,
    };

    public static CheckResult Check(
        Model model,
        Formula formula,
        CheckOptions options,
        CancellationToken cancellation = default
    ) => DeepStack.Run(() => model.Use(() => new FormulaCheck(model, formula, options, cancellation).Check()));

    public static CheckResult Evaluate(
        Model model,
        Formula formula,
        WrittenTrack track,
        CheckOptions options,
        CancellationToken cancellation = default
    ) =>
        DeepStack.Run(() =>
            model.Use(() =>
                new FormulaCheck(model, Languages.RequireHs(formula, "evaluating on a track"), options, cancellation).Evaluate(
                    track
                )
            )
        );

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

    private CheckResult Check() =>
        Run(
            (engines, copies) =>
            {
                _budget.EnterPhase($"deciding with the {_result.Engine.Spelling()} engine");
                Refutation? refutation = new Refuter(engines, copies).Refute(formula);
                _warnings.AddRange(FairnessWarnings.Of(formula, engines, isViolated: refutation is not null));
                _result = _result with
                {
                    Verdict = refutation is null ? Verdict.Holds : Verdict.Violated,
                    Counterexample = refutation?.Counterexample,
                    Moves = refutation?.Counterexample.Moves ?? [],
                };
                if (formula.Language == Language.Invariant)
                    _warnings.AddRange(Pitfalls.Deadlocks(engines.Problem.Structure));
                if (refutation is null)
                {
                    Question(engines);
                    return;
                }

                _budget.AllowAtMost(
                    TimeSpan.FromSeconds(
                        Math.Max(Limits.ExplanationSeconds, ExplainingTimesDeciding * _budget.Elapsed.TotalSeconds)
                    )
                );
                Explain(engines, copies, refutation.Explain);
            }
        );

    private CheckResult Evaluate(WrittenTrack written) =>
        Run(
            (engines, copies) =>
            {
                _budget.EnterPhase("evaluating");
                Problem problem = engines.Problem;
                Walk walk = Replay.RequireTrack(problem, written.Resolve(problem.Structure, problem.MinLength));
                Term term = problem.Binder.Bind(formula);
                var track = new TrackEvaluator(problem, engines, walk.States);
                _warnings.AddRange(FairnessWarnings.Of(formula, engines, isViolated: false));
                _result = _result with
                {
                    Verdict = track.Holds(term, track.Whole) ? Verdict.Holds : Verdict.Violated,
                    Moves = problem.Structure.Vocabulary.MovesAlong(walk.States, walk.Steps),
                };
                Explain(engines, copies, room => new Explainer(problem, engines, copies, room).Explain(formula, track));
            }
        );

    /// <summary>Looks for bad reasons why a formula holds.</summary>
    private void Question(Dispatcher engines)
    {
        if (options.Vacuity)
        {
            _budget.EnterPhase("looking for vacuity");
            new Vacuity(other => engines.Satisfies(other, formula.Language), _warnings).Examine(formula);
        }

        // Nobody asked for this, so it gets about as long as the verdict took, and reaching a limit is no news.
        try
        {
            _budget.AllowAtMost(TimeSpan.FromSeconds(Limits.HintSeconds) + (2 * _budget.Elapsed));
            foreach (Warning warning in new SkippedStart(engines.Problem, engines).Examine(formula))
                _warnings.Add(warning);
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is not null) { }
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

    private CheckResult Run(Action<Dispatcher, StateCopies> answer)
    {
        try
        {
            Prepare(answer);
        }
        catch (Exception fault)
            when (fault is LimitReachedException or OutOfMemoryException or InsufficientExecutionStackException)
        {
            Stop(_budget.AsLimit(fault)!);
        }

        _result = _result with { Warnings = _warnings, Elapsed = _budget.Elapsed };
        return options.IncludesStatistics ? _result with { Statistics = Statistics.Of(model, _budget.Steps, options) } : _result;
    }

    // Its own frame, so that the engines' memory is free again by the time a limit is handled.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Prepare(Action<Dispatcher, StateCopies> answer)
    {
        var engines = Dispatcher.Open(model, formula, options, _budget);
        _result = _result with { Engine = engines.Problem.Engine };
        _warnings.AddRange(new Pitfalls(engines.Problem).Find(formula));
        answer(engines, new StateCopies(engines.Problem.Structure));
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
