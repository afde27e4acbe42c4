using Reliability.Core.Description;
using Reliability.Core.Laws;
using static Reliability.Core.Numbers.NumberKeys;

namespace Reliability.Core.Numbers;

/// <summary>Which arguments of a file's lifetime, or a level's, are numbers with a name.</summary>
internal static class CallArguments
{
    /// <summary>None for an expression that is no lifetime.</summary>
    public static (string Key, int Position)[] Of(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Exponential => [(FailureRate, ExponentialInput.Rate)],
            ExpressionKind.Repairable =>
            [
                (FailureRate, RepairableInput.FailureRate),
                (RepairRate, RepairableInput.RepairRate),
            ],
            ExpressionKind.Weibull =>
            [
                (Scale, WeibullInput.Scale),
                (Shape, WeibullInput.Shape),
                (Location, WeibullInput.Location),
            ],
            ExpressionKind.LogNormal => [(Mu, LogNormalInput.Mu), (Sigma, LogNormalInput.Sigma)],
            ExpressionKind.Gamma => [(Shape, GammaInput.Shape), (Scale, GammaInput.Scale)],
            ExpressionKind.PeriodicTest =>
            [
                (FailureRate, PeriodicTestInput.Rate),
                (Interval, PeriodicTestInput.Interval),
                (FirstTest, PeriodicTestInput.FirstTest),
            ],
            ExpressionKind.ImperfectTest =>
            [
                (FailureRate, ImperfectTestInput.Rate),
                (RepairRate, ImperfectTestInput.RepairRate),
                (Interval, ImperfectTestInput.Interval),
                (FirstTest, ImperfectTestInput.FirstTest),
            ],
            _ => [],
        };

    /// <summary>The key of an argument of one of a law's lifetimes. That of a level names its state, as in <c>Scale[Worn]</c>.</summary>
    public static string KeyOf(string key, Law law, int input, VariableDescription variable) =>
        law.Kind == LawKind.Levels ? $"{key}[{variable.StateName(input + 1)}]" : key;

    /// <summary>What messages call a function: its tag in an Open-PSA file, where it has one.</summary>
    public static string NameOf(ExpressionKind kind) =>
        kind switch
        {
            ExpressionKind.Repairable => "<GLM>",
            ExpressionKind.Weibull => "<Weibull>",
            ExpressionKind.PeriodicTest or ExpressionKind.ImperfectTest => "<periodic-test>",
            ExpressionKind.HistogramDeviate => "<histogram>",
            ExpressionKind.Divide => "<div>",
            ExpressionKind.Multiply => "<mul>",
            ExpressionKind.Power => "<pow>",
            ExpressionKind.Modulo => "<mod>",
            _ => $"<{kind.ToString().Replace("Deviate", "-deviate").ToLowerInvariant()}>",
        };
}
