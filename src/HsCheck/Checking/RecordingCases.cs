using HsCheck.Collections;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Recordings;
using HsCheck.Resolving;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>A recording that has been read for a formula.</summary>
/// <param name="List">Its cases as they were read.</param>
/// <param name="Open">Gives one of them an engine, which works within a budget.</param>
/// <param name="Budget">The one that all cases share.</param>
/// <param name="Time">The times of all rows, read as the options say.</param>
internal sealed record OpenedCases(CaseList List, Func<int, Budget, RecordedCase> Open, Budget Budget, TimeAxis Time);

/// <summary>Opens a recording as the options ask: the whole, or each of its cases.</summary>
internal static class RecordingCases
{
    /// <summary>Runs work on each case. A formula, and those beside it, say which columns are needed.</summary>
    /// <exception cref="InputException">The file is wrong, or does not fit the options or the formulas.</exception>
    public static List<T> Map<T>(
        RecordingFile file,
        Formula formula,
        Formula[] beside,
        CheckOptions options,
        Func<RecordedCase, T> work
    ) =>
        Use<List<T>>(file, formula, beside, options, cases =>
            [.. Enumerable.Range(0, cases.List.Count).Select(index => work(cases.Open(index, cases.Budget)))]
        );

    /// <summary>The same for work that opens the cases itself.</summary>
    /// <exception cref="InputException">The file is wrong, or does not fit the options or the formulas.</exception>
    public static T Use<T>(RecordingFile file, Formula formula, Formula[] beside, CheckOptions options, Func<OpenedCases, T> work)
    {
        return DeepStack.Run(() => file.Use(NewBudget, OnEach));

        Budget NewBudget() => options.NewBudget().For(file.Source.File);

        T OnEach(Budget reading)
        {
            Formula[] reset = TakesReset(file, options) && options.ResetCondition is { } condition ? [condition] : [];
            file.Expect([formula, .. beside, .. reset], options.IsShown);
            ReadRecording read = Guarded(options, reading, () =>
                file.Read(options.Reading, options.Clock, Chooser(options, reading), reading)
            );
            foreach (RecordedRun each in read.Cases.Take(options.Declared is [] ? 0 : read.Cases.Count))
                DeclaredTypes.Require(options.Declared, each);
            string lack = $"{read.Uncased} of the rows have no value for {Names.Cite(options.Case ?? "")}, and belong to no case";
            Warning[] warnings =
            [
                .. read.Log.Warnings,
                .. read.Uncased == 0 ? [] : (Warning[])[new(WarningCodes.MissingValues, lack)],
            ];
            var prepared = new PreparedRecording(read.Cases, formula, beside, reading) { Warnings = warnings };
            (Budget budget, Semantics semantics, RowKind? rows) = (
                NewBudget(),
                options.For(file).Semantics,
                RowsOf(file, options)
            );
            Rational? end =
                rows == RowKind.Events && options.Case is not null
                    ? read.Time.Given?.Extreme(0, read.Time.Count - 1, isGreatest: true)
                    : null;
            return work(new OpenedCases(read.Cases, Open, budget, read.Time with { Rows = rows, WatchedUntil = end }));

            RecordedCase Open(int index, Budget own)
            {
                RecordedRun run = read.Cases[index];
                run = rows is null ? run : run with { Time = run.Time with { Rows = rows, WatchedUntil = end } };
                return prepared.Open(Sampled(file, run, options, own), semantics, own);
            }
        }
    }

    /// <summary>The one run that the options leave, with all its columns, as a chain of listed states.</summary>
    public static ListedModel AsChain(RecordingFile file, CheckOptions options)
    {
        CheckOptions whole = options with { Shown = new NameFilter("*") };
        List<ListedModel> chains = Map(file, Formula.Parse("true"), [], whole, run =>
            Chain(file.Source with { Warnings = run.File.Warnings }, run.Rows(whole), run.Engine.Compiler.Budget)
        );
        return chains is [var only] ? only : throw new InputException($"this takes one run, and --case makes {chains.Count}");
    }

    /// <summary>The recording as it is in its file, with a summary of every column.</summary>
    public static ReadRecording Summarise(RecordingFile file, CheckOptions options, Budget budget) =>
        Guarded(options, budget, () => file.Summarise(options.Reading, Chooser(options, budget), budget));

    /// <summary>
    /// Whether it is a simulation that is read cycle by cycle, so that it can start after a reset as its design does.
    /// </summary>
    public static bool TakesReset(Subject subject, CheckOptions options) =>
        subject.Source.Format == ModelFormat.Vcd && options.Clock is not null;

    /// <exception cref="InputException">The options contradict each other, or the file.</exception>
    private static RowKind? RowsOf(RecordingFile file, CheckOptions options)
    {
        bool hasIntervals = options.Intervals is not null && file.HasSeparateRows;
        RowKind? own =
            file.Source.Format == ModelFormat.Vcd ? RowKind.Signals
            : hasIntervals ? RowKind.Events
            : null;
        if (options.Rows is { } asked && own is not null && asked != own)
        {
            string reason = hasIntervals
                ? "--intervals, whose rows are events at their starts"
                : "the file, since a waveform has signals";
            throw new InputException($"--rows {asked.Spelling()} contradicts {reason}; leave it out");
        }

        return (own ?? options.Rows) is var rows && rows == RowKind.Events && options.Every is not null
            ? throw new InputException(
                "--every takes the values that stand at each tick, and events do not stand; leave it out, or read the rows with --rows signals"
            )
            : rows;
    }

    private static ReadRecording Guarded(CheckOptions options, Budget budget, Func<ReadRecording> read)
    {
        Plan.ForRecording(options);
        if (options is { Intervals: not null, Timestamps: { } time } && time != options.Reading.Timestamps)
            throw new InputException("--intervals and --timestamps both name the time; give one of them");
        if (options.TimeUnit is { } unit && !TimeAmount.IsUnit(unit))
            throw new InputException($"--time-unit takes {TimeAmount.Units}, not {Names.Cite(unit)}");
        try
        {
            return read();
        }
        catch (OutOfMemoryException fault)
        {
            throw budget.AsLimit(fault)!;
        }
    }

    private static Func<RecordedRun, BitSet> Chooser(CheckOptions options, Budget budget) =>
        whole => RowsWith(options.RowFilter!, "--where", whole, budget);

    /// <exception cref="InputException">There is no such row.</exception>
    private static BitSet RowsWith(Formula condition, string option, RecordedRun recording, Budget budget)
    {
        var prepared = new PreparedRecording(CaseList.Of(recording), Languages.RequireOfOneState(condition, option), [], budget);
        (RecordingEngine engine, Property property, _) = prepared.Open(recording, Semantics.NonStrict, budget);
        BitSet rows = engine.Compiler.Expressions.Where(property.Formula).Bits;
        return !rows.IsEmpty
            ? rows
            : throw new InputException(
                $"no row satisfies {option} {Names.Cite(condition.Brief)}{string.Concat(property.Warnings.Take(1).Select(warning => $": {warning.Message}"))}"
            );
    }

    /// <summary>
    /// A waveform's rows are chosen after its clock has made them cycles, since leaving one out could make an edge.
    /// </summary>
    private static RecordedRun Sampled(RecordingFile file, RecordedRun recording, CheckOptions options, Budget budget)
    {
        if (options is { Clock: not null, Every: not null } && recording.Time.Given is not null)
            throw new InputException("--clock and --every both say what a state is; give one of them");
        recording = options.Fill == Filling.Previous ? Sampling.Filled(recording) : recording;
        recording = (options.Clock ?? recording.OwnClock) is { } clock ? Sampling.Clocked(recording, clock) : recording;

        // A design's own path starts after the reset already.
        if (options.ResetCondition is { } reset && TakesReset(file, options) && recording.OwnClock is null)
            recording = Sampling.After(recording, RowsWith(reset, "--reset", recording, budget).First);
        if (options.RowFilter is { } filter && !file.HasSeparateRows)
            recording = recording.Only(RowsWith(filter, "--where", recording, budget).ToArray());
        return options.Every is null ? recording : Sampling.Every(recording, TimeAmount.Of(options.Every), budget);
    }

    private static ListedModel Chain(ModelSource source, Rows rows, Budget budget)
    {
        int count = rows.Recording.Count;
        (var steps, var labelling, var labels) = (new TransitionList(source.File), new Labelling(), new int[count]);
        for (int row = 0; row < count; row++)
        {
            budget.Spend(16 * rows.Shown.Count);
            labels[row] = labelling.Intern([.. rows.StateOf(row).Facts.Select(labelling.Intern).Distinct()]);
            if (row > 0)
                steps.Add(row - 1, row);
        }

        // A Boolean that is never true is a letter too.
        foreach (Column column in rows.Shown.Where(column => column.Type == ColumnType.Boolean))
            labelling.Intern(new Fact(column.Name));
        return new ListedModel(
            source,
            steps.ToGraph(count, null, budget),
            BitSet.Of(count, 0),
            new NumberedStates(count, first: 1),
            labelling,
            labels
        );
    }
}
