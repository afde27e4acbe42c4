using Microsoft.Msagl.Core.Geometry;
using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Core.Layout;
using Microsoft.Msagl.Core.Routing;
using Microsoft.Msagl.Layout.Layered;
using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>Lays a decision diagram out in layers with MSAGL, and draws it as SVG.</summary>
internal sealed class GraphPicture
{
    // In pixels: the sizes of the style sheet's fonts, and the room that the page has.
    private const double NameSize = 13;
    private const double DetailSize = 11;
    private const double WidestText = 190;
    private const double NodeHeight = 28;
    private const double PageWidth = 1000;
    private const double Margin = 6;

    /// <summary>A picture up to this many pages wide is drawn from the top down without trying it sideways.</summary>
    private const double ToleratedWidth = 1.1;

    /// <summary>A picture may shrink this far to fit. Past that it scrolls, and stays legible.</summary>
    private const double SmallestScale = 0.7;

    /// <summary>A segment that is neither straight nor a Bézier curve is drawn as this many straight pieces.</summary>
    private const int Pieces = 16;

    private readonly Graph _graph;
    private readonly Node[] _nodes;
    private readonly Edge[] _edges;
    private readonly Rectangle _box;
    private readonly bool _isSideways;
    private readonly bool _isMirrored;

    private GraphPicture(Graph graph, bool isSideways)
    {
        _graph = graph;
        _isSideways = isSideways;

        // Sideways, the nodes of a layer form a column, which lines up if they have one width.
        var widest = graph.Nodes.Max(WidthOf);
        _nodes = [.. graph.Nodes.Select(node => Shape(isSideways ? widest : WidthOf(node)))];
        _edges = [.. graph.Edges.Select(edge => new Edge(_nodes[edge.From], _nodes[edge.To]))];
        LayOut();
        _box = new(_nodes.Select(node => node.BoundingBox).Concat(_edges.Select(edge => edge.BoundingBox)));
        _box.Pad(Margin);
        _isMirrored = MirrorReadsBetter();
    }

    /// <summary>Draws from the top down, or from the left if that fits the page better.</summary>
    public static Markup Draw(Graph graph, string description)
    {
        var picture = new GraphPicture(graph, isSideways: false);
        if (picture._box.Width > PageWidth * ToleratedWidth)
        {
            var sideways = new GraphPicture(graph, isSideways: true);
            if (sideways._box.Width < picture._box.Width)
            {
                picture = sideways;
            }
        }

        var box = picture._box;
        var style = Of($"max-width:{box.Width}px;min-width:{box.Width * SmallestScale}px");
        var edges = Enumerable.Range(0, graph.Edges.Count).Select(picture.DrawEdge);
        var nodes = Enumerable.Range(0, graph.Nodes.Count).Select(picture.DrawNode);

        // The nodes come last, so that they cover the edges.
        return Of(
            $"""
            <figure class="graph"><svg role="img" aria-label="{description}" viewBox="0 0 {box.Width} {box.Height}" style="{style}">
            {edges}{nodes}</svg></figure>
            """
        );
    }

    private static double WidthOf(GraphNode node)
    {
        const double Padding = 24;
        const double NarrowestText = 20;
        var text = Text.Width(node.Name, NameSize);
        return Padding + Math.Clamp(text, NarrowestText, WidestText);
    }

    private static Node Shape(double width) => new(CurveFactory.CreateRectangle(width, NodeHeight, new()));

    private void LayOut()
    {
        var geometry = new GeometryGraph();
        Array.ForEach(_nodes, geometry.Nodes.Add);
        foreach (var (edge, drawn) in _graph.Edges.Zip(_edges))
        {
            // MSAGL gets only a label's size, to keep room for it.
            var labelWidth = Math.Min(WidestText, Text.Width(edge.Label, DetailSize)) + 4;
            drawn.Label = edge.Label.Length > 0 ? new(labelWidth, DetailSize + 2, drawn) : null;
            geometry.Edges.Add(drawn);
        }

        var settings = new SugiyamaLayoutSettings
        {
            NodeSeparation = _isSideways ? 10 : 18,
            LayerSeparation = _isSideways ? 64 : 32,
            MinNodeHeight = 4,
            MinNodeWidth = 4,
        };
        settings.EdgeRoutingSettings.EdgeRoutingMode = EdgeRoutingMode.SugiyamaSplines;
        if (_isSideways)
        {
            settings.Transformation = PlaneTransformation.Rotation(Math.PI / 2);
        }

        new LayeredLayout(geometry, settings).Run();
    }

    /// <summary>A layout is as good as its mirror image. The better has more inputs in their declared order.</summary>
    private bool MirrorReadsBetter()
    {
        double Across(GraphEdge edge) => _isSideways ? -_nodes[edge.To].Center.Y : _nodes[edge.To].Center.X;

        // Each pair of successive inputs of one node votes: 1 if they are drawn in order, -1 if reversed.
        var siblings = _graph.Edges.Zip(_graph.Edges.Skip(1)).Where(pair => pair.First.From == pair.Second.From);
        var votes = siblings.Sum(pair => Math.Sign(Across(pair.Second) - Across(pair.First)));
        return votes < 0;
    }

    private Markup DrawNode(int index)
    {
        var node = _graph.Nodes[index];
        var shape = _nodes[index];
        var (x, y) = Place(shape.Center);
        var left = x - (shape.Width / 2);
        var top = y - (shape.Height / 2);
        var radius = node.Kind is NodeKind.Component or NodeKind.Condition ? 14 : 4;
        var box = Of($"""<rect x="{left}" y="{top}" width="{shape.Width}" height="{shape.Height}" rx="{radius}"/>""");

        // The title shows a name whole, even if it had to be cut.
        var name = Of($"""<text x="{x}" y="{y + 4.5}">{Text.Fit(node.Name, NameSize, WidestText)}</text>""");
        return Of(
            $"""
            <g class="node {node.Kind.ToString().ToLowerInvariant()}"><title>{node.Name}</title>{box}
            {name}</g>

            """
        );
    }

    private static Markup DrawLabel(double x, double y, string text) =>
        Of($"""<text class="detail on-edge" x="{x}" y="{y}">{Text.Fit(text, DetailSize, WidestText)}</text>""");

    private Markup DrawEdge(int index)
    {
        var edge = _graph.Edges[index];
        var curve = _edges[index].Curve;

        // On its line, a label cannot be taken for that of a neighbour.
        var (x, y) = Place(_edges[index].Label is { } room ? curve[curve.ClosestParameter(room.Center)] : default);
        var label = edge.Label.Length == 0 ? default : DrawLabel(x, y + 4, edge.Label);
        var classes = edge.IsDashed ? "edge dashed" : "edge";
        IEnumerable<ICurve> segments = curve is Curve joined ? joined.Segments : [curve];
        return Of(
            $"""<path class="{classes}" d="M{At(curve.Start)}{segments.Select(DrawSegment)}"/>{label}{NewLine}"""
        );
    }

    private Markup DrawSegment(ICurve segment) =>
        segment switch
        {
            LineSegment => Of($"L{At(segment.End)}"),
            CubicBezierSegment bezier => Of($"C{At(bezier.B(1))} {At(bezier.B(2))} {At(bezier.B(3))}"),
            _ => DrawInPieces(segment),
        };

    private Markup DrawInPieces(ICurve segment)
    {
        var length = segment.ParEnd - segment.ParStart;
        var ends = Enumerable.Range(1, Pieces).Select(piece => segment[segment.ParStart + (length * piece / Pieces)]);
        var lines = ends.Select(end => Of($"L{At(end)}"));
        return Of($"{lines}");
    }

    /// <summary>From MSAGL's coordinates, whose y axis points up, to the picture's. Mirroring flips across the layers.</summary>
    private (double X, double Y) Place(Point point)
    {
        var x = _isMirrored && !_isSideways ? _box.Right - point.X : point.X - _box.Left;
        var y = _isMirrored && _isSideways ? point.Y - _box.Bottom : _box.Top - point.Y;
        return (x, y);
    }

    private Markup At(Point point)
    {
        var (x, y) = Place(point);
        return Of($"{x},{y}");
    }
}
