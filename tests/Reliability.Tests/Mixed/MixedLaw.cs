using static System.FormattableString;

namespace Reliability.Tests.Mixed;

internal enum MixedKind
{
    Fixed,
    Rate,
    Repaired,
    Tested,
    Weibull,
    Method,
    FixedGrades,
    Chain,
    Condition,
}

/// <summary>A variable's data, as attributes and as formulas written from the manual.</summary>
/// <param name="Kind">The law.</param>
/// <param name="A">The probability, the failure rate, or the reciprocal of the scale.</param>
/// <param name="B">The repair rate, the test interval, or a second probability or rate.</param>
internal sealed record MixedLaw(MixedKind Kind, double A, double B = 0)
{
    private const double ChainRepair = 0.01;

    public int States => Kind is MixedKind.FixedGrades or MixedKind.Chain ? 3 : 2;

    public bool IsFixed => Kind is MixedKind.Fixed or MixedKind.FixedGrades or MixedKind.Condition;

    public bool HasRate => Kind is MixedKind.Rate or MixedKind.Repaired or MixedKind.Tested;

    public static MixedLaw Draw(MixedKind kind, Random dice)
    {
        var rate = 5e-4 + (1e-3 * dice.NextDouble());
        var probability = 0.02 + (0.2 * dice.NextDouble());
        return kind switch
        {
            MixedKind.Fixed or MixedKind.Condition => new(kind, probability),
            MixedKind.FixedGrades => new(kind, probability, 0.25),
            MixedKind.Repaired => new(kind, rate, 0.02),
            MixedKind.Tested => new(kind, rate, 170),
            MixedKind.Chain => new(kind, rate, 3 * rate),
            _ => new(kind, rate),
        };
    }

    public string Attributes(bool isEvent)
    {
        var role = isEvent ? "BasicEvent" : "Component";
        return Kind switch
        {
            MixedKind.Fixed => Invariant($"{role}({(isEvent ? "Probability" : "Unavailability")} = {A:R})"),
            MixedKind.Rate => Invariant($"{role}(FailureRate = {A:R})"),
            MixedKind.Repaired => Invariant($"{role}(FailureRate = {A:R}, RepairRate = {B:R})"),
            MixedKind.Tested => Invariant($"{role}(FailureRate = {A:R}), PeriodicTest(Interval = {B:R})"),
            MixedKind.Weibull => Invariant($"{role}, Weibull(Scale = {1 / A:R}, Shape = 2)"),
            MixedKind.Method => $"{role}, Lifetime(nameof(Worn), OfFailure = true)",
            MixedKind.FixedGrades => Invariant($"Component(States = 3, Probabilities = [{A:R}, {B:R}, {1 - A - B:R}])"),
            MixedKind.Chain => Invariant(
                $"Component(States = 3), Transition(2, 1, {A:R}), Transition(1, 0, {B:R}), Transition(0, 2, {ChainRepair:R})"
            ),
            _ => Invariant($"Condition(Probability = {1 - A:R})"),
        };
    }

    /// <summary>The state probabilities at a time, worst first.</summary>
    public double[] At(double t, bool withRepair)
    {
        if (States == 3)
        {
            return IsFixed ? [A, B, 1 - A - B] : ChainFrom(2, t, withRepair);
        }

        var failed = Kind switch
        {
            MixedKind.Fixed or MixedKind.Condition => A,
            MixedKind.Repaired when withRepair => A / (A + B) * (1 - Math.Exp(-(A + B) * t)),
            MixedKind.Tested when withRepair => 1 - Math.Exp(-A * (t % B)),
            _ => 1 - Math.Exp(-Hazard(t)),
        };
        return [failed, 1 - failed];
    }

    /// <summary>The cumulative hazard of a lifetime.</summary>
    public double Hazard(double t) =>
        Kind switch
        {
            MixedKind.Weibull => A * t * A * t,
            MixedKind.Method => Math.Log(1 + (A * t)),
            _ => A * t,
        };

    /// <summary>The rate at which the variable goes from a state to the one below.</summary>
    public double DropRate(int from, double t) =>
        Kind switch
        {
            MixedKind.Weibull => 2 * A * A * t,
            MixedKind.Method => A / (1 + (A * t)),
            MixedKind.Chain when from == 1 => B,
            _ => IsFixed ? 0 : A,
        };

    public double[] ChainFrom(int start, double t, bool withRepair)
    {
        if (!withRepair)
        {
            var best = start == 2 ? Math.Exp(-A * t) : 0;
            var middle = start == 2 ? A / (B - A) * (best - Math.Exp(-B * t)) : start * Math.Exp(-B * t);
            return [1 - best - middle, middle, best];
        }

        // The chain takes a Poisson number of steps, at a pace above all its rates.
        const double Pace = 2 * ChainRepair;
        double[] sum = [0, 0, 0];
        double[] now = [0, 0, 1];
        var weight = Math.Exp(-Pace * t);
        for (var steps = 1; steps < 150; steps++)
        {
            sum = [.. sum.Zip(now, (total, p) => total + (weight * p))];
            double[] leaving = [now[0] * ChainRepair / Pace, now[1] * B / Pace, now[2] * A / Pace];
            now =
            [
                now[0] - leaving[0] + leaving[1],
                now[1] - leaving[1] + leaving[2],
                now[2] - leaving[2] + leaving[0],
            ];
            weight *= Pace * t / steps;
        }

        return sum;
    }
}
