namespace Reliability.Benchmarks.Time;

[ReliabilityModel, CommonCause(nameof(Channels), Beta = 0.1, BetaDetected = 0.05)]
internal sealed partial class DiagnosedLoop
{
    [Component(FailureRate = 2.5e-6, Mttr = 8, Count = 3), PeriodicTest(Interval = 8_760, Detected = 0.9)]
    public partial bool[] Channels { get; }

    [Structure, KOutOfN(2, nameof(Channels))]
    public partial bool Trips { get; }
}

[ReliabilityModel]
internal sealed partial class PlainLoop
{
    [Component(FailureRate = 2.5e-6, Count = 3), PeriodicTest(Interval = 8_760)]
    public partial bool[] Channels { get; }

    [Structure, KOutOfN(2, nameof(Channels))]
    public partial bool Trips { get; }
}

internal static class SafetyBenchmarks
{
    private const int Hours = 8_760;

    [Command("safety", "PFDavg of a 2oo3 loop, beside the average of 8,760 hourly points")]
    public static void Run(string[] args)
    {
        Compare(PlainLoop.Model);
        Compare(DiagnosedLoop.Model);
    }

    private static void Compare(CompiledModel model)
    {
        var hours = Midpoints(Hours);
        var results = new double[Hours];
        double Hourly()
        {
            model.UnavailabilityAt(hours, default, results);
            return results.Average();
        }

        var times = Stopwatches.Best(() => model.AverageUnavailability(0, Hours), () => Hourly());
        var exact = Reference(model);
        var meanError = Math.Abs((model.AverageUnavailability(0, Hours) / exact) - 1);
        var hourlyError = Math.Abs((Hourly() / exact) - 1);
        Console.WriteLine($"{model.Name}: {times[1] / times[0]:F0} times as fast");
        Console.WriteLine($"  mean    {times[0] / 1e3:F2} µs, relative error {meanError:0e0}");
        Console.WriteLine($"  hourly  {times[1] / 1e3:F0} µs, relative error {hourlyError:0e0}");
    }

    /// <summary>Richardson's extrapolation of two fine midpoint rules, whose error goes with the square of the step.</summary>
    private static double Reference(CompiledModel model)
    {
        double Average(int points)
        {
            var values = Midpoints(points);
            model.UnavailabilityAt(values, default, values);

            // Summing by the hour keeps the rounding of so many terms small.
            return values.Chunk(points / Hours).Average(hour => hour.Average());
        }

        return ((4 * Average(32 * Hours)) - Average(16 * Hours)) / 3;
    }

    private static double[] Midpoints(int count) =>
        [.. Enumerable.Range(0, count).Select(i => (i + 0.5) * Hours / count)];
}
