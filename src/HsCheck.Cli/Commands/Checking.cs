using System.CommandLine;

namespace HsCheck.Cli.Commands;

/// <summary>The commands that give verdicts: the main job, <c>batch</c> and <c>eval</c>.</summary>
internal static class Checking
{
    public static Option<ReportFormat?> Format =>
        Options.Format("report", [.. Enum.GetValues<ReportFormat>().Where(format => format < ReportFormat.Kripke)]);

    public static RootCommand Root()
    {
        var inputs = new Argument<string[]>("MODEL FORMULA")
        {
            Description =
                "Models, the files of a Verilog design or recordings (- for standard input), then formulas or .hsl spec files; or spec files alone; or an SMV model or a design alone, for its own properties",
        };
        var root = new RootCommand(
            "Checks formulas of Halpern and Shoham's interval temporal logic (HS), and of CTL and LTL, against an SMV model, a Verilog design, a Kripke structure or a recording."
        )
        {
            inputs,
        };
        root.Directives.Clear();
        return root.Does(Format, [.. Options.Checking, .. Options.Deciding], (parsed, options) =>
            Check(HsCheck.Batch.Of(parsed.GetValue(inputs) ?? []), parsed.GetValue(inputs)![0], parsed, options)
        );
    }

    public static Command Batch(string name)
    {
        var paths = new Argument<string[]>("DIR")
        {
            Description = "Directories, or single .hsl or .smv files",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<bool> smv = Options.Flag("--smv", "Also check the own properties of every .smv file below the directories");
        Option<string?> model = Options.Text("--model", "MODEL", "Check every spec against this model");
        Option<(int, int)?> shard = Options.Parsed(
            "--shard",
            "I/N",
            "Run the I-th of N equal shares of the checks",
            "I/N with I from 1 to N",
            ShardOf
        );
        var command = new Command(name, "Check every .hsl file below some directories, in parallel") { paths };
        return command.Does(Format, [smv, model, shard, .. Options.Checking, .. Options.Deciding], (parsed, options) =>
        {
            var batch = HsCheck.Batch.Below(
                parsed.GetValue(paths)!,
                parsed.GetValue(smv),
                parsed.GetValue(model),
                parsed.GetValue(Options.Jobs)
            );
            return Check(batch with { Shard = parsed.GetValue(shard) ?? (1, 1) }, parsed.GetValue(model), parsed, options);
        });
    }

    public static Command Eval(string name)
    {
        (Argument<string> model, var formula) = (Options.ModelArgument(), new Argument<string>("FORMULA"));
        Option<string?> track = Options.Text(
            "--track",
            "STATES",
            "The names of its states, in order; in a recording, rows such as 3..7 [default there: all]"
        );
        var command = new Command(name, "Give a formula's value on one track, and explain it (exit 0 true, 1 false)")
        {
            model,
            formula,
        };
        return command.Does(Format, [track, .. Options.Checking], (parsed, options) =>
            Jobs.SourceOf(parsed.GetRequiredValue(model))
                .Evaluate(parsed.GetRequiredValue(formula), parsed.GetValue(track), options)
        );
    }

    private static Report Check(Batch batch, string? model, ParseResult parsed, CheckOptions options) =>
        (
            batch with
            {
                Only = parsed.GetValue(Options.Only) ?? [],
                Given = model == Jobs.StandardInput ? Jobs.SourceOf(model) : null,
            }
        ).Check(options);

    private static (int, int)? ShardOf(string text) =>
        text.Split('/') is [var i, var n]
        && int.TryParse(i, out int index)
        && int.TryParse(n, out int count)
        && index >= 1
        && index <= count
            ? (index, count)
            : null;
}
