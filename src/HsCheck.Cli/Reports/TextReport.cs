using HsCheck.Cli.Terminal;
using HsCheck.Input;
using HsCheck.Specs;

namespace HsCheck.Cli.Reports;

/// <summary>The report for people.</summary>
internal sealed class TextReport(Report report, TextWriter writer, Style style)
{
    private const int LongestLine = 1_000;
    private const int WidestNameColumn = 40;

    /// <summary>Everything about one outcome, without colour, for reports that carry text inside them.</summary>
    public static string Details(Report report, Outcome outcome)
    {
        if (outcome.Status >= Status.Error)
            return Diagnostics.Describe(outcome.Fault!, Style.Plain);
        using var text = new StringWriter { NewLine = "\n" };
        new TextReport(report, text, Style.Plain).Write(outcome, isDetailed: true);
        return text.ToString();
    }

    public void Write()
    {
        // Then the diagnostics have said all there is to say.
        if (report.Kind != ReportKind.Batch && report.Outcomes.All(outcome => outcome.Status >= Status.Error))
            return;
        (string? heading, bool wasDetailed) = (null, false);
        foreach ((int index, Outcome outcome) in report.Outcomes.Index())
        {
            bool isDetailed =
                report.Kind != ReportKind.Batch || outcome.Status != Status.Passed || report.IsFull || report.HasStats;
            if (index > 0 && (isDetailed || wasDetailed || outcome.Check.SpecFile != heading))
                writer.WriteLine();
            if (outcome.Check.SpecFile is { } spec && spec != heading)
            {
                writer.WriteLine(
                    style.Bold(Names.Visible(spec))
                        + (outcome.Check.Model == "" ? "" : style.Dim($" on {Names.Visible(outcome.Check.Model)}"))
                );
            }

            (heading, wasDetailed) = (outcome.Check.SpecFile, isDetailed);
            Write(outcome, isDetailed);
        }

        if (report.Kind == ReportKind.Batch || report.Outcomes.Count > 1)
            WriteSummary();
    }

    private void Write(Outcome outcome, bool isDetailed)
    {
        string headline = $"{Report.MarkOf(outcome)} {report.Headline(outcome)}";
        string verdict = outcome.Status switch
        {
            Status.Passed => style.Green(headline),
            Status.Unknown => style.Yellow(headline),
            _ => style.Red(headline),
        };
        bool isNamed = outcome.Check.SpecFile is not null;
        writer.WriteLine($"{verdict}: {Line(isNamed ? outcome.Check.Name : outcome.FormulaText)}");
        if (!isDetailed)
            return;
        if (isNamed && outcome.Check.Formula is not null && outcome.FormulaText != outcome.Check.Name)
            writer.WriteLine($"  {Line(outcome.FormulaText)}");
        if (outcome.Result is { } decided)
        {
            writer.WriteLine(
                style.Dim(
                    $"  fragment {decided.Fragment}, engine {decided.Engine.Spelling()}, {outcome.Check.Options.Semantics.Spelling()} semantics"
                )
            );
        }

        if (outcome.Message is { } message)
            writer.WriteLine($"  {Names.Visible(message)}");
        if (outcome.Result is { } result)
            WriteEvidence(result, outcome.Seconds);
    }

    private void WriteEvidence(CheckResult result, double seconds)
    {
        var steps = new Steps(result);
        if (steps.Track.Count > 0)
        {
            string shortest = result.Counterexample switch
            {
                null => "",
                { IsShortest: true } => ", shortest",
                _ => ", perhaps not the shortest",
            };
            writer.WriteLine(
                $"  {(result.Counterexample is null ? "track" : "counterexample")} ({Columns.Counted(steps.Track.Count, "state")}{shortest}):"
            );
            WriteSteps(steps, result.Explanation);
        }

        if (result.Explanation is { } explanation)
        {
            writer.WriteLine("  why:");
            new TextExplanation(steps, style, report.IsFull).Write(explanation, writer);
            foreach ((State other, State previous) in steps.Others.Zip(steps.Others.Prepend(steps.Track[^1])))
            {
                writer.WriteLine(
                    $"    {steps.NameOf(other)} is {steps.NameOf(previous)} with {Line(Steps.Describe(other, previous))}"
                );
            }
        }

        if (!report.HasStats)
            return;
        if (steps.Track.Count > 0 && steps.Descriptor() is var (first, inner, last))
        {
            writer.WriteLine(
                $"  descriptor element: ({steps.NameOf(first)}, {{{Line(string.Join(", ", inner.Select(steps.NameOf)))}}}, {steps.NameOf(last)})"
            );
        }

        (int states, int transitions, long work) = result.Statistics!;
        writer.WriteLine(
            $"  {Columns.Counted(states, "state")}, {Columns.Counted(transitions, "transition")}, {Columns.Counted(work, "step")}, {seconds:0.000} s"
        );
    }

    private void WriteSteps(Steps steps, Explanation? explanation)
    {
        int numberWidth = $"{steps.Track.Count}".Length;
        int widestName = steps.Shown(report.IsFull, explanation).Max(index => Columns.Width(steps.NameOf(steps.Track[index])));
        int nameWidth = Math.Min(WidestNameColumn, widestName);
        foreach ((int index, int folded, string changes) in steps.Rows(report.IsFull, explanation))
        {
            if (folded > 0)
            {
                writer.WriteLine(
                    style.Dim($"    {"…".PadLeft(numberWidth)}  {Columns.Counted(folded, "state")} folded; --full shows them")
                );
            }

            string name = steps.ShowsNames
                ? style.Bold(Columns.Pad(Line(steps.NameOf(steps.Track[index])), nameWidth)) + "  "
                : "";
            writer.WriteLine($"    {style.Dim($"{index + 1}".PadLeft(numberWidth))}  {name}{Line(changes)}");
        }
    }

    private void WriteSummary()
    {
        (string Name, Totals Totals)[] rows =
        [
            .. report.Groups.Select(group => (Names.Visible(group.Key), Totals.Of(group))),
            ("total", report.Totals),
        ];
        int width = rows.Max(row => Columns.Width(row.Name));
        writer.WriteLine();
        writer.WriteLine(style.Bold($"{Columns.Pad("", width)}  checks  passed  failed  unknown  errors"));
        foreach ((string name, Totals totals) in rows.Length == 2 ? rows[..1] : rows)
        {
            string row =
                $"{Columns.Pad(name, width)}  {totals.Checks, 6}  {totals.Passed, 6}  {totals.Failed, 6}  {totals.Unknown, 7}  {totals.Errors, 6}";
            writer.WriteLine(totals.Passed == totals.Checks ? row : style.Red(row));
        }
    }

    private string Line(string text) => Names.Visible(report.IsFull ? text : Names.Cut(text, LongestLine));
}
