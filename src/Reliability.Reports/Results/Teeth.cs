namespace Reliability.Reports.Results;

/// <summary>
/// Adds the times that a curve of tested components needs. It is a saw, and evenly spaced times would show a slower
/// saw, or a flat line.
/// </summary>
internal sealed class Teeth(CompiledModel model, SystemLevel level)
{
    /// <summary>More teeth than this are much finer than a chart's pixels, so only their envelope is kept.</summary>
    private const int MostDrawn = 1_000;

    /// <summary>How many tests are tried between two of the even times, in the search for the envelope.</summary>
    private const int MostTriedInStep = 100;

    /// <summary>How far towards the next test each point lies. The early ones catch the end of a repair.</summary>
    private static readonly double[] Shares = [0, 0.01, 0.1, 0.3, 0.6];

    // Rare tests come first: the highest peaks are at them.
    private readonly (double First, double Interval)[] _schedules =
    [
        .. model.TestSchedules().OrderByDescending(schedule => schedule.Interval),
    ];

    /// <summary>The even times, with more between them if there are tests.</summary>
    public double[] AddTo(double[] even)
    {
        var end = even[^1];
        var tests = TestsWithin(0, end, MostDrawn + 1);
        var more =
            tests.Count <= MostDrawn ? Around(tests, end) : even.Zip(even.Skip(1), Envelope).SelectMany(times => times);
        return [.. even.Concat(more).Distinct().Order()];
    }

    /// <summary>The times of the highest and the lowest unavailability that are found in a step.</summary>
    private double[] Envelope(double from, double to)
    {
        double[] times = [.. Around(TestsWithin(from, to, MostTriedInStep), to)];
        if (times.Length == 0)
        {
            return [];
        }

        var down = new double[times.Length];
        model.UnavailabilityAt(times, level, down);
        return [times[Array.IndexOf(down, down.Max())], times[Array.IndexOf(down, down.Min())]];
    }

    /// <summary>No more than so many of the tests in a stretch of time. Of one schedule, the latest are taken.</summary>
    private List<double> TestsWithin(double from, double to, int most)
    {
        var tests = new List<double>();
        foreach (var (first, interval) in _schedules)
        {
            var last = Math.Floor((to - first) / interval);
            var count = (int)Math.Clamp(last + 1, 0, most - tests.Count);
            var times = Enumerable.Range(0, count).Select(back => first + ((last - back) * interval));
            tests.AddRange(times.Where(time => time >= from && time <= to));
        }

        return tests;
    }

    /// <summary>Each test, where the value is that just before it, and some times between it and the next.</summary>
    private IEnumerable<double> Around(List<double> tests, double end)
    {
        double[] ascending = [.. tests.Distinct().Order()];
        foreach (var (index, test) in ascending.Index())
        {
            var next = index + 1 < ascending.Length ? ascending[index + 1] : double.PositiveInfinity;
            var gap = Math.Min(next - test, _schedules[^1].Interval);
            foreach (var time in Shares.Select(share => test + (share * gap)).Where(time => time <= end))
            {
                yield return time;
            }
        }
    }
}
