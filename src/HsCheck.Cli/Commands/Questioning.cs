using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The commands that need no model: <c>explain</c>, <c>compare</c> and <c>lint</c>.</summary>
internal static class Questioning
{
    private static Option<ReportFormat?> Format =>
        Options.Format("answer", ReportFormat.Text, ReportFormat.Json, ReportFormat.Html, ReportFormat.Csv, ReportFormat.Vcd);

    private static Option[] Common =>
        [
            Options.Declare,
            Options.Semantics,
            .. Options.Meaning,
            Options.Output,
            Options.Report,
            .. Options.Limits,
            Options.Full,
            Options.DenyWarnings,
            Options.Deny,
            Options.Allow,
        ];

    public static Command Explain(string name)
    {
        var inputs = new Argument<string[]>("FORMULA")
        {
            Description = "Sentences, formulas or .hsl files",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command(name, "Show a run that just passes a check, and one that just fails it (exit 1 if one is lacking)")
        {
            inputs,
        }.Does(Format, [Options.Only, .. Common], (parsed, options) =>
            Requirements.Explain(parsed.GetRequiredValue(inputs), parsed.GetValue(Options.Only), options)
        );
    }

    public static Command Compare(string name)
    {
        var first = new Argument<string>("F") { Description = "A sentence, a formula or a .hsl file" };
        var second = new Argument<string>("G") { Description = "Another" };
        return new Command(
            name,
            "Say whether F is the same as G, stronger or weaker, with a run for each difference (exit 0 if the same)"
        )
        {
            first,
            second,
        }.Does(Format, Common, (parsed, options) =>
            Requirements.Compare(parsed.GetRequiredValue(first), parsed.GetRequiredValue(second), options)
        );
    }

    public static Command Lint(string name)
    {
        var specs = new Argument<string[]>("SPEC")
        {
            Description = ".hsl files, or directories that have some",
            Arity = ArgumentArity.OneOrMore,
        };
        return new Command(
            name,
            "Find the checks of a spec that cannot hold together, or that add nothing (exit 1 if there are any)"
        )
        {
            specs,
        }.Does(Checking.Format, Common, (parsed, options) => Requirements.Lint(parsed.GetRequiredValue(specs), options));
    }
}
