using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Questions;

namespace HsCheck;

/// <summary>The answers to a question that needs no model. Its runs are saved as CSV or VCD, each in a file of its own.</summary>
public abstract class AnswerReport : Report
{
    private protected AnswerReport(CheckOptions options)
        : base(options) { }

    /// <inheritdoc/>
    public override Status Status =>
        Cards.Select(card => card.Status).Append(Warnings.Any(Options.Denies) ? Status.Failed : Status.Passed).Max();

    /// <inheritdoc/>
    public override IReadOnlyList<ReportFormat> Formats =>
        [ReportFormat.Text, ReportFormat.Json, ReportFormat.Html, ReportFormat.Csv, ReportFormat.Vcd];

    private protected abstract IReadOnlyList<Card> Cards { get; }

    /// <summary>All of it in one line.</summary>
    private protected abstract string Totals { get; }

    /// <summary>The errors that have prevented answers. They are diagnostics, and no cards of the text.</summary>
    private protected virtual IEnumerable<Exception> Faults => [];

    private protected abstract void WriteFields(Json json);

    private protected virtual void WriteText(TextWriter writer, TextStyle style)
    {
        foreach ((int index, Card card) in Cards.Where(card => card.Status < Status.Error).Index())
        {
            writer.Write(index == 0 ? "" : "\n");
            card.WriteText(writer, style, Options.Full);
        }
    }

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        switch (format)
        {
            case ReportFormat.Json:
                Json.Document(writer, json =>
                {
                    json.WriteNumber("schemaVersion", 1);
                    WriteFields(json);
                    JsonReport.WriteWarnings(json, Warnings);
                });
                break;
            case ReportFormat.Html:
                HtmlPage.Write(writer, Totals, () => WriteHtml(writer));
                break;
            case ReportFormat.Csv when Runs is { Length: > 1 } runs:
                CsvTable.WriteTogether(runs, writer);
                break;
            case ReportFormat.Vcd when Runs.Length > 1:
                throw new InputException($"there are {Runs.Length} runs, and vcd holds one; name a directory with --output");
            case ReportFormat.Csv or ReportFormat.Vcd:
                Array.ForEach(Runs, only => EvidenceFiles.Writer(only.Path, format)(writer));
                break;
            default:
                WriteText(writer, style);
                break;
        }
    }

    private protected override IEnumerable<string> Diagnose(TextStyle style, bool isQuiet, bool hasLimits) =>
        [
            .. Faults.DistinctBy(fault => fault.Message).Select(fault => Messages.Of(fault, style)),
            .. from card in Cards
            where hasLimits && card.Status == Status.Unknown
            select Messages.Note($"{card.Verdict}: {card.Title}"),
            .. from warning in Warnings where !isQuiet || Options.Denies(warning) select Messages.Of(warning, style),
        ];

    private protected override string? Summarise(ReportFormat format, string? path) =>
        EvidenceFiles.HoldsOnePath(format)
            ? $"{Totals}; {Columns.Counted(Runs.Length, "run")} {(path is null ? "on standard output" : $"in {path}")}"
        : path is null ? null
        : $"{Totals}; the report is in {path}";

    private protected override OutputFile[] FilesAt(string path, ReportFormat format) =>
        EvidenceFiles.HoldsOnePath(format)
        && !(format == ReportFormat.Csv && path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase) && Runs is not [])
            ? FilesAt(
                path,
                format,
                Array.ConvertAll(Runs, run => ($"{run.Name}.{format.Spelling()}", EvidenceFiles.Writer(run.Path, format)))
            )
            : base.FilesAt(path, format);

    private (string Name, ShownPath Path)[] Runs =>
        field ??= [
            .. from card in Cards.Index()
            from figure in card.Item.Figures
            where figure.Run is not null
            select (
                EvidenceFiles.StemOf(card.Item.Title, card.Index, Cards.Count) + figure.FileSuffix,
                new RunDiagram(figure.Run!, Options.Full).Path
            ),
        ];

    private void WriteHtml(TextWriter writer)
    {
        writer.Html($"<header><h1>hscheck report</h1><p id=\"totals\">{Totals}</p></header>\n");
        foreach (Warning warning in Warnings)
            writer.Html($"<p class=\"warning\"><b>{warning.Code}</b> {warning.Message}</p>\n");
        foreach (Card card in Cards)
            card.WriteHtml(writer, Options.Full);
    }
}
