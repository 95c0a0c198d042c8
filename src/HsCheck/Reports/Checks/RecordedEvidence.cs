using HsCheck.Evidence.Recorded;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Recordings;
using HsCheck.Reports.Paths;
using HsCheck.Reports.Recorded;
using HsCheck.Reports.Text;

namespace HsCheck.Reports.Checks;

/// <summary>What a report shows of a check on a recording: where it fails, the rows around that, and why.</summary>
internal sealed class RecordedEvidence(CheckResult result, Rows rows, bool isFull)
{
    /// <summary>The first failing stretch, or the end of a witness.</summary>
    private RowRange? Focus =>
        result.Instance?.Rows
        ?? result.Failures?.First
        ?? (result.Path?.Track is RowTrack { Range.Last: var last } ? new RowRange(last, last) : null);

    private string Heading =>
        result.Instance is { } instance ? instance.Account
        : result.Failures is var (first, all)
            ? $"{(all.Count == 1 ? "1 stretch fails" : $"{all.Count} separate stretches fail")}; the first failure is in {RowTable.Describe(rows, first)}"
        : $"{CheckReport.KindOfPath(result)}: {RowTable.Describe(rows, ((RowTrack)result.Path!.Track).Range)}";

    public void WriteText(TextWriter writer, TextStyle style)
    {
        if (Focus is { } focus)
        {
            Wrapping.Write(
                writer,
                "  ",
                "    ",
                $"{Names.Visible(Heading)}:".Split(' ').Select(word => new Piece(word)),
                style.HeadlineWidth - 4
            );
            RowTable.Write(Lines(focus), writer, style);
        }

        if (result.Explanation is null || result.Instance is not null)
            return;
        writer.WriteLine("  why:");
        WriteExplanation(writer, style);
    }

    public void WriteHtml(TextWriter writer, bool hasCharts)
    {
        var charts = new Charts(rows, result.Failures?.Extents ?? [], isFailure: true, writer)
        {
            Running = result.Instance?.Running,
        };
        if (hasCharts && (Focus is not null || result.Explanation is not null))
        {
            writer.Html($"<h2>The whole recording</h2>\n");
            charts.Write(new RowRange(0, rows.Recording.Count - 1));
        }

        if (Focus is { } focus)
        {
            writer.Html($"<h2>{Heading}</h2>\n");
            EpisodeBars.Write(result.Instance?.Lanes ?? [], rows.Recording.Time, writer);
            if (hasCharts)
                charts.WriteAround(result.Failures?.FirstExtent ?? focus);
            RowTable.WriteHtml(Lines(focus), writer);
        }

        if (result.Explanation is null || result.Instance is not null)
            return;
        using var tree = new StringWriter { NewLine = "\n" };
        WriteExplanation(tree, new TextStyle(Columns: 150));
        writer.Html($"<h2>Why, by rows</h2>\n<pre class=\"tree\">{tree.ToString()}</pre>\n");
    }

    private List<TableLine> Lines(RowRange focus) =>
        RowTable.Around(
            rows,
            focus,
            Reason.MarkedIn(result.Explanation).Where(row => row > 0 || result.Explanation?.Step is null),
            isFull
        );

    private void WriteExplanation(TextWriter writer, TextStyle style) =>
        new TextExplanation(ShownPath.Of(result, null)!, style, isFull).Write(result.Explanation!, writer);
}
