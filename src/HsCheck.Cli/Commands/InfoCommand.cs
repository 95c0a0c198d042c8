using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Reports.Recorded;
using HsCheck.Cli.Terminal;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
using HsCheck.Formats.Recorded;
using HsCheck.Models;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck info MODEL</c></summary>
internal static class InfoCommand
{
    private static readonly Argument<string> ModelPath = Options.ModelArgument();

    public static Command Create(string name) =>
        new Command(name, "Show a model's sizes, letters, variables, unreachable states and deadlocks, or a recording's columns")
        {
            ModelPath,
        }.With([Options.TextOrJson, .. Options.Loading, Options.Full], Run);

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string? output) = (parsed.GetRequiredValue(ModelPath), parsed.GetValue(Options.Output));
        Output.RequireUsable(output, ModelLoader.FilesOf(path));
        ISummary summary;
        using (var progress = new ProgressLine(parsed.GetValue(Options.Quiet)))
        {
            CheckOptions options = Options.Apply(parsed, progress);
            Model model = new Runner(1, Console.OpenStandardInput).Load(path, options);
            foreach (Warning warning in parsed.GetValue(Options.Quiet) ? [] : model.Source.Warnings)
                Diagnostics.Warn(warning);
            summary = model is AigerModel circuit
                ? new CircuitSummary(circuit, Statistics.Of(model, 0, options), parsed.GetValue(Options.Full))
                : model.Use(
                    () => options.NewBudget(),
                    ISummary (budget) =>
                        model is RecordingFile recording
                            ? new RecordingInfo(
                                model.Source,
                                recording.Summarise(options.Reading, options.Case, budget),
                                parsed.GetValue(Options.Full)
                            )
                            : new ModelSummary(model, budget, parsed.GetValue(Options.Full))
                );
        }

        Output.Write(output, parsed.GetValue(Options.TextOrJson) == PlainFormat.Json ? summary.WriteJson : summary.WriteText);
        return ExitCode.Passed;
    }
}
