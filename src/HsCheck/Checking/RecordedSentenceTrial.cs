using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence;
using HsCheck.Evidence.Doubts;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>The steps of a trial of sentences on one case of a recording.</summary>
internal sealed class RecordedSentenceTrial(RecordedCase run, CheckOptions options) : RecordingTrial(run, options)
{
    private (InstanceWalk Walk, string? Binding)[] Walks => field ??= Case.Engine.Walks(Property.Formula);

    protected override Outcome Decide()
    {
        Outcome outcome = base.Decide();
        Result = Result with
        {
            Instances = new InstanceCounts(
                Walks.Sum(each => each.Walk.Fates.Length),
                Walks.Sum(each => each.Walk.Failures.Count),
                Walks.Sum(each => each.Walk.CountOf(Fate.Excused)),
                Walks.Sum(each => each.Walk.CountOf(Fate.Open))
            ),
        };
        return outcome;
    }

    protected override Func<ExplanationRoom, Explanation> Replay(Outcome refuted)
    {
        ShownInstance first = ShownInstance.FirstFailure(Walks, Options.IncludesSurroundings)!;
        var replay = new RowReplay(Case.Recording, Case.Engine.Compiler.Expressions);
        foreach (Formula expression in Walks.SelectMany(each => each.Walk.Sentence.Operands.Take(2)))
            Array.ForEach([first.Rows.First, first.Rows.Last], row => replay.Require(expression, row));
        Result = Result with
        {
            Counterexample = UpTo(first),
            Instance = first,
            Failures = new Failures(
                first.Rows,
                [.. Walks.SelectMany(each => each.Walk.Failures).Select(each => each.Rows).OrderBy(rows => rows.First)]
            ),
        };
        return _ => new Explanation(Property.Formula, false, Result.Rows!.Over(first.Rows))
        {
            Start = first.Rows.First,
            Remark = new Remark(first.Account),
        };
    }

    protected override CheckResult Illustrated(Explanation explanation) => Result;

    protected override void FindWitness()
    {
        ShownInstance example = ShownInstance.Example(Walks, Options.IncludesSurroundings)
            ?? throw new LimitReachedException("no row puts the sentence to the test");
        Result = Result with { Witness = UpTo(example), Instance = example };
    }

    protected override void LookForSlips()
    {
        if (Array.TrueForAll(Walks, each => each.Walk.CountOf(Fate.Idle | Fate.Excused) == each.Walk.Fates.Length))
        {
            Warnings.Add(SentenceDoubts.NeverTested(Walks[0].Walk.Sentence, "nowhere in the recording"));
        }
        else if (
            Walks.Select((each, place) => LongRows(each.Walk, place)).FirstOrDefault(doubt => doubt is not null) is { } message
        )
        {
            Warnings.Add(new Warning(WarningCodes.RowOutlastsBound, message) { Topic = "" });
        }
    }

    private Counterexample UpTo(ShownInstance instance) =>
        new(Result.Rows!.Over(instance.Rows with { First = 0 }), IsShortest: false);

    private string? LongRows(InstanceWalk walk, int place)
    {
        if (walk is StretchWalk { Spans: { AreWindows: true, Count: > 0 }, Time.Given: not null, HasWindowOfTwoRows: false })
            return $"no window of {walk.Sentence.Period} has two rows, so each tests one by itself; is that the right unit?";
        bool mayDiffer =
            walk is
            {
                HasSignals: true,
                Sentence: MomentSentence
                {
                    Trigger: Trigger.Whenever,
                    Timing: Timing.For or Timing.WithinTheLast or Timing.ForTheLast
                }
            };
        return mayDiffer && Case.Recording.Sample is null && !Case.File.Gaps.AreEqual && FailsLateInRow(walk, place)
            ? "a row is tested from its start only, and a later moment of a long one would fail; --every cuts long rows into ticks"
            : null;
    }

    /// <summary>The last moment of a row is its worst, so each that lasts gets a twin just before the next.</summary>
    private bool FailsLateInRow(InstanceWalk walk, int place)
    {
        (Numbers times, BitSet lasting) = (walk.Time.Given!, walk.Time.Durations.Where(Comparator.Greater, 0));
        int count = times.Count + lasting.Count;
        (int[] rows, int[] timeRows, var twins) = (Budget.Allocate<int>(count), Budget.Allocate<int>(count), new BitSet(count));
        for (int row = 0, index = 0; row < times.Count; row++, index++)
        {
            (rows[index], timeRows[index]) = (row, row);
            if (lasting.Contains(row) && twins.Add(++index))
                (rows[index], timeRows[index]) = (row, row + 1);
        }

        Rational tick = Rational.CommonUnit([times.Unit, walk.D]) / 2;
        Numbers finer = Numbers.Sum(count, 0, (1, times.Pick(timeRows)), (-tick, Numbers.Ones(twins, count)));
        RecordedCase ticks = Case.File.Open(
            (Case.Recording with { Derived = [] }).Pick(rows, finer),
            Semantics.NonStrict,
            Budget
        );
        return ticks.Engine.Walks(Property.Formula)[place].Walk.Fates.Contains(Fate.Failed);
    }
}
