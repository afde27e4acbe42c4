using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>Lays a graph out in layers with MSAGL, and draws it as SVG.</summary>
internal sealed class GraphPicture
{
    /// <summary>The sizes of the style sheet's fonts, and the room that the page has.</summary>
    private const double NameSize = 13,
        DetailSize = 11,
        WidestText = 190,
        PageWidth = 1000,
        Margin = 6;

    private readonly Graph _graph;
    private readonly Node[] _nodes;
    private readonly Edge[] _edges;
    private readonly Rectangle _box;
    private readonly bool _isSideways,
        _isMirrored;
    private readonly double _layerGap;

    private GraphPicture(Graph graph, bool isSideways)
    {
        (_graph, _isSideways, _layerGap) = (graph, isSideways, isSideways ? 64 : 32);
        var widest = graph.Nodes.Max(WidthOf);
        _nodes =
        [
            .. graph.Nodes.Select(node => new Node(
                CurveFactory.CreateRectangle(
                    isSideways ? widest : WidthOf(node),
                    node.Detail.Length > 0 ? 40 : 28,
                    new()
                )
            )),
        ];
        _edges = [.. graph.Edges.Select(edge => new Edge(_nodes[edge.From], _nodes[edge.To]))];
        var geometry = new GeometryGraph();
        Array.ForEach(_nodes, geometry.Nodes.Add);
        foreach (var (edge, drawn) in graph.Edges.Zip(_edges))
        {
            drawn.Label =
                edge.Label.Length > 0
                    ? new(Math.Min(WidestText, Text.Width(edge.Label, DetailSize)) + 4, DetailSize + 2, drawn)
                    : null;
            geometry.Edges.Add(drawn);
        }

        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = isSideways ? 10 : 18,
            LayerSeparation = _layerGap,
            MinNodeHeight = 4,
            MinNodeWidth = 4,
        };
        settings.EdgeRoutingSettings.EdgeRoutingMode = EdgeRoutingMode.SugiyamaSplines;
        if (isSideways)
        {
            settings.Transformation = PlaneTransformation.Rotation(Math.PI / 2);
        }

        new LayeredLayout(geometry, settings).Run();
        _box = new(_nodes.Select(node => node.BoundingBox).Concat(_edges.Select(edge => edge.BoundingBox)));
        _box.Pad(Margin);

        // A layout is as good as its mirror image. Of the two, take the one with more inputs in their declared order.
        double Across(GraphEdge edge) => isSideways ? -_nodes[edge.To].Center.Y : _nodes[edge.To].Center.X;
        _isMirrored =
            graph
                .Edges.Zip(graph.Edges.Skip(1))
                .Where(pair => pair.First.From == pair.Second.From)
                .Sum(pair => Math.Sign(Across(pair.Second) - Across(pair.First))) < 0;
    }

    /// <summary>Draws from the top down, or from the left if that fits the page better.</summary>
    public static Markup Draw(Graph graph, string description)
    {
        var picture = new GraphPicture(graph, isSideways: false);
        if (
            picture._box.Width > PageWidth * 1.1
            && new GraphPicture(graph, isSideways: true) is var sideways
            && sideways._box.Width < picture._box.Width
        )
        {
            picture = sideways;
        }

        // It may shrink a little to fit. Past that it scrolls, and stays legible.
        var box = picture._box;
        return Of(
            $"""
            <figure class="graph"><svg role="img" aria-label="{description}" viewBox="0 0 {box.Width} {box.Height}" style="max-width:{box.Width}px;min-width:{box.Width
                * 0.7}px">
            {graph.Edges.Select((_, edge) => picture.DrawEdge(edge))}{graph.Nodes.Select(
                (_, node) => picture.DrawNode(node)
            )}</svg></figure>
            """
        );
    }

    private static double WidthOf(GraphNode node) =>
        24 + Math.Clamp(Math.Max(Text.Width(node.Name, NameSize), Text.Width(node.Detail, DetailSize)), 20, WidestText);

    private Markup DrawNode(int index)
    {
        var (node, shape) = (_graph.Nodes[index], _nodes[index]);
        var (x, y) = Place(shape.Center);
        var radius = node.Kind is NodeKind.Component or NodeKind.Condition ? 14 : 4;
        var detail =
            node.Detail.Length == 0
                ? default
                : Of(
                    $"""<text class="detail" x="{x}" y="{y + 13}">{Text.Fit(node.Detail, DetailSize, WidestText)}</text>"""
                );
        return Of(
            $"""
            <g class="node {node.Kind.ToString().ToLowerInvariant()}"><title>{node.Name}</title><rect x="{x
                - (shape.Width / 2)}" y="{y
                - (shape.Height / 2)}" width="{shape.Width}" height="{shape.Height}" rx="{radius}"/>
            <text x="{x}" y="{y + (node.Detail.Length == 0 ? 4.5 : -2)}">{Text.Fit(
                node.Name,
                NameSize,
                WidestText
            )}</text>{detail}</g>

            """
        );
    }

    private Markup DrawEdge(int index)
    {
        var (edge, curve) = (_graph.Edges[index], Route(_edges[index]));

        // On its line, a label cannot be taken for that of a neighbour.
        var (x, y) = Place(_edges[index].Label is { } room ? curve[curve.ClosestParameter(room.Center)] : default);
        var label =
            edge.Label.Length == 0
                ? default
                : Of(
                    $"""<text class="detail on-edge" x="{x}" y="{y + 4}">{Text.Fit(edge.Label, DetailSize, WidestText)}</text>"""
                );
        IEnumerable<ICurve> segments = curve is Curve joined ? joined.Segments : [curve];
        return Of(
            $"""<path class="{(edge.IsDashed ? "edge dashed" : "edge")}" d="M{At(curve.Start)}{segments.Select(DrawSegment)}"/>{label}{NewLine}"""
        );
    }

    /// <summary>Between neighbouring layers an edge runs from side to side. MSAGL aims at the centres, and so grazes the nodes of a wide fan.</summary>
    private ICurve Route(Edge edge)
    {
        var along = _isSideways ? new Point(1, 0) : new Point(0, -1);
        Point Half(Node node) => along * (_isSideways ? node.Width : node.Height) / 2;
        var (start, end) = (edge.Source.Center + Half(edge.Source), edge.Target.Center - Half(edge.Target));
        var gap = (end - start) * along;
        return _graph.Nodes[0].Kind == NodeKind.Top && gap > 0 && gap < 1.6 * _layerGap
            ? new CubicBezierSegment(start, start + (along * gap * 0.6), end - (along * gap * 0.6), end)
            : edge.Curve;
    }

    private Markup DrawSegment(ICurve segment) =>
        segment switch
        {
            LineSegment => Of($"L{At(segment.End)}"),
            CubicBezierSegment bezier => Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}"),
            _ => Of(
                $"{Enumerable.Range(1, 16).Select(step => Of($"L{At(segment[segment.ParStart + ((segment.ParEnd - segment.ParStart) * step / 16)])}"))}"
            ),
        };

    // MSAGL's y axis points up.
    private (double X, double Y) Place(Point point) =>
        (
            _isMirrored && !_isSideways ? _box.Right - point.X : point.X - _box.Left,
            _isMirrored && _isSideways ? point.Y - _box.Bottom : _box.Top - point.Y
        );

    private Markup At(Point point) => Of($"{Place(point).X},{Place(point).Y}");
}
