using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The commands that look for tracks: <c>find</c>, <c>measure</c> and <c>simulate</c>.</summary>
internal static class Searching
{
    private const int UsualStates = 20;
    private const int MostStates = 1_000_000;

    public static Command Find(string name)
    {
        var recording = new Argument<string>("RECORDING")
        {
            Description = "A .csv, .tsv, .jsonl, .ndjson or .vcd file, gzipped or not, or - for standard input",
        };
        var formula = new Argument<string>("FORMULA");
        Option<bool> minimal = Options.Flag(
            "--minimal",
            "List the stretches that contain no other, in place of those that lie inside no other"
        );
        Option<string[]> of = Options.Texts(
            "--of",
            "MEASURE",
            "Add a column with this sum or ratio of measures; may be repeated"
        );
        return new Command(name, "List the stretches of a recording that satisfy an HS formula (exit 1 if none does)")
        {
            recording,
            formula,
        }.Does(
            Options.Format("list", ReportFormat.Text, ReportFormat.Csv, ReportFormat.Json, ReportFormat.Html),
            [
                minimal,
                of,
                Options.Semantics,
                Options.Time,
                .. Options.Loading,
                Options.Every,
                Options.Const,
                Options.Show,
                Options.Full,
            ],
            (parsed, options) =>
                Jobs.SourceOf(parsed.GetRequiredValue(recording))
                    .Find(parsed.GetRequiredValue(formula), parsed.GetValue(minimal), parsed.GetValue(of), options)
        );
    }

    public static Command Measure(string name)
    {
        (Argument<string> model, var formula) = (Options.ModelArgument(), new Argument<string>("FORMULA"));
        Option<string?> of = Options.Text(
            "--of",
            "MEASURE",
            "Give the least and the greatest value of this sum or ratio of measures, in place of the length"
        );
        return new Command(name, "Find the shortest and the longest track that satisfies an HS formula (exit 1 if none does)")
        {
            model,
            formula,
        }.Does(
            Options.TextOrJson,
            [
                Options.Engine,
                Options.Semantics,
                Options.Time,
                .. Options.Loading,
                of,
                .. Options.Meaning,
                Options.Show,
                Options.Full,
            ],
            (parsed, options) =>
                Jobs.SourceOf(parsed.GetRequiredValue(model))
                    .Measure(parsed.GetRequiredValue(formula), parsed.GetValue(of), options)
        );
    }

    public static Command Simulate(string name)
    {
        Argument<string> model = Options.ModelArgument();
        Option<int?> steps = Options.Whole("--steps", "N", $"The most states of the path [default: {UsualStates}]", MostStates);
        Option<int?> seed = Options.Whole(
            "--seed",
            "S",
            "Repeat the path that printed this seed [default: a new one]",
            int.MaxValue,
            least: 0
        );
        Option<string?> until = Options.Text("--until", "S", "Stop at the first state that satisfies this state expression");
        return new Command(name, "Print a random path from an initial state, without exploring the model") { model }.Does(
            Options.Format("path", ReportFormat.Text, ReportFormat.Json, ReportFormat.Vcd, ReportFormat.Csv),
            [steps, seed, until, Options.Output, .. Options.Limits, Options.Show, Options.Full, .. ReadingOptions.All],
            (parsed, options) =>
                Jobs.SourceOf(parsed.GetRequiredValue(model))
                    .Simulate(parsed.GetValue(steps) ?? UsualStates, parsed.GetValue(seed), parsed.GetValue(until), options)
        );
    }
}
