using System.Globalization;

namespace Reliability.Reports.Pictures;

/// <summary>A scale with round ticks. It maps values to the range 0 to 1, so that a plot of 1e-200 is like any other.</summary>
internal sealed record Axis(
    string Title,
    double Low,
    double High,
    bool IsLogarithmic,
    IReadOnlyList<(double Value, string Label)> Ticks
)
{
    private const double Smallest = 1e-300;

    /// <summary>From the round number below one value to that above another, or to exactly that value.</summary>
    public static Axis Linear(string title, double low, double high, bool endsExactly = false)
    {
        (low, high) = high - low > Math.Max(Smallest, 1e-9 * high) ? (low, high) : (0, high > Smallest ? high : 1);
        var rough = (high - low) / 5;
        var decade = (int)Math.Floor(Math.Log10(rough));
        var step =
            Math.Pow(10, decade)
            * (rough / Math.Pow(10, decade)) switch
            {
                <= 1.001 => 1,
                <= 2.001 => 2,
                <= 5.001 => 5,
                _ => 10,
            };
        var (first, last) = (
            Math.Floor((low / step) + 1e-6),
            endsExactly ? Math.Floor((high / step) + 1e-6) : Math.Ceiling((high / step) - 1e-6)
        );
        var format = high is < 1e-3 or >= 1e7 ? "0.#########e0" : "#,0.###############";
        var ticks = Enumerable.Range(0, (int)(last - first) + 1).Select(tick => (first + tick) * step);
        return new(
            title,
            first * step,
            endsExactly ? high : last * step,
            false,
            [.. ticks.Select(value => (value, value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture)))]
        );
    }

    /// <summary>Whole decades around two positive values.</summary>
    public static Axis Logarithmic(string title, double low, double high)
    {
        var last = (int)Math.Ceiling(Math.Log10(Math.Max(high, Smallest)) - 1e-9);
        var first = Math.Min(last - 1, (int)Math.Floor(Math.Log10(Math.Max(low, Smallest)) + 1e-9));
        var stride = (last - first + 6) / 7;
        var decades = Enumerable.Range(first, last - first + 1).Where(decade => (last - decade) % stride == 0);
        return new(
            title,
            Math.Pow(10, first),
            Math.Pow(10, last),
            true,
            [
                .. decades.Select(decade =>
                    (Math.Pow(10, decade), decade == 0 ? "1" : FormattableString.Invariant($"1e{decade}"))
                ),
            ]
        );
    }

    /// <summary>One row for each label, the first at the top. Row i has the value i.</summary>
    public static Axis Rows(IReadOnlyList<string> labels) =>
        new("", labels.Count - 0.5, -0.5, false, [.. labels.Select((label, row) => ((double)row, label))]);

    public double Position(double value) =>
        IsLogarithmic
            ? (Math.Log(Math.Max(value, double.Epsilon)) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low))
            : (value - Low) / (High - Low);
}
