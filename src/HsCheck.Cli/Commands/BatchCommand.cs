using System.CommandLine;
using HsCheck.Cli.Reports;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck batch DIR...</c></summary>
internal static class BatchCommand
{
    // Each job reserves address space for a deep stack.

    private static readonly Argument<string[]> Directories = new("DIR")
    {
        Description = "Directories, or single .hsl or .smv files",
        Arity = ArgumentArity.OneOrMore,
    };
    private static readonly Option<string?> Model = new("--model")
    {
        Description = "Check every spec against this model",
        HelpName = "MODEL",
    };
    private static readonly Option<(int Index, int Count)?> Shard = Options.Parsed<(int, int)>(
        "--shard",
        "I/N",
        "Run the I-th of N equal shares of the checks",
        "I/N with I from 1 to N",
        text =>
            text.Split('/') is [var i, var n]
            && int.TryParse(i, out int index)
            && int.TryParse(n, out int count)
            && index >= 1
            && index <= count
                ? (index, count)
                : null
    );

    private static readonly Option<bool> Smv = Options.Flag(
        "--smv",
        "Also check the own properties of every .smv file below the directories"
    );

    public static Command Create(string name) =>
        new Command(name, "Check every .hsl file below some directories, in parallel") { Directories }.With(
            [Smv, Model, Shard, .. Options.Checking, .. Options.Deciding],
            Run
        );

    private static ExitCode Run(ParseResult parsed)
    {
        int jobs = parsed.GetValue(Options.Jobs) ?? Environment.ProcessorCount;
        return CheckRun.Run(parsed, ReportKind.Batch, jobs, options =>
        {
            options.Progress?.Enter("reading specs");
            List<string> files = Planner.FindSpecs(parsed.GetValue(Directories)!, parsed.GetValue(Smv));
            return Options.Plan(parsed, options, parsed.GetValue(Model), planner =>
                [.. Runner.Map(files, jobs, planner.ForFile).SelectMany(checks => checks)]
            );
        }, shard: parsed.GetValue(Shard));
    }
}
