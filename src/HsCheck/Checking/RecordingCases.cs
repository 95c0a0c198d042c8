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
    )
    {
        return DeepStack.Run(() => file.Use(NewBudget, OnEach));

        Budget NewBudget() => options.NewBudget().For(file.Source.File);

        List<T> OnEach(Budget reading)
        {
            file.Expect([formula, .. beside], options.IsShown);
            (RecordedRun[] cases, int uncased) = Read(file, options, reading);
            Property property = new PropertyResolver(new ColumnSchema(cases[0]), reading).Resolve(
                formula,
                Time.Branching,
                beside
            );
            string lack = $"{uncased} of the rows have no value for {Names.Cite(options.Case ?? "")}, and belong to no case";
            Warning[] warnings = uncased == 0 ? [] : [new Warning(WarningCodes.MissingValues, lack)];
            (Budget budget, Semantics semantics) = (NewBudget(), options.For(file).Semantics);
            return
            [
                .. from each in cases
                let engine = new RecordingEngine(Sampled(each, options, budget), property.Resolution, semantics, budget)
                select work(new RecordedCase(engine, property, warnings)),
            ];
        }
    }

    /// <summary>The one run that the options leave, with all its columns, as a chain of listed states.</summary>
    public static ListedModel AsChain(RecordingFile file, CheckOptions options)
    {
        CheckOptions whole = options with { Shown = new NameFilter("*") };
        List<ListedModel> chains = Map(file, Formula.Parse("true"), [], whole, run =>
            Chain(file.Source, run.Rows(whole), run.Engine.Compiler.Budget)
        );
        return chains is [var only] ? only : throw new InputException($"this takes one run, and --case makes {chains.Count}");
    }

    private static (RecordedRun[] Cases, int Uncased) Read(RecordingFile file, CheckOptions options, Budget budget)
    {
        Plan.ForRecording(options);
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

    private static RecordedRun Sampled(RecordedRun recording, CheckOptions options, Budget budget)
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
