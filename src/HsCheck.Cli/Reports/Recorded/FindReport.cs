using HsCheck.Checking;
using HsCheck.Cli.Reports.Html;
using HsCheck.Cli.Terminal;
using HsCheck.Engines.Recorded;
using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Recordings;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports.Recorded;

internal enum FindFormat
{
    Text,
    Csv,
    Json,
    Html,
}

/// <summary>What <c>find</c> prints.</summary>
internal sealed class FindReport(List<Finding> cases, PlannedCheck check, MeasureSum[] sums, bool isMinimal, bool isFull)
{
    private const int MostLines = 50;
    private const int MostHtmlLines = 1_000;
    private const int MostCharts = 12;

    public int Count { get; } = cases.Sum(each => each.Stretches.Count);

    public IEnumerable<Warning> Warnings => cases.SelectMany(each => each.Warnings).Distinct();

    private Recording First => cases[0].Rows.Recording;

    private IEnumerable<(Finding Case, RowRange Range)> All =>
        cases.SelectMany(each => each.Stretches, (each, range) => (each, range));

    private string Headline =>
        Count switch
        {
            0 => "no stretch",
            1 => "1 stretch",
            _ => $"{Count} stretches",
        };

    private string Facts =>
        $"{Columns.Counted(cases.Sum(each => each.Rows.Recording.Count), "row")}{(First.Case is null ? "" : $" in {Columns.Counted(cases.Count, "case")}")}, {First.Time.Source}; {(isMinimal ? "minimal" : "maximal")} stretches, {check.Options.Semantics.Spelling()} semantics";

    private string[] Titles =>
        [.. First.Case is null ? [] : (string[])["case"], "from", "to", "start", "duration", .. sums.Select(sum => $"{sum}")];

    public void Write(FindFormat format, StreamWriter writer, Style style)
    {
        switch (format)
        {
            case FindFormat.Json:
                Json.Document(writer, WriteFields);
                break;
            case FindFormat.Csv:
                writer.WriteLine(string.Join(',', Titles.Select(CsvTable.Text)));
                foreach ((Finding found, RowRange range) in All)
                    writer.WriteLine(string.Join(',', Cells(found, range, isForReader: false)));
                break;
            case FindFormat.Html:
                HtmlPage.Write(writer, Headline, () => WriteHtml(writer));
                break;
            default:
                WriteText(writer, style);
                break;
        }
    }

    private string[] Cells(Finding found, RowRange range, bool isForReader)
    {
        (Recording recording, TimeAxis time) = (found.Rows.Recording, found.Rows.Recording.Time);
        Rational duration = time.DurationOf(range.First, range.Last);
        return
        [
            .. recording.Case is { } name ? [isForReader ? Names.Cut(name, 60) : CsvTable.Text(name)] : (string[])[],
            $"{recording.NumberOf(range.First)}",
            $"{recording.NumberOf(range.Last)}",
            isForReader || time.Calendar is not null ? time.SpellStart(range.First) : $"{time.StartOf(range.First)}",
            isForReader ? time.Spell(duration) : $"{duration}",
            .. sums.Select(sum => found.ValueOf(sum, range) is { } value ? RowReadings.Spell(value) : ""),
        ];
    }

    private List<TableLine> Lines(int most) =>
        [
            new(Titles),
            .. All.Take(isFull ? Count : most).Select(each => new TableLine(Cells(each.Case, each.Range, isForReader: true))),
            .. isFull || Count <= most ? [] : (TableLine[])[new([$"… {Count - most} more; --full shows them"])],
        ];

    private void WriteText(StreamWriter writer, Style style)
    {
        IEnumerable<Piece> words = Names
            .Visible(Names.Cut(check.Formula!.Brief, 1_000))
            .Split(' ')
            .Select(word => new Piece(word));
        Wrapping.Write(
            writer,
            "",
            "    ",
            [new Piece(Headline, style.Bold), new Piece(":", Gap: ""), .. words],
            style.HeadlineWidth - 4
        );
        writer.WriteLine(style.Dim($"  {Names.Visible(Facts)}"));
        if (Count > 0)
            RowTable.Write(Lines(MostLines), writer, style);
    }

    private void WriteHtml(StreamWriter writer)
    {
        writer.Html(
            $"<header><h1>{Headline}</h1></header>\n<div class=\"card\"><pre class=\"formula\">{Names.Cut(check.Formula!.Brief, 2_000)}</pre>\n"
        );
        writer.Html($"<p class=\"facts\">{check.Model} · {Facts}</p>\n");
        foreach (Warning warning in Warnings.Take(MostLines))
            writer.Html($"<p class=\"warning\"><b>{warning.Code}</b> {warning.Message}</p>\n");
        foreach (Finding found in cases.OrderBy(each => each.Stretches.Count == 0).Take(MostCharts))
        {
            writer.Html(
                $"<h2>{(found.Rows.Recording.Case is { } name ? $"Case {Names.Cut(name, 100)}" : "The whole recording")}</h2>\n"
            );
            new Charts(found.Rows, found.Stretches, isFailure: false, writer).Write(
                new RowRange(0, found.Rows.Recording.Count - 1)
            );
        }

        writer.Html($"<h2>The stretches</h2>\n");
        RowTable.WriteHtml(Lines(MostHtmlLines), writer);
        writer.Html($"</div>\n");
    }

    private void WriteFields(Json json)
    {
        json.WriteNumber("schemaVersion", 1);
        json.WriteString("model", check.Model);
        json.WriteString("formula", check.Formula!.ToString());
        json.WriteString("semantics", check.Options.Semantics.Spelling());
        json.WriteBoolean("minimal", isMinimal);
        json.WriteString("timestamps", First.Time.Source);
        json.WriteString("timeUnit", First.Time.Unit);
        json.Objects("stretches", All, each =>
        {
            json.Optional("case", each.Case.Rows.Recording.Case);
            RecordingJson.WriteRange(json, each.Case.Rows.Recording, each.Range);
            if (sums.Length > 0)
            {
                json.Object("of", () =>
                    Array.ForEach(sums, sum => json.WriteRational($"{sum}", each.Case.ValueOf(sum, each.Range)))
                );
            }
        });
        JsonReport.WriteWarnings(json, Warnings);
    }
}
