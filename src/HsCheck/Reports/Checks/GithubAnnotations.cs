using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Specs;

namespace HsCheck.Reports.Checks;

/// <summary>GitHub Actions' workflow commands: an annotation for each check that did not pass, and for each warning.</summary>
internal static class GithubAnnotations
{
    public static void Write(CheckReport report, StreamWriter writer)
    {
        writer.Flush();
        ((LogGuard)writer.BaseStream).IsOpen = true;
        foreach (CaseSet check in report.Checks)
        {
            if (check is { IsFolded: true, Failing: [_, ..] })
            {
                Annotate(
                    "error",
                    check.Worst,
                    check.Headline(report),
                    $"{check}\n{TextReport.Details(report, check.Examples[0]).TrimEnd()}"
                );
            }

            foreach (Warning warning in check.IsFolded ? check.Warnings : [])
                Annotate("warning", check.Worst, warning.Code, Names.Visible(warning.Message));
            foreach (CheckOutcome outcome in check.Outcomes.Where(_ => !check.IsFolded))
            {
                if (outcome.Status != Status.Passed)
                    Annotate("error", outcome, report.Headline(outcome), TextReport.Details(report, outcome).TrimEnd());
                foreach (Warning warning in outcome.Warnings)
                    Annotate("warning", outcome, warning.Code, Names.Visible(warning.Message));
            }
        }

        void Annotate(string level, CheckOutcome outcome, string headline, string message)
        {
            SourceLocation place = CheckReport.PlaceOf(outcome);
            string file = CheckReport.InCheckout(place.File) ?? place.File;
            writer.WriteLine(
                $"::{level} file={Property(file)},line={place.Line},col={place.Column},title={Property($"{headline}: {outcome.Check.Title}")}::{Data(message)}"
            );
        }
    }

    private static string Data(string text) =>
        LogGuard
            .Guarded(text)
            .Replace("%", "%25", StringComparison.Ordinal)
            .Replace("\r", "%0D", StringComparison.Ordinal)
            .Replace("\n", "%0A", StringComparison.Ordinal);

    private static string Property(string text) =>
        Data(Names.Visible(text)).Replace(":", "%3A", StringComparison.Ordinal).Replace(",", "%2C", StringComparison.Ordinal);
}
