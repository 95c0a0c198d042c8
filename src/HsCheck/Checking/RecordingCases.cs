using HsCheck.Collections;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Recordings;
using HsCheck.Resources;

namespace HsCheck.Checking;

/// <summary>Opens a recording as the options ask: the whole, or each of its cases.</summary>
internal static class RecordingCases
{
    /// <summary>Runs work on each case, with an engine of its own. The formulas say which columns are needed.</summary>
    /// <exception cref="InputException">The file is wrong, or does not fit the options.</exception>
    public static List<T> Map<T>(
        RecordingFile file,
        Formula[] formulas,
        CheckOptions options,
        Func<RecordingEngine, IReadOnlyList<Warning>, T> work,
        CancellationToken cancellation = default
    ) =>
        DeepStack.Run(() =>
            file.Use(
                () => options.NewBudget(cancellation).For(file.Source.File),
                reading =>
                {
                    file.Expect(formulas, options.IsShown);
                    (Recording[] cases, int uncased) = Read(file, options, reading);
                    Warning[] warnings =
                        uncased == 0
                            ? []
                            :
                            [
                                new Warning(
                                    WarningCodes.MissingValues,
                                    $"{uncased} of the rows have no value for {Names.Cite(options.Case!)}, and belong to no case"
                                ),
                            ];
                    Budget budget = options.NewBudget(cancellation).For(file.Source.File);
                    return cases
                        .Select(each =>
                            work(
                                new RecordingEngine(Sampled(each, options, budget), options.For(file).Semantics, budget),
                                warnings
                            )
                        )
                        .ToList();
                }
            )
        );

    /// <summary>The columns that a formula has looked at, and then any others that are to be shown.</summary>
    public static Rows RowsOf(RecordingEngine engine, CheckOptions options)
    {
        Recording recording = engine.Compiler.Recording;
        IEnumerable<Column> asked =
            from heading in options.IsShown is null ? [] : recording.Headings.All
            where heading.Obstacle is null && (options.IsShown!(heading.Name) || options.IsShown(heading.Name[heading.Leaf..]))
            select recording.Columns[heading.Key];
        return new Rows(
            recording,
            [.. (options.IsShown is null ? engine.Compiler.Expressions.Used : asked).DistinctBy(column => column.Name)]
        );
    }

    /// <summary>The one run that the options leave, with all its columns, as a chain of listed states.</summary>
    public static ListedModel AsChain(RecordingFile file, CheckOptions options)
    {
        CheckOptions whole = options with { IsShown = _ => true };
        List<ListedModel> chains = Map(file, [], whole, (engine, _) =>
            Chain(file.Source, RowsOf(engine, whole), engine.Compiler.Budget)
        );
        return chains is [var only] ? only : throw new InputException($"this takes one run, and --case makes {chains.Count}");
    }

    private static (Recording[] Cases, int Uncased) Read(RecordingFile file, CheckOptions options, Budget budget)
    {
        if (options.Engine is not (Engine.Auto or Engine.Recording))
            throw new InputException($"the {options.Engine.Spelling()} engine takes no recording; leave out --engine");
        if (options.Depth is not null)
            throw new InputException("--depth is for the sat engine, which takes no recording");
        if (options.TimeUnit is { } unit && !TimeAmount.IsUnit(unit))
            throw new InputException($"--time-unit takes {TimeAmount.Units}, not {Names.Cite(unit)}");
        try
        {
            return file.Read(options.Reading, options.Case, options.Clock, budget);
        }
        catch (OutOfMemoryException fault)
        {
            throw budget.AsLimit(fault)!;
        }
    }

    private static Recording Sampled(Recording recording, CheckOptions options, Budget budget)
    {
        if (options is { Clock: not null, Every: not null } && recording.Time.Given is not null)
            throw new InputException("--clock and --every both say what a state is; give one of them");
        recording = options.Fill == Filling.Previous ? Sampling.Filled(recording) : recording;
        recording = options.Clock is { } clock ? Sampling.Clocked(recording, clock) : recording;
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
