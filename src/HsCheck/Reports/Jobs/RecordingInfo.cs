using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Recorded;

namespace HsCheck.Reports.Jobs;

/// <summary>What <c>info</c> says of a recording, as it is in its file.</summary>
internal sealed class RecordingInfo(ModelSource source, RecordingSummary summary, CheckOptions options) : SummaryReport(options)
{
    private const int ListedColumns = 100;
    private const int ListedTexts = 8;

    private readonly TimeAxis _time = summary.Time;

    private protected override void WriteFields(Json json)
    {
        WriteSource(json, source);
        json.WriteNumber("states", _time.Count);
        json.WriteNumber("transitions", _time.Count - summary.Cases);
        json.WriteNumber("cases", summary.Cases);
        json.WriteString("timestamps", _time.Source);
        json.WriteString("timeUnit", _time.Unit);
        RecordingJson.WriteTime(json, "start", _time, 0);
        RecordingJson.WriteTime(json, "end", _time, _time.Count - 1);
        summary.Layout.ForEach(fact => json.Write(fact.Name, Value.Read(fact.Value, isQuoted: false)!.Value));
        json.Strings(
            "letters",
            summary.Columns.Where(column => column.Summary.IsLetter).Select(column => column.Heading.Name)
        );
        json.Objects("columns", summary.Columns, column =>
        {
            json.WriteString("name", column.Heading.Name);
            json.WriteString("type", column.Summary.Type.Spelling());
            json.WriteRational("min", column.Summary.Least);
            json.WriteRational("max", column.Summary.Greatest);
            json.WriteNumber("missing", column.Summary.Missing);
            if (column.Summary.Type == ColumnType.Text)
                json.Strings("values", column.Summary.Texts);
        });
    }

    private protected override void WriteText(TextWriter writer)
    {
        Row(writer, "model", $"{source.File} ({source.Format.Spelling()})");
        Row(writer, "states", $"{_time.Count}{(summary.Cases > 1 ? $", in {summary.Cases} cases" : "")}");
        Row(writer,
            "time",
            _time.Given is null ? _time.Source : $"{_time.SpellStart(0)} to {_time.SpellStart(_time.Count - 1)} ({_time.Source})"
        );
        Row(writer, "columns", $"{summary.Columns.Count}");
        foreach ((Heading heading, ColumnSummary column) in summary.Columns.Take(Options.Full ? int.MaxValue : ListedColumns))
        {
            string missing = column.Missing > 0 ? $"; missing in {Columns.Counted(column.Missing, "row")}" : "";
            writer.WriteLine(Names.Visible($"  {FormulaPrinter.Spell(heading.Name)}: {Describe(column)}{missing}"));
        }

        if (!Options.Full && summary.Columns.Count > ListedColumns)
            writer.WriteLine($"  and {summary.Columns.Count - ListedColumns} more; --full shows them");
    }

    private static string Describe(ColumnSummary column) =>
        column.Type switch
        {
            ColumnType.Empty => "no values",
            ColumnType.Boolean => column.Least == column.Greatest
                ? $"always {(column.Least == 0 ? "false" : "true")}"
                : "true and false",
            ColumnType.Number => $"numbers from {Names.Cut($"{column.Least}", 40)} to {Names.Cut($"{column.Greatest}", 40)}",
            _ =>
                $"text: {string.Join(", ", column.Texts.Take(ListedTexts).Select(text => Names.Cut(Names.Spell(text), 30)))}{(column.Texts.Count > ListedTexts ? ", …" : "")}",
        };
}
