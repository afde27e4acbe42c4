using Reliability.Core.Description;
using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;
using static Reliability.Reports.Pictures.Drawing;

namespace Reliability.Reports.Pictures;

/// <summary>Draws a network as its graph. A name that finds no room is left to the list of links.</summary>
internal sealed class NetworkPicture
{
    /// <summary>The layout takes time and memory by the square of this.</summary>
    public const int MostVertices = 1_500;

    // In pixels.
    private const double LongestLink = 210;
    private const double SideMargin = 90;
    private const double TopMargin = 56;
    private const double WidestLabel = 110;

    /// <summary>That of a vertex, unless the links are short. It is a twelfth of their length then.</summary>
    private const double FullRadius = 8;

    /// <summary>How far apart the middles of links between the same two vertices are.</summary>
    private const double Spread = 44;

    /// <summary>A network of up to this many links has its figure on each, even if they are all the same.</summary>
    private const int FewLinks = 8;

    /// <summary>Where along its link a label may go, best first.</summary>
    private static readonly double[] s_labelSpots = [0.5, 0.36, 0.64, 0.26, 0.74];

    private readonly NetworkOutline _network;
    private readonly Symbol[] _parts;
    private readonly Captions _captions;
    private readonly SheetPlan _plan;
    private readonly (double X, double Y)[] _points;
    private readonly double _radius;
    private readonly double _width;
    private readonly double _height;
    private readonly List<Area> _taken = [];

    /// <param name="network">Its graph.</param>
    /// <param name="parts">What each link is, and then each vertex that can fail.</param>
    /// <param name="captions">Gives their figures.</param>
    /// <param name="plan">Knows the pages of those that are blocks.</param>
    public NetworkPicture(NetworkOutline network, Symbol[] parts, Captions captions, SheetPlan plan)
    {
        _network = network;
        _parts = parts;
        _captions = captions;
        _plan = plan;
        var figures = parts[..network.Links.Count].Select(FigureOf).Distinct().ToList();
        SharedFigure = figures is [var only] && network.Links.Count > FewLinks ? only : null;

        var points = NetworkLayout.Of(network);
        var left = points.Min(point => point.X);
        var top = points.Min(point => point.Y);
        var across = points.Max(point => point.X) - left;
        var down = points.Max(point => point.Y) - top;
        var fitting = Math.Min((Sheet.Width - (2 * SideMargin)) / across, (Sheet.Width - (2 * TopMargin)) / down);
        var scale = Math.Min(LongestLink, fitting);

        // The outermost of several links between two vertices bows out past both.
        var bow = Spread * (network.Links.CountBy(EndsOf).Max(bundle => bundle.Value) - 1) / 2;
        var margin = TopMargin + (down * scale < 2 * bow ? Math.Min(bow, Sheet.Height / 3) : 0);
        _points = Array.ConvertAll(points, point =>
            (SideMargin + ((point.X - left) * scale), margin + ((point.Y - top) * scale))
        );
        _radius = Math.Clamp(scale / 12, 2.5, FullRadius);
        _width = Math.Ceiling((across * scale) + (2 * SideMargin));
        _height = Math.Ceiling((down * scale) + (2 * margin));
    }

    /// <summary>The figure that all of many links have, which is then not repeated on each; otherwise null.</summary>
    public string? SharedFigure { get; }

    /// <summary>Whether a name has been left out for want of room.</summary>
    public bool IsCrowded { get; private set; }

    /// <summary>The named part that a link or a vertex is. The network may read it as "not failed" or "above 0".</summary>
    public static LogicNode PartOf(Literal input) =>
        input.Node is { Name: "", Connective: Connective.Other, Inputs: [var only] } ? only.Node : input.Node;

    public Drawing Draw()
    {
        _taken.AddRange(_points.Select(point => new Area(point.X, point.Y, 2 * _radius, 2 * _radius)));

        // Terminals have the first choice of a place for their names, and links the last.
        var all = _network.Terminals.Union(Enumerable.Range(0, _points.Length));
        var vertices = all.Select(DrawVertex).ToList();
        var curves = Curves();
        var labels = curves.Select(LabelLink).ToList();
        return new(_width, _height, Of($"{curves.Select(DrawLink)}{vertices}{labels}"));
    }

    private static (int Low, int High) EndsOf(LinkOutline link) =>
        (Math.Min(link.From, link.To), Math.Max(link.From, link.To));

    private Curve[] Curves()
    {
        var curves = new Curve[_network.Links.Count];
        foreach (var bundle in Enumerable.Range(0, curves.Length).GroupBy(link => EndsOf(_network.Links[link])))
        {
            var low = _points[bundle.Key.Low];
            var high = _points[bundle.Key.High];
            var (across, down) = Direction(low, high);
            foreach (var (rank, index) in bundle.Index())
            {
                // A curve reaches half as far from its chord as its control point does.
                var offset = 2 * Spread * (rank - ((bundle.Count() - 1) / 2.0)) * (_radius / FullRadius);
                offset = bundle.Count() == 1 ? Detour(bundle.Key.Low, bundle.Key.High) : offset;
                var control = (((low.X + high.X) / 2) - (down * offset), ((low.Y + high.Y) / 2) + (across * offset));
                var link = _network.Links[index];
                curves[index] = new(_points[link.From], control, _points[link.To]);
            }
        }

        return curves;
    }

    /// <summary>How far to the side a link's control point goes, so that the link does not seem to meet a vertex on its way.</summary>
    private double Detour(int from, int to)
    {
        var start = _points[from];
        var (across, down) = Direction(start, _points[to]);
        double Along((double X, double Y) point) => ((point.X - start.X) * across) + ((point.Y - start.Y) * down);
        double Aside((double X, double Y) point) => ((point.Y - start.Y) * across) - ((point.X - start.X) * down);

        var length = Along(_points[to]);
        var between = _points
            .Where((point, vertex) => vertex != to && Along(point) > 0 && Along(point) < length)
            .ToList();
        double Distance((double X, double Y) point, double offset)
        {
            var share = Along(point) / length;
            return Math.Abs(Aside(point) - (2 * share * (1 - share) * offset));
        }

        double[] offsets = [0, 4 * _radius, -4 * _radius, 8 * _radius, -8 * _radius];
        return offsets.FirstOrDefault(offset => between.TrueForAll(point => Distance(point, offset) > 1.6 * _radius));
    }

    private static (double X, double Y) Direction((double X, double Y) from, (double X, double Y) to)
    {
        var across = to.X - from.X;
        var down = to.Y - from.Y;
        var length = Math.Sqrt((across * across) + (down * down));
        return length > 0 ? (across / length, down / length) : (1, 0);
    }

    private Markup DrawLink(Curve curve, int index)
    {
        var (from, control, to) = curve;
        var line = Of($"""<path d="M{from.X},{from.Y}Q{control.X},{control.Y} {to.X},{to.Y}"/>""");
        var arrow = _network.Links[index].IsDirected ? Arrow(curve) : default;
        return Of($"""<g class="link">{Captions.Title(new(_parts[index]))}{line}{arrow}</g>{NewLine}""");
    }

    private Markup Arrow(Curve curve)
    {
        var (across, down) = Direction(curve.Control, curve.To);
        var x = curve.To.X - (across * (_radius + 1));
        var y = curve.To.Y - (down * (_radius + 1));
        var length = _radius + 3;
        var half = length / 2.5;
        var back = Of($"l{(-across * length) - (down * half)},{(-down * length) + (across * half)}");
        return Of($"""<path class="arrow" d="M{x},{y}{back}l{2 * down * half},{-2 * across * half}Z"/>""");
    }

    private Markup DrawVertex(int vertex)
    {
        var (x, y) = _points[vertex];
        var name = _network.Vertices[vertex];
        var position = _network.UnreliableVertices.Span.IndexOf(vertex);
        var part = position < 0 ? null : _parts[_network.Links.Count + position];
        var text = new TextBlock(WidestLabel).Name(name, mostLines: 2);
        if (part is not null)
        {
            text.Small(part.Name == name ? null : part.Name, "label").Small(_captions.Figure(part), "figure");
        }

        // One that can fail is a square.
        var corner = part is null ? _radius : 0;
        var side = 2 * _radius;
        var shape = Of($"""<rect x="{x - _radius}" y="{y - _radius}" width="{side}" height="{side}" rx="{corner}"/>""");
        var kind = _network.Terminals.Contains(vertex) ? "vertex terminal" : "vertex";
        var words = Claim(SpotsAround(vertex, text)) is { } area ? text.Draw(area.X, area.Top) : default;
        return Of($"""<g class="{kind}"><title>{name}</title>{shape}{Link(HomeOf(part), words)}</g>{NewLine}""");
    }

    /// <summary>The eight places beside a vertex, first those that point away from its links.</summary>
    private IEnumerable<Area> SpotsAround(int vertex, TextBlock text)
    {
        var centre = _points[vertex];
        var links = _network.Links.Where(link => link.From == vertex || link.To == vertex);
        var directions = links.Select(link => Direction(centre, _points[link.From + link.To - vertex])).ToList();
        double Nearness((int X, int Y) side)
        {
            var (across, down) = Direction((0, 0), side);
            return directions.Select(link => (link.X * across) + (link.Y * down)).DefaultIfEmpty().Max();
        }

        Area AreaAt((int X, int Y) side)
        {
            var x = centre.X + (side.X * (_radius + 3 + (text.Width / 2)));
            var y = centre.Y + (side.Y * (_radius + 2 + (text.Height / 2)));
            return new(x, y, text.Width, text.Height);
        }

        (int X, int Y)[] sides = [(0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, -1), (-1, 1), (1, 1)];
        return sides.OrderBy(Nearness).Select(AreaAt);
    }

    private Markup LabelLink(Curve curve, int index)
    {
        const double Padding = 3;
        var part = _parts[index];

        // A file's links are often named after their ends, which the picture shows anyway.
        var (from, to, _) = _network.Links[index];
        var isObvious = part.IsLeaf && part.Name == $"{_network.Vertices[from]}-{_network.Vertices[to]}";
        var text = new TextBlock(WidestLabel)
            .Small(isObvious ? null : part.Name, "part", mostLines: 2)
            .Small(SharedFigure is null ? FigureOf(part) : null, "figure")
            .Small(_plan.HomeOf(new(part)) is { } home ? $"see page {Text.Count(home.Sheet.Number)}" : null, "onward");
        if (text.Height == 0)
        {
            return default;
        }

        var spots = s_labelSpots
            .Select(curve.At)
            .Select(point => new Area(point.X, point.Y, text.Width + (2 * Padding), text.Height + Padding));

        // Where the links are short, a label between several could be taken for that of any.
        if (Claim(_radius < FullRadius ? [] : spots) is not { } area)
        {
            return default;
        }

        var box = Of($"""<rect x="{area.Left}" y="{area.Top}" width="{area.Width}" height="{area.Height}" rx="3"/>""");
        var label = Of($"""<g class="tag">{box}{text.Draw(area.X, area.Top + 1)}</g>""");
        return Of($"{Link(HomeOf(part), label)}{NewLine}");
    }

    private string? FigureOf(Symbol part) =>
        _captions.Figure(part) ?? (part.Node.IsMultiState ? _captions.Detail(part) : null);

    private string? HomeOf(Symbol? part) => part is null ? null : _plan.HomeOf(new(part))?.Id;

    /// <summary>Takes the first of these areas that is free and within the picture.</summary>
    private Area? Claim(IEnumerable<Area> wanted)
    {
        bool IsInside(Area area) =>
            area.Left >= 0 && area.Top >= 0 && area.Left + area.Width <= _width && area.Top + area.Height <= _height;

        var free = wanted.FirstOrDefault(area => IsInside(area) && !_taken.Exists(area.Overlaps));
        if (free is null)
        {
            IsCrowded = true;
            return null;
        }

        _taken.Add(free);
        return free;
    }

    /// <summary>A rectangle, by its centre and its size.</summary>
    private sealed record Area(double X, double Y, double Width, double Height)
    {
        public double Left => X - (Width / 2);

        public double Top => Y - (Height / 2);

        public bool Overlaps(Area other) =>
            2 * Math.Abs(X - other.X) < Width + other.Width && 2 * Math.Abs(Y - other.Y) < Height + other.Height;
    }

    /// <summary>A quadratic Bézier curve.</summary>
    private sealed record Curve((double X, double Y) From, (double X, double Y) Control, (double X, double Y) To)
    {
        public (double X, double Y) At(double share)
        {
            var rest = 1 - share;
            double Mix(double from, double control, double to) =>
                (rest * rest * from) + (2 * rest * share * control) + (share * share * to);
            return (Mix(From.X, Control.X, To.X), Mix(From.Y, Control.Y, To.Y));
        }
    }
}
