using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Output;

namespace HsCheck.Reports.Jobs;

/// <summary>Facts that have a form as text and one as JSON.</summary>
internal abstract class SummaryReport(CheckOptions options) : Report(options)
{
    private protected abstract void WriteFields(Json json);

    private protected abstract void WriteText(TextWriter writer);

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        if (format == ReportFormat.Json)
            Json.Document(writer, WriteFields);
        else
            WriteText(writer);
    }

    private protected static void WriteSource(Json json, ModelSource source)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("model", source.File);
        json.WriteString("format", source.Format.Spelling());
    }

    private protected static void Row(TextWriter writer, string name, string value) =>
        writer.WriteLine($"{name,-13}{Names.Visible(value)}");

    private protected string Listed<T>(T[] items, Func<T, string> show, int most) =>
        items.Length == 0 ? "none"
        : Options.Full || items.Length <= most ? string.Join(", ", items.Select(show))
        : $"{string.Join(", ", items.Take(most).Select(show))}, and {items.Length - most} more";
}
