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
    /// <summary>Anything smaller is too near the end of the range of doubles to be divided into steps.</summary>
    private const double Smallest = 1e-300;

    /// <summary>A range that is a smaller share of its values than this has no ticks that could be told apart.</summary>
    private const double NarrowestRange = 1e-9;

    // A value that misses a tick only by rounding counts as on it. These are in steps and in decades.
    private const double StepSlack = 1e-6;
    private const double DecadeSlack = 1e-9;

    // More labels than these would crowd a chart.
    private const int LinearSteps = 5;
    private const int MostLogarithmicSteps = 7;

    /// <summary>From the round number below one value to that above another, or to exactly that value.</summary>
    public static Axis Linear(string title, double low, double high, bool endsExactly = false)
    {
        var hasRange = high - low > Math.Max(Smallest, NarrowestRange * high);
        if (!hasRange)
        {
            low = 0;
            high = high > Smallest ? high : 1;
        }

        // The ticks are the multiples of the step from first to last.
        var step = RoundStep((high - low) / LinearSteps);
        var first = Math.Floor((low / step) + StepSlack);
        var last = endsExactly ? Math.Floor((high / step) + StepSlack) : Math.Ceiling((high / step) - StepSlack);
        var format = high is < 1e-3 or >= 1e7 ? "0.#########e0" : "#,0.###############";
        var ticks = Enumerable
            .Range(0, (int)(last - first) + 1)
            .Select(tick => (first + tick) * step)
            .Select(value => (value, value == 0 ? "0" : value.ToString(format, CultureInfo.InvariantCulture)));
        return new(title, first * step, endsExactly ? high : last * step, IsLogarithmic: false, [.. ticks]);
    }

    /// <summary>Whole decades around two positive values.</summary>
    public static Axis Logarithmic(string title, double low, double high)
    {
        var last = (int)Math.Ceiling(Math.Log10(Math.Max(high, Smallest)) - DecadeSlack);
        var lowDecade = (int)Math.Floor(Math.Log10(Math.Max(low, Smallest)) + DecadeSlack);
        var first = Math.Min(last - 1, lowDecade);

        // A long axis skips decades. They are counted from the top, which therefore always has a tick.
        var stride = (last - first + MostLogarithmicSteps - 1) / MostLogarithmicSteps;
        var ticks = Enumerable
            .Range(first, last - first + 1)
            .Where(decade => (last - decade) % stride == 0)
            .Select(decade => (Math.Pow(10, decade), decade == 0 ? "1" : FormattableString.Invariant($"1e{decade}")));
        return new(title, Math.Pow(10, first), Math.Pow(10, last), IsLogarithmic: true, [.. ticks]);
    }

    /// <summary>One row for each label, the first at the top. Row i has the value i.</summary>
    public static Axis Rows(IReadOnlyList<string> labels) =>
        new("", labels.Count - 0.5, -0.5, false, [.. labels.Select((label, row) => ((double)row, label))]);

    public double Position(double value) =>
        IsLogarithmic
            ? (Math.Log(Math.Max(value, double.Epsilon)) - Math.Log(Low)) / (Math.Log(High) - Math.Log(Low))
            : (value - Low) / (High - Low);

    /// <summary>Rounds up to 1, 2 or 5 times a power of ten, but not for a thousandth, which may be rounding.</summary>
    private static double RoundStep(double rough)
    {
        var power = Math.Pow(10, (int)Math.Floor(Math.Log10(rough)));
        var multiple = (rough / power) switch
        {
            <= 1.001 => 1,
            <= 2.001 => 2,
            <= 5.001 => 5,
            _ => 10,
        };
        return power * multiple;
    }
}
