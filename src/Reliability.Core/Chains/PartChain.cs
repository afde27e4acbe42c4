namespace Reliability.Core.Chains;

/// <summary>The chain of some independent variables together.</summary>
/// <param name="Chain">Its labels say what the rest of the structure can see of them.</param>
/// <param name="StartsAtBest">
/// Whether no state promises a coherent system a longer life than state 0 does. False is always safe.
/// </param>
internal sealed record PartChain(LabelledChain Chain, bool StartsAtBest)
{
    /// <summary>The weight of a state that is neither started nor ended in, and so has no probability to go by.</summary>
    private const double PassingWeight = 0.1;

    /// <summary>The state that stands for all that were left out, if any were. It is never left.</summary>
    public int? Lost { get; init; }

    /// <summary>Roughly how likely each state is. It decides which are kept, and so only how close bounds are.</summary>
    public double[] Weights
    {
        get => field ??= GuessWeights();
        init;
    }

    private double[] GuessWeights()
    {
        var weights = ChainOutcome.LongRun(Chain, "The Markov chain of a component");
        for (var state = 0; state < weights.Length; state++)
        {
            var isForGood = Chain.TargetsFrom(state).IsEmpty && Chain.Initial[state] == 0;
            var later = isForGood || weights[state] == 0 ? PassingWeight : weights[state];
            weights[state] = Chain.Initial[state] > 0 && later == PassingWeight ? Chain.Initial[state] : later;
        }

        return weights;
    }
}
