using HsCheck.Formats.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Recorded;

namespace HsCheck.Reports.Jobs;

/// <summary>What <c>info</c> says of a recording, as it is in its file.</summary>
internal sealed class RecordingInfo(ModelSource source, ReadRecording read, CheckOptions options) : SummaryReport(options)
{
    private const int ListedColumns = 100;
    private const int ListedTexts = 8;
    private const int ListedSkips = 20;

    private readonly TimeAxis _time = read.Time;
    private readonly ReadingLog _log = read.Log;

    /// <summary>The rows with the earliest and the latest time. With cases, those need not be the first and the last.</summary>
    private (int First, int Last) Ends =>
        _time.Given is { } times && times.FirstDescent() > 0 && Enumerable.Range(0, _time.Count) is var rows
            ? (rows.MinBy(times.MultipleAt), rows.MaxBy(times.MultipleAt))
            : (0, _time.Count - 1);

    private protected override void WriteFields(Json json)
    {
        WriteSource(json, source);
        json.WriteNumber("states", _time.Count);
        json.WriteNumber("transitions", _time.Count - read.Cases.Count);
        json.WriteNumber("cases", read.Cases.Count);
        json.WriteString("timestamps", _time.Source);
        json.WriteString("timeUnit", _time.Unit);
        json.Optional("timeSpelling", _time.Spelling);
        RecordingJson.WriteTime(json, "start", _time, Options.Sort ? Ends.First : 0);
        RecordingJson.WriteTime(json, "end", _time, Options.Sort ? Ends.Last : _time.Count - 1);
        _log.Layout.ForEach(fact => json.Write(fact.Name, Value.Read(fact.Value, isQuoted: false)!.Value));
        json.Objects("skipped", _log.Skipped.OrderBy(lines => lines.First), lines =>
        {
            json.WriteNumber("from", lines.First);
            json.WriteNumber("to", lines.Last);
            json.WriteString("reason", lines.Why.Reason);
        });
        json.Strings("letters", read.Columns.Where(column => column.Summary.IsLetter).Select(column => column.Heading.Name));
        json.Objects("columns", read.Columns, column =>
        {
            json.WriteString("name", column.Heading.Name);
            json.WriteString("type", column.Summary.Type.Spelling());
            RecordingJson.WriteNumber(json, "min", column.Summary.Least);
            RecordingJson.WriteNumber(json, "max", column.Summary.Greatest);
            json.WriteNumber("missing", column.Summary.Missing);
            if (column.Summary.Type == ColumnType.Text)
                json.Strings("values", column.Summary.Texts);
        });
        json.Objects("buses", _log.Buses, bus =>
        {
            json.WriteString("name", bus.Name);
            json.Strings("parts", bus.Parts);
        });
        JsonReport.WriteWarnings(json, Warnings);
    }

    private protected override void WriteText(TextWriter writer)
    {
        Row(writer, "model", $"{source.File} ({source.Format.Spelling()})");
        if (_log.Layout.ToDictionary() is { Count: > 0 } layout)
        {
            string separator = layout["separator"] switch
            {
                "\t" => "tabs",
                " " => "spaces",
                var other => $"'{other}'",
            };
            string header = layout.TryGetValue("headerLine", out string? line) ? $"header on line {line}" : "no header";
            Row(writer, "layout", $"{header}, cells parted by {separator}");
        }

        WriteList(
            writer,
            "skipped",
            [.. _log.Skipped.OrderBy(lines => lines.First)],
            ListedSkips,
            each => each.Last - each.First + 1,
            lines =>
                $"{(lines.First == lines.Last ? $"line {lines.First}" : $"lines {lines.First} to {lines.Last}")}: {lines.Why.Reason}"
        );
        Row(writer, "states", $"{_time.Count}{(read.Cases.Count > 1 ? $", in {read.Cases.Count} cases" : "")}");
        Row(
            writer,
            "time",
            _time.Given is null
                ? _time.Source
                : $"{_time.SpellStart(Ends.First)} to {_time.SpellStart(Ends.Last)} ({_time.Source})"
        );
        if (_time.Spelling is { } spelling)
            Row(writer, "read as", spelling);
        if (read.Cases.Whole.OwnClock is { } clock)
            Row(writer, "clock", $"{clock}; a check takes a state for each of its cycles");
        WriteList(
            writer,
            "columns",
            read.Columns,
            ListedColumns,
            _ => 1,
            column =>
                $"{FormulaPrinter.Spell(column.Heading.Name)}: {Describe(column.Summary)}"
                + (column.Summary.Missing > 0 ? $"; missing in {Columns.Counted(column.Summary.Missing, "row")}" : "")
        );
        WriteList(
            writer,
            "buses",
            _log.Buses,
            ListedColumns,
            _ => 1,
            bus => $"{FormulaPrinter.Spell(bus.Name)}: {Listed(bus.Parts, part => part, ListedTexts)}"
        );
    }

    private static string Describe(ColumnSummary column) =>
        column.Type switch
        {
            ColumnType.Empty => "no values",
            ColumnType.Boolean => column.Least == column.Greatest
                ? $"always {(column.Least == 0 ? "false" : "true")}"
                : "true and false",
            ColumnType.Number =>
                $"numbers from {Names.Cut($"{new Cell(column.Least)}", 40)} to {Names.Cut($"{new Cell(column.Greatest)}", 40)}"
                    + (column.Mark == DecimalMark.Comma ? ", with a decimal comma" : ""),
            _ =>
                $"text{WhyText(column.Texts)}: {string.Join(", ", column.Texts.Take(ListedTexts).Select(Brief))}{(column.Texts.Count > ListedTexts ? ", …" : "")}",
        };

    /// <summary>One word makes a column of numbers text, so that word is named.</summary>
    private static string WhyText(IReadOnlyList<string> texts) =>
        2 * texts.Count(text => NumberText.IsNumber(text)) >= texts.Count
        && texts.FirstOrDefault(text => !NumberText.IsNumber(text) && !MissingWords.IsUsual(text)) is { } word
            ? $", because of {Brief(word)}"
            : "";

    private static string Brief(string text) => Names.Cut(Names.Spell(text), 30);

    private void WriteList<T>(TextWriter writer, string name, List<T> items, int most, Func<T, int> count, Func<T, string> show)
    {
        if (items.Count > 0)
            Row(writer, name, $"{items.Sum(count)}");
        foreach (T item in items.Take(Options.Full ? items.Count : most))
            writer.WriteLine(Names.Visible($"  {show(item)}"));
        if (!Options.Full && items.Count > most)
            writer.WriteLine($"  and {items.Skip(most).Sum(count)} more; --full shows them");
    }
}
