using Reliability.Reports.Html;
using static Reliability.Reports.Html.Markup;

namespace Reliability.Reports.Pictures;

/// <summary>A row of a bar chart. <paramref name="Text"/> is its value as it is shown.</summary>
internal sealed record ChartBar(string Label, double Value, string Text, string Color);

/// <summary>
/// A plot, as SVG. Its words are left to the browser: so no font is needed where the report is written, and a name in
/// any script is text that can be read and searched.
/// </summary>
internal sealed class Chart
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
    private const int TickLength = 4;

    /// <summary>Text is placed by its baseline, which lies this far below its middle.</summary>
    private const int Baseline = 4;

    /// <summary>Half the thickness of a bar, in rows.</summary>
    private const double HalfBar = 0.33;

    private readonly List<Markup> _marks = [];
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
        DrawFrame();
        LabelAxes();
    }

    /// <summary>A labelled bar for each row, with its value at its end.</summary>
    public static Markup Bars(string title, string unit, IReadOnlyList<ChartBar> bars)
    {
        var values = Axis.Linear(unit, 0, bars.Max(bar => bar.Value));
        var rows = Axis.Rows([.. bars.Select(bar => bar.Label)]);
        var height = TopMargin + BottomMargin + (RowHeight * bars.Count);

        // The wide margin takes the value of the longest bar.
        var chart = new Chart(values, rows, height, rightMargin: 84);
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
        var points = xs.Zip(ys)
            .Where(point => point.Second > 0 || !_y.IsLogarithmic)
            .Select(point => Of($" {X(point.First)},{Y(point.Second)}"))
            .ToList();
        if (points.Count > 0)
        {
            // The pairs after the first of a move are joined by lines.
            var pen = isDashed ? Of($"stroke-width=\"1.5\" stroke-dasharray=\"5 3\"") : Of($"stroke-width=\"2.5\"");
            _marks.Add(Of($"""<path fill="none" stroke="{color}" stroke-linejoin="round" {pen} d="M{points}"/>"""));
        }

        if (name.Length > 0)
        {
            var style = isDashed ? "dashed" : "solid";
            _legend.Add(Of($"""<span class="key"><i style="border-top:2px {style} {color}"></i>{name}</span>"""));
        }
    }

    /// <summary>A filled rectangle, in positions along the axes.</summary>
    public void Box(double left, double right, double bottom, double top, string color)
    {
        var x = Across(left);
        var y = Up(top);
        var width = Across(right) - x;
        var height = Up(bottom) - y;
        _marks.Add(Of($"""<rect x="{x}" y="{y}" width="{width}" height="{height}" fill="{color}"/>"""));
    }

    public Markup Draw(string title)
    {
        var caption = Of($"<figcaption>{title}{_legend}</figcaption>");
        return Of(
            $"""
            <figure class="chart">{caption}<svg role="img" aria-label="{title}" viewBox="0 0 {Width} {_height}">
            {_marks}
            {_words}</svg></figure>
            """
        );
    }

    /// <summary>The grid, and the two axes with their ticks.</summary>
    private void DrawFrame()
    {
        List<Markup> grid = [];
        List<Markup> axes = [Of($"M{Across(0)},{Up(1)}V{Up(0)}H{Across(1)}")];
        foreach (var (value, _) in _x.Ticks)
        {
            grid.Add(Of($"M{X(value)},{Up(0)}V{Up(1)}"));
            axes.Add(Of($"M{X(value)},{Up(0)}v{TickLength}"));
        }

        // Only an axis of rows runs downwards, and rows need no grid lines.
        var isOfRows = _y.High < _y.Low;
        foreach (var (value, _) in _y.Ticks)
        {
            axes.Add(Of($"M{Across(0)},{Y(value)}h-{TickLength}"));
            if (!isOfRows)
            {
                grid.Add(Of($"M{Across(0)},{Y(value)}H{Across(1)}"));
            }
        }

        _marks.Add(Of($"""<path fill="none" stroke="#e8ecf0" d="{grid}"/>"""));
        _marks.Add(Of($"""<path fill="none" stroke="#9aa5b1" d="{axes}"/>"""));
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

    private double X(double value) => Across(_x.Position(value));

    private double Y(double value) => Up(_y.Position(value));

    private double Across(double position) => _leftMargin + (OnAxis(position) * (Width - _leftMargin - _rightMargin));

    private double Up(double position) =>
        _height - BottomMargin - (OnAxis(position) * (_height - TopMargin - BottomMargin));

    /// <summary>Nothing clips the marks, so a value past an end of its axis is drawn at that end.</summary>
    private static double OnAxis(double position) => double.IsNaN(position) ? 0 : Math.Clamp(position, 0, 1);
}
