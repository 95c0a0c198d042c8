using System.CommandLine;
using HsCheck.Cli.Reports;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary>The main job: <c>hscheck MODEL FORMULA...</c>, <c>hscheck MODEL.smv</c> and <c>hscheck SPEC.hsl</c>.</summary>
internal static class CheckCommand
{
    private static readonly Argument<string[]> Inputs = new("MODEL FORMULA")
    {
        Description =
            "A model or some recordings (- for standard input), then formulas or .hsl spec files; or spec files alone; or an SMV model alone, for its own properties",
    };

    public static RootCommand Create()
    {
        var root = new RootCommand(
            "Checks formulas of Halpern and Shoham's interval temporal logic (HS), and of CTL and LTL, against an SMV model, a Kripke structure or a recording."
        )
        {
            Inputs,
        };
        root.Directives.Clear();
        return root.With([.. Options.Checking, .. Options.Deciding], Run);
    }

    public static string? FirstArgument(ParseResult parsed) =>
        parsed.GetResult(Inputs)?.Tokens is [var first, ..] ? first.Value : null;

    /// <summary>The error for a formula and a model that were given the wrong way round, if they were.</summary>
    public static InputException? Swapped(string first, IEnumerable<string> others) =>
        first != Runner.StandardInput
        && (Spec.IsSpecPath(first) || !SystemPath.Exists(first))
        && others.FirstOrDefault(other => other == Runner.StandardInput || (!Spec.IsSpecPath(other) && SystemPath.IsFile(other)))
            is { } model
            ? new InputException(
                $"the arguments look swapped: the model {Names.Cite(model)} goes first, before {Names.Cite(first)}"
            )
            : null;

    private static ExitCode Run(ParseResult parsed)
    {
        string[] inputs = parsed.GetValue(Inputs) ?? [];
        if (inputs is not [var first, .. var others])
            throw CommandLine.Usage("expected a model and a formula, as in: hscheck model.kripke '[A](r0 -> <A>e0)'", parsed);
        if (Swapped(first, others) is { } swapped)
            throw swapped;
        if (SystemPath.IsDirectory(first))
            throw new InputException($"'{first}' is a directory; to check the specs below it, run: hscheck batch {first}");
        if (
            others.Length == 0
                ? !Spec.IsSpecPath(first) && ModelLoader.MayHaveProperties(first)
                : inputs.All(input => ModelLoader.HasOwnProperties(input) && SystemPath.IsFile(input))
        )
        {
            return CheckRun.Run(parsed, ReportKind.Checks, jobs: 1, options =>
                Options.Plan(parsed, options, null, planner => [.. inputs.Select(planner.ForProperties)])
            );
        }

        if (inputs.TakeWhile(IsRecording).Count() is > 1 and var recordings)
            return CheckEach(parsed, inputs[..recordings], inputs[recordings..]);
        string? model = Spec.IsSpecPath(first) ? null : first;
        if (model is null ? !others.All(Spec.IsSpecPath) : others.Length == 0)
        {
            throw CommandLine.Usage(
                model is null
                    ? "a formula needs a model before it"
                    : $"expected a formula or a .hsl file after the model {Names.Cite(model)}",
                parsed
            );
        }

        return CheckRun.Run(parsed, ReportKind.Checks, jobs: 1, options =>
            Options.Plan(parsed, options, model, planner => ChecksOf(model is null ? inputs : others, planner))
        );
    }

    private static bool IsRecording(string input) => RecordingFormats.OfName(input) is not null && SystemPath.IsFile(input);

    private static PlannedCheck[] ChecksOf(string[] inputs, Planner planner) =>
        [.. inputs.SelectMany(input => Spec.IsSpecPath(input) ? planner.ForSpec(input) : [planner.ForFormula(input)])];

    private static ExitCode CheckEach(ParseResult parsed, string[] recordings, string[] inputs)
    {
        if (inputs.Length == 0)
            throw CommandLine.Usage("expected a formula or a .hsl file after the recordings", parsed);
        return CheckRun.Run(parsed, ReportKind.Checks, jobs: 1, options =>
        {
            IReadOnlyList<PlannedCheck> checks = Options.Plan(parsed, options, recordings[0], planner =>
                ChecksOf(inputs, planner)
            );
            return
            [
                .. from recording in recordings from check in checks select check with { Model = recording, IsOneOfMany = true },
            ];
        });
    }
}
