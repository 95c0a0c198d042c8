using HsCheck.Cli.Terminal;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports.Html;

/// <summary>One self-contained page, without scripts or requests.</summary>
internal sealed class HtmlReport(Report report, StreamWriter writer)
{
    // Laying out a graph takes far longer than checking a small spec.
    private const int MostDrawings = 100;

    private const int LongestFormula = 2_000;

    private int _drawings;

    public void Write()
    {
        writer.Html(
            $"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>hscheck: {report.Totals.ToString()}</title>
            <style>

            """
        );
        using (var styles = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!))
            writer.Write(styles.ReadToEnd());
        writer.Html($"</style>\n</head>\n<body>\n<main>\n");
        WriteSummary();

        // What needs attention comes first, and is open.
        foreach ((int index, Outcome outcome) in report.Outcomes.Index().OrderBy(entry => entry.Item.Status == Status.Passed))
            WriteCard(outcome, index);
        writer.Html($"<footer>hscheck {Report.Version}</footer>\n</main>\n</body>\n</html>\n");
    }

    private static string ClassOf(Outcome outcome) =>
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
            IGrouping<string, (int Index, Outcome Item)> group in report
                .Outcomes.Index()
                .GroupBy(entry => Report.SourceOf(entry.Item))
        )
        {
            writer.Html($"<tr><td>{group.Key}</td><td>");
            foreach ((int index, Outcome outcome) in group)
            {
                writer.Html(
                    $"<a class=\"badge {ClassOf(outcome)}\" href=\"#check-{index}\">{Report.MarkOf(outcome)} {Names.Cut(outcome.Check.Name, 60)}</a> "
                );
            }

            writer.Html($"</td></tr>\n");
        }

        writer.Html($"</table>\n");
    }

    private void WriteCard(Outcome outcome, int index)
    {
        bool isOpen = outcome.Status != Status.Passed || outcome.Warnings.Count > 0 || report.Outcomes.Count == 1;
        string place = outcome.Check.Location is { } location ? $"{location.File}:{location.Line}" : Report.SourceOf(outcome);
        writer.Html($"<details class=\"card {ClassOf(outcome)}\" id=\"check-{index}\"{(isOpen ? " open" : "")}>");
        writer.Html(
            $"<summary><span class=\"badge {ClassOf(outcome)}\">{report.Headline(outcome)}</span> <b>{outcome.Check.Name}</b> <small>{place}</small></summary>\n"
        );
        if (outcome.FormulaText.Length > 0 && outcome.FormulaText != outcome.Check.Name)
            writer.Html($"<pre class=\"formula\">{Names.Cut(outcome.FormulaText, LongestFormula)}</pre>\n");
        if (outcome.Result is { } decided)
        {
            writer.Html(
                $"<p class=\"facts\">{outcome.Check.Model} · fragment {decided.Fragment} · {decided.Engine.Spelling()} engine · {outcome.Check.Options.Semantics.Spelling()} semantics · {outcome.Seconds:0.000} s</p>\n"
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
        if (outcome.Result is { } result && new Steps(result) is { Track.Count: > 0 } steps)
            WriteEvidence(result, steps, index);
        writer.Html($"</details>\n");
    }

    private void WriteEvidence(CheckResult result, Steps steps, int index)
    {
        if (result.Explanation is { } explanation)
        {
            writer.Html($"<h2>Why</h2>\n");
            new HtmlExplanation(steps, writer, report.IsFull).Write(explanation);
        }

        string title = result.Counterexample switch
        {
            null => "Track",
            { IsShortest: true } => "Shortest counterexample",
            _ => "Counterexample",
        };
        writer.Html(
            $"<div class=\"evidence\"><section><h2>{title}, {Columns.Counted(steps.Track.Count, "state")}</h2>\n<table class=\"steps\">\n"
        );
        foreach ((int step, int folded, string changes) in steps.Rows(report.IsFull, result.Explanation))
        {
            if (folded > 0)
                writer.Html($"<tr><td>…</td><td></td><td>{Columns.Counted(folded, "state")} folded</td></tr>\n");
            writer.Html(
                $"<tr><td>{step + 1}</td><th>{(steps.ShowsNames ? steps.NameOf(steps.Track[step]) : "")}</th><td>{changes}</td></tr>\n"
            );
        }

        writer.Html($"</table></section>\n");
        if (result.Surroundings is { } view && _drawings++ < MostDrawings)
        {
            writer.Html(
                $"<section class=\"model\"><h2>{(view.States.Count == view.ModelStates ? "The model" : $"{view.States.Count} of the model's {view.ModelStates} states")}</h2>\n"
            );
            new ModelDrawing(view, steps, result.Explanation!, writer, $"arrow-{index}").Write();
            writer.Html($"</section>\n");
        }

        writer.Html($"</div>\n");
    }
}
