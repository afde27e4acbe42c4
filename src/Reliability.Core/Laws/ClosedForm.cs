namespace Reliability.Core.Laws;

/// <summary>
/// A two-state variable's probability of having failed by t without repair, as Share (Initial + (1 - Initial) F(t)).
/// </summary>
/// <param name="Kind">
/// F is 1 - exp(-A t) for <see cref="ExpressionKind.Exponential"/>; 1 - exp(-((t - Location) / A)^B), and 0 before Location, for
/// <see cref="ExpressionKind.Weibull"/>; Φ((ln t - A) / B) for <see cref="ExpressionKind.LogNormal"/>; and the regularised lower
/// incomplete gamma function P(A, t / B) for <see cref="ExpressionKind.Gamma"/>.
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
    /// <summary>Null unless the law is a built-in lifetime whose parameters do not change in time.</summary>
    public static ClosedForm? Of(LawSet data, Law law)
    {
        if (law.Kind != LawKind.Failure)
        {
            return null;
        }

        var (expression, share, repairRate) = (data.Expressions[law.Inputs[0]], 1.0, 0.0);
        double Input(int input) => data.Evaluator.Constant(expression.Inputs[input]).Value;
        while (expression.Kind == ExpressionKind.Multiply && Input(0) is >= 0 and <= 1 and var factor)
        {
            (share, expression) = (share * factor, data.Expressions[expression.Inputs[1]]);
        }

        if (expression.Kind == ExpressionKind.Renewal)
        {
            (repairRate, expression) = (Input(2), data.Expressions[expression.Inputs[0]]);
        }

        if (
            expression.Kind is < ExpressionKind.Exponential or >= ExpressionKind.Method
            || data.Expressions[expression.Inputs[^1]].Kind != ExpressionKind.Time
        )
        {
            return null;
        }

        double[] x = [.. Enumerable.Range(0, expression.Inputs.Count - 1).Select(Input), 0];
        return !Domains.Accepts(expression.Kind, x)
            ? null
            : expression.Kind switch
            {
                ExpressionKind.Repairable => new(
                    ExpressionKind.Exponential,
                    x[1],
                    Initial: x[0],
                    Share: share,
                    RepairRate: x[2]
                ),
                ExpressionKind.Weibull => new(
                    ExpressionKind.Weibull,
                    x[0],
                    x[1],
                    x[2],
                    Share: share,
                    RepairRate: repairRate
                ),
                ExpressionKind.LogNormal or ExpressionKind.Gamma => new(
                    expression.Kind,
                    x[0],
                    x[1],
                    Share: share,
                    RepairRate: repairRate
                ),
                ExpressionKind.ImperfectTest when x[5] != 0 || x[6] != 0 => null,
                _ => new(ExpressionKind.Exponential, x[0], Share: share),
            };
    }

    /// <summary>The derivative of the probability by time, from the right.</summary>
    public double Density(double t) =>
        Share == 0 || Initial == 1 || double.IsPositiveInfinity(t)
            ? 0
            : Share
                * (1 - Initial)
                * Kind switch
                {
                    ExpressionKind.Exponential => A * Math.Exp(-A * t),
                    ExpressionKind.Weibull when t == Location => AtOrigin(B, A),
                    ExpressionKind.Weibull => FailureLaws.WeibullHazard(A, B, t - Location)
                        is > 0
                            and < 1_000
                            and var hazard
                        ? B * hazard * Math.Exp(-hazard) / (t - Location)
                        : 0,
                    ExpressionKind.LogNormal => t == 0
                        ? 0
                        : Math.Exp(-Math.Pow((Math.Log(t) - A) / B, 2) / 2) / (B * Math.Sqrt(2 * Math.PI)) / t,
                    _ => t == 0 ? AtOrigin(A, B) : SpecialFunctions.GammaKernel(A, t / B) / t,
                };

    private static double AtOrigin(double shape, double scale) =>
        shape < 1 ? double.PositiveInfinity
        : shape == 1 ? 1 / scale
        : 0;
}
