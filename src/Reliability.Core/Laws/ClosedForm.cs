using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>
/// A two-state variable's probability of having failed by t without repair, as Share (Initial + (1 - Initial) F(t)).
/// </summary>
/// <param name="Kind">
/// F is 1 - exp(-A t) for <see cref="ExpressionKind.Exponential"/>; 1 - exp(-((t - Location) / A)^B), and 0 before
/// Location, for <see cref="ExpressionKind.Weibull"/>; Φ((ln t - A) / B) for <see cref="ExpressionKind.LogNormal"/>;
/// and the regularised lower incomplete gamma function P(A, t / B) for <see cref="ExpressionKind.Gamma"/>.
/// </param>
/// <param name="A">The first parameter of F.</param>
/// <param name="B">The second parameter of F.</param>
/// <param name="Location">The time before which a Weibull lifetime does not end.</param>
/// <param name="Initial">The probability of having failed at the start.</param>
/// <param name="Share">A common-cause event's part of the probability.</param>
/// <param name="RepairRate">The constant rate of a repair that starts at once; 0 if there is none.</param>
internal sealed record ClosedForm(
    ExpressionKind Kind,
    double A,
    double B = 0,
    double Location = 0,
    double Initial = 0,
    double Share = 1,
    double RepairRate = 0
)
{
    /// <summary>Beyond this cumulative hazard exp(-hazard) is 0, and the hazard itself may be infinite.</summary>
    private const double GreatestHazard = 1_000;

    /// <summary>The share of the failures that diagnostics find at once.</summary>
    public double Detected { get; init; }

    /// <summary>Null unless the law is a built-in lifetime whose parameters do not change in time.</summary>
    public static ClosedForm? Of(LawSet data, Law law)
    {
        if (law.Kind != LawKind.Failure)
        {
            return null;
        }

        // A common-cause event multiplies a lifetime by its share. A factor that changes in time is NaN and ends the loop.
        var expression = data.Expressions[law.Inputs[0]];
        var share = 1.0;
        while (expression.Kind == ExpressionKind.Multiply && ConstantInput(data, expression, 0) is >= 0 and <= 1)
        {
            share *= ConstantInput(data, expression, 0);
            expression = data.Expressions[expression.Inputs[1]];
        }

        var repairRate = 0.0;
        if (expression.Kind == ExpressionKind.Renewal)
        {
            repairRate = ConstantInput(data, expression, RenewalInput.RepairRate);
            expression = data.Expressions[expression.Inputs[RenewalInput.Lifetime]];
        }

        var isBuiltIn =
            expression.Kind
            is (>= ExpressionKind.Exponential and < ExpressionKind.Method)
                or >= ExpressionKind.ProofTest;
        if (!isBuiltIn || data.Expressions[expression.Inputs[^1]].Kind != ExpressionKind.Time)
        {
            return null;
        }

        // The time comes last and stays 0. A parameter that changes in time is NaN, which no domain contains.
        var arguments = new double[expression.Inputs.Count];
        for (var input = 0; input < arguments.Length - 1; input++)
        {
            arguments[input] = ConstantInput(data, expression, input);
        }

        return Domains.Accepts(expression.Kind, arguments)
            ? OfBuiltIn(expression.Kind, arguments, share, repairRate)
            : null;
    }

    /// <summary>The derivative of the probability by time, from the right.</summary>
    public double Density(double t)
    {
        if (Share == 0 || Initial == 1 || double.IsPositiveInfinity(t))
        {
            return 0;
        }

        var density = Kind switch
        {
            ExpressionKind.Exponential => A * Math.Exp(-A * t),
            ExpressionKind.Weibull => WeibullDensity(scale: A, shape: B, Location, t),
            ExpressionKind.LogNormal => LogNormalDensity(mu: A, sigma: B, t),
            _ => GammaDensity(shape: A, scale: B, t),
        };
        return Share * (1 - Initial) * density;
    }

    /// <summary>How often a variable with a constant failure rate fails, given its probabilities at that time.</summary>
    public double FrequencyWithRepair(ReadOnlySpan<double> states)
    {
        // The rate acts on the part of the share that has not failed.
        var exposed = Share == 1 ? states[1] : Math.Max(0, Share - states[0]);
        return A * exposed;
    }

    private static double ConstantInput(LawSet data, Expression expression, int input) =>
        data.Evaluator.Constant(expression.Inputs[input]).Value;

    private static ClosedForm? OfBuiltIn(ExpressionKind kind, double[] x, double share, double repairRate) =>
        kind switch
        {
            ExpressionKind.Repairable => new(
                ExpressionKind.Exponential,
                x[RepairableInput.FailureRate],
                Initial: x[RepairableInput.FailedAtStart],
                Share: share,
                RepairRate: x[RepairableInput.RepairRate]
            ),
            ExpressionKind.Weibull => new(
                kind,
                x[WeibullInput.Scale],
                x[WeibullInput.Shape],
                x[WeibullInput.Location],
                Share: share,
                RepairRate: repairRate
            ),
            ExpressionKind.LogNormal => new(
                kind,
                x[LogNormalInput.Mu],
                x[LogNormalInput.Sigma],
                Share: share,
                RepairRate: repairRate
            ),
            ExpressionKind.Gamma => new(
                kind,
                x[GammaInput.Shape],
                x[GammaInput.Scale],
                Share: share,
                RepairRate: repairRate
            ),
            ExpressionKind.ImperfectTest when x[ImperfectTestInput.Harm] != 0 || x[ImperfectTestInput.Duration] != 0 =>
                null,
            ExpressionKind.ProofTest or ExpressionKind.StaggeredCause => new ClosedForm(
                ExpressionKind.Exponential,
                x[ProofTestInput.Rate],
                Share: share
            )
            {
                Detected = x[ProofTestInput.Detected],
            },

            // Without repair, tests that take no time and do no harm change nothing. Their laws start with the rate too.
            _ => new(ExpressionKind.Exponential, x[ExponentialInput.Rate], Share: share),
        };

    private static double WeibullDensity(double scale, double shape, double location, double t)
    {
        if (Nearly.Equal(t, location))
        {
            return DensityAtOrigin(shape, scale);
        }

        // The density is H' exp(-H), and H' = shape H / age.
        var age = t - location;
        var hazard = FailureLaws.WeibullHazard(scale, shape, age);
        return hazard is > 0 and < GreatestHazard ? shape * hazard * Math.Exp(-hazard) / age : 0;
    }

    private static double LogNormalDensity(double mu, double sigma, double t)
    {
        if (t == 0)
        {
            return 0;
        }

        var z = (Math.Log(t) - mu) / sigma;
        return Math.Exp(-Math.Pow(z, 2) / 2) / (sigma * Math.Sqrt(2 * Math.PI)) / t;
    }

    private static double GammaDensity(double shape, double scale, double t) =>
        t == 0 ? DensityAtOrigin(shape, scale) : SpecialFunctions.GammaKernel(shape, t / scale) / t;

    /// <summary>The Weibull and gamma densities both start as age^(shape - 1).</summary>
    private static double DensityAtOrigin(double shape, double scale) =>
        shape switch
        {
            < 1 => double.PositiveInfinity,
            1 => 1 / scale,
            _ => 0,
        };
}
