using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The commands that decide nothing: <c>classify</c>, <c>info</c>, <c>convert</c> and <c>reduce</c>.</summary>
internal static class Describing
{
    public static Command Classify(string name)
    {
        var formula = new Argument<string>("FORMULA");
        return new Command(name, "Show how a formula parses, its fragment and its engine") { formula }.Does(
            Options.TextOrJson,
            [Options.Output, Options.Engine, Options.Semantics, Options.Time],
            (parsed, options) => ModelChecker.Classify(Formula.Parse(parsed.GetRequiredValue(formula)), options)
        );
    }

    public static Command Info(string name)
    {
        Argument<string> model = Options.ModelArgument();
        return new Command(
            name,
            "Show a model's sizes, letters, variables, unreachable states and deadlocks, or a recording's columns"
        )
        {
            model,
        }.Does(
            Options.TextOrJson,
            [.. Options.Loading, Options.Full],
            (parsed, options) => Jobs.SourceOf(parsed.GetRequiredValue(model)).Describe(options),
            isQuietable: false
        );
    }

    public static Command Convert(string name)
    {
        Argument<string> model = Options.ModelArgument();
        Option<ReportFormat?> to = Options.Choice(
            "--to",
            "The format to write",
            ReportFormat.Kripke,
            ReportFormat.Dot,
            ReportFormat.Aiger
        );
        Option<string?> property = Options.Text(
            "--property",
            "FORMULA",
            "With --to aiger, a safety check that becomes the circuit's bad signal"
        );
        to.Required = true;
        return new Command(name, "Write a model as .kripke text, as a DOT graph to draw, or as an AIGER circuit") { model }.Does(
            to,
            [property, Options.Semantics, Options.Const, .. Options.Loading, Options.Every],
            (parsed, options) =>
                Jobs.SourceOf(parsed.GetRequiredValue(model)).Convert(options.Format!.Value, parsed.GetValue(property), options)
        );
    }

    public static Command Reduce(string name)
    {
        Argument<string> problem = new Argument<string>("PROBLEM") { Description = "Theorem 2 or Theorem 3" }.AcceptOnlyFromAmong(
            "sat",
            "qbf"
        );
        var instance = new Argument<string>("FILE") { Description = "A DIMACS or QDIMACS file, or - for standard input" };
        return new Command(name, "Turn a SAT or QBF instance into a model and a spec") { problem, instance }.Does(
            format: null,
            [Options.Stem, .. Options.Limits],
            (parsed, options) =>
                Jobs.SourceOf(parsed.GetRequiredValue(instance)).Reduce(parsed.GetValue(problem) == "qbf", options)
        );
    }
}
