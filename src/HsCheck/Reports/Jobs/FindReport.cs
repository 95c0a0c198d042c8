using HsCheck.Checking;
using HsCheck.Input;
using HsCheck.Logic;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Checks;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Specs;

namespace HsCheck;

/// <summary>What <see cref="Source.Find"/> found. It has passed if there is a stretch.</summary>
public sealed class FindReport : Report
{
    private const int MostLines = 50;
    private const int MostHtmlLines = 1_000;
    private const int MostCharts = 12;

    private readonly List<Finding> _cases;
    private readonly PlannedCheck _check;
    private readonly MeasureSum[] _sums;
    private readonly bool _isMinimal;
    private readonly int _count;

    // The values of the sums on the first stretches, worked out within the job's limits: on all, unless few will be shown.
    private readonly Cell[][] _values;
    private readonly string[] _accounts;

    internal FindReport(List<Finding> cases, PlannedCheck check, MeasureSum[] sums, bool isMinimal)
        : base(check.Options)
    {
        (_cases, _check, _sums, _isMinimal, _count) = (cases, check, sums, isMinimal, cases.Sum(each => each.Stretches.Count));
        Warnings = [.. cases.SelectMany(each => each.Warnings).DistinctBy(warning => warning.Gist)];
        int shown =
            sums.Length == 0 ? 0
            : Options is { Full: false, Format: ReportFormat.Text } ? MostLines
            : _count;
        int told = Options is { Full: false, Format: ReportFormat.Text } ? MostLines : _count;
        _accounts =
        [
            .. _cases
                .Where(each => each.AccountOf is not null)
                .SelectMany(each => Enumerable.Range(0, each.Stretches.Count).Select(each.AccountOf!))
                .Take(told),
        ];
        _values = [.. All.Take(shown).Select(each => Array.ConvertAll(sums, sum => each.Case.ValueOf(sum, each.Range)))];
    }

    /// <summary>The stretches in order, each as its rows. A row's name is its number in the recording, from 1.</summary>
    public IReadOnlyList<IReadOnlyList<State>> Stretches => field ??= [.. All.Select(each => each.Case.Rows.Over(each.Range))];

    /// <inheritdoc/>
    public override Status Status => _count > 0 ? Status.Passed : Status.Failed;

    /// <inheritdoc/>
    public override IReadOnlyList<ReportFormat> Formats => [.. base.Formats, ReportFormat.Csv, ReportFormat.Html];

    private RecordedRun First => _cases[0].Rows.Recording;

    private IEnumerable<(Finding Case, RowRange Range)> All =>
        _cases.SelectMany(each => each.Stretches, (each, range) => (each, range));

    private bool ListsFailures => _cases[0].AccountOf is not null;

    private string Headline =>
        ListsFailures ? (_count == 0 ? "no failure" : Columns.Counted(_count, "failure"))
        : _count == 0 ? "no stretch"
        : _count == 1 ? "1 stretch"
        : $"{_count} stretches";

    private string Facts =>
        $"{Columns.Counted(_cases.Sum(each => each.Rows.Recording.Count), "row")}{(First.Case is null ? "" : $" in {Columns.Counted(_cases.Count, "case")}")}, {First.Time.Source}"
        + (
            ListsFailures
                ? ""
                : $"; {(_isMinimal ? "minimal" : "maximal")} stretches, {_check.Options.Semantics.Spelling()} semantics"
        );

    private string[] Titles =>
        [
            .. First.Case is null ? [] : (string[])["case"],
            .. (string[])["from", "to", "start", "duration"],
            .. _sums.Select(sum => $"{sum}"),
            .. ShownOf(_cases[0]).Select(column => column.Name),
            .. ListsFailures ? ["why"] : (string[])[],
        ];

    private protected override void Render(ReportFormat format, StreamWriter writer, TextStyle style)
    {
        switch (format)
        {
            case ReportFormat.Json:
                Json.Document(writer, WriteFields);
                break;
            case ReportFormat.Csv:
                writer.WriteLine(string.Join(',', Titles.Select(CsvTable.Text)));
                foreach ((int index, (Finding found, RowRange range)) in All.Index())
                    writer.WriteLine(string.Join(',', Cells(found, range, index, isForReader: false)));
                break;
            case ReportFormat.Html:
                HtmlPage.Write(writer, Headline, () => WriteHtml(writer));
                break;
            default:
                WriteText(writer, style);
                break;
        }
    }

    private IReadOnlyList<Column> ShownOf(Finding found) => Options.Shown is null ? [] : found.Rows.Shown;

    private string AccountOf(int index)
    {
        if (index < _accounts.Length)
            return _accounts[index];
        int found = 0;
        for (; index >= _cases[found].Stretches.Count; found++)
            index -= _cases[found].Stretches.Count;
        return _cases[found].AccountOf!(index);
    }

    private Cell[] ValuesOf(Finding found, RowRange range, int index) =>
        index < _values.Length ? _values[index] : Array.ConvertAll(_sums, sum => found.ValueOf(sum, range));

    private string[] Cells(Finding found, RowRange range, int index, bool isForReader)
    {
        (RecordedRun recording, TimeAxis time) = (found.Rows.Recording, found.Rows.Recording.Time);
        Rational duration = time.DurationOf(range.First, range.Last);
        return
        [
            .. recording.Case is { } name ? [Text(name)] : (string[])[],
            $"{recording.NumberOf(range.First)}",
            $"{recording.NumberOf(range.Last)}",
            isForReader || time.Calendar is not null ? time.SpellStart(range.First) : $"{time.StartOf(range.First)}",
            isForReader ? time.Spell(duration) : $"{duration}",
            .. ValuesOf(found, range, index).Select(Spell),
            .. ShownOf(found).Select(column => Ends(Cell.Of(column, range.First), Cell.Of(column, range.Last))),
            .. ListsFailures ? [isForReader ? AccountOf(index) : CsvTable.Text(AccountOf(index))] : (string[])[],
        ];

        string Text(string text) => isForReader ? Names.Cut(text, Options.Full ? int.MaxValue : 60) : CsvTable.Text(text);

        string Spell(Cell cell) => cell.Text is null ? $"{cell}" : Text(cell.Text);

        string Ends(Cell first, Cell last) => first == last ? Spell(first) : Text($"{first} … {last}");
    }

    private List<TableLine> Lines(int most) =>
        [
            new(Titles),
            .. All.Take(Options.Full ? _count : most)
                .Select((each, index) => new TableLine(Cells(each.Case, each.Range, index, isForReader: true))),
            .. Options.Full || _count <= most ? [] : (TableLine[])[new([$"… {_count - most} more; --full shows them"])],
        ];

    private void WriteText(StreamWriter writer, TextStyle style)
    {
        TextReport.WriteAnswer(Headline, _check.Formula!, writer, style);
        writer.WriteLine(style.Dim($"  {Names.Visible(Facts)}"));
        if (_count > 0)
            RowTable.Write(Lines(MostLines), writer, style, endsInProse: ListsFailures);
    }

    private void WriteHtml(StreamWriter writer)
    {
        writer.Html(
            $"<header><h1>{Headline}</h1></header>\n<div class=\"card\"><pre class=\"formula\">{Names.Cut(_check.Formula!.Brief, 2_000)}</pre>\n"
        );
        writer.Html($"<p class=\"facts\">{_check.Model} · {Facts}</p>\n");
        foreach (Warning warning in Warnings.Take(MostLines))
            writer.Html($"<p class=\"warning\"><b>{warning.Code}</b> {warning.Message}</p>\n");
        foreach (Finding found in _cases.OrderBy(each => each.Stretches.Count == 0).Take(MostCharts))
        {
            writer.Html(
                $"<h2>{(found.Rows.Recording.Case is { } name ? $"Case {Names.Cut(name, 100)}" : "The whole recording")}</h2>\n"
            );
            new Charts(found.Rows, found.Stretches, isFailure: ListsFailures, writer).Write(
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
        json.WriteString("model", _check.Model);
        json.WriteString("formula", _check.Formula!.ToString());
        json.WriteString("semantics", _check.Options.Semantics.Spelling());
        json.WriteBoolean("minimal", _isMinimal);
        json.WriteString("timestamps", First.Time.Source);
        json.WriteString("timeUnit", First.Time.Unit);
        json.Objects("stretches", All.Index(), each =>
        {
            (int index, (Finding found, RowRange range)) = each;
            json.Optional("case", found.Rows.Recording.Case);
            RecordingJson.WriteRange(json, found.Rows.Recording, range);
            json.Optional("why", ListsFailures ? AccountOf(index) : null);
            if (_sums.Length > 0)
                WriteCells("of", _sums.Select(sum => $"{sum}").Zip(ValuesOf(found, range, index)));
            if (Options.Shown is null)
                return;
            WriteCells("first", ShownOf(found).Select(column => (column.Name, Cell.Of(column, range.First))));
            WriteCells("last", ShownOf(found).Select(column => (column.Name, Cell.Of(column, range.Last))));
        });
        JsonReport.WriteWarnings(json, Warnings);

        void WriteCells(string name, IEnumerable<(string Title, Cell Value)> cells) => json.Object(name, () =>
            {
                foreach ((string title, Cell cell) in cells)
                {
                    if (cell.Text is null)
                        RecordingJson.WriteNumber(json, title, cell.Number);
                    else
                        json.WriteString(title, cell.Text);
                }
            });
    }
}
