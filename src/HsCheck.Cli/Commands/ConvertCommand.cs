using System.CommandLine;
using HsCheck.Cli.Terminal;
using HsCheck.Evidence;
using HsCheck.Formats;
using HsCheck.Models;
using HsCheck.Models.Listed;
using HsCheck.Models.Systems;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck convert MODEL --to kripke|dot</c></summary>
internal static class ConvertCommand
{
    private static readonly Argument<string> ModelPath = Options.ModelArgument();
    private static readonly Option<Target?> To = Options.Choice<Target>("--to", "The format to write");

    private enum Target
    {
        Kripke,
        Dot,
    }

    public static Command Create(string name)
    {
        To.Required = true;
        return new Command(name, "Write a model as .kripke text, or as a DOT graph to draw") { ModelPath }.With(
            [To, .. Options.Loading, Options.Every],
            Run
        );
    }

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string? output, bool isQuiet) = (
            parsed.GetRequiredValue(ModelPath),
            parsed.GetValue(Options.Output),
            parsed.GetValue(Options.Quiet)
        );
        Output.RequireUsable(output, ModelLoader.FilesOf(path));
        ListedStructure structure;
        using (var progress = new ProgressLine(isQuiet))
        {
            CheckOptions options = Options.Apply(parsed, progress);
            Model model = new Runner(1, Console.OpenStandardInput).LoadWhole(path, options);

            // Loops that a check would add are written out, so that verdicts stay. Other deadlocks are kept: drawing helps to
            // find them.
            bool leavesAsWritten = options.Deadlocks is null && model.Source.DefaultDeadlocks == DeadlockPolicy.Error;
            DeadlockPolicy? policy = leavesAsWritten ? DeadlockPolicy.Keep : options.Deadlocks;
            structure = model.Use(() => options.NewBudget(), budget => model.OpenListed(policy, budget));
            structure = leavesAsWritten ? structure with { Policy = DeadlockPolicy.Error } : structure;
        }

        foreach (Warning warning in isQuiet ? [] : structure.Source.Warnings.Concat(Pitfalls.Deadlocks(structure)))
            Diagnostics.Warn(warning);
        Action<ListedStructure, TextWriter> write =
            parsed.GetValue(To) == Target.Dot ? ModelWriter.WriteDot : ModelWriter.WriteKripke;
        Output.Write(
            output,
            writer => write(structure, writer),
            parsed.GetValue(To) == Target.Dot ? Escapes.Entities : Escapes.Backslash
        );
        return ExitCode.Passed;
    }
}
