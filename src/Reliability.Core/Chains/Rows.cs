#if NET
using System.Numerics;
using System.Runtime.InteropServices;
#endif

namespace Reliability.Core.Chains;

/// <summary>Arithmetic on rows of numbers that are not negative.</summary>
internal static class Rows
{
    /// <summary>Adds a multiple of the source to the start of the target.</summary>
    public static void AddScaled(ReadOnlySpan<double> source, double factor, Span<double> target)
    {
        var done = 0;
#if NET
        var sources = MemoryMarshal.Cast<double, Vector<double>>(source);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        var factors = new Vector<double>(factor);
        for (var i = 0; i < sources.Length; i++)
        {
            targets[i] += factors * sources[i];
        }

        done = sources.Length * Vector<double>.Count;
#endif
        for (var i = done; i < source.Length; i++)
        {
            target[i] += factor * source[i];
        }
    }

    /// <summary>Writes the product of a row and a square matrix.</summary>
    public static void Multiply(ReadOnlySpan<double> row, ReadOnlySpan<double> matrix, Span<double> product)
    {
        var n = row.Length;
        product.Clear();
        for (var via = 0; via < n; via++)
        {
            if (row[via] != 0)
            {
                AddScaled(matrix.Slice(via * n, n), row[via], product);
            }
        }
    }

    public static double Sum(ReadOnlySpan<double> row)
    {
        var total = 0.0;
        foreach (var value in row)
        {
            total += value;
        }

        return total;
    }

    /// <summary>Scales the numbers to sum to 1.</summary>
    public static void Normalise(Span<double> row) => Laws.MarkovChain.Normalise(row);

    public static void SumByLabel(ReadOnlySpan<double> states, int[] labels, Span<double> sums)
    {
        sums.Clear();
        for (var state = 0; state < states.Length; state++)
        {
            sums[labels[state]] += states[state];
        }
    }
}
