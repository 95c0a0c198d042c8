using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Logic.Parsing;
using HsCheck.Models;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck simulate MODEL</c></summary>
internal static class SimulateCommand
{
    private const int UsualStates = 20;
    private const int MostStates = 1_000_000;

    private static readonly Argument<string> ModelPath = Options.ModelArgument();

    private static readonly Option<int?> Steps = Options.Whole(
        "--steps",
        "N",
        $"The most states of the path [default: {UsualStates}]",
        MostStates
    );

    private static readonly Option<int?> Seed = Options.Parsed<int>(
        "--seed",
        "S",
        "Repeat the path that printed this seed [default: a new one]",
        $"a whole number from 0 to {int.MaxValue}",
        text => int.TryParse(text, out int seed) && seed >= 0 ? seed : null
    );

    private static readonly Option<string?> Until = new("--until")
    {
        Description = "Stop at the first state that satisfies this state expression",
        HelpName = "S",
    };

    private static readonly Option<SimulationFormat?> Format = Options.Choice<SimulationFormat>(
        "--format",
        "The form of the path [default: text]"
    );

    public static Command Create(string name) =>
        new Command(name, "Print a random path from an initial state, without exploring the model") { ModelPath }.With(
            [
                Steps,
                Seed,
                Until,
                Format,
                Options.Output,
                Options.Timeout,
                Options.MaxMemory,
                Options.Quiet,
                Options.Show,
                Options.Full,
                .. RecordingOptions.All,
            ],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string? output) = (parsed.GetRequiredValue(ModelPath), parsed.GetValue(Options.Output));
        (bool isQuiet, SimulationFormat format) = (
            parsed.GetValue(Options.Quiet),
            parsed.GetValue(Format) ?? SimulationFormat.Text
        );
        (int seed, NameFilter? shown) = (parsed.GetValue(Seed) ?? Random.Shared.Next(1_000_000), Options.Shown(parsed));
        Formula? until = parsed.GetValue(Until) is { } text ? ConditionOf(text) : null;
        Output.RequireUsable(output, ModelLoader.FilesOf(path));
        Model model;
        Simulation simulation;
        using (var progress = new ProgressLine(isQuiet))
        {
            CheckOptions options = Options.Apply(parsed, progress);
            model = new Runner(1, Console.OpenStandardInput).LoadWhole(path, options);
            shown?.RequireIn(model);
            simulation = Simulation.Run(model, parsed.GetValue(Steps) ?? UsualStates, seed, until, options);
        }

        var report = new SimulationReport(simulation, model.Source, seed, until, shown);
        bool isForReader = format == SimulationFormat.Text && Output.IsStandardOutput(output);
        foreach (
            Warning? warning in isQuiet ? [] : model.Source.Warnings.Append(OutputExtensions.Mismatch(output, format.Spelling()))
        )
        {
            if (warning is not null)
                Diagnostics.Warn(warning);
        }

        if (!(isQuiet && isForReader))
        {
            Output.Write(output, writer =>
                report.Write(format, writer, isForReader ? Style.ForStandardOutput : Style.Plain, parsed.GetValue(Options.Full))
            );
        }

        if (!isQuiet && format is SimulationFormat.Vcd or SimulationFormat.Csv)
            Diagnostics.Note($"{report.Headline}{(report.Ending is { } ending ? $"; {ending}" : "")}");
        return ExitCode.Passed;
    }

    private static Formula ConditionOf(string text)
    {
        var source = new SourceText("<--until>", text);
        return new FormulaParser(source).ParseState(source.Text, 0);
    }
}
