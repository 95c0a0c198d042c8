using HsCheck.Input;
using HsCheck.Output;

namespace HsCheck.Reports.Checks;

/// <summary>GitHub Actions' workflow commands: an annotation for each check that did not pass, and for each warning.</summary>
internal static class GithubAnnotations
{
    public static void Write(IEnumerable<CiEntry> entries, StreamWriter writer)
    {
        writer.Flush();
        ((LogGuard)writer.BaseStream).IsOpen = true;
        foreach (CiEntry entry in entries)
        {
            if (entry.Status != Status.Passed)
                Annotate("error", entry, entry.Headline, entry.Details().TrimEnd());
            foreach (Warning warning in entry.Warnings)
                Annotate("warning", entry, warning.Code, Names.Visible(warning.Message));
        }

        void Annotate(string level, CiEntry entry, string headline, string message)
        {
            string file = CheckReport.InCheckout(entry.Place.File) ?? entry.Place.File;
            writer.WriteLine(
                $"::{level} file={Property(file)},line={entry.Place.Line},col={entry.Place.Column},title={Property($"{headline}: {entry.Title}")}::{Data(message)}"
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
