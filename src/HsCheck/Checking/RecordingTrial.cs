using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Evidence.Recorded;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>The steps of a trial on one case of a recording.</summary>
internal class RecordingTrial(RecordedCase run, CheckOptions options)
    : Trial(FormulaCheck.Undecided(run.Property) with { Engine = Engine.Recording, Case = run.Recording.Case }, options)
{
    private readonly RecordingEngine _engine = run.Engine;
    private readonly RecordingDoubts _doubts = new(run.Engine, run.Property);
    private readonly long _firstStep = run.Engine.Compiler.Budget.Steps;

    protected RecordedCase Case => run;

    protected override Property Property => run.Property;

    protected override Budget Budget => _engine.Compiler.Budget;

    protected override bool IsPutToTest => run.File.IsPutToTest;

    protected override Outcome Decide()
    {
        Budget.EnterPhase("deciding with the recording engine");
        Outcome outcome = _engine.Decide(Property);
        if (!IsBrief)
            ShowRows();
        AddDoubts();
        return outcome;
    }

    protected override Outcome Decide(Property other) => _engine.Decide(other);

    protected override Func<ExplanationRoom, Explanation> Replay(Outcome refuted)
    {
        RowRange range = ((Outcome.RefutedByRows)refuted).Rows;
        Result = Result with { Counterexample = PathOver(range) };
        return room =>
        {
            Explanation explanation = Explain(new RowExplainer(_engine, Result.Rows!, room), Property.Formula, range);
            Evidence.Replay.Require(!explanation.Value, "the formula is true on the counterexample");
            return explanation;
        };
    }

    protected override CheckResult Illustrated(Explanation explanation) =>
        Result.Counterexample?.Track is RowTrack failing
            ? Result with
            {
                Failures = Failures.Of(Property, failing.Range, _engine, Options.IncludesSurroundings ? Extending() : null),
            }
            : Result;

    protected override IEnumerable<Warning> DoubtsOn(bool holds) =>
        (holds ? _doubts.OnPass().Concat(new RowCautions(run).OnDroppedRows()) : _doubts.OnViolation()).Concat(
            run.Cautions(other => (other.Engine.Decide(other.Property) is Outcome.Proved) != holds)
        );

    protected override IEnumerable<Warning> Ask(Func<Ground, IEnumerable<Warning>> question, bool isWholeCheck) =>
        question(new RecordingGround(_engine));

    protected override Certificate Certify(Outcome outcome) => Certifier.OfRecording();

    protected override Counterexample? Refute(Property denial) =>
        Decide(denial) is Outcome.RefutedByRows(var range) ? PathOver(range) : null;

    protected override (bool Value, Func<ExplanationRoom, Explanation> Explain) ValueOn(WrittenTrack? track)
    {
        bool value = ValueOf(run, track);
        ShowRows();
        AddDoubts();
        return (value, room => Explain(new RowExplainer(_engine, Result.Rows!, room), Property.Formula, RowsOf(track)));
    }

    protected override IEnumerable<Warning> CautionsOn(WrittenTrack? track, bool value) =>
        run.Cautions(other => ValueOf(other, track) != value);

    protected override void Finish()
    {
        int count = run.Recording.Count;
        if (Options.IncludesStatistics)
        {
            Result = Result with
            {
                Statistics = new Statistics(count, count - 1, Budget.Steps - _firstStep) { Plan = Plan.ForRecording(Options) },
            };
        }
    }

    private bool ValueOf(RecordedCase reading, WrittenTrack? track)
    {
        ((int first, int last), (RecordingEngine engine, Property property, _)) = (RowsOf(track), reading);
        if (property.Language != Language.Hs)
            return engine.Decide(property) is Outcome.Proved;
        return last - first + 1 >= engine.Compiler.MinLength
            ? !engine.Compiler.Of(property.Formula, false).Has(first, last)
            : throw new InputException("a track has at least two rows; --semantics non-strict also admits one");
    }

    private RowRange RowsOf(WrittenTrack? track) => track?.RowsIn(run.Recording) ?? new RowRange(0, run.Recording.Count - 1);

    private Counterexample PathOver(RowRange range) =>
        new(Result.Rows!.Over(range), IsShortest: Property.Language == Language.Hs);

    private void ShowRows()
    {
        Rows rows = run.Rows(Options);
        Result = Result with { Rows = rows, Mentions = [.. rows.Shown.Select(column => column.Name)] };
    }

    private void AddDoubts() => Warnings.AddRange(IsPutToTest ? run.Warnings() : run.Warnings().Concat(_doubts.OnTracks()));

    private Explanation Explain(RowExplainer explainer, Formula formula, RowRange range) =>
        Property.Language == Language.Hs
            ? explainer.OnStretch(formula, range)
            : explainer.At(formula, range.First == 0 ? _engine.Ltl.Start : new Moment(range.First));

    /// <summary>One explainer serves all failures, so that its room bounds their work together.</summary>
    private Func<Formula, RowRange, Explanation> Extending()
    {
        var explainer = new RowExplainer(_engine, Result.Rows!, new ExplanationRoom());
        return (formula, range) => Explain(explainer, formula, range);
    }
}
