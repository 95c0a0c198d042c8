using HsCheck.Cli.Terminal;
using HsCheck.Evidence;
using HsCheck.Input;
using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Layout.Layered;

namespace HsCheck.Cli.Reports.Html;

/// <summary>Draws part of a model as SVG, laid out by MSAGL from left to right, with the track and the witnesses highlighted.</summary>
internal sealed class ModelDrawing(Surroundings view, Steps steps, Explanation explanation, TextWriter writer, string idPrefix)
{
    private const int LongestLabel = 26;
    private const double CharacterWidth = 6.8;
    private const double NodeHeight = 38;
    private const double ArrowLength = 8;
    private const double Margin = 10;

    // A wide drawing shrinks to this, and then scrolls.
    private const double SmallestScale = 0.65;

    private static readonly string[] Kinds = ["plain", "witness", "track"];

    private readonly HashSet<(State, State)> _trackSteps = [.. steps.Track.Zip(steps.Track.Skip(1))];
    private readonly HashSet<State> _trackStates = [.. steps.Track];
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

    private (string Name, string Facts) Label(State state) =>
        (Names.Cut(steps.NameOf(state), LongestLabel), Names.Cut(Steps.Describe(state), LongestLabel));

    private GeometryGraph LayOut()
    {
        var graph = new GeometryGraph();
        var nodes = new Dictionary<State, Node>();
        foreach (State state in view.States)
        {
            (string name, string facts) = Label(state);
            double width = 18 + (CharacterWidth * Math.Max(Columns.Width(name) + 1, Columns.Width(facts)));
            graph.Nodes.Add(
                nodes[state] = new Node(
                    CurveFactory.CreateRectangleWithRoundedCorners(width, NodeHeight, 7, 7, new Point()),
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
        (string name, string facts) = Label(state);
        writer.Html($"<g class=\"node {kind}\"><title>{Steps.Describe(state)}</title>");
        foreach (int inset in view.Initial.Contains(state) ? [0, 3] : (int[])[0])
        {
            writer.Html($"<rect x=\"{node.BoundingBox.Left + inset:0.#}\" y=\"{node.BoundingBox.Bottom + inset:0.#}\" ");
            writer.Html(
                $"width=\"{node.Width - (2 * inset):0.#}\" height=\"{node.Height - (2 * inset):0.#}\" rx=\"{7 - inset}\"/>"
            );
        }

        writer.Html($"<text class=\"name\" x=\"{node.Center.X:0.#}\" y=\"{node.Center.Y - 3:0.#}\">{name}</text>");
        writer.Html($"<text x=\"{node.Center.X:0.#}\" y=\"{node.Center.Y + 11:0.#}\">{facts}</text></g>\n");
    }
}
