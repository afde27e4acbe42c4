using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>Where a time lies among periodic tests. Times are compared by the rule of <see cref="Nearly"/>.</summary>
/// <param name="Periods">The whole intervals since the first test. It is a double as it can pass any integer type.</param>
/// <param name="Rest">The time since the latest test began. It is exactly 0 at a test.</param>
internal readonly record struct TestClock(double Periods, double Rest)
{
    /// <summary>An infinite time has no place within a period.</summary>
    public bool IsUndefined => double.IsInfinity(Periods) || double.IsNaN(Periods);

    /// <summary>Whether the first test lies behind. At its instant it does not.</summary>
    public static bool HasBegun(double first, double t) => Nearly.Below(first, t);

    /// <summary>For a time at which the tests have begun.</summary>
    public static TestClock At(double interval, double first, double t)
    {
        // The remainder is exact, so the count is taken from it and the two always agree.
        var sinceFirst = t - first;
        var rest = sinceFirst % interval;
        var periods = Math.Round((sinceFirst - rest) / interval);

        // The rounding of the interval adds up over the periods, so it is the time, not the rest, that sets the margin.
        var margin = Nearly.Margin * t;
        if (interval - rest <= margin)
        {
            return new(periods + 1, 0);
        }

        return new(periods, rest <= margin && periods > 0 ? 0 : rest);
    }

    /// <summary>The same, but a test's instant counts as the end of the period before it.</summary>
    public static TestClock JustBefore(double interval, double first, double t)
    {
        var clock = At(interval, first, t);
        return clock.Rest == 0 ? new(clock.Periods - 1, interval) : clock;
    }
}
