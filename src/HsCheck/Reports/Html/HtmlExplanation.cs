using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Html;

/// <summary>
/// An explanation as a foldable tree, above the timing diagram. All rows share one grid, so a track is a bar over its own
/// moments.
/// </summary>
internal sealed class HtmlExplanation(ShownPath trace, StateLabels labels, TextWriter writer, bool isFull)
{
    private const int MostRows = 300;
    private const int OpenDepth = 10;
    private const int DeepestIndent = 16;
    private const int MostMoments = 40;
    private const int MomentsInView = 20;
    private const int WidestMargin = 6;
    private const int LongestName = 14;
    private const int LongestFormula = 300;

    private readonly HashSet<Reason> _shown = [];
    private List<Moment> _moments = [];

    public void Write(Explanation root)
    {
        var pending = new Stack<Reason>([new Reason(root)]);
        while ((isFull || _shown.Count < MostRows) && pending.TryPop(out Reason? line))
        {
            _shown.Add(line);
            foreach (Reason child in line.Below.Reverse())
                pending.Push(child);
        }

        for (int margin = WidestMargin; margin > 0 && (_moments.Count == 0 || _moments.Count > MomentsInView); margin--)
            _moments = Timeline.Of(_shown, isFull ? int.MaxValue : MostMoments, margin, Timeline.LandmarksOf(trace));
        var diagram = new TimingDiagram(trace, _moments, writer, isFull);
        int width = _shown
            .SelectMany(line =>
                _moments.Where(moment => moment.IsOn(line.Node)).Select(moment => Columns.Width(Cell(moment, line.Node)))
            )
            .Append(diagram.CellWidth)
            .Max();
        writer.Html($"<div class=\"why\"><div style=\"--moments:{_moments.Count};--cell:{Math.Max(width + 1, 4)}ch\">\n");
        WriteLine(new Reason(root), 0);
        diagram.Write();
        Plots.Write(root, _moments, writer);
        writer.Html($"</div></div>\n");
    }

    private string Cell(Moment moment, Explanation node) =>
        moment.IsFolded ? $"+{moment.Length}" : Names.Cut(labels.Of(moment.StateOf(node), moment.Time), LongestName);

    private void WriteLine(Reason line, int depth)
    {
        IReadOnlyList<Reason> below = line.Below;
        if (below.Count == 0 && !line.IsTruncated)
        {
            writer.Html($"<div class=\"row\">");
            WriteRow(line, depth);
            writer.Html($"</div>\n");
            return;
        }

        writer.Html($"<details{(depth == OpenDepth ? "" : " open")}><summary class=\"row\">");
        WriteRow(line, depth);
        writer.Html($"</summary>\n");
        foreach (Reason child in below.Where(_shown.Contains))
            WriteLine(child, depth + 1);
        if (line.IsTruncated || !below.All(_shown.Contains))
        {
            writer.Html(
                $"<div class=\"row\"><span class=\"claim\" style=\"--depth:{Math.Min(depth + 1, DeepestIndent)}\"><small>… further reasons are left out</small></span></div>\n"
            );
        }
        writer.Html($"</details>\n");
    }

    private void WriteRow(Reason line, int depth)
    {
        Explanation node = line.Node;
        string value = node.Value ? "true" : "false";
        writer.Html($"<span class=\"claim\" style=\"--depth:{Math.Min(depth, DeepestIndent)}\">");
        if (line.Lead is { } lead)
            writer.Html($"<span class=\"relation\">{lead}</span> ");
        writer.Html($"<code>{Names.Cut(line.Formula, LongestFormula)}</code> <b class=\"{value}\">{value}</b>");
        if (line.HasNote && labels.NoteOf(node) is { } note)
            writer.Html($"<small>{note}</small>");

        // A line about one step covers that, and all that follow if it says what never happens from there on.
        bool goesOn = line.HasNote && node.Remark?.Ending == " on";
        Moment[] covered =
        [
            .. _moments.Where(moment =>
                moment.IsOn(node)
                && (
                    node.Step is null
                    || moment.IsMarkedBy(line)
                    || (goesOn && moment.Time >= Math.Min(line.Marked!.Value, trace.Loop ?? int.MaxValue))
                )
            ),
        ];
        writer.Html(
            $"</span><span class=\"bar {value}\" style=\"grid-column:{_moments.IndexOf(covered[0]) + 2}/span {covered.Length}\">"
        );
        foreach (Moment moment in covered)
        {
            string title = moment.IsFolded
                ? $"{moment.Length} states folded"
                : Names.Cut(trace.Facts.Line(moment.StateOf(node)), LongestFormula);
            writer.Html(
                $"<span class=\"{(moment.IsMarkedBy(line) ? "marked" : moment.IsFolded ? "folded" : "state")}\" title=\"{title}\">{Cell(moment, node)}</span>"
            );
        }

        writer.Html($"</span>");
    }
}
