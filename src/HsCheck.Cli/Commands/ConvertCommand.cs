using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Terminal;
using HsCheck.Evidence;
using HsCheck.Formats;
using HsCheck.Formats.Aiger;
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

    private static readonly Option<string?> Property = new("--property")
    {
        Description = "With --to aiger, a safety check that becomes the circuit's bad signal",
        HelpName = "FORMULA",
    };

    private enum Target
    {
        Kripke,
        Dot,
        Aiger,
    }

    public static Command Create(string name)
    {
        To.Required = true;
        return new Command(name, "Write a model as .kripke text, as a DOT graph to draw, or as an AIGER circuit")
        {
            ModelPath,
        }.With([To, Property, Options.Semantics, Options.Const, .. Options.Loading, Options.Every], Run);
    }

    private static ExitCode Run(ParseResult parsed)
    {
        (string path, string? output, bool isQuiet) = (
            parsed.GetRequiredValue(ModelPath),
            parsed.GetValue(Options.Output),
            parsed.GetValue(Options.Quiet)
        );
        Output.RequireUsable(output, ModelLoader.FilesOf(path));
        if (parsed.GetValue(To) == Target.Aiger)
            return WriteCircuit(parsed, path, output, isQuiet);
        if (parsed.GetValue(Property) is not null)
            throw new InputException("--property goes with --to aiger");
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

    private static ExitCode WriteCircuit(ParseResult parsed, string path, string? output, bool isQuiet)
    {
        AigerCircuit circuit;
        using (var progress = new ProgressLine(isQuiet))
        {
            CheckOptions options = Options.Apply(parsed, progress);
            PlannedCheck? check = parsed.GetValue(Property) is { } text
                ? Options.Plan(parsed, options, path, planner => [planner.ForFormula(text)])[0]
                : null;
            if (check?.Fault is { } fault)
                throw fault;
            Model model = new Runner(1, Console.OpenStandardInput).LoadWhole(path, options);
            circuit = check is null
                ? CircuitExport.OfModel(model, options)
                : CircuitExport.OfCheck(model, check.Formula!, options);
        }

        bool isText = Output.IsStandardOutput(output) || output!.EndsWith(".aag", StringComparison.OrdinalIgnoreCase);
        byte[] bytes = AigerWriter.Bytes(circuit, isBinary: !isText);
        if (isText)
            Output.Write(output, writer => writer.Write(System.Text.Encoding.UTF8.GetString(bytes)), Escapes.Backslash);
        else
            Output.WriteFiles((output!, writer => writer.BaseStream.Write(bytes)));
        return ExitCode.Passed;
    }
}
