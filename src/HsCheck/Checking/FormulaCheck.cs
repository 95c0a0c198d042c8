using System.Runtime.CompilerServices;
using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Resources;
using HsCheck.Terms;

namespace HsCheck.Checking;

/// <summary>One formula's way from binding to result: warn, decide, replay, explain. A limit keeps whatever is settled by then.</summary>
internal sealed class FormulaCheck(ListedModel model, Formula formula, CheckOptions options, CancellationToken cancellation)
{
    private const int ExplainingTimesDeciding = 10;

    private readonly Budget _budget = options.NewBudget(cancellation);
    private readonly List<Warning> _warnings = [];
    private CheckResult _result = new()
    {
        Verdict = Verdict.Unknown,
        Fragment = Fragment.Of(formula).Name,
        Engine = Dispatcher.Choose(formula, options.Engine),
        HasOpaqueNames = model.Source.HasOpaqueNames,
    };

    public static CheckResult Check(
        ListedModel model,
        Formula formula,
        CheckOptions options,
        CancellationToken cancellation = default
    ) => DeepStack.Run(() => new FormulaCheck(model, formula, options, cancellation).Check());

    public static CheckResult Evaluate(
        ListedModel model,
        Formula formula,
        WrittenTrack track,
        CheckOptions options,
        CancellationToken cancellation = default
    ) => DeepStack.Run(() => new FormulaCheck(model, formula, options, cancellation).Evaluate(track));

    private CheckResult Check() =>
        Run(
            (problem, dispatcher, term) =>
            {
                _budget.EnterPhase($"deciding with the {_result.Engine.Spelling()} engine");
                if (dispatcher.Refute(term) is not { } found)
                {
                    _result = _result with { Verdict = Verdict.Holds };
                    if (options.Vacuity)
                        new Vacuity(problem, dispatcher, _warnings).Examine(formula);
                    LookAtFirstStates(problem, dispatcher);
                    return;
                }

                Replay.RequireInitialTrack(problem, found.States);
                var states = new StateCopies(problem.Model);
                _result = _result with
                {
                    Verdict = Verdict.Violated,
                    Counterexample = new Counterexample(states.Of(found.States), found.IsShortest),
                };
                _budget.EnterPhase("replaying the counterexample");
                _budget.AllowAtMost(
                    TimeSpan.FromSeconds(
                        Math.Max(Limits.ExplanationSeconds, ExplainingTimesDeciding * _budget.Elapsed.TotalSeconds)
                    )
                );
                var track = new TrackEvaluator(problem, dispatcher, found.States);
                Replay.Require(!track.Holds(term, track.Whole), "the formula is true on the counterexample");
                Explain(problem, dispatcher, track, states);
            }
        );

    private CheckResult Evaluate(WrittenTrack written) =>
        Run(
            (problem, dispatcher, term) =>
            {
                _budget.EnterPhase("evaluating");
                var track = new TrackEvaluator(problem, dispatcher, written.Resolve(problem.Model, problem.MinLength));
                _result = _result with { Verdict = track.Holds(term, track.Whole) ? Verdict.Holds : Verdict.Violated };
                Explain(problem, dispatcher, track, new StateCopies(problem.Model));
            }
        );

    // Nobody asked for this, so it gets about as long as the verdict took, and reaching a limit is no news.
    private void LookAtFirstStates(Problem problem, Dispatcher dispatcher)
    {
        try
        {
            _budget.AllowAtMost(TimeSpan.FromSeconds(Limits.HintSeconds) + (2 * _budget.Elapsed));
            foreach (Warning warning in new SkippedStart(problem, dispatcher).Examine(formula))
                _warnings.Add(warning);
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is not null) { }
    }

    private void Explain(Problem problem, Dispatcher dispatcher, TrackEvaluator track, StateCopies states)
    {
        _budget.EnterPhase("explaining");
        var explainer = new Explainer(problem, dispatcher, states);
        _result = _result with { Explanation = explainer.Explain(formula, track) };
        if (explainer.Shortfall is { } reason)
            _warnings.Add(new Warning(WarningCodes.ExplanationIncomplete, $"the explanation is cut short: {reason}"));
        if (options.IncludesSurroundings)
            _result = _result with { Surroundings = Surroundings.Of(problem.Model, _result.Explanation, states) };
    }

    private CheckResult Run(Action<Problem, Dispatcher, Term> answer)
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

        return _result with
        {
            Warnings = _warnings,
            Elapsed = _budget.Elapsed,
            Statistics = new Statistics(model.StateCount, model.TransitionCount, _budget.Steps),
        };
    }

    // Its own frame, so that the engines' memory is free again by the time a limit is handled.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Prepare(Action<Problem, Dispatcher, Term> answer)
    {
        _budget.EnterPhase("preparing the formula");
        _budget.Poll();
        var problem = new Problem(model.Total(options.Deadlocks, _budget), options.Semantics, _result.Engine, _budget);
        Term term = problem.Binder.Bind(formula);
        _warnings.AddRange(new Pitfalls(problem).Find(formula));
        answer(problem, new Dispatcher(problem), term);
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
