using System.Globalization;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Html;
using HsCheck.Reports.Paths;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>The checks of a run on one page.</summary>
internal sealed class HtmlReport(CheckReport report, StreamWriter writer)
{
    // Laying out a graph takes far longer than checking a small spec.
    private const int MostDrawings = 100;

    private const int LongestFormula = 2_000;
    private const int LongestStep = 500;

    // The charts of one check take up to 200 kB.
    private const int MostCharts = 8;

    private int _drawings;
    private int _charts;

    public void Write() => HtmlPage.Write(writer, report.Totals.ToString(), WriteContent);

    private void WriteContent()
    {
        WriteSummary();

        // What needs attention comes first, and is open.
        foreach (
            (int index, CheckOutcome outcome) in report.Outcomes.Index().OrderBy(entry => entry.Item.Status == Status.Passed)
        )
        {
            WriteCard(outcome, index);
        }
    }

    private static string ClassOf(CheckOutcome outcome) =>
        outcome.Status switch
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
        foreach (
            IGrouping<string, (int Index, CheckOutcome Item)> group in report
                .Outcomes.Index()
                .GroupBy(entry => CheckReport.GroupOf(entry.Item))
        )
        {
            writer.Html($"<tr><td>{group.Key}</td><td>");
            foreach ((int index, CheckOutcome outcome) in group)
            {
                writer.Html(
                    $"<a class=\"badge {ClassOf(outcome)}\" href=\"#check-{index}\">{CheckReport.MarkOf(outcome)} {Names.Cut(outcome.Check.Title, 60)}</a> "
                );
            }

            writer.Html($"</td></tr>\n");
        }

        writer.Html($"</table>\n");
    }

    private void WriteCard(CheckOutcome outcome, int index)
    {
        bool isOpen = outcome.Status != Status.Passed || outcome.Warnings.Count > 0 || report.Outcomes.Count == 1;
        string place = outcome.Check.Location is { } location ? $"{location.File}:{location.Line}" : "";
        writer.Html($"<details class=\"card {ClassOf(outcome)}\" id=\"check-{index}\"{(isOpen ? " open" : "")}>");
        writer.Html(
            $"<summary><span class=\"badge {ClassOf(outcome)}\">{report.Headline(outcome)}</span> <b>{outcome.Check.Title}</b> <small>{place}</small></summary>\n"
        );
        if (
            (
                CheckReport.FormulaBesideName(outcome)
                ?? (outcome.Check.IsNamed || outcome.BriefFormula == outcome.Check.Name ? "" : outcome.BriefFormula)
            ) is
            { Length: > 0 } formula
        )
        {
            writer.Html($"<pre class=\"formula\">{Names.Cut(formula, LongestFormula)}</pre>\n");
        }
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

        foreach (Warning warning in outcome.Warnings)
            writer.Html($"<p class=\"warning\"><b>{warning.Code}</b> {warning.Message}</p>\n");
        if (outcome.Result is { Rows: { } rows } recorded)
        {
            new RecordedEvidence(recorded, rows, report.Options.Full).WriteHtml(
                writer,
                hasCharts: (recorded.Explanation ?? (object?)recorded.Path) is not null && _charts++ < MostCharts
            );
        }
        else if (outcome.Result is { } result && ShownPath.Of(result, report.Options.Shown) is { } trace)
        {
            WriteEvidence(result, trace, index);
        }

        writer.Html($"</details>\n");
    }

    private void WriteEvidence(CheckResult result, ShownPath trace, int index)
    {
        var labels = new StateLabels(trace, byStep: trace.HasOpaqueNames);
        if (result.Explanation is { } explanation)
        {
            writer.Html($"<h2>Why</h2>\n");
            new HtmlExplanation(trace, labels, writer, report.Options.Full).Write(explanation);
        }

        writer.Html(
            $"<div class=\"evidence\"><section><h2>{CultureInfo.InvariantCulture.TextInfo.ToTitleCase(CheckReport.KindOfPath(result))}: {TextReport.Size(result, trace)}</h2>\n"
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
            new ModelDrawing(view, trace, labels, result.Explanation!, writer, $"arrow-{index}").Write();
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
