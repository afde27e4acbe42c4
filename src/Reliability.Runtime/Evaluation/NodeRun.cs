using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Neighbouring sums that share their weights and do not depend on each other, such as the nodes of one input.</summary>
internal sealed class NodeRun
{
    /// <summary>How many weights the kernels keep in registers.</summary>
    public const int MostWeights = 4;

    /// <summary>A sum that lacks one of the weights multiplies it by zero. This many in a row do better in a run of their own.</summary>
    private const int MostLackingInARow = 8;

    public List<int> Weights { get; } = [];

    public List<int> Sums { get; } = [];

    public Segment Segment => Segment.RunOfOne + (Weights.Count - 1);

    /// <summary>The longest run of live sums that starts at one. It is empty if that sum is too long, or only adds.</summary>
    public static NodeRun Find(Circuit circuit, bool[] live, int first)
    {
        var run = new NodeRun();
        var lackingInARow = 0;
        for (var sum = first; sum < live.Length; sum++)
        {
            if (!live[sum])
            {
                continue;
            }

            var terms = circuit.TermsOf(sum);
            if (!Suits(terms, first) || !run.Admit(terms))
            {
                break;
            }

            run.Sums.Add(sum);
            lackingInARow = terms.Length < run.Weights.Count ? lackingInARow + 1 : 0;
            if (lackingInARow == MostLackingInARow)
            {
                run.Sums.RemoveRange(run.Sums.Count - lackingInARow, lackingInARow);
                break;
            }
        }

        return run;
    }

    /// <summary>Writes what each of the weights multiplies in one of the run's sums.</summary>
    public void Operands(ReadOnlySpan<Product> terms, Span<int> operands)
    {
        // A weight that the sum lacks multiplies Circuit.Zero, whose number is 0.
        operands.Clear();
        var taken = 0;
        foreach (var term in terms)
        {
            operands[Take(term.Weight, ref taken)] = term.Value;
        }
    }

    /// <summary>Whether a sum multiplies, is short enough, and uses only values from before the run.</summary>
    private static bool Suits(ReadOnlySpan<Product> terms, int first)
    {
        var multiplies = false;
        foreach (var term in terms)
        {
            if (Math.Max(term.Weight, term.Value) >= first)
            {
                return false;
            }

            multiplies |= term.Weight != Circuit.One;
        }

        return multiplies && terms.Length <= MostWeights;
    }

    /// <summary>Whether a sum can join. The first sum sets the weights; if it has only one, a later sum may add a second.</summary>
    private bool Admit(ReadOnlySpan<Product> terms)
    {
        var known = Weights.Count;
        var taken = 0;
        foreach (var term in terms)
        {
            if (Take(term.Weight, ref taken) < 0)
            {
                taken |= 1 << Weights.Count;
                Weights.Add(term.Weight);
            }
        }

        var mayGrow = known == 0 || (Weights.Count == 2 && Sums.Count < MostLackingInARow);
        var fits = Weights.Count == known ? terms.Length >= known - 1 : mayGrow;
        if (!fits)
        {
            Weights.RemoveRange(known, Weights.Count - known);
        }

        return fits;
    }

    /// <summary>The place of a weight that no earlier term of the sum has taken, or -1. Each place has a bit in the mask.</summary>
    private int Take(int weight, ref int taken)
    {
        for (var place = 0; place < Weights.Count; place++)
        {
            if (Weights[place] == weight && (taken & (1 << place)) == 0)
            {
                taken |= 1 << place;
                return place;
            }
        }

        return -1;
    }
}
