using System.CommandLine;
using HsCheck.Cli.Terminal;
using HsCheck.Input;
using HsCheck.Reductions;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck reduce sat|qbf FILE --out STEM</c></summary>
internal static class ReduceCommand
{
    private static readonly Argument<string> Problem = new Argument<string>("PROBLEM")
    {
        Description = "Theorem 2 or Theorem 3",
    }.AcceptOnlyFromAmong("sat", "qbf");
    private static readonly Argument<string> Instance = new("FILE")
    {
        Description = "A DIMACS or QDIMACS file, or - for standard input",
    };
    private static readonly Option<string> Stem = new("--out")
    {
        Description = "Write STEM.kripke and STEM.hsl",
        HelpName = "STEM",
        Required = true,
    };

    public static Command Create(string name) =>
        new Command(name, "Turn a SAT or QBF instance into a model and a spec") { Problem, Instance }.With(
            [Stem, Options.Timeout, Options.MaxMemory, Options.Quiet],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        (string file, string stem, bool isQbf) = (
            parsed.GetRequiredValue(Instance),
            parsed.GetRequiredValue(Stem),
            parsed.GetValue(Problem) == "qbf"
        );
        (string model, string spec) = ($"{stem}.kripke", stem + Spec.Extension);
        Output.RequireUsable(model, [file]);
        Output.RequireUsable(spec, [file]);
        using (var progress = new ProgressLine(parsed.GetValue(Options.Quiet)))
        {
            bool isPiped = file == Runner.StandardInput;
            using Stream stream = isPiped ? Console.OpenStandardInput() : InputFile.Open(file);
            Qbf instance = DimacsReader.Read(
                stream,
                isPiped ? "<stdin>" : file,
                isQbf,
                Options.Apply(parsed, progress).NewBudget()
            );
            Reduction reduction = isQbf ? new QbfReduction(instance) : new SatReduction(instance);
            progress.Progress.Enter("writing the reduction");
            Output.WriteFiles((model, reduction.WriteModel), (spec, reduction.WriteSpec));
        }

        if (!parsed.GetValue(Options.Quiet))
            Diagnostics.Note($"wrote {model} and {spec}");
        return ExitCode.Passed;
    }
}
