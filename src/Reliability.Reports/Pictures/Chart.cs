using System.Xml;
using System.Xml.Linq;
using Reliability.Reports.Html;
using ScottPlot;
using ScottPlot.TickGenerators;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>A row of a bar chart. <paramref name="Text"/> is its value as it is shown.</summary>
internal sealed record ChartBar(string Label, double Value, string Text, string Color);

/// <summary>
/// A plot. ScottPlot draws all but the words, which are left to the browser: so no font is needed where the report is
/// written, and a name in any script is text that can be read and searched.
/// </summary>
internal sealed class Chart : IDisposable
{
    public const string Blue = "#2563a8";
    public const string Orange = "#d9730d";
    public const string Green = "#2f8559";
    public const string Red = "#c2413b";

    // In pixels. The margins hold the words around the plot; the text's size is that of the style sheet.
    private const int Width = 490;
    private const int TopMargin = 10;
    private const int BottomMargin = 44;
    private const int TextSize = 12;
    private const int WidestLabel = 190;
    private const int RowHeight = 26;

    /// <summary>Text is placed by its baseline, which lies this far below its middle.</summary>
    private const int Baseline = 4;

    /// <summary>Half the thickness of a bar, in rows.</summary>
    private const double HalfBar = 0.33;

    private readonly Plot _plot = new();
    private readonly List<Markup> _words = [];
    private readonly List<Markup> _legend = [];
    private readonly Axis _x;
    private readonly Axis _y;
    private readonly int _height;
    private readonly int _leftMargin;
    private readonly int _rightMargin;

    public Chart(Axis x, Axis y, int height = 290, int rightMargin = 30)
    {
        _x = x;
        _y = y;
        _height = height;
        _rightMargin = rightMargin;
        var widestLabel = y.Ticks.Max(tick => Text.Width(tick.Label, TextSize));
        _leftMargin = 14 + (int)Math.Min(WidestLabel, widestLabel);
        SetUpFrame();
        LabelAxes();
    }

    /// <summary>A labelled bar for each row, with its value at its end.</summary>
    public static Markup Bars(string title, string unit, IReadOnlyList<ChartBar> bars)
    {
        var values = Axis.Linear(unit, 0, bars.Max(bar => bar.Value));
        var rows = Axis.Rows([.. bars.Select(bar => bar.Label)]);
        var height = TopMargin + BottomMargin + (RowHeight * bars.Count);

        // The wide margin takes the value of the longest bar.
        using var chart = new Chart(values, rows, height, rightMargin: 84);
        foreach (var (row, bar) in bars.Index())
        {
            chart.Box(
                0,
                values.Position(bar.Value),
                rows.Position(row + HalfBar),
                rows.Position(row - HalfBar),
                bar.Color
            );
            var x = chart.X(bar.Value) + 5;
            var y = chart.Y(row) + Baseline;
            chart._words.Add(Of($"""<text class="start detail" x="{x}" y="{y}">{bar.Text}</text>"""));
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
            line.LineWidth = isDashed ? 1.5f : 2.5f;
            line.LinePattern = isDashed ? LinePattern.DenselyDashed : LinePattern.Solid;
        }

        if (name.Length > 0)
        {
            var style = isDashed ? "dashed" : "solid";
            _legend.Add(Of($"""<span class="key"><i style="border-top:2px {style} {color}"></i>{name}</span>"""));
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
        // ScottPlot sees only positions from 0 to 1; the axes have done the scaling.
        _plot.Axes.SetLimits(0, 1, 0, 1);
        var caption = Of($"<figcaption>{title}{_legend}</figcaption>");
        return Of(
            $"""
            <figure class="chart">{caption}<svg role="img" aria-label="{title}" viewBox="0 0 {Width} {_height}">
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

        // Inside HTML the elements need no namespace, and each would otherwise declare it.
        foreach (var element in root.Descendants())
        {
            element.Name = element.Name.LocalName;
        }

        var marks = root.Elements().Select(element => new XElement(element).ToString(SaveOptions.DisableFormatting));
        return Trusted(string.Concat(marks));
    }

    private void SetUpFrame()
    {
        // Fixed margins let X and Y tell where ScottPlot will draw a value.
        _plot.Layout.Fixed(new PixelPadding(_leftMargin, _rightMargin, BottomMargin, TopMargin));
        _plot.FigureBackground.Color = Colors.Transparent;
        _plot.Axes.Color(Color.FromHex("#9aa5b1"));
        _plot.Axes.Top.FrameLineStyle.Width = 0;
        _plot.Axes.Right.FrameLineStyle.Width = 0;
        _plot.Grid.MajorLineColor = Color.FromHex("#e8ecf0");

        // Only an axis of rows runs downwards, and rows need no grid lines.
        _plot.Grid.YAxisStyle.IsVisible = _y.High > _y.Low;
        _plot.Axes.Bottom.TickGenerator = Ticks(_x);
        _plot.Axes.Left.TickGenerator = Ticks(_y);
    }

    private void LabelAxes()
    {
        foreach (var (value, label) in _x.Ticks)
        {
            _words.Add(Of($"""<text x="{X(value)}" y="{_height - BottomMargin + 18}">{label}</text>"""));
        }

        foreach (var (value, label) in _y.Ticks)
        {
            var fitted = Text.Fit(label, TextSize, WidestLabel);
            _words.Add(Of($"""<text class="end" x="{_leftMargin - 8}" y="{Y(value) + Baseline}">{fitted}</text>"""));
        }

        var middle = (_leftMargin + Width - _rightMargin) / 2;
        _words.Add(Of($"""<text class="detail" x="{middle}" y="{_height - 6}">{_x.Title}</text>"""));
    }

    private double X(double value) => _leftMargin + (_x.Position(value) * (Width - _leftMargin - _rightMargin));

    private double Y(double value) =>
        _height - BottomMargin - (_y.Position(value) * (_height - TopMargin - BottomMargin));
}
