using System.Xml;
using System.Xml.Linq;
using Reliability.Reports.Html;
using ScottPlot;
using ScottPlot.TickGenerators;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>
/// A plot. ScottPlot draws all but the words, which are left to the browser: so no font is needed where the report is
/// written, and a name in any script is text that can be read and searched.
/// </summary>
internal sealed class Chart : IDisposable
{
    public const string Blue = "#2563a8",
        Orange = "#d9730d",
        Green = "#2f8559",
        Red = "#c2413b";

    private const int Width = 490,
        Top = 10,
        Bottom = 44,
        TextSize = 12,
        WidestLabel = 190;

    private readonly Plot _plot = new();
    private readonly List<Markup> _words = [];
    private readonly List<Markup> _legend = [];
    private readonly Axis _x,
        _y;
    private readonly int _height,
        _left,
        _right;

    public Chart(Axis x, Axis y, int height = 290, int right = 30)
    {
        (_x, _y, _height, _right) = (x, y, height, right);
        _left = 14 + (int)Math.Min(WidestLabel, y.Ticks.Max(tick => Text.Width(tick.Label, TextSize)));
        _plot.Layout.Fixed(new PixelPadding(_left, _right, Bottom, Top));
        _plot.FigureBackground.Color = Colors.Transparent;
        _plot.Axes.Color(Color.FromHex("#9aa5b1"));
        _plot.Axes.Top.FrameLineStyle.Width = _plot.Axes.Right.FrameLineStyle.Width = 0;
        _plot.Grid.MajorLineColor = Color.FromHex("#e8ecf0");
        _plot.Grid.YAxisStyle.IsVisible = y.High > y.Low;
        _plot.Axes.Bottom.TickGenerator = Ticks(x);
        _plot.Axes.Left.TickGenerator = Ticks(y);
        _words.AddRange(
            x.Ticks.Select(tick => Of($"""<text x="{X(tick.Value)}" y="{height - Bottom + 18}">{tick.Label}</text>"""))
        );
        _words.AddRange(
            y.Ticks.Select(tick =>
                Of(
                    $"""<text class="end" x="{_left - 8}" y="{Y(tick.Value) + 4}">{Text.Fit(tick.Label, TextSize, WidestLabel)}</text>"""
                )
            )
        );
        _words.Add(
            Of($"""<text class="detail" x="{(_left + Width - _right) / 2}" y="{height - 6}">{x.Title}</text>""")
        );
    }

    /// <summary>A labelled bar for each row, with its value at its end.</summary>
    public static Markup Bars(
        string title,
        string unit,
        IReadOnlyList<(string Label, double Value, string Text, string Color)> rows
    )
    {
        using var chart = new Chart(
            Axis.Linear(unit, 0, rows.Max(row => row.Value)),
            Axis.Rows([.. rows.Select(row => row.Label)]),
            Top + Bottom + (26 * rows.Count),
            right: 84
        );
        foreach (var (row, bar) in rows.Index())
        {
            chart.Box(
                0,
                chart._x.Position(bar.Value),
                chart._y.Position(row + 0.33),
                chart._y.Position(row - 0.33),
                bar.Color
            );
            chart._words.Add(
                Of(
                    $"""<text class="start detail" x="{chart.X(bar.Value) + 5}" y="{chart.Y(row) + 4}">{bar.Text}</text>"""
                )
            );
        }

        return chart.Draw(title);
    }

    /// <summary>A curve. On a logarithmic axis its zeros are left out.</summary>
    public void Line(string name, IEnumerable<double> xs, IEnumerable<double> ys, string color, bool isDashed = false)
    {
        Coordinates[] points =
        [
            .. xs.Zip(ys)
                .Where(point => point.Second > 0 || !_y.IsLogarithmic)
                .Select(point => new Coordinates(_x.Position(point.First), _y.Position(point.Second))),
        ];
        if (points.Length > 0)
        {
            var line = _plot.Add.ScatterLine(points, Color.FromHex(color));
            (line.LineWidth, line.LinePattern) = isDashed
                ? (1.5f, LinePattern.DenselyDashed)
                : (2.5f, LinePattern.Solid);
        }

        if (name.Length > 0)
        {
            _legend.Add(
                Of(
                    $"""<span class="key"><i style="border-top:2px {(isDashed ? "dashed" : "solid")} {color}"></i>{name}</span>"""
                )
            );
        }
    }

    /// <summary>A filled rectangle, in positions along the axes.</summary>
    public void Box(double left, double right, double bottom, double top, string color) =>
        _plot.Add.Bar(
            new Bar
            {
                Position = (left + right) / 2,
                Size = right - left,
                ValueBase = bottom,
                Value = top,
                FillColor = Color.FromHex(color),
                LineWidth = 0,
            }
        );

    public Markup Draw(string title)
    {
        _plot.Axes.SetLimits(0, 1, 0, 1);
        return Of(
            $"""
            <figure class="chart"><figcaption>{title}{_legend}</figcaption><svg role="img" aria-label="{title}" viewBox="0 0 {Width} {_height}">
            {Marks(_plot.GetSvgXml(Width, _height))}
            {_words}</svg></figure>
            """
        );
    }

    public void Dispose() => _plot.Dispose();

    private static NumericManual Ticks(Axis axis) =>
        new([.. axis.Ticks.Select(tick => Tick.Major(Math.Clamp(axis.Position(tick.Value), 0, 1), ""))]);

    /// <summary>
    /// The drawing without its clipping, whose names change from run to run and would clash within a page. Every mark
    /// lies within the axes anyway, and a curve along the frame keeps its full width.
    /// </summary>
    private static Markup Marks(string svg)
    {
        using var reader = XmlReader.Create(new StringReader(svg));
        var root = XElement.Load(reader);
        root.Descendants().Where(element => element.Name.LocalName is "clipPath" or "text").Remove();
        root.Descendants().Attributes("clip-path").Remove();
        foreach (var element in root.Descendants())
        {
            element.Name = element.Name.LocalName;
        }

        return Trusted(
            string.Concat(
                root.Elements().Select(element => new XElement(element).ToString(SaveOptions.DisableFormatting))
            )
        );
    }

    private double X(double value) => _left + (_x.Position(value) * (Width - _left - _right));

    private double Y(double value) => _height - Bottom - (_y.Position(value) * (_height - Top - Bottom));
}
