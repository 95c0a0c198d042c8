using System.CommandLine;
using HsCheck.Cli.Terminal;

namespace HsCheck.Cli.Commands;

/// <summary>What every command does: it calls one job of the library with a progress line, and publishes the report.</summary>
internal static class Jobs
{
    public const string StandardInput = "-";

    /// <summary>Gives a command its options and its job.</summary>
    /// <param name="command">The command.</param>
    /// <param name="format">The option that chooses the report's format.</param>
    /// <param name="options">Its other options.</param>
    /// <param name="job">The call.</param>
    /// <param name="isQuietable">Whether <c>--quiet</c> leaves out a text report, since the exit code has the answer.</param>
    public static T Does<T>(
        this T command,
        Option<ReportFormat?>? format,
        Option[] options,
        Func<ParseResult, CheckOptions, Report> job,
        bool isQuietable = true
    )
        where T : Command
    {
        foreach (Option option in options.Prepend(format).OfType<Option>())
            command.Options.Add(option);
        command.SetAction(parsed =>
            (int)Run(parsed, format is null ? null : parsed.GetValue(format) ?? ReportFormat.Text, job, isQuietable)
        );
        return command;
    }

    public static Source SourceOf(string path) =>
        path == StandardInput ? Source.Open(Console.OpenStandardInput()) : Source.Open(path);

    private static Status Run(
        ParseResult parsed,
        ReportFormat? asked,
        Func<ParseResult, CheckOptions, Report> job,
        bool isQuietable
    )
    {
        (bool isQuiet, string? certificates) = (parsed.GetValue(Options.Quiet), parsed.GetValue(Options.Certificate));
        string? path = parsed.GetValue(Options.Stem)
            ?? (parsed.GetValue(Options.Output) is not ("-" or "/dev/stdout") and var file ? file : null);
        Report report;
        CheckOptions options = Options.Of(parsed);
        using (var progress = new ProgressLine(isQuiet))
            report = job(parsed, options with { Format = asked, Output = path, Progress = progress.Progress });

        // Verdicts must not be lost for want of room to print them.
        MemoryCap.Set(null);
        report = certificates is null ? report : report.SaveCertificates(certificates);
        ReportFormat format = asked ?? report.Formats[0];
        bool isForReader = format == ReportFormat.Text && path is null;
        if (report.Diagnostics(Screen.ErrorStyle, isQuiet, hasLimits: isQuiet || !isForReader) is { Length: > 0 } diagnostics)
            Screen.Tell(diagnostics);

        // These come first, since a pipe that is closed early ends the run.
        foreach ((ReportFormat further, string place) in options.Reports)
            report.Save(place, further);
        if (path is not null)
            report.Save(path, format);
        else if (!(isQuiet && isForReader && isQuietable))
            report.Write(Console.OpenStandardOutput(), format, isForReader ? Screen.OutputStyle : null);
        if (!isQuiet && report.Summary(format, path) is { Length: > 0 } summary)
            Screen.Tell(summary);
        return report.Status;
    }
}
