namespace Reliability.Reports.Results;

/// <summary>Finds a span of time worth looking at, and the system's curves over it.</summary>
internal sealed class CurveTracer(CompiledModel model, SystemLevel level)
{
    public const string Timeless =
        "The system's chance of working does not change with time. Give its components failure rates or lifetime laws.";

    private const int Steps = 200;

    /// <summary>The search for a horizon runs over the powers of ten between these, in any unit of time.</summary>
    private const int FirstDecade = -9,
        LastDecade = 18;

    private static readonly double[] RoundNumbers = [1, 1.5, 2, 3, 5, 7];

    /// <exception cref="InvalidOperationException">Data are missing, or nothing depends on time.</exception>
    public Curves Trace(double? horizon)
    {
        var end = horizon ?? (model.MissionTime > 0 ? model.MissionTime : null);
        var times = Times(end ?? Settling() ?? throw new InvalidOperationException(Timeless));
        var (up, down) = (new double[times.Length], new double[times.Length]);
        model.ReliabilityAt(times, level, up);
        model.UnreliabilityAt(times, level, down);
        if (Array.TrueForAll(down, value => IsSame(value, down[0])) && Settling() is null)
        {
            throw new InvalidOperationException(Timeless);
        }

        return new(
            times,
            new(up, down),
            Outcome.Of(() =>
            {
                var repaired = new Curve(new double[times.Length], new double[times.Length]);
                model.AvailabilityAt(times, level, repaired.Up);
                model.UnavailabilityAt(times, level, repaired.Down);
                return repaired;
            })
        );
    }

    /// <summary>Whether two probabilities differ by no more than their rounding.</summary>
    public static bool IsSame(double left, double right) => Math.Abs(left - right) <= 1e-11 * Math.Max(left, right);

    private static double[] Times(double end) =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => step == Steps ? end : end / Steps * step)];

    /// <summary>A round time after which the unreliability stays within a twentieth of its range of where it ends. Null if it never moves.</summary>
    private double? Settling()
    {
        var points = new List<(double Time, double Down)> { (0, model.UnreliabilityAt(0, level)) };
        var candidates = Enumerable
            .Range(FirstDecade, LastDecade - FirstDecade + 1)
            .SelectMany(_ => RoundNumbers, (decade, number) => number * Math.Pow(10, decade));
        foreach (var time in candidates)
        {
            // A law of the user's may hold for a limited time only.
            var (down, refusal) = Outcome.Of(() => model.UnreliabilityAt(time, level));
            if (refusal is not null && points.Count == 1)
            {
                throw new InvalidOperationException(refusal);
            }

            if (refusal is not null)
            {
                break;
            }

            points.Add((time, down));
            if (model.IsCoherent && down > 0.9999 && points[0].Down < 0.99)
            {
                break;
            }
        }

        var (least, most) = (points.Min(point => point.Down), points.Max(point => point.Down));
        return IsSame(least, most)
            ? null
            : points[
                points.FindLastIndex(point => Math.Abs(point.Down - points[^1].Down) > (most - least) / 20) + 1
            ].Time;
    }
}
