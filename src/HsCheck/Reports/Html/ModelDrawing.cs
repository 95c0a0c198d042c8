using HsCheck.Evidence;
using HsCheck.Input;
using HsCheck.Models;
using HsCheck.Output;
using HsCheck.Reports.Paths;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace HsCheck.Reports.Html;

/// <summary>
/// Draws part of a model as SVG, laid out by MSAGL from left to right, with the track and the witnesses highlighted.
/// </summary>
internal sealed class ModelDrawing(
    Surroundings view,
    ShownPath trace,
    StateLabels labels,
    Explanation explanation,
    TextWriter writer,
    string idPrefix
)
{
    private const int LongestLabel = 30;
    private const int MostLines = 4;
    private const double CharacterWidth = 6.8;
    private const double LineHeight = 14;
    private const double ArrowLength = 8;
    private const double Margin = 10;

    // A wide drawing shrinks to this, and then scrolls.
    private const double SmallestScale = 0.65;

    private static readonly string[] Kinds = ["plain", "witness", "track"];

    private readonly HashSet<(State, State)> _trackSteps =
    [
        .. trace.Track.Zip(trace.Track.Skip(1).Concat(trace.Loop is { } loop ? [trace.Track[loop]] : [])),
    ];
    private readonly HashSet<State> _trackStates = [.. trace.Track];
    private readonly Explanation[] _witnesses =
    [
        .. explanation.Flatten().Select(entry => entry.Node).Where(node => node.Relation is not null),
    ];

    public void Write()
    {
        GeometryGraph graph = LayOut();
        Rectangle box = graph.BoundingBox;
        writer.Html(
            $"<svg role=\"img\" aria-label=\"The model, with the track highlighted\" width=\"{box.Width + (2 * Margin):0}\" "
        );
        writer.Html($"style=\"min-width:{box.Width * SmallestScale:0}px\" ");
        writer.Html(
            $"viewBox=\"{box.Left - Margin:0.#} {box.Bottom - Margin:0.#} {box.Width + (2 * Margin):0.#} {box.Height + (2 * Margin):0.#}\"><defs>"
        );
        foreach (string kind in Kinds)
        {
            writer.Html(
                $"<marker id=\"{idPrefix}-{kind}\" class=\"{kind}\" markerUnits=\"userSpaceOnUse\" markerWidth=\"9\" markerHeight=\"8\" "
            );
            writer.Html($"refX=\"1\" refY=\"4\" orient=\"auto\"><path d=\"M0 0L9 4L0 8z\"/></marker>");
        }

        writer.Html($"</defs>\n");
        HashSet<(State, State)> witnessSteps = [.. _witnesses.SelectMany(node => node.Track.Zip(node.Track.Skip(1)))];
        foreach (Edge edge in graph.Edges)
        {
            var step = ((State)edge.Source.UserData, (State)edge.Target.UserData);
            string kind = Kinds[
                _trackSteps.Contains(step) ? 2
                : witnessSteps.Contains(step) ? 1
                : 0
            ];
            writer.Html(
                $"<path class=\"edge {kind}\" d=\"M{At(edge.Curve.Start)}{PathOf(edge.Curve)}\" marker-end=\"url(#{idPrefix}-{kind})\"/>\n"
            );
        }

        HashSet<State> witnessStates = [.. _witnesses.SelectMany(node => node.Track)];
        foreach (Node node in graph.Nodes)
        {
            WriteState(
                node,
                Kinds[
                    _trackStates.Contains((State)node.UserData) ? 2
                    : witnessStates.Contains((State)node.UserData) ? 1
                    : 0
                ]
            );
        }

        writer.Html(
            $"</svg>\n<p class=\"legend\"><span class=\"track\">the track</span> <span class=\"witness\">related tracks</span> double border: initial</p>\n"
        );
    }

    private static string At(Point point) => $"{point.X:0.#} {point.Y:0.#}";

    private static string PathOf(ICurve curve) =>
        curve switch
        {
            Curve joined => string.Concat(joined.Segments.Select(PathOf)),
            CubicBezierSegment bezier => $"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}",
            LineSegment line => $"L{At(line.End)}",
            _ => string.Concat(
                Enumerable.Range(1, 12).Select(i => $"L{At(curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * i / 12)])}")
            ),
        };

    /// <summary>
    /// The variables to label states with: the formula's, and without those any that tell the drawn states apart.
    /// </summary>
    private HashSet<string> Telling
    {
        get
        {
            if (field is not null)
                return field;
            IGrouping<string, Fact>[] variables =
            [
                .. view.States.SelectMany(trace.Facts.Variables).Distinct().GroupBy(fact => fact.Name),
            ];
            IEnumerable<IGrouping<string, Fact>> prominent = variables.Where(facts => trace.Facts.IsProminent(facts.Key));
            return field = [
                .. (prominent.Any() ? prominent : variables)
                    .OrderBy(facts => facts.Count() == 1)
                    .Take(MostLines)
                    .Select(facts => facts.Key),
            ];
        }
    }

    private string[] Label(State state)
    {
        (Fact[] letters, Fact[] variables) = ([.. trace.Facts.Ordered(trace.Facts.Letters(state))], trace.Facts.Variables(state));
        string[] braced =
            letters.Length > 0 || variables.Length == 0 ? [$"{{{string.Join(' ', letters.Select(FactView.Spell))}}}"] : [];
        return
        [
            .. braced
                .Prepend(labels.Of(state))
                .Concat(variables.Where(fact => Telling.Contains(fact.Name)).Select(FactView.Spell))
                .Select(line => Names.Cut(line, LongestLabel)),
        ];
    }

    private GeometryGraph LayOut()
    {
        var graph = new GeometryGraph();
        var nodes = new Dictionary<State, Node>();
        foreach (State state in view.States)
        {
            string[] lines = Label(state);
            double width = 18 + (CharacterWidth * Math.Max(Columns.Width(lines[0]) + 1, lines.Max(Columns.Width)));
            graph.Nodes.Add(
                nodes[state] = new Node(
                    CurveFactory.CreateRectangleWithRoundedCorners(width, 10 + (LineHeight * lines.Length), 7, 7, new Point()),
                    state
                )
            );
        }

        // A heavy edge is kept short and pointing forward.
        foreach ((State from, State to) in view.Transitions)
        {
            var edge = new Edge(nodes[from], nodes[to]) { Weight = _trackSteps.Contains((from, to)) ? 10 : 1 };
            edge.EdgeGeometry.TargetArrowhead = new Arrowhead { Length = ArrowLength };
            graph.Edges.Add(edge);
        }

        var settings = new SugiyamaLayoutSettings
        {
            Transformation = PlaneTransformation.Rotation(Math.PI / 2),
            NodeSeparation = 18,
            LayerSeparation = 34,
        };
        new LayeredLayout(graph, settings).Run();
        graph.UpdateBoundingBox();
        return graph;
    }

    private void WriteState(Node node, string kind)
    {
        var state = (State)node.UserData;
        string[] lines = Label(state);
        writer.Html($"<g class=\"node {kind}\"><title>{Names.Cut(trace.Facts.Line(state), 2_000)}</title>");
        foreach (int inset in view.Initial.Contains(state) ? [0, 3] : (int[])[0])
        {
            writer.Html($"<rect x=\"{node.BoundingBox.Left + inset:0.#}\" y=\"{node.BoundingBox.Bottom + inset:0.#}\" ");
            writer.Html(
                $"width=\"{node.Width - (2 * inset):0.#}\" height=\"{node.Height - (2 * inset):0.#}\" rx=\"{7 - inset}\"/>"
            );
        }

        foreach ((int index, string line) in lines.Index())
        {
            writer.Html(
                $"<text class=\"{(index == 0 ? "name" : "fact")}\" x=\"{node.Center.X:0.#}\" y=\"{node.BoundingBox.Bottom + 2 + (LineHeight * (index + 1)):0.#}\">{line}</text>"
            );
        }
        writer.Html($"</g>\n");
    }
}
