using System.CommandLine;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Formats;
using HsCheck.Formats.Recorded;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck measure MODEL FORMULA</c></summary>
internal static class MeasureCommand
{
    private static readonly Argument<string> Model = Options.ModelArgument();
    private static readonly Argument<string> FormulaText = new("FORMULA");

    private static readonly Option<string?> Of = new("--of")
    {
        Description = "Give the least and the greatest value of this sum or ratio of measures, in place of the length",
        HelpName = "MEASURE",
    };

    public static Command Create(string name) =>
        new Command(name, "Find the shortest and the longest track that satisfies an HS formula (exit 1 if none does)")
        {
            Model,
            FormulaText,
        }.With(
            [
                Options.TextOrJson,
                Options.Engine,
                Options.Semantics,
                Options.Time,
                .. Options.Loading,
                Of,
                Options.Fair,
                Options.Every,
                Options.Const,
                Options.Show,
                Options.Full,
            ],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        (string model, string text, string? output) = (
            parsed.GetRequiredValue(Model),
            parsed.GetRequiredValue(FormulaText),
            parsed.GetValue(Options.Output)
        );
        if (CheckCommand.Swapped(model, [text]) is { } swapped)
            throw swapped;
        Output.RequireUsable(output, ModelLoader.FilesOf(model));
        bool isQuiet = parsed.GetValue(Options.Quiet),
            isJson = parsed.GetValue(Options.TextOrJson) == PlainFormat.Json;
        PlannedCheck check;
        Measurement found;
        MeasureSum? of = null;
        using (var progress = new ProgressLine(isQuiet))
        {
            check = Options.Plan(parsed, Options.Apply(parsed, progress), model, planner =>
            {
                of = parsed.GetValue(Of) is { } written ? planner.SumOf(written) : null;
                return [planner.ForFormula(text)];
            })[0];
            Formula formula = check.Formula ?? throw check.Fault!;
            Model loaded = new Runner(1, Console.OpenStandardInput).Load(model, check.Options);
            check = check with { Options = check.Options.For(loaded) };
            if (loaded is not RecordingFile)
                Options.Shown(parsed)?.RequireIn(loaded);
            found = Measurement.Take(loaded, formula, check.Options, of);
            Options.Shown(parsed)?.RequireIn(loaded);
        }

        foreach (Warning warning in isQuiet ? [] : found.Warnings)
            Diagnostics.Warn(warning);
        var report = new MeasureReport(found, check, of, Options.Shown(parsed), parsed.GetValue(Options.Full));
        bool isForReader = !isJson && Output.IsStandardOutput(output);
        if (!(isQuiet && isForReader))
        {
            Output.Write(
                output,
                isJson
                    ? report.WriteJson
                    : writer => report.WriteText(writer, isForReader ? Style.ForStandardOutput : Style.Plain)
            );
        }
        return found is { Shortest: null, Least: null } ? ExitCode.Failed : ExitCode.Passed;
    }
}
