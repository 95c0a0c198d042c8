using System.CommandLine;
using HsCheck.Cli.Terminal;
using HsCheck.Evidence;
using HsCheck.Formats;
using HsCheck.Models;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck convert MODEL --to kripke|dot</c></summary>
internal static class ConvertCommand
{
    private static readonly Argument<string> Model = Options.ModelArgument();
    private static readonly Option<Target?> To = Options.Choice<Target>("--to", "The format to write");

    private enum Target
    {
        Kripke,
        Dot,
    }

    public static Command Create(string name)
    {
        To.Required = true;
        return new Command(name, "Write a model as .kripke text, or as a DOT graph to draw") { Model }.With(
            [To, .. Options.Loading],
            Run
        );
    }

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string? output, bool isQuiet) = (
            parsed.GetRequiredValue(Model),
            parsed.GetValue(Options.Output),
            parsed.GetValue(Options.Quiet)
        );
        Output.RequireUsable(output, ModelLoader.FilesOf(path));
        ListedModel model;
        using (var progress = new ProgressLine(isQuiet))
        {
            CheckOptions options = Options.Apply(parsed, progress);
            model = new Runner(1, Console.OpenStandardInput).Load(path, options);

            // Loops that a check would add are written out, so that verdicts stay. Other deadlocks are kept: drawing helps to find them.
            if (options.Deadlocks is not null || model.Source.DefaultDeadlocks == DeadlockPolicy.Loop)
                model = model.Total(options.Deadlocks, options.NewBudget());
        }

        foreach (Warning warning in isQuiet ? [] : model.Source.Warnings.Concat(Pitfalls.DeadlocksLooped(model)))
            Diagnostics.Warn(warning);
        Action<ListedModel, TextWriter> write =
            parsed.GetValue(To) == Target.Dot ? ModelWriter.WriteDot : ModelWriter.WriteKripke;
        Output.Write(
            output,
            writer => write(model, writer),
            parsed.GetValue(To) == Target.Dot ? Escapes.Entities : Escapes.Backslash
        );
        return ExitCode.Passed;
    }
}
