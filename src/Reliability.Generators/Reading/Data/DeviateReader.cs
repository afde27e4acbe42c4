using Reliability.Compiler.Authoring;
using Reliability.Core.Laws;

namespace Reliability.Generators.Reading;

/// <summary>Reads one Uncertain attribute.</summary>
internal sealed class DeviateReader(AttributeUse use, NumberReader numbers)
{
    private const string Deviation = "StandardDeviation";

    /// <summary>A normal distribution has to fit in its number's range to this many standard deviations: all but one draw in 10^9.</summary>
    private const int NormalReach = 6;

    private static readonly string[] s_spreads = ["ErrorFactor", Deviation, "HalfWidth", "Concentration"];

    /// <summary>The members of the public enum, in its order.</summary>
    private enum Kind
    {
        LogNormal,
        Normal,
        Uniform,
        Gamma,
        Beta,
        Dirichlet,
    }

    private Kind Distribution => (Kind)(int)use.Argument(0)!;

    private DataBuilder Data => numbers.Data;

    /// <summary>A deviate with this mean.</summary>
    public int Read(double mean, Domain domain)
    {
        if (Distribution == Kind.Dirichlet || (Distribution == Kind.Beta && domain != Domain.Probability))
        {
            numbers.Fail(
                use.PlaceOf(0),
                $"A {Distribution} distribution describes {(Distribution == Kind.Beta ? "a probability" : "Probabilities")} only. Use LogNormal or Gamma here."
            );
        }
        else if (
            Spread() is (var name, var spread)
            && Parameters(mean, domain, name, spread) is (var operation, var first, var second)
        )
        {
            if (Domains.Accepts(operation, [first, second]))
            {
                return Draw("", operation, first, second);
            }

            numbers.Fail(
                use.PlaceOf(name),
                $"There is no {Distribution} distribution with mean {mean} and {name} {spread} that can be sampled. Check both."
            );
        }

        return Data.Constant(1);
    }

    /// <summary>Gamma deviates, which once divided by their sum follow the Dirichlet distribution with these means.</summary>
    public int[] ReadWeights(double[] means)
    {
        if (Distribution != Kind.Dirichlet)
        {
            numbers.Fail(
                use.Place,
                $"Probabilities have to sum to 1, so they take Distribution.Dirichlet with a Concentration."
            );
        }
        else if (
            Spread() is (var name, var concentration)
            && numbers.Check(name, concentration, use.PlaceOf(name), Domain.Shape)
        )
        {
            return
            [
                .. means.Select(
                    (mean, state) =>
                        mean * concentration == 0
                            ? Data.Constant(0)
                            : Draw("\0" + (char)state, ExpressionKind.GammaDeviate, mean * concentration, 1)
                ),
            ];
        }

        return [];
    }

    private (string Name, double Value)? Spread()
    {
        string[] allowed = Distribution switch
        {
            Kind.LogNormal => ["ErrorFactor", Deviation],
            Kind.Uniform => ["HalfWidth"],
            Kind.Dirichlet => ["Concentration"],
            Kind.Normal or Kind.Gamma or Kind.Beta => [Deviation],
            _ => [],
        };
        var given = Array.FindAll(s_spreads, use.Has);
        if (allowed.Length == 0)
        {
            numbers.Fail(use.PlaceOf(0), $"{Distribution} is no member of Distribution.");
        }
        else if (given.Length != 1 || !allowed.Contains(given[0]))
        {
            var wrong = given.Except(allowed).FirstOrDefault() ?? given.LastOrDefault();
            numbers.Fail(
                wrong is null ? use.Place : use.PlaceOf(wrong),
                $"A {Distribution} distribution takes one number for its spread: {string.Join(" or ", allowed)}."
            );
        }
        else if (numbers.Check(given[0], use.Number(given[0])!.Value, use.PlaceOf(given[0]), Domain.Positive))
        {
            return (given[0], use.Number(given[0])!.Value);
        }

        return null;
    }

    private (ExpressionKind ExpressionKind, double First, double Second)? Parameters(
        double mean,
        Domain domain,
        string name,
        double spread
    )
    {
        var reach = Distribution == Kind.Normal ? NormalReach * spread : spread;
        if (
            Distribution is Kind.Normal or Kind.Uniform
            && !(domain.Contains(mean - reach) && domain.Contains(mean + reach))
        )
        {
            numbers.Fail(
                use.PlaceOf(name),
                $"The distribution reaches from {mean - reach:G6} to {mean + reach:G6}, but the number must be {domain.Describe()}. Narrow it, or use LogNormal."
            );
            return null;
        }

        if (name == "ErrorFactor" && spread < 1)
        {
            numbers.Fail(
                use.PlaceOf(name),
                $"ErrorFactor is {spread}, but must be at least 1: it is the 95th percentile divided by the median."
            );
            return null;
        }

        var (variation, observations) = (spread / mean, (mean * (1 - mean) / (spread * spread)) - 1);
        return Distribution switch
        {
            Kind.LogNormal when name == Deviation => (
                ExpressionKind.LogNormalDeviate,
                mean,
                Math.Sqrt(SpecialFunctions.Log1P(variation * variation))
            ),
            Kind.LogNormal => (
                ExpressionKind.LogNormalDeviate,
                mean,
                Math.Log(spread) / NormalDistribution.Quantile(0.95)
            ),
            Kind.Normal => (ExpressionKind.NormalDeviate, mean, spread),
            Kind.Uniform => (ExpressionKind.UniformDeviate, mean - spread, mean + spread),
            Kind.Gamma => (ExpressionKind.GammaDeviate, 1 / (variation * variation), spread * variation),
            _ => (ExpressionKind.BetaDeviate, mean * observations, (1 - mean) * observations),
        };
    }

    private int Draw(string suffix, ExpressionKind operation, double first, double second)
    {
        int[] inputs = [Data.Constant(first), Data.Constant(second)];
        if (use.Text("Shared") is not { } name)
        {
            return Data.Apply(operation, inputs);
        }

        if (!Data.Parameters.TryGetValue(name + suffix, out var deviate))
        {
            deviate = Data.Parameters[name + suffix] = Data.Apply(operation, inputs);
        }
        else if (Data[deviate] != new Expression(operation, new(inputs)))
        {
            numbers.Fail(
                use.PlaceOf("Shared"),
                $"The shared parameter '{name}' has another mean or distribution where it is first used. Make them the same, or rename one."
            );
        }

        return deviate;
    }
}
