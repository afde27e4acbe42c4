using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Neighbouring sums that share two weights and do not depend on each other: the nodes of one binary input.</summary>
internal sealed class NodeRun
{
    // The weights, each null until a sum has shown it. A sum of one term shows only one.
    private int? _low;
    private int? _high;

    public int Low => _low ?? Circuit.Zero;

    /// <summary>The second weight, or zero if all the sums have just the first.</summary>
    public int High => _high ?? Circuit.Zero;

    public List<int> Sums { get; } = [];

    /// <summary>The longest run of live sums that starts at one; it is empty if that sum has more than two terms.</summary>
    public static NodeRun Find(Circuit circuit, bool[] live, int first)
    {
        var run = new NodeRun();
        for (var sum = first; sum < live.Length; sum++)
        {
            if (!live[sum])
            {
                continue;
            }

            var terms = circuit.TermsOf(sum);
            if (terms.Length is not (1 or 2) || !ReadsOnlyBefore(terms, first))
            {
                break;
            }

            var weight = terms[0].Weight;
            int? otherWeight = terms.Length == 2 ? terms[1].Weight : null;
            run.LearnWeights(weight, otherWeight);
            if (!run.HasWeights(weight, otherWeight))
            {
                break;
            }

            run.Sums.Add(sum);
        }

        return run;
    }

    /// <summary>What the low and the high weight multiply in one of the run's sums.</summary>
    public (int Low, int High) Operands(ReadOnlySpan<Product> terms)
    {
        var other = terms.Length == 2 ? terms[1].Value : Circuit.Zero;
        return terms[0].Weight == Low ? (terms[0].Value, other) : (other, terms[0].Value);
    }

    /// <summary>Whether one or two terms use only values from before the run, and so none of its own.</summary>
    private static bool ReadsOnlyBefore(ReadOnlySpan<Product> terms, int first) =>
        Math.Max(terms[0].Weight, terms[0].Value) < first && Math.Max(terms[^1].Weight, terms[^1].Value) < first;

    /// <summary>Fills in the weights that are still open, if a sum with these can then join.</summary>
    private void LearnWeights(int weight, int? otherWeight)
    {
        if (_low is null)
        {
            _low = weight;
            _high = otherWeight;
        }
        else if (weight == _low)
        {
            _high ??= otherWeight;
        }
        else if (otherWeight is null || otherWeight == _low)
        {
            _high ??= weight;
        }
    }

    /// <summary>Whether a sum's weights are the run's, in either order. A sum of one term may have either.</summary>
    private bool HasWeights(int weight, int? otherWeight)
    {
        if (otherWeight is null)
        {
            return weight == _low || weight == _high;
        }

        return (weight == _low && otherWeight == _high) || (weight == _high && otherWeight == _low);
    }
}
