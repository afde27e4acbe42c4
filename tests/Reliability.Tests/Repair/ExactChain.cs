using System.Numerics;

namespace Reliability.Tests.Repair;

/// <summary>A chain solved by the textbook methods, subtractions and all, in fixed point with some 130 digits.</summary>
internal sealed class ExactChain(int states)
{
    private const int Bits = 440;
    private static readonly BigInteger One = BigInteger.One << Bits;

    private readonly BigInteger[,] _generator = new BigInteger[states, states];

    public void Add(int from, int to, double rate)
    {
        _generator[from, to] += Fixed(rate);
        _generator[from, from] -= Fixed(rate);
    }

    /// <summary>The Taylor series over a very short step, then squared.</summary>
    public double[] At(double[] initial, double t)
    {
        var fastest = Enumerable.Range(0, states).Max(state => -Real(_generator[state, state]));
        var squarings = (int)Math.Max(0, Math.Log2(fastest * t) + 12);
        var step = new BigInteger[states, states];
        var term = new BigInteger[states, states];
        var sum = new BigInteger[states, states];
        Each((i, j) => step[i, j] = (_generator[i, j] * Fixed(t)) >> (Bits + squarings));
        Each((i, j) => sum[i, j] = term[i, j] = i == j ? One : 0);
        for (var k = 1; k <= 16; k++)
        {
            term = Product(term, step);
            Each((i, j) => sum[i, j] += term[i, j] /= k);
        }

        for (var i = 0; i < squarings; i++)
        {
            sum = Product(sum, sum);
        }

        var result = new double[states];
        Each((i, j) => result[j] += initial[i] * Real(sum[i, j]));
        return result;
    }

    /// <summary>The mean time until a state that is never left, by Gauss-Jordan elimination. One must be reached.</summary>
    public double MeanTime(double[] initial)
    {
        var rows = new BigInteger[states, states + 1];
        Each((i, j) => rows[i, j] = -_generator[i, j]);
        for (var i = 0; i < states; i++)
        {
            rows[i, rows[i, i].IsZero ? i : states] = One;
        }

        for (var pivot = 0; pivot < states; pivot++)
        {
            for (var i = 0; i < states; i++)
            {
                var factor = i == pivot ? 0 : (rows[i, pivot] << Bits) / rows[pivot, pivot];
                for (var j = pivot; j <= states && !factor.IsZero; j++)
                {
                    rows[i, j] -= (factor * rows[pivot, j]) >> Bits;
                }
            }
        }

        return Enumerable.Range(0, states).Sum(i => initial[i] * Real((rows[i, states] << Bits) / rows[i, i]));
    }

    private static BigInteger Fixed(double value) => new(Math.ScaleB(value, Bits));

    private static double Real(BigInteger value) => Math.ScaleB((double)value, -Bits);

    private BigInteger[,] Product(BigInteger[,] left, BigInteger[,] right)
    {
        var product = new BigInteger[states, states];
        Each(
            (i, j) =>
            {
                for (var k = 0; k < states; k++)
                {
                    if (!left[i, k].IsZero && !right[k, j].IsZero)
                    {
                        product[i, j] += left[i, k] * right[k, j];
                    }
                }

                product[i, j] >>= Bits;
            }
        );
        return product;
    }

    private void Each(Action<int, int> action)
    {
        for (var i = 0; i < states; i++)
        {
            for (var j = 0; j < states; j++)
            {
                action(i, j);
            }
        }
    }
}
