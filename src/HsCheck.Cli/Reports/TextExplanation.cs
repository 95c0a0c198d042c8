using System.Text;
using HsCheck.Cli.Terminal;
using HsCheck.Input;

namespace HsCheck.Cli.Reports;

/// <summary>An explanation as a tree, with each track to its left on a common timeline.</summary>
internal sealed class TextExplanation(Steps steps, Style style, bool isFull)
{
    private const int MostRows = 40;
    private const int MostDepth = 12;
    private const int MostChildren = 8;
    private const int MostMoments = 14;
    private const int LongestName = 14;
    private const int LongestFormula = 90;

    // A row without a node says how much is folded there.
    private readonly List<(string Branch, Explanation? Node, int Folded)> _rows = [];

    public void Write(Explanation root, TextWriter writer)
    {
        Collect(root, "", "", 0);
        Explanation[] nodes = [.. _rows.Select(row => row.Node).OfType<Explanation>()];
        List<Moment> moments = Timeline.Of(nodes, isFull ? int.MaxValue : MostMoments);
        Explanation[] tracks = [.. nodes.Where(node => node == root || node.Relation is not null)];
        int[] widths =
        [
            .. moments.Select(moment =>
                tracks.Where(moment.IsOn).Select(node => Columns.Width(Cell(moment, node))).Append(1).Max()
            ),
        ];
        foreach ((string branch, Explanation? node, int folded) in _rows)
        {
            string timeline = Strip(node, moments, widths, showsNames: node == root || node?.Relation is not null);
            writer.WriteLine(
                $"    {timeline}  {style.Dim(branch)}{(node is null ? style.Dim(Folded(folded)) : Statement(node))}"
            );
        }
    }

    private static string Folded(int count) =>
        count == 0 ? "… cut short at a limit" : $"… {Columns.Counted(count, "reason")} folded; --full shows them";

    private void Collect(Explanation node, string lead, string indent, int depth)
    {
        _rows.Add((lead, node, 0));
        foreach ((int index, Explanation child) in node.Because.Index())
        {
            if (!isFull && (_rows.Count >= MostRows || depth == MostDepth || index == MostChildren))
            {
                _rows.Add((indent + "└─ ", null, node.Because.Skip(index).Sum(hidden => hidden.Flatten().Count())));
                return;
            }

            bool isLast = index == node.Because.Count - 1 && !node.IsTruncated;
            Collect(child, indent + (isLast ? "└─ " : "├─ "), indent + (isLast ? "   " : "│  "), depth + 1);
        }

        if (node.IsTruncated)
            _rows.Add((indent + "└─ ", null, 0));
    }

    private string Cell(Moment moment, Explanation node) =>
        moment.IsFolded ? "…" : Names.Cut(steps.NameOf(moment.StateOf(node)), isFull ? int.MaxValue : LongestName);

    /// <summary>A new track shows its states. A row about the same track shows a bar, with a caret under the state it points at.</summary>
    private string Strip(Explanation? node, List<Moment> moments, int[] widths, bool showsNames)
    {
        var strip = new StringBuilder();
        foreach ((int column, Moment moment) in moments.Index())
        {
            bool isOn = node is not null && moment.IsOn(node),
                goesOn = isOn && column + 1 < moments.Count && moments[column + 1].IsOn(node!);
            strip.Append(
                !isOn ? new string(' ', widths[column] + 1)
                : showsNames ? Columns.Pad(Cell(moment, node!), widths[column] + 1)
                : (moment.IsMarkedBy(node!) ? "^" : "─") + new string('─', widths[column] - 1) + (goesOn ? "─" : " ")
            );
        }

        return showsNames ? style.Bold(strip.ToString()) : style.Dim(strip.ToString());
    }

    private string Statement(Explanation node)
    {
        string relation = node.Relation is null ? "" : style.Bold($"{node.Relation}: ");
        string value = node.Value ? style.Green("true") : style.Red("false");
        string formula = Names.Visible(Names.Cut(node.Formula.ToString(), isFull ? int.MaxValue : LongestFormula));
        string note = node.Describe(steps.NameOf) is { } words ? style.Dim($"  ({Names.Visible(words)})") : "";
        return $"{relation}{formula} is {value}{note}";
    }
}
