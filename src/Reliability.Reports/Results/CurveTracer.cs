namespace Reliability.Reports.Results;

/// <summary>Finds a span of time worth looking at, and the system's curves over it.</summary>
internal sealed class CurveTracer(CompiledModel model, SystemLevel level)
{
    public const string Timeless =
        "The system's chance of working does not change with time. Give its components failure rates or lifetime laws.";

    /// <summary>About one point for every two pixels of a chart.</summary>
    private const int Steps = 200;

    /// <summary>The search for a horizon runs over the powers of ten between these, in any unit of time.</summary>
    private const int FirstDecade = -9;
    private const int LastDecade = 18;

    /// <summary>A curve has settled once it stays within its range divided by this of where it ends.</summary>
    private const int SettledDivisor = 20;

    /// <summary>The search may stop at this unreliability, provided that it started below <see cref="ClearlyLower"/>.</summary>
    private const double NearlyCertain = 0.9999;
    private const double ClearlyLower = 0.99;

    /// <summary>The relative difference that is put down to rounding.</summary>
    private const double Rounding = 1e-11;

    private static readonly double[] RoundNumbers = [1, 1.5, 2, 3, 5, 7];

    /// <exception cref="InvalidOperationException">Data are missing, or nothing depends on time.</exception>
    public Curves Trace(double? horizon)
    {
        var missionTime = model.MissionTime > 0 ? model.MissionTime : null;
        if ((horizon ?? missionTime ?? SettlingTime()) is not { } end)
        {
            throw new InvalidOperationException(Timeless);
        }

        // If the availability has no value in time, its curve says so below.
        var even = Times(end);
        var times = Attempt.Of(() => new Teeth(model, level).AddTo(even)).Value ?? even;
        var withoutRepair = WithoutRepair(times);

        // A curve that is flat up to the horizon is still worth showing if it moves later.
        var isFlat = Array.TrueForAll(withoutRepair.Down, value => IsSame(value, withoutRepair.Down[0]));
        if (isFlat && SettlingTime() is null)
        {
            throw new InvalidOperationException(Timeless);
        }

        return new(times, withoutRepair, Attempt.Of(() => WithRepair(times)), Attempt.Of(() => Lasting(times)));
    }

    /// <summary>A round time by which the unreliability has moved from where it starts.</summary>
    /// <exception cref="InvalidOperationException">Data are missing, or nothing depends on time.</exception>
    public double FirstChange()
    {
        var start = model.UnreliabilityAt(0, level);
        foreach (var (time, down) in UnreliabilityAtRoundTimes())
        {
            if (!IsSame(down, start))
            {
                return time;
            }
        }

        throw new InvalidOperationException(Timeless);
    }

    /// <summary>Whether two figures differ by no more than their rounding.</summary>
    public static bool IsSame(double left, double right) =>
        left == right || Math.Abs(left - right) <= Rounding * Math.Min(left, right);

    /// <summary>Evenly spaced times. The last is the end itself, which the product could miss by a rounding.</summary>
    private static double[] Times(double end) =>
        [.. Enumerable.Range(0, Steps + 1).Select(step => step == Steps ? end : end / Steps * step)];

    private Curve WithoutRepair(double[] times)
    {
        var curve = new Curve(new double[times.Length], new double[times.Length]);
        model.ReliabilityAt(times, level, curve.Up);
        model.UnreliabilityAt(times, level, curve.Down);
        return curve;
    }

    private Curve WithRepair(double[] times)
    {
        var curve = new Curve(new double[times.Length], new double[times.Length]);
        model.AvailabilityAt(times, level, curve.Up);
        model.UnavailabilityAt(times, level, curve.Down);
        return curve;
    }

    private Curve Lasting(double[] times) =>
        new(
            Array.ConvertAll(times, t => model.ReliabilityWithRepairAt(t, level)),
            Array.ConvertAll(times, t => model.UnreliabilityWithRepairAt(t, level))
        );

    /// <summary>A round time by which the unreliability has settled. Null if it never moves.</summary>
    private double? SettlingTime()
    {
        var points = UnreliabilityAtRoundTimes();
        var least = points.Min(point => point.Down);
        var most = points.Max(point => point.Down);
        if (IsSame(least, most))
        {
            return null;
        }

        var tolerance = (most - least) / SettledDivisor;
        var lastUnsettled = points.FindLastIndex(point => Math.Abs(point.Down - points[^1].Down) > tolerance);
        return points[lastUnsettled + 1].Time;
    }

    private List<(double Time, double Down)> UnreliabilityAtRoundTimes()
    {
        var points = new List<(double Time, double Down)> { (0, model.UnreliabilityAt(0, level)) };
        var candidates = Enumerable
            .Range(FirstDecade, LastDecade - FirstDecade + 1)
            .SelectMany(_ => RoundNumbers, (decade, number) => number * Math.Pow(10, decade));
        foreach (var time in candidates)
        {
            // A law of the user's may hold for a limited time only. That is a fault only if it holds for no time at all.
            var (down, refusal) = Attempt.Of(() => model.UnreliabilityAt(time, level));
            if (refusal is not null && points.Count == 1)
            {
                throw new InvalidOperationException(refusal);
            }

            if (refusal is not null)
            {
                break;
            }

            points.Add((time, down));

            // A coherent system's unreliability never falls, so what is left of its rise is well within the tolerance.
            if (model.IsCoherent && down > NearlyCertain && points[0].Down < ClearlyLower)
            {
                break;
            }
        }

        return points;
    }
}
