using HsCheck.Engines.Recorded;
using HsCheck.Evidence;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>One formula on one case of a recording: decide, warn, explain. A limit keeps whatever is settled by then.</summary>
internal sealed class RecordingCheck(RecordingEngine engine, Formula formula, CheckOptions options, IReadOnlyList<Warning> given)
{
    private readonly Budget _budget = engine.Compiler.Budget;
    private readonly RecordingWarnings _doubts = new(engine, formula);
    private readonly List<Warning> _warnings = [.. given];
    private CheckResult _result = new()
    {
        Verdict = Verdict.Unknown,
        Fragment = Fragment.Of(formula, Time.Branching).Name,
        Engine = Engine.Recording,
        Case = engine.Compiler.Recording.Case,
    };

    /// <summary>A result for each case.</summary>
    public static List<CheckResult> Check(
        RecordingFile file,
        Formula formula,
        CheckOptions options,
        CancellationToken cancellation = default
    )
    {
        List<CheckResult> results = RecordingCases.Map(
            file,
            [formula],
            options,
            (engine, warnings) => new RecordingCheck(engine, formula, options, warnings).Run(check => check.Check()),
            cancellation
        );

        // Most rules are about some cases only. The pass is empty if no case puts the formula to the test.
        return results.TrueForAll(result => result.Warnings.Any(CallsEmpty))
            ? results
            : results.ConvertAll(result =>
                result with
                {
                    Warnings = [.. result.Warnings.Where(warning => !CallsEmpty(warning))],
                }
            );

        static bool CallsEmpty(Warning warning) => warning.Code == WarningCodes.LetterNeverHolds;
    }

    /// <summary>The same for the formula's value on some rows, or on all of them.</summary>
    public static List<CheckResult> Evaluate(
        RecordingFile file,
        Formula formula,
        WrittenTrack? track,
        CheckOptions options,
        CancellationToken cancellation = default
    ) =>
        RecordingCases.Map(
            file,
            [formula],
            options,
            (engine, warnings) => new RecordingCheck(engine, formula, options, warnings).Run(check => check.Evaluate(track)),
            cancellation
        );

    private void Check()
    {
        _budget.EnterPhase("deciding with the recording engine");
        RowRange? failure = engine.Failure(formula, formula.Language);
        Rows rows = Begin();
        if (failure is not { } range)
        {
            _result = _result with { Verdict = Verdict.Holds };
            Question(rows);
            return;
        }

        _result = _result with
        {
            Verdict = Verdict.Violated,
            Counterexample = new Counterexample(rows.Over(range), IsShortest: formula.Language == Language.Hs),
        };
        Replay.Require(!Explain(rows, range).Value, "the formula is true on the counterexample");
        _result = _result with { Failures = Failures.Of(formula, range, engine) };
        _warnings.AddRange(_doubts.OnViolation());
    }

    private void Evaluate(WrittenTrack? track)
    {
        int count = engine.Compiler.Recording.Count;
        if (track is not null)
            Languages.RequireHs(formula, "evaluating on a track");
        RowRange range = track?.RowsIn(engine.Compiler.Recording) ?? new RowRange(0, count - 1);
        if (formula.Language == Language.Hs && range.Length < engine.Compiler.MinLength)
            throw new InputException("a track has at least two rows; --semantics non-strict also admits one");
        bool isFalse =
            formula.Language == Language.Hs
                ? engine.Compiler.Of(formula, false).Has(range.First, range.Last)
                : engine.Failure(formula, formula.Language) is not null;
        Rows rows = Begin();
        _result = _result with { Verdict = isFalse ? Verdict.Violated : Verdict.Holds };
        Explain(rows, range);
    }

    private Rows Begin()
    {
        _warnings.AddRange(_doubts.OnValues());
        Rows rows = RecordingCases.RowsOf(engine, options);
        _result = _result with { Rows = rows, Mentions = [.. rows.Shown.Select(column => column.Name)] };
        return rows;
    }

    private void Question(Rows rows)
    {
        _warnings.AddRange(_doubts.OnPass());
        if (options.Vacuity)
            new Vacuity(other => engine.Failure(other, formula.Language) is null, _warnings).Examine(formula);
        if (!options.Witness)
            return;
        Semantics semantics = engine.Compiler.MinLength == 1 ? Semantics.NonStrict : Semantics.Strict;
        if (engine.Failure(new Examples(formula.Language, semantics).ToRefute(formula), formula.Language) is { } range)
        {
            _result = _result with
            {
                Witness = new Counterexample(rows.Over(range), IsShortest: formula.Language == Language.Hs),
            };
        }
        else
        {
            _warnings.Add(
                new Warning(
                    WarningCodes.NoWitness,
                    "there is no witness: no stretch has what an example should show, such as a premise that is true"
                )
            );
        }
    }

    private Explanation Explain(Rows rows, RowRange range)
    {
        _budget.EnterPhase("explaining");
        var room = new ExplanationRoom();
        var explainer = new RowExplainer(engine, rows, room);
        _result = _result with
        {
            Explanation = formula.Language == Language.Hs ? explainer.OnStretch(formula, range) : explainer.AtRow(formula, 0),
        };
        if (room.Shortfall is { } reason)
            _warnings.Add(new Warning(WarningCodes.ExplanationIncomplete, $"the explanation is cut short: {reason}"));
        return _result.Explanation;
    }

    private CheckResult Run(Action<RecordingCheck> answer)
    {
        (TimeSpan started, long steps) = (_budget.Elapsed, _budget.Steps);
        try
        {
            answer(this);
        }
        catch (Exception fault) when (_budget.AsLimit(fault) is { } limit)
        {
            if (_result.Verdict == Verdict.Unknown)
            {
                _result = _result with { Limit = limit };
            }
            else
            {
                _warnings.Add(
                    new Warning(
                        WarningCodes.ExplanationIncomplete,
                        $"the verdict could not be examined and explained: {limit.Message}"
                    )
                );
            }
        }

        if (options.IncludesCertificate)
            _warnings.Add(Certifier.None("a recording is no circuit"));
        int count = engine.Compiler.Recording.Count;
        return _result with
        {
            Warnings = _warnings,
            Elapsed = _budget.Elapsed - started,
            Statistics = options.IncludesStatistics ? new Statistics(count, count - 1, _budget.Steps - steps) : null,
        };
    }
}
