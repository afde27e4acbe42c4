using Reliability.Core.Laws;

namespace Reliability.Compiler.Authoring;

/// <summary>Builds the expressions of the built-in lifetimes.</summary>
internal static class Lifetimes
{
    /// <summary>exp(μ + σ² / 2).</summary>
    public static int LogNormalMean(DataBuilder data, int mu, int sigma) =>
        data.Apply(
            ExpressionKind.Exp,
            data.Apply(
                ExpressionKind.Add,
                mu,
                data.Apply(ExpressionKind.Divide, data.Apply(ExpressionKind.Multiply, sigma, sigma), data.Constant(2))
            )
        );
}
