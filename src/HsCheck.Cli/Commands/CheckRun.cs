using System.CommandLine;
using HsCheck.Cli.Reports;
using HsCheck.Cli.Terminal;
using HsCheck.Cli.Traces;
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
        Func<Runner, IReadOnlyList<PlannedCheck>, CheckOutcome[]>? execute = null,
        (int Index, int Count)? shard = null
    )
    {
        (string? path, NameFilter? shown) = (parsed.GetValue(Options.Output), Options.Shown(parsed));
        (bool isQuiet, ReportFormat format) = (
            parsed.GetValue(Options.Quiet),
            parsed.GetValue(Options.Format) ?? ReportFormat.Text
        );
        var selection = new Selection(parsed.GetValue(Options.Only) ?? [], shown);
        string? certificates = parsed.GetValue(Options.Certificate);
        CheckOutcome[] outcomes;
        using (var progress = new ProgressLine(isQuiet))
        {
            PlannedCheck[] checks = selection.Apply(plan(Options.Apply(parsed, progress)), shard ?? (1, 1));
            if (!(PathFiles.Takes(format) && PathFiles.IsDirectory(path)))
            {
                Output.RequireUsable(
                    path,
                    checks.SelectMany(check => ModelLoader.FilesOf(check.Model).Append(check.SpecFile ?? ""))
                );
            }

            if (certificates is not null)
                Output.CreateDirectory(certificates);
            progress.Total = checks.Length;
            var runner = new Runner(jobs, Console.OpenStandardInput)
            {
                OnDone = done => progress.Done = done,
                OnLoad = selection.OnLoad,
            };
            outcomes = execute is null ? runner.Run(checks) : execute(runner, checks);
        }

        if (parsed.GetValue(Options.MaxMemory) is not null)
            MemoryCap.Soften();
        outcomes = certificates is null ? outcomes : CertificateFiles.Write(outcomes, certificates);
        InputException? slip = selection.Slip(outcomes);
        var report = new Report(outcomes, kind, parsed.GetValue(Options.Stats), parsed.GetValue(Options.Full), shown);
        if (slip is null || outcomes.Length > 0)
            Publish(report, format, path, isQuiet);
        return slip is null ? ExitCodeOf(report) : throw slip;
    }

    private static void Publish(Report report, ReportFormat format, string? path, bool isQuiet)
    {
        if (!isQuiet && OutputExtensions.Mismatch(path, format.Spelling()) is { } mismatch)
            Diagnostics.Warn(mismatch);
        bool isForReader = format == ReportFormat.Text && Output.IsStandardOutput(path);
        Diagnose(report.Outcomes, isQuiet, repeatsLimits: isQuiet || !isForReader);
        string? whereabouts = Output.IsStandardOutput(path) ? null : $"the report is in {path}";
        if (PathFiles.Takes(format))
        {
            whereabouts = PathFiles.Write(report, format, path);
        }
        else if (!(isQuiet && isForReader))
        {
            Output.Write(
                path,
                writer => report.Write(format, writer, isForReader ? Style.ForStandardOutput : Style.Plain),
                Report.EscapesOf(format)
            );
        }

        if (!isQuiet && whereabouts is not null)
            Diagnostics.Note($"{report.Totals}; {whereabouts}");
    }

    private static ExitCode ExitCodeOf(Report report) =>
        report.Worst switch
        {
            Status.Passed => ExitCode.Passed,
            Status.Unknown => ExitCode.Undecided,
            Status.Failed => ExitCode.Failed,
            Status.Error => ExitCode.BadInput,
            _ => ExitCode.InternalError,
        };

    /// <summary>
    /// A broken model fails every check that uses it, and a looped one warns in each; such things are said once.
    /// </summary>
    private static void Diagnose(IReadOnlyList<CheckOutcome> outcomes, bool isQuiet, bool repeatsLimits)
    {
        foreach (
            CheckOutcome outcome in outcomes
                .Where(outcome => outcome.Status >= Status.Error)
                .DistinctBy(outcome => outcome.Message)
        )
        {
            Diagnostics.Error(outcome.Fault!);
        }

        foreach (CheckOutcome outcome in outcomes.Where(outcome => repeatsLimits && outcome.StatusOfVerdict == Status.Unknown))
            Diagnostics.Note($"unknown: {outcome.Check.Title}: {outcome.Message}");
        IEnumerable<(PlannedCheck Check, Warning Warning)> warnings = outcomes.SelectMany(outcome =>
            (isQuiet ? outcome.Denied : outcome.Warnings).Select(warning => (outcome.Check, warning))
        );
        foreach (var same in warnings.GroupBy(entry => (entry.Check.Model, entry.Warning, PlaceOf(entry)), entry => entry.Check))
        {
            (PlannedCheck first, Warning warning) = (same.First(), same.Key.Warning);
            int otherCases = same.DistinctBy(check => check.Case).Count() - 1;
            string scope = first.Case is null
                ? ""
                : $"{first.CaseSuffix.TrimStart()}{(otherCases > 0 ? $" and {otherCases} more" : "")}: ";
            Diagnostics.Warn(warning with { Message = scope + warning.Message }, first.Location);
        }

        // Each pass that is empty is told so.
        static SourceLocation? PlaceOf((PlannedCheck Check, Warning Warning) entry) =>
            entry.Warning.Code is WarningCodes.LetterNeverHolds or WarningCodes.SidesNeverMeet or WarningCodes.HiddenFromRuns
                ? entry.Check.Location
                : null;
    }
}
