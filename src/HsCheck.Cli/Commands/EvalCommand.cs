using System.CommandLine;
using HsCheck.Checking;
using HsCheck.Cli.Reports;
using HsCheck.Evidence;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary><c>hscheck eval MODEL FORMULA --track "w0 w1"</c></summary>
internal static class EvalCommand
{
    private static readonly Argument<string> Model = Options.ModelArgument();
    private static readonly Argument<string> FormulaText = new("FORMULA");
    private static readonly Option<string?> Track = new("--track")
    {
        Description = "The names of its states, in order; in a recording, rows such as 3..7 [default there: all]",
        HelpName = "STATES",
    };

    public static Command Create(string name) =>
        new Command(name, "Give a formula's value on one track, and explain it (exit 0 true, 1 false)")
        {
            Model,
            FormulaText,
        }.With([Track, .. Options.Checking], Run);

    private static ExitCode Run(ParseResult parsed)
    {
        (string model, string text) = (parsed.GetRequiredValue(Model), parsed.GetRequiredValue(FormulaText));
        if (CheckCommand.Swapped(model, [text]) is { } swapped)
            throw swapped;
        WrittenTrack? track = parsed.GetValue(Track) is { } written ? new WrittenTrack(written) : null;
        return CheckRun.Run(
            parsed,
            ReportKind.Evaluation,
            jobs: 1,
            options => Options.Plan(parsed, options, model, planner => [planner.ForFormula(text)]),
            (runner, checks) =>
                [
                    .. checks.SelectMany(check =>
                        CheckOutcome.Of(
                            check,
                            () => runner.Load(model, check.Options),
                            (loaded, formula) => FormulaCheck.Evaluate(loaded, formula, track, check.Options)
                        )
                    ),
                ]
        );
    }
}
