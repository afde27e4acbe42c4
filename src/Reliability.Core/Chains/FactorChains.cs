using Reliability.Core.Structure;

namespace Reliability.Core.Chains;

/// <summary>
/// Makes the chain of a factor, which ends at its first failure. Inputs are joined one at a time in the order of the
/// diagrams, and alike states are merged after each, so a product of symmetric parts is never spelled out.
/// </summary>
/// <param name="view">A level's view, whose variables are independent.</param>
/// <param name="chainOf">The chain of a variable, labelled with its states.</param>
/// <param name="endsAtFailure">If false, the chain goes on through failures and repairs.</param>
internal sealed class FactorChains(CompiledStructure view, Func<int, PartChain> chainOf, bool endsAtFailure = true)
{
    /// <summary>Of one product, before it is merged.</summary>
    private const int MostStates = 150_000;

    /// <summary>Transitions of all whole products of one level together: some seconds.</summary>
    private const long MostWork = 20_000_000;

    private long _work;

    /// <summary>Null if it is too large.</summary>
    public PartChain? Whole(Module factor) => Build(factor, product =>
        {
            var whole = product.Whole(MostStates, MostWork - _work);
            _work += product.Work;
            return whole;
        });

    /// <param name="factor">The factor.</param>
    /// <param name="mostStates">Of one product.</param>
    /// <param name="meanStates">Of all its products on average. What the small ones leave goes to those that follow.</param>
    public PartChain Likeliest(Module factor, int mostStates, int meanStates)
    {
        long products = SeriesFactors.ModulesOf(view, factor).Sum(entry => entry.Module.Inputs.Length);
        var states = products * meanStates;
        PartChain Explore(ChainProduct product)
        {
            var part = product.Likeliest((int)Math.Max(1, Math.Min(mostStates, states / products)));
            states -= product.KeptStates;
            products--;
            return part;
        }

        return Build(factor, Explore)!;
    }

    private PartChain? Build(Module factor, Func<ChainProduct, PartChain?> explore)
    {
        var finished = new Dictionary<int, PartChain>();
        PartChain? joined = null;
        foreach (var (module, asInput) in SeriesFactors.ModulesOf(view, factor))
        {
            // Before any input there is one state, at the root. After the last, the labels are the terminals.
            joined = new(new LabelledChain([0, 0], [], [], [1], module.Roots, module.Size + 1), StartsAtBest: true);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                var next = view.IsVariable(input) ? chainOf(input) : finished[input];
                finished.Remove(input);
                joined = explore(new(joined, next, module, position, failureIsFinal: endsAtFailure && asInput is null));
                if (joined is null)
                {
                    return null;
                }
            }

            if (asInput is { } number)
            {
                finished.Add(number, joined);
            }
        }

        return joined;
    }
}
