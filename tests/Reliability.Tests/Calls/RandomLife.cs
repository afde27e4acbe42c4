using MathNet.Numerics;
using static System.FormattableString;

namespace Reliability.Tests.Calls;

/// <summary>A random law of a two-state component: its attributes, and its textbook formula.</summary>
/// <param name="Attributes">Stand before the property.</param>
/// <param name="At">The probabilities of having failed and of working at a time, with repair or without.</param>
internal sealed record RandomLife(string Attributes, Func<double, bool, (double Failed, double Working)> At)
{
    /// <summary>The first so many kinds are those that generated code evaluates without the tables.</summary>
    public const int PlainKinds = 6;

    public const int AllKinds = 10;

    /// <summary>What a model with a law of the last kind has to declare.</summary>
    public const string Method = "static double Life(double t) => t / (t + 700);";

    public static RandomLife Next(Random random, int kinds)
    {
        var rate = Math.Pow(10, -2 - (random.NextDouble() * (random.Next(3) == 0 ? 30 : 3)));
        var repair = Math.Pow(10, -3 * random.NextDouble());
        var scale = 500 + (5_000 * random.NextDouble());
        var shape = 0.5 + (3 * random.NextDouble());
        var location = random.Next(2) * 40.0;
        const double Interval = 333.25;
        return random.Next(kinds) switch
        {
            0 => new(Invariant($"[Component(Unavailability = {rate:G17})]"), (_, _) => (rate, 1 - rate)),
            1 or 2 => new(Invariant($"[Component(FailureRate = {rate:G17})]"), (t, _) => OfHazard(rate * t)),
            3 => new(Invariant($"[Component(FailureRate = {rate:G17}, RepairRate = {repair:G17})]"), Repaired),
            4 => new(
                Invariant($"[Component, Weibull(Scale = {scale:G17}, Shape = {shape:G17}, Location = {location})]"),
                (t, _) => OfHazard(Math.Pow(Math.Max(0, t - location) / scale, shape))
            ),
            5 => new(
                Invariant($"[Component(FailureRate = {rate:G17}), PeriodicTest(Interval = {Interval})]"),
                (t, withRepair) => OfHazard(rate * (withRepair ? t % Interval : t))
            ),
            6 => new(Invariant($"[Component, Gamma(Shape = 2, Scale = {scale:G17})]"), (t, _) => Erlang(t / scale)),
            7 => new(Invariant($"[Component, LogNormal(Mu = 7, Sigma = {shape:G17})]"), LogNormal),
            8 => new(Invariant($"[Component, Transition(1, 0, {rate:G17}), Transition(0, 1, {repair:G17})]"), Repaired),
            _ => new("[Component, Lifetime(nameof(Life), OfFailure = true)]", (t, _) =>
                (t / (t + 700), 700 / (t + 700))
            ),
        };

        (double, double) Repaired(double t, bool withRepair)
        {
            var back = withRepair ? repair : 0;
            var (settled, unsettled) = OfHazard((rate + back) * t);
            return (rate * settled / (rate + back), (back + (rate * unsettled)) / (rate + back));
        }

        (double, double) LogNormal(double t, bool _)
        {
            var z = (Math.Log(t) - 7) / (shape * Math.Sqrt(2));
            return (SpecialFunctions.Erfc(-z) / 2, SpecialFunctions.Erfc(z) / 2);
        }
    }

    /// <summary>1 - exp(-h) is 2 exp(-h / 2) sinh(h / 2), which does not cancel.</summary>
    private static (double, double) OfHazard(double hazard) =>
        (hazard < 1 ? 2 * Math.Exp(-hazard / 2) * Math.Sinh(hazard / 2) : 1 - Math.Exp(-hazard), Math.Exp(-hazard));

    /// <summary>Two stages have passed if a Poisson count with this mean is at least 2.</summary>
    private static (double, double) Erlang(double mean)
    {
        var working = Math.Exp(-mean) * (1 + mean);
        var failed = 0.0;
        var term = Math.Exp(-mean) * mean;
        for (var count = 2; count < 200; count++)
        {
            term *= mean / count;
            failed += term;
        }

        return (failed, working);
    }
}
