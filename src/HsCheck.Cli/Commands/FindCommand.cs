using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Reports.Recorded;
using HsCheck.Cli.Terminal;
using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck find RECORDING FORMULA</c></summary>
internal static class FindCommand
{
    private static readonly Argument<string> RecordingPath = new("RECORDING")
    {
        Description = "A .csv, .tsv, .jsonl, .ndjson or .vcd file, gzipped or not, or - for standard input",
    };
    private static readonly Argument<string> FormulaText = new("FORMULA");
    private static readonly Option<FindFormat?> Format = Options.Choice<FindFormat>(
        "--format",
        "The form of the list [default: text]"
    );
    private static readonly Option<bool> Minimal = Options.Flag(
        "--minimal",
        "List the stretches that contain no other, in place of those that lie inside no other"
    );
    private static readonly Option<string[]> Of = new("--of")
    {
        Description = "Add a column with this sum or ratio of measures; may be repeated",
        HelpName = "MEASURE",
    };

    public static Command Create(string name) =>
        new Command(name, "List the stretches of a recording that satisfy an HS formula (exit 1 if none does)")
        {
            RecordingPath,
            FormulaText,
        }.With(
            [
                Format,
                Minimal,
                Of,
                Options.Semantics,
                Options.Time,
                .. Options.Loading,
                Options.Every,
                Options.Const,
                Options.Show,
                Options.Full,
            ],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string text, string? output) = (
            parsed.GetRequiredValue(RecordingPath),
            parsed.GetRequiredValue(FormulaText),
            parsed.GetValue(Options.Output)
        );
        if (CheckCommand.Swapped(path, [text]) is { } swapped)
            throw swapped;
        Output.RequireUsable(output, [path]);
        (bool isQuiet, FindFormat format) = (parsed.GetValue(Options.Quiet), parsed.GetValue(Format) ?? FindFormat.Text);
        FindReport report = Find(parsed, path, text);
        foreach (
            Warning warning in isQuiet
                ? []
                : report.Warnings.Append(OutputExtensions.Mismatch(output, format.Spelling())).OfType<Warning>()
        )
        {
            Diagnostics.Warn(warning);
        }

        bool isForReader = format == FindFormat.Text && Output.IsStandardOutput(output);
        if (!(isQuiet && isForReader))
        {
            Output.Write(
                output,
                writer => report.Write(format, writer, isForReader ? Style.ForStandardOutput : Style.Plain),
                format == FindFormat.Html ? Escapes.Entities : Escapes.Unicode
            );
        }

        return report.Count > 0 ? ExitCode.Passed : ExitCode.Failed;
    }

    private static FindReport Find(ParseResult parsed, string path, string text)
    {
        using var progress = new ProgressLine(parsed.GetValue(Options.Quiet));
        MeasureSum[] sums = [];
        PlannedCheck check = Options.Plan(parsed, Options.Apply(parsed, progress), path, planner =>
        {
            sums = [.. (parsed.GetValue(Of) ?? []).Select(planner.SumOf).DistinctBy(sum => $"{sum}")];
            return [planner.ForFormula(text)];
        })[0];
        Formula formula = check.Formula ?? throw check.Fault!;
        if (new Runner(1, Console.OpenStandardInput).Load(path, check.Options) is not RecordingFile recording)
        {
            throw new InputException(
                $"find takes a recording, and '{path}' is a model; 'hscheck measure' gives its shortest and longest track"
            );
        }

        check = check with { Options = check.Options.For(recording) };
        List<Finding> found = Finding.In(recording, formula, sums, parsed.GetValue(Minimal), check.Options);
        Options.Shown(parsed)?.RequireIn(recording);
        return new FindReport(found, check, sums, parsed.GetValue(Minimal), parsed.GetValue(Options.Full));
    }
}
