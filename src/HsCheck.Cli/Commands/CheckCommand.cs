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
            "A model (- for standard input), then formulas or .hsl spec files; or spec files alone; or an SMV model alone, for its own properties",
    };

    public static RootCommand Create()
    {
        var root = new RootCommand(
            "Checks formulas of Halpern and Shoham's interval temporal logic (HS), and of CTL and LTL, against an SMV model or a Kripke structure."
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
                ? !Spec.IsSpecPath(first) && ModelLoader.MayBeSmv(first)
                : inputs.All(input => ModelLoader.IsSmvPath(input) && SystemPath.IsFile(input))
        )
        {
            return CheckRun.Run(parsed, ReportKind.Checks, jobs: 1, options =>
                Options.Plan(parsed, options, null, planner => [.. inputs.Select(planner.ForProperties)])
            );
        }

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
            Options.Plan(parsed, options, model, planner =>
                [
                    .. (model is null ? inputs : others).SelectMany(input =>
                        Spec.IsSpecPath(input) ? planner.ForSpec(input) : [planner.ForFormula(input)]
                    ),
                ]
            )
        );
    }
}
