using HsCheck.Cli.Terminal;
using HsCheck.Input;

namespace HsCheck.Cli.Reports.Html;

/// <summary>An explanation as a foldable tree. Every row has one grid, so each track is a bar over the same moments.</summary>
internal sealed class HtmlExplanation(Steps steps, TextWriter writer, bool isFull)
{
    private const int MostRows = 300;
    private const int OpenDepth = 10;
    private const int DeepestIndent = 16;
    private const int MostMoments = 16;
    private const int LongestName = 14;
    private const int LongestFormula = 300;

    private HashSet<Explanation> _shown = [];
    private List<Moment> _moments = [];

    public void Write(Explanation root)
    {
        _shown = [.. root.Flatten().Take(isFull ? int.MaxValue : MostRows).Select(entry => entry.Node)];
        _moments = Timeline.Of(_shown, isFull ? int.MaxValue : MostMoments);
        int width = _shown
            .SelectMany(node => _moments.Where(moment => moment.IsOn(node)).Select(moment => Columns.Width(Cell(moment, node))))
            .Max();
        writer.Html($"<div class=\"why\"><div style=\"--moments:{_moments.Count};--cell:{Math.Max(width + 2, 5)}ch\">\n");
        WriteNode(root, 0);
        writer.Html($"</div></div>\n");
    }

    private string Cell(Moment moment, Explanation node) =>
        moment.IsFolded ? $"+{moment.Length}" : Names.Cut(steps.NameOf(moment.StateOf(node)), LongestName);

    private void WriteNode(Explanation node, int depth)
    {
        if (node.Because.Count == 0 && !node.IsTruncated)
        {
            writer.Html($"<div class=\"row\">");
            WriteRow(node, depth);
            writer.Html($"</div>\n");
            return;
        }

        writer.Html($"<details{(depth == OpenDepth ? "" : " open")}><summary class=\"row\">");
        WriteRow(node, depth);
        writer.Html($"</summary>\n");
        foreach (Explanation child in node.Because.Where(_shown.Contains))
            WriteNode(child, depth + 1);
        if (node.IsTruncated || !node.Because.All(_shown.Contains))
        {
            writer.Html(
                $"<div class=\"row\"><span class=\"claim\" style=\"--depth:{Math.Min(depth + 1, DeepestIndent)}\"><small>… further reasons are left out</small></span></div>\n"
            );
        }

        writer.Html($"</details>\n");
    }

    private void WriteRow(Explanation node, int depth)
    {
        string value = node.Value ? "true" : "false";
        writer.Html($"<span class=\"claim\" style=\"--depth:{Math.Min(depth, DeepestIndent)}\">");
        if (node.Relation is { } relation)
            writer.Html($"<span class=\"relation\">{relation}</span> ");
        writer.Html($"<code>{Names.Cut(node.Formula.ToString(), LongestFormula)}</code> <b class=\"{value}\">{value}</b>");
        if (node.Describe(steps.NameOf) is { } note)
            writer.Html($"<small>{note}</small>");
        Moment[] covered = [.. _moments.Where(moment => moment.IsOn(node))];
        writer.Html(
            $"</span><span class=\"bar {value}\" style=\"grid-column:{_moments.IndexOf(covered[0]) + 2}/span {covered.Length}\">"
        );
        foreach (Moment moment in covered)
        {
            string title = moment.IsFolded
                ? $"{moment.Length} states folded"
                : Names.Cut(Steps.Describe(moment.StateOf(node)), LongestFormula);
            writer.Html(
                $"<span class=\"{(moment.IsMarkedBy(node) ? "marked" : moment.IsFolded ? "folded" : "state")}\" title=\"{title}\">{Cell(moment, node)}</span>"
            );
        }

        writer.Html($"</span>");
    }
}
