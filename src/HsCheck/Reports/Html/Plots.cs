using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Output;
using HsCheck.Reports.Paths;

namespace HsCheck.Reports.Html;

/// <summary>The numbers behind the comparisons of an explanation, on the columns of its timeline.</summary>
internal static class Plots
{
    private const int MostPlots = 12;
    private const int Height = 44;
    private const int Margin = 3;

    public static void Write(Explanation root, List<Moment> moments, TextWriter writer)
    {
        IEnumerable<(Explanation Node, Series Series)> plots =
            from entry in root.Flatten()
            from series in entry.Node.Remark?.Series ?? []
            select (entry.Node, series);
        foreach (
            (Explanation node, Series series) in plots.DistinctBy(plot => (plot.Node.Start, plot.Series.Name)).Take(MostPlots)
        )
        {
            Write(series, node.Start, moments, writer);
        }
    }

    /// <summary>Each state is a level stroke. The states of a folded column share its width.</summary>
    private static void Write(Series series, int start, List<Moment> moments, TextWriter writer)
    {
        (double low, double high) = (Math.Min(0, series.Values.Min()), Math.Max(0, series.Values.Max()));
        IEnumerable<string> strokes =
            from column in moments.Index()
            from offset in Enumerable.Range(0, column.Item.Length)
            let place = column.Item.Time + offset - start
            where place >= 0 && place < series.Values.Count
            let left = column.Index + ((double)offset / column.Item.Length)
            let y = Y(series.Values[place])
            select FormattableString.Invariant($"{left:0.####},{y:0.#} {left + (1.0 / column.Item.Length):0.####},{y:0.#}");
        writer.Html(
            $"<div class=\"signal plot\"><span class=\"name\">{Names.Cut(series.Name, 200)}<br>from {series.Values.Min():0.###} to {series.Values.Max():0.###}</span>"
        );
        writer.Html(
            $"<svg role=\"img\" aria-label=\"{Names.Cut(series.Name, 200)}\" viewBox=\"0 0 {moments.Count} {Height}\" preserveAspectRatio=\"none\">"
        );
        writer.Html(
            $"<line x2=\"{moments.Count}\" y1=\"{Y(0):0.#}\" y2=\"{Y(0):0.#}\"/><polyline points=\"{string.Join(' ', strokes)}\"/></svg></div>\n"
        );

        double Y(double value) => Height - Margin - (high > low ? (value - low) / (high - low) * (Height - (2 * Margin)) : 0);
    }
}
