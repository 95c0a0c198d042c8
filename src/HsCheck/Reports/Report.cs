using System.Text;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Resources;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>The result of a job, which can write itself. Every format renders this one object.</summary>
public abstract class Report
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    private protected Report(CheckOptions options) => Options = options;

    /// <summary>How the job ended: as its worst check did.</summary>
    public virtual Status Status => Status.Passed;

    /// <summary>Whether every check passed, or a search found something.</summary>
    public bool Passed => Status == Status.Passed;

    /// <summary>A result for each check, and with <see cref="CheckOptions.Case"/> for each case. Other jobs have none.</summary>
    public virtual IReadOnlyList<CheckResult> Results => [];

    /// <summary>Doubts about the formulas or the model.</summary>
    public IReadOnlyList<Warning> Warnings { get; internal set; } = [];

    /// <summary>The formats that it has. The first is that of <see cref="ToString()"/>.</summary>
    public virtual IReadOnlyList<ReportFormat> Formats => [ReportFormat.Text, ReportFormat.Json];

    internal CheckOptions Options { get; }

    /// <summary>The files that the job has read.</summary>
    internal IEnumerable<string> Inputs { get; set; } = [];

    /// <summary>The report of a job that ended with an exception.</summary>
    public static Report Of(Exception fault, CheckOptions? options = null) =>
        new FaultReport(fault, options ?? new CheckOptions());

    /// <summary>Fails a test, or ends a program, unless the report has <see cref="Passed"/>.</summary>
    /// <exception cref="CheckFailedException">It has not.</exception>
    public void ThrowIfFailed()
    {
        if (!Passed)
            throw new CheckFailedException(this);
    }

    /// <summary>The text report, after any errors and denied warnings.</summary>
    public override string ToString() => Diagnostics(TextStyle.Plain, isQuiet: true, hasLimits: false) + ToString(Formats[0]);

    /// <summary>The report in one of its <see cref="Formats"/>.</summary>
    /// <exception cref="InputException">As for <see cref="Write"/>.</exception>
    public string ToString(ReportFormat format)
    {
        using var bytes = new MemoryStream();
        Write(bytes, format);
        return Utf8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
    }

    /// <summary>Writes it as UTF-8, and leaves the stream open.</summary>
    /// <exception cref="InputException">It lacks the format, has several paths for CSV or VCD, or the stream fails.</exception>
    public void Write(Stream stream, ReportFormat format, TextStyle? style = null) =>
        DeepStack.Run(() =>
        {
            Action<Stream> write = Content(Require(format), writer => Render(format, writer, style ?? TextStyle.Plain));
            OutputFiles.Guarded("standard output", () => write(stream));
            return true;
        });

    /// <summary>Writes it to a file, whole or not at all. Several paths in CSV or VCD go into a directory of that name.</summary>
    /// <exception cref="InputException">
    /// It lacks the format, or the file cannot be written or is one of the job's inputs.
    /// </exception>
    public void Save(string path, ReportFormat format) =>
        DeepStack.Run(() =>
        {
            OutputFiles.Write(FilesAt(path, Require(format)), Inputs);
            return true;
        });

    /// <summary>The same report, once its certificates are in a directory. It names their files.</summary>
    /// <exception cref="InputException">A file cannot be written, or is one of the job's inputs.</exception>
    public virtual Report SaveCertificates(string directory) => this;

    /// <summary>The errors and warnings as the command prints them, each once.</summary>
    /// <param name="style">Their colour.</param>
    /// <param name="isQuiet">Whether to leave out the warnings that are not denied.</param>
    /// <param name="hasLimits">Whether to name the limits that were reached, as the text report also does.</param>
    public string Diagnostics(TextStyle style, bool isQuiet = false, bool hasLimits = true)
    {
        Warning? misnamed = isQuiet || Options.Format is not { } format ? null : Messages.OnExtension(Options.Output, format);
        return LogGuard.Guarded(
            (misnamed is null ? "" : Messages.Of(misnamed, style)) + string.Concat(Diagnose(style, isQuiet, hasLimits))
        );
    }

    /// <summary>One line for a reader who does not see the report, since it is in this format or this file; else empty.</summary>
    public string Summary(ReportFormat format, string? path) =>
        Summarise(format, path) is { } line ? LogGuard.Guarded(Messages.Note(line)) : "";

    private protected abstract void Render(ReportFormat format, StreamWriter writer, TextStyle style);

    private protected virtual IEnumerable<string> Diagnose(TextStyle style, bool isQuiet, bool hasLimits) =>
        isQuiet ? [] : Warnings.Select(warning => Messages.Of(warning, style));

    private protected virtual string? Summarise(ReportFormat format, string? path) => null;

    private protected virtual OutputFile[] FilesAt(string path, ReportFormat format) =>
        [new(path, Content(format, writer => Render(format, writer, TextStyle.Plain)))];

    /// <summary>One path goes to the file of that name, and any other number of them into such a directory.</summary>
    private protected OutputFile[] FilesAt(string path, ReportFormat format, (string Name, Action<StreamWriter> Write)[] paths)
    {
        if (paths is [var only] && !OutputFiles.NamesDirectory(path))
            return [new(path, Content(format, only.Write))];
        if (paths.Length > 0)
            OutputFiles.CreateDirectory(path);
        return [.. paths.Select(each => new OutputFile(Path.Combine(path, each.Name), Content(format, each.Write)))];
    }

    /// <summary>All text passes the <see cref="LogGuard"/>.</summary>
    private protected Action<Stream> Content(ReportFormat format, Action<StreamWriter> write) =>
        stream =>
        {
            Escapes escapes = format switch
            {
                ReportFormat.Junit or ReportFormat.Html or ReportFormat.Dot => Escapes.Entities,
                ReportFormat.Kripke or ReportFormat.Aiger => Escapes.Backslash,
                _ => Escapes.Unicode,
            };
            var guard = new LogGuard(stream, escapes) { TidyBytes = Options.MaxMemoryBytes / 10 * 7 };
            using var writer = new StreamWriter(guard, Utf8, 1 << 16) { NewLine = "\n" };
            write(writer);
        };

    private ReportFormat Require(ReportFormat format) =>
        Formats.Contains(format)
            ? format
            : throw new InputException($"this report has the formats {string.Join(", ", Formats.Select(Spellings.Spelling))}");

    private sealed class FaultReport(Exception fault, CheckOptions options) : Report(options)
    {
        private readonly Exception _cause = options.NewBudget().AsLimit(fault) ?? fault;

        public override Status Status => CheckOutcome.StatusOf(_cause);

        public override IReadOnlyList<ReportFormat> Formats => [ReportFormat.Text];

        private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style) { }

        private protected override IEnumerable<string> Diagnose(TextStyle style, bool isQuiet, bool hasLimits) =>
            [Messages.Of(_cause, style)];
    }
}
