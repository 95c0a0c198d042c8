using HsCheck.Collections;
using HsCheck.Engines;
using HsCheck.Engines.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Resolving;

namespace HsCheck.Checking;

/// <summary>The other things that a recording's rows may have been meant as. Only those that can matter to the formula are tried.</summary>
internal sealed class RowCautions(RecordedCase run)
{
    private readonly RecordedRun _recording = run.Recording;
    private readonly Formula _formula = run.Property.Formula;

    private bool HasOwnTimes => _recording.Time.Given is not null && _recording.Sample is null;

    public IEnumerable<(Warning Caution, RecordedCase Case)> OfReadings(bool showsDurations)
    {
        if (!HasOwnTimes)
            yield break;
        TimeUse use = run.File.TimeUse;
        bool weighsRows = showsDurations || use.WeighsRows;
        if (_recording.Time.Rows is null && (weighsRows || use.HasTimes) && !run.File.Gaps.AreEqual)
        {
            if (weighsRows)
                yield return (Unstated("events, which last no time,"), As(run.Property, RowKind.Events));
            if (use.HasTimes)
                yield return (Unstated("signals, which hold until the next row,"), As(run.Property, RowKind.Signals));
        }

        // One gap alone does not show that rows come at a steady pace.
        if (use.CountingRows is { } bare && run.File.Gaps is not (true, > 1))
        {
            string timed = FormulaPrinter.Symbol((Temporal)InTime(bare));
            string cure = _recording.Time.Unit is null
                ? "give the time a unit, as with --time-unit s, and the bounds too"
                : $"write {timed}";
            yield return (
                Warning.Caution(
                    WarningCodes.BoundCountsRows,
                    $"{FormulaPrinter.Symbol(bare)} counts rows, which are not evenly spaced, and as a time it would give another result; for that {cure}"
                ),
                As(run.Property.With(_formula.Map(intoAtoms: false, InTime)), _recording.Time.Rows)
            );
        }
    }

    /// <summary>For a pass: whether rows that are no states would break it, whatever rows might follow.</summary>
    public IEnumerable<Warning> OnDroppedRows()
    {
        if (_recording.Sample is { } sample)
        {
            return Breaks(CountsRows ? WithPulses(sample) : Unsampled(sample))
                ?
                [
                    Dropped(
                        $"{sample.Option} passes over rows that would break this; {(sample.Option == "--every" ? "take a shorter tick, or " : "")}leave it out to check every row"
                    ),
                ]
                : [];
        }

        if (
            run.Engine.Ltl.Signals is null
            || _recording.Time.Durations.Where(Comparator.Greater, 0).ToArray() is var lasting
                && lasting.Length == _recording.Count - 1
        )
        {
            return [];
        }

        RecordedRun events = _recording with { Time = _recording.Time with { Rows = RowKind.Events } };
        return Breaks(events) && !Breaks(events.Only([.. lasting, _recording.Count - 1]))
            ?
            [
                Dropped(
                    "a signal never has the values of a row that shares its time with the next, and such rows would break this; --rows events checks every row"
                ),
            ]
            : [];
    }

    /// <summary>Whether more rows with the same values could change the formula's verdict.</summary>
    private bool CountsRows =>
        run.Engine.Compiler.MinLength > 1
        || run.Words.Names.All.Any(name => name is Derived.PreviousTruth or Derived.PreviousValue)
        || _formula
            .Nodes(intoAtoms: true)
            .Any(node =>
                node
                    is Sentence
                        and not (
                            MomentSentence { Timing: Timing.Now }
                            or StretchSentence { Kind: StretchKind.While or StretchKind.Overall }
                        )
                || node is Tally or Match or Modality { Relation: not (Relation.Within or Relation.A or Relation.ABar) }
                || (node is Temporal { Times: null } steps && steps.Bounds != Bounds.Unbounded)
                || (
                    node is MeasureComparison sums
                    && sums.Difference.Measures.Any(each =>
                        each.Kind is MeasureKind.Len or MeasureKind.Count or MeasureKind.Sum or MeasureKind.Elapsed
                    )
                )
            );

    private static Warning Unstated(string reading) =>
        Warning.Caution(
            WarningCodes.RowsUnstated,
            $"the rows are unevenly spaced, and as {reading} they would give another result; say what they are with --rows signals or --rows events"
        ) with
        {
            Topic = "",
        };

    private static Warning Dropped(string message) => Warning.Caution(WarningCodes.SamplingDropsRows, message);

    private RecordedCase As(Property property, RowKind? rows) =>
        run with
        {
            Property = property,
            Engine = run.Engine.For(property, rows, run.Engine.Compiler.Semantics),
        };

    private Formula InTime(Formula node) =>
        node is Temporal { WrittenBounds: var (low, high) } bare && TimeUse.CountsRows(bare) && _recording.Time.Unit is var unit
            ? new Temporal(bare.Origin, bare.Quantifier, bare.Operator, Bounds.Unbounded, bare.Operands)
            {
                Times = (new TimeAmount(low, unit), high is { } most ? new TimeAmount(most, unit) : null),
            }
            : node;

    private bool Breaks(RecordedRun? rows)
    {
        if (rows is null)
            return false;
        RecordedCase other = run.File.Open(
            rows with
            {
                Derived = [],
                IsWaveform = false,
            },
            run.Engine.Compiler.Semantics,
            run.Engine.Compiler.Budget
        );
        return other.Engine.Decide(other.Property, Certainty.Surely) is not Outcome.Proved;
    }

    /// <summary>The columns that the formula uses, as they were before the ticks were taken.</summary>
    private Column[] UsedIn(Sample sample) =>
        [
            .. sample.Source.Columns.Values.Where(column =>
                run.Engine.Compiler.Expressions.Used.Any(used => used.Name == column.Name)
            ),
        ];

    /// <summary>A row without a value is no evidence, as before a reset.</summary>
    private static IEnumerable<int> DroppedAt(int tick, Sample sample, Column[] used) =>
        sample.DroppedAt(tick).Where(row => !Array.Exists(used, column => column.Missing.Contains(row)));

    /// <summary>The ticks' rows and those between them; null if there are none between.</summary>
    private RecordedRun? Unsampled(Sample sample)
    {
        (Column[] used, var rows, bool hasMore) = (UsedIn(sample), new BitSet(sample.Source.Count), false);
        for (int tick = 0; tick < sample.Taken.Length; tick++)
        {
            run.Engine.Compiler.Budget.Spend();
            rows.Add(sample.Taken[tick].Row);
            if (sample.Taken[tick].Row - sample.Taken[tick].Before > 1 || tick == sample.Taken.Length - 1)
                hasMore = DroppedAt(tick, sample, used).Aggregate(hasMore, (any, row) => rows.Add(row) || any);
        }

        return hasMore ? sample.Source.Only(rows.ToArray()) with { Sample = null } : null;
    }

    /// <summary>The same ticks, each with the first row in its place that has a value which both it and the tick before it lack.</summary>
    private RecordedRun? WithPulses(Sample sample)
    {
        (Column[] used, int[] rows, bool hasAny) = (UsedIn(sample), new int[sample.Taken.Length], false);
        foreach ((int tick, (int before, int row)) in sample.Taken.Index())
        {
            run.Engine.Compiler.Budget.Spend();
            rows[tick] =
                row - before <= 1 || before < 0
                    ? row
                    : DroppedAt(tick, sample, used).FirstOrDefault(each => each < row && IsPulse(each, before, row), row);
            hasAny |= rows[tick] != row;
        }

        return hasAny ? sample.Source.Pick(rows, _recording.Time.Given) with { Time = _recording.Time, Sample = null } : null;

        bool IsPulse(int row, int before, int after) =>
            Array.Exists(used, column =>
                column.Values.MultipleAt(row) is var value
                && value != column.Values.MultipleAt(before)
                && value != column.Values.MultipleAt(after)
            );
    }
}
