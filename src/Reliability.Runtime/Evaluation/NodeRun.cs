using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Neighbouring sums that share two weights and do not depend on each other: the nodes of one binary input.</summary>
internal sealed class NodeRun
{
    private const int Unknown = -1;

    public int Low { get; private set; } = Unknown;

    public int High { get; private set; } = Unknown;

    public List<int> Sums { get; } = [];

    /// <summary>The longest run of live sums that starts at one; it is empty if that sum has more than two terms.</summary>
    public static NodeRun Find(Circuit circuit, bool[] live, int first)
    {
        var run = new NodeRun();
        for (var sum = first; sum < live.Length && (!live[sum] || run.Admits(circuit.TermsOf(sum), first)); sum++)
        {
            if (live[sum])
            {
                run.Sums.Add(sum);
            }
        }

        run.High = run.High == Unknown ? Circuit.Zero : run.High;
        return run;
    }

    /// <summary>What the low and the high weight multiply in one of the run's sums.</summary>
    public (int Low, int High) Operands(ReadOnlySpan<Product> terms)
    {
        var other = terms.Length == 2 ? terms[1].Value : Circuit.Zero;
        return terms[0].Weight == Low ? (terms[0].Value, other) : (other, terms[0].Value);
    }

    private bool Admits(ReadOnlySpan<Product> terms, int first)
    {
        if (
            terms.Length is not (1 or 2)
            || Math.Max(terms[0].Weight, terms[0].Value) >= first
            || Math.Max(terms[^1].Weight, terms[^1].Value) >= first
        )
        {
            return false;
        }

        var (a, b) = (terms[0].Weight, terms.Length == 2 ? terms[1].Weight : Unknown);
        if (Low == Unknown)
        {
            (Low, High) = (a, b);
        }
        else if (High == Unknown && (a == Low || b == Low || b == Unknown))
        {
            High = a == Low ? b : a;
        }

        return (a == Low && (b == High || b == Unknown)) || (a == High && (b == Low || b == Unknown));
    }
}
