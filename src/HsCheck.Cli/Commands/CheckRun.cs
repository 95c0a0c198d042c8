using System.CommandLine;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Formats;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Commands;

/// <summary>
/// What the checking commands have in common: run a plan with progress, then give diagnostics, the report and the exit code.
/// </summary>
internal static class CheckRun
{
    public static ExitCode Run(
        ParseResult parsed,
        ReportKind kind,
        int jobs,
        Func<CheckOptions, IReadOnlyList<PlannedCheck>> plan,
        Func<Runner, IReadOnlyList<PlannedCheck>, CheckOutcome[]>? execute = null
    )
    {
        bool isQuiet = parsed.GetValue(Options.Quiet);
        string? path = parsed.GetValue(Options.Output);
        CheckOutcome[] outcomes;
        using (var progress = new ProgressLine(isQuiet))
        {
            IReadOnlyList<PlannedCheck> checks = plan(Options.Apply(parsed, progress));
            Output.RequireUsable(path, checks.SelectMany(check => ModelLoader.FilesOf(check.Model).Append(check.SpecFile ?? "")));
            progress.Total = checks.Count;
            var runner = new Runner(jobs, Console.OpenStandardInput) { OnDone = done => progress.Done = done };
            outcomes = execute is null ? runner.Run(checks) : execute(runner, checks);
        }

        if (parsed.GetValue(Options.MaxMemory) is not null)
            MemoryCap.Soften();
        var report = new Report(
            outcomes,
            kind,
            parsed.GetValue(Options.Stats),
            parsed.GetValue(Options.Full),
            Options.Shown(parsed)
        );
        ReportFormat format = parsed.GetValue(Options.Format) ?? ReportFormat.Text;
        if (!isQuiet && OutputExtensions.Mismatch(path, format.Spelling()) is { } mismatch)
            Diagnostics.Warn(mismatch);
        bool isForReader = format == ReportFormat.Text && Output.IsStandardOutput(path);
        Diagnose(outcomes, isQuiet, repeatsLimits: isQuiet || !isForReader);
        if (!(isQuiet && isForReader))
        {
            Output.Write(
                path,
                writer => report.Write(format, writer, isForReader ? Style.ForStandardOutput : Style.Plain),
                Report.EscapesOf(format)
            );
        }
        if (!isQuiet && !Output.IsStandardOutput(path))
            Diagnostics.Note($"{report.Totals}; the report is in {path}");
        return report.Worst switch
        {
            Status.Passed => ExitCode.Passed,
            Status.Unknown => ExitCode.Undecided,
            Status.Failed => ExitCode.Failed,
            Status.Error => ExitCode.BadInput,
            _ => ExitCode.InternalError,
        };
    }

    /// <summary>A broken model fails every check that uses it, and a looped one warns in each; such things are said once.</summary>
    private static void Diagnose(CheckOutcome[] outcomes, bool isQuiet, bool repeatsLimits)
    {
        foreach (
            CheckOutcome outcome in outcomes.Where(outcome => outcome.Status >= Status.Error).DistinctBy(outcome => outcome.Message)
        )
        {
            Diagnostics.Error(outcome.Fault!);
        }

        foreach (CheckOutcome outcome in outcomes.Where(outcome => repeatsLimits && outcome.StatusOfVerdict == Status.Unknown))
            Diagnostics.Note($"unknown: {outcome.Check.Title}: {outcome.Message}");
        IEnumerable<(PlannedCheck Check, Warning Warning)> warnings = outcomes.SelectMany(outcome =>
            (isQuiet ? outcome.Denied : outcome.Warnings).Select(warning => (outcome.Check, warning))
        );
        foreach ((PlannedCheck check, Warning warning) in warnings.DistinctBy(entry => (entry.Check.Model, entry.Warning)))
        {
            Diagnostics.Warn(warning, check.Location);
        }
    }
}
