using Reliability.Core.Laws;

namespace Reliability.Core.Numbers;

/// <summary>Shares out a member's total law between its own failure and the events of its group.</summary>
/// <param name="group">A group without a fault.</param>
/// <param name="total">The law of each member's failure from any cause.</param>
/// <param name="splitRate">The rate is shared out rather than the probability. This needs <see cref="HasConstantRate"/>.</param>
/// <param name="data">Takes the expressions.</param>
internal sealed class CommonCauseShares(CommonCauseGroup group, Law total, bool splitRate, ExpressionBuilder data)
{
    private readonly Dictionary<int, Law> _laws = [];

    /// <summary>The beta factor of detected failures, if it has one of its own. The total is then a proof test.</summary>
    public int? BetaDetected { get; init; }

    public static bool HasConstantRate(Law law, ExpressionBuilder data) =>
        law.Kind == LawKind.Failure && RatePositions(data[law.Inputs[0]].Kind).Length > 0;

    /// <summary>The law of the event that fails exactly one given set of this many members. Level 1 is a member's own.</summary>
    public Law LawOf(int level)
    {
        if (!_laws.TryGetValue(level, out var law))
        {
            law = splitRate ? ShareOfRate(level) : ShareOfProbability(level);
            _laws.Add(level, law);
        }

        return law;
    }

    /// <summary>Which inputs of a lifetime are constant failure rates.</summary>
    private static int[] RatePositions(ExpressionKind lifetime) =>
        lifetime switch
        {
            ExpressionKind.Exponential or ExpressionKind.PeriodicTest => [0],
            ExpressionKind.Repairable => [1],

            // One rate holds between tests, and one during them.
            ExpressionKind.ImperfectTest => [0, 1],
            ExpressionKind.ProofTest => [ProofTestInput.Rate, ProofTestInput.SafeRate],
            _ => [],
        };

    private Law ShareOfProbability(int level)
    {
        if (total.Kind == LawKind.None)
        {
            return total;
        }

        var probability = total.Kind == LawKind.Fixed ? data.Constant(total.Probabilities[0]) : total.Inputs[0];
        var law = data.FailureLaw(Times(Share(level), probability));
        if (!data.DependsOnTime(probability))
        {
            return law;
        }

        // A lifetime method belongs to the member, so only the member's own event keeps it.
        var method = level == 1 ? total.Method : null;
        return law with { IsShare = true, Method = method };
    }

    private Law ShareOfRate(int level)
    {
        var lifetime = data[total.Inputs[0]];
        int[] inputs = [.. lifetime.Inputs];
        foreach (var position in RatePositions(lifetime.Kind))
        {
            inputs[position] = Times(Share(level), inputs[position]);
        }

        if (BetaDetected is { } beta)
        {
            // Detected and undetected failures are shared out apart, which changes their mix as well as their sum.
            var detectedOfAll = lifetime.Inputs[ProofTestInput.Detected];
            var detected = Times(level == 1 ? OneMinus(beta) : beta, detectedOfAll);
            var both = data.Apply(ExpressionKind.Add, detected, Times(Share(level), OneMinus(detectedOfAll)));
            var mix = data.Apply(ExpressionKind.Divide, detected, both);
            inputs[ProofTestInput.Rate] = Times(both, lifetime.Inputs[ProofTestInput.Rate]);
            inputs[ProofTestInput.Detected] = data.Apply(ExpressionKind.If, both, mix, data.Constant(0));
        }

        return Law.Failure(data.Apply(lifetime.Kind, inputs));
    }

    /// <summary>The fraction of the total that goes to one set of k members. C is the number of such sets with a given member.</summary>
    private int Share(int level)
    {
        var factors = group.Factors;
        var sets = data.Constant(group.SetsWithMember(level));
        switch (group.Model)
        {
            case CommonCauseModel.Beta:
                return level == 1 ? OneMinus(factors[0]) : factors[0];
            case CommonCauseModel.Mgl:
                // ρ2 … ρk (1 - ρk+1) / C, where a factor that is not given is 0.
                var spreadsNoFurther = level <= factors.Length ? OneMinus(factors[level - 1]) : data.Constant(1);
                var failsExactly = factors.Take(level - 1).Aggregate(spreadsNoFurther, Times);
                return data.Apply(ExpressionKind.Divide, failsExactly, sets);
            case CommonCauseModel.Alpha:
                // k αk / (C Σ i αi)
                var weighted = factors.Select((factor, index) => Times(data.Constant(index + 1), factor)).ToList();
                var weightedSum = weighted.Aggregate((sum, next) => data.Apply(ExpressionKind.Add, sum, next));
                return data.Apply(ExpressionKind.Divide, weighted[level - 1], Times(sets, weightedSum));
            default:
                // A phi factor is the share itself.
                return factors[level - 1];
        }
    }

    private int Times(int left, int right) => data.Apply(ExpressionKind.Multiply, left, right);

    private int OneMinus(int factor) => data.Apply(ExpressionKind.Subtract, data.Constant(1), factor);
}
