using Reliability.Core.Structure;

namespace Reliability.Core.Chains;

/// <summary>
/// A bound on a factor's life that needs no chain, and is close for one that is seldom down: its reliability is at least
/// exp(-h t), where h is how often it fails in the long run divided by its availability.
/// </summary>
/// <remarks>
/// It holds if all components have two states and constant rates, and start working. Then no start is better than that
/// one, so the life is at least the one from the long run given that the factor works. The chain is reversible, so that
/// life's hazard rate falls (Keilson), and it starts at h.
/// </remarks>
internal static class SteadyHazard
{
    /// <summary>Covers the rounding of the one difference below, which must not come out too small.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Anything smaller may have lost digits to underflow.</summary>
    private const double LeastFrequency = 1e-280;

    /// <summary>Null if the bound does not hold for this factor.</summary>
    public static double? Of(CompiledStructure view, Module factor, Func<int, PartChain> chainOf)
    {
        var finished = new Dictionary<int, LongRun>();
        var result = default(LongRun);
        foreach (var (module, asInput) in SeriesFactors.ModulesOf(view, factor))
        {
            var inputs = Array.ConvertAll(module.Inputs, input =>
                view.IsVariable(input) ? Of(chainOf(input)) : finished[input]
            );
            if (Array.Exists(inputs, input => input is null))
            {
                return null;
            }

            result = Of(module, inputs);
            if (asInput is { } number)
            {
                finished.Add(number, result);
            }
        }

        return result.Frequency > LeastFrequency ? result.Frequency / result.Up : null;
    }

    private static LongRun? Of(PartChain part)
    {
        var chain = part.Chain;
        var alternates = chain is { LabelCount: 2, Labels: [1, 0], Initial: [1, 0], Rates.Length: 2 };
        if (!alternates || !part.StartsAtBest)
        {
            return null;
        }

        var failure = chain.Rates[0];
        var repair = chain.Rates[1];
        var up = repair / (failure + repair);
        return new(up, failure / (failure + repair), up * failure);
    }

    private static LongRun Of(Module module, LongRun?[] inputs)
    {
        var nodes = new LongRun[module.Size];
        nodes[0] = new(Up: 0, Down: 1, Frequency: 0);
        nodes[1] = new(Up: 1, Down: 0, Frequency: 0);
        for (var node = module.Terminals; node < module.Size; node++)
        {
            var input = inputs[module.PositionOf(node)]!.Value;
            var low = nodes[module.Children(node)[0]];
            var high = nodes[module.Children(node)[1]];
            var critical = Math.Min((low.Down * (1 + Rounding)) - high.Down, (high.Up * (1 + Rounding)) - low.Up);
            nodes[node] = new(
                (input.Up * high.Up) + (input.Down * low.Up),
                (input.Up * high.Down) + (input.Down * low.Down),
                (input.Up * high.Frequency) + (input.Down * low.Frequency) + (input.Frequency * critical)
            );
        }

        return nodes[module.Roots[0]];
    }

    private readonly record struct LongRun(double Up, double Down, double Frequency);
}
