using System.Globalization;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Html;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>The checks of a run on one page.</summary>
internal sealed class HtmlReport(CheckReport report, StreamWriter writer)
{
    // Laying out a graph takes far longer than checking a small spec.
    private const int MostDrawings = 100;

    private const int LongestFormula = 2_000;
    private const int LongestStep = 500;

    // The charts of one check take about 100 bytes for each row, until they have run out of pixels.
    private const int RowsOfFullChart = 2_000;
    private const int MostChartedRows = 8 * RowsOfFullChart;

    private const int MostCases = 50;

    private int _drawings;
    private int _chartedRows;

    /// <summary>An entry for each outcome, or one for all the cases of a check.</summary>
    private IEnumerable<(int Index, CheckOutcome Outcome, CaseSet? Folded)> Entries =>
        report.Checks.SelectMany(check =>
            check.IsFolded
                ? [(check.Index, check.Worst, check)]
                : check.Outcomes.Select((each, place) => (check.Index + place, each, (CaseSet?)null))
        );

    public void Write() => HtmlPage.Write(writer, report.Totals.ToString(), WriteContent);

    private void WriteContent()
    {
        WriteSummary();

        // What needs attention comes first, and is open.
        foreach (
            (int index, CheckOutcome outcome, CaseSet? folded) in Entries.OrderBy(entry => entry.Outcome.Status == Status.Passed)
        )
        {
            if (folded is null)
                WriteCard(outcome, $"check-{index}", outcome.Warnings);
            else
                WriteCard(folded);
        }
    }

    public static string ClassOf(Status status) =>
        status switch
        {
            Status.Passed => "pass",
            Status.Unknown => "unknown",
            _ => "fail",
        };

    private void WriteSummary()
    {
        Totals totals = report.Totals;
        writer.Html($"<header><h1>hscheck report</h1><p id=\"totals\">");
        foreach (
            (int count, string label, string kind) in new[]
            {
                (totals.Passed, "passed", "pass"),
                (totals.Failed, "failed", "fail"),
                (totals.Unknown, "unknown", "unknown"),
                (totals.Errors, totals.Errors == 1 ? "error" : "errors", "fail"),
            }
        )
        {
            writer.Html($"<span class=\"badge {(count == 0 ? "none" : kind)}\">{count} {label}</span> ");
        }

        writer.Html($"</p></header>\n<table class=\"summary\"><tr><th>Source</th><th>Checks</th></tr>\n");
        foreach (var group in Entries.GroupBy(entry => CheckReport.GroupOf(entry.Outcome)))
        {
            writer.Html($"<tr><td>{group.Key}</td><td>");
            foreach ((int index, CheckOutcome outcome, CaseSet? folded) in group)
            {
                string counts = folded is null ? "" : $": {folded.Headline(report)}";
                writer.Html(
                    $"<a class=\"badge {ClassOf(outcome.Status)}\" href=\"#check-{index}\">{CheckReport.MarkOf(outcome.Status)} {Names.Cut(outcome.Check.Title, 60)}{counts}</a> "
                );
            }

            writer.Html($"</td></tr>\n");
        }

        writer.Html($"</table>\n");
    }

    private void WriteCard(CaseSet check)
    {
        Warning[] warnings = [.. check.Warnings];
        OpenCard(
            check.Worst,
            $"check-{check.Index}",
            check.Headline(report),
            isOpen: check.Examples.Length + warnings.Length > 0
        );
        writer.Html($"<p class=\"facts\">{check.Worst.Check.Model} · {check.ToString()}</p>\n");
        WriteWarnings(warnings);
        foreach ((int place, CheckOutcome example) in check.Examples.Index())
            WriteCard(example, $"check-{check.Index}-{place}", [], isExample: true, isOpen: place == 0);
        if (check.Failing is not [])
        {
            writer.Html($"<h2>The cases that did not pass</h2>\n");
            string[][] rest =
                check.Failing.Length > MostCases
                    ?
                    [
                        [$"… {check.Failing.Length - MostCases} more; --full shows them"],
                    ]
                    : [];
            string[][] lines =
            [
                ["case", "verdict", "first failure"],
                .. check.Failing.Take(MostCases).Select(CellsOf),
                .. rest,
            ];
            RowTable.WriteHtml([.. lines.Select(cells => new TableLine(cells))], writer);
        }

        writer.Html($"</details>\n");

        string[] CellsOf(CheckOutcome outcome) =>
            [
                Names.Cut(outcome.Check.Case!, 100),
                report.Headline(outcome),
                outcome.Result is { Rows: { } rows, Failures.First: var first }
                    ? RowTable.Describe(rows, first)
                    : outcome.Message ?? "",
            ];
    }

    private void WriteWarnings(IEnumerable<Warning> warnings)
    {
        foreach (Warning warning in warnings)
            writer.Html($"<p class=\"warning\"><b>{warning.Code}</b> {warning.Message}</p>\n");
    }

    private void OpenCard(CheckOutcome outcome, string id, string verdict, bool isOpen, bool isExample = false)
    {
        string place = outcome.Check.Location is { } location && !isExample ? $"{location.File}:{location.Line}" : "";
        string title = isExample ? outcome.Check.CaseSuffix.TrimStart() : outcome.Check.Title;
        writer.Html($"<details class=\"card {ClassOf(outcome.Status)}\" id=\"{id}\"{(isOpen ? " open" : "")}>");
        writer.Html(
            $"<summary><span class=\"badge {ClassOf(outcome.Status)}\">{verdict}</span> <b>{title}</b> <small>{place}</small></summary>\n"
        );
        string? formula = CheckReport.FormulaBesideName(outcome)
            ?? (outcome.Check.IsNamed || outcome.BriefFormula == outcome.Check.Name ? null : outcome.BriefFormula);
        if (formula is { Length: > 0 } && !isExample)
            writer.Html($"<pre class=\"formula\">{Names.Cut(formula, LongestFormula)}</pre>\n");
    }

    private void WriteCard(
        CheckOutcome outcome,
        string id,
        IReadOnlyList<Warning> warnings,
        bool isExample = false,
        bool? isOpen = null
    )
    {
        isOpen ??= outcome.Status != Status.Passed || warnings.Count > 0 || report.Outcomes.Count == 1;
        OpenCard(outcome, id, report.Headline(outcome), isOpen.Value, isExample);
        if (outcome.Result is { } decided)
        {
            writer.Html(
                $"<p class=\"facts\">{outcome.Check.Model} · {TextReport.Method(outcome, decided)} · {outcome.Seconds:0.000} s</p>\n"
            );
        }

        if (outcome.Message is { } message)
        {
            writer.Html(
                $"<pre class=\"message\">{(outcome.Status >= Status.Error ? TextReport.Details(report, outcome) : message)}</pre>\n"
            );
        }

        WriteWarnings(warnings);
        if (outcome.Result is { Rows: { } rows } recorded)
        {
            bool hasCharts = (recorded.Explanation ?? (object?)recorded.Path) is not null && _chartedRows < MostChartedRows;
            _chartedRows += hasCharts ? Math.Clamp(rows.Recording.Count, RowsOfFullChart / 10, RowsOfFullChart) : 0;
            new RecordedEvidence(recorded, rows, report.Options.Full).WriteHtml(writer, hasCharts);
        }
        else if (outcome.Result is { } result && ShownPath.Of(result, report.Options.Shown) is { } trace)
        {
            WriteEvidence(outcome.Check, result, trace, id);
        }

        writer.Html($"</details>\n");
    }

    private void WriteEvidence(PlannedCheck check, CheckResult result, ShownPath trace, string id)
    {
        var labels = new StateLabels(trace, byStep: trace.HasOpaqueNames);
        if (result.Instance is { Path: { } path } instance)
        {
            writer.Html($"<h2>{instance.Account}</h2>\n");
            if (instance.Lanes is [])
            {
                new Charts(path, [instance.Rows], isFailure: result.Witness is null, writer) { Running = instance.Running }.Write(
                    new RowRange(0, path.Recording.Count - 1)
                );
            }

            EpisodeBars.Write(instance.Lanes, path.Recording.Time, writer);
        }
        else if (result.Explanation is { } explanation)
        {
            writer.Html($"<h2>Why</h2>\n");
            new HtmlExplanation(trace, labels, writer, report.Options.Full).Write(explanation);
        }

        writer.Html(
            $"<div class=\"evidence\"><section><h2>{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(CheckReport.KindOfPath(result, check))}: {TextReport.Size(result, trace)}</h2>\n"
        );
        WriteSteps(result, trace);
        writer.Html($"</section>\n");
        if (result.Surroundings is { } view && _drawings++ < MostDrawings)
        {
            string title =
                view.States.Count == view.ModelStates
                    ? "The model"
                    : $"{view.States.Count} of the model's {view.ModelStates} states".Replace(
                        "  ",
                        " ",
                        StringComparison.Ordinal
                    );
            writer.Html($"<section class=\"model\"><h2>{title}</h2>\n");
            new ModelDrawing(view, trace, labels, result.Explanation!, writer, $"arrow-{id}").Write();
            writer.Html($"</section>\n");
        }

        writer.Html($"</div>\n");
    }

    private void WriteSteps(CheckResult result, ShownPath trace)
    {
        ILookup<int, string> fairness = trace.FairnessMet.ToLookup(met => met.Index, met => met.Condition);
        writer.Html($"<table class=\"steps\">\n");
        foreach (
            StepRow row in new StepRows(trace).Fold(
                report.Options.Full,
                trace.Loop is { } start ? [start] : [],
                Reason.MarkedIn(result.Explanation)
            )
        )
        {
            string name = row.Summary is null && !trace.HasOpaqueNames ? StateLabels.NameOf(trace.Track[row.Index]) : "";
            string changes = row.Summary ?? trace.Facts.Line(trace.Track[row.Index], row.Previous);
            string[] met = [.. Enumerable.Range(row.Index, row.Length).SelectMany(step => fairness[step])];
            WriteStep(
                row.Index >= trace.Loop,
                row.Numbers,
                name,
                row.Summary is null ? trace.Cause(row.Index) : null,
                changes,
                row.Summary is null ? trace.Inputs(row) : [],
                met
            );
        }

        if (trace.Loop is { } loop)
            WriteStep(isInLoop: true, "↺", "", trace.Cause(trace.Track.Count), $"back to step {loop + 1}", [], []);
        writer.Html($"</table>\n");
    }

    private void WriteStep(
        bool isInLoop,
        string numbers,
        string name,
        string? cause,
        string changes,
        List<string> inputs,
        string[] fairness
    )
    {
        writer.Html($"<tr class=\"{(isInLoop ? "looping" : "once")}\"><td>{numbers}</td><th>{name}</th><td>");
        if (cause is not null)
            writer.Html($"<span class=\"cause\">{Cut(cause)}</span> ");
        writer.Html($"{Cut(changes)}");
        if (inputs.Count > 0)
            writer.Html($" <span class=\"cause\">{Cut(string.Join(", ", inputs))}</span>");
        if (fairness.Length > 0)
            writer.Html($" <span class=\"fair\">fair: {Cut(string.Join(", ", fairness))}</span>");
        writer.Html($"</td></tr>\n");

        string Cut(string text) => report.Options.Full ? text : Names.Cut(text, LongestStep);
    }
}
