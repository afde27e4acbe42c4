using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Evaluates a <see cref="CountingForm"/>, four counts to an instruction.</summary>
/// <remarks>
/// A row holds the probability of each count below k, placed so that k - 1 is last. It is stored transposed (vector j
/// holds entries j, j + V, j + 2V and j + 3V), so the neighbour of every lane is the same lane of the vector before,
/// and only one vector of a row needs a shuffle. When false inputs reach their limit sooner, they are counted instead.
/// </remarks>
internal static unsafe class CountingKernel
{
    private const int Lanes = 4;

    public static int WorkLength(CountingForm form) =>
        Lanes * Vectors(Math.Min(form.K, form.Inputs - form.K + 1)) * (form.WithDerivatives ? form.Inputs + 2 : 1);

    /// <summary>Returns the code that follows the form's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T* Run<T>(T* code, double* values, double* results, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        int inputs = int.CreateTruncating(code[0]),
            k = int.CreateTruncating(code[1]);
        var withDerivatives = code[2] != T.Zero;
        var operands = code + 3;
        var counted = k <= inputs - k + 1 ? 1 : 0;
        k = counted == 1 ? k : inputs - k + 1;
        var vectors = Vectors(k);
        var stride = withDerivatives ? vectors : 0;

        var row = (Vector256<double>*)work;
        Start(row, vectors, (Lanes * vectors) - k);
        var reached = 0.0;
        for (var input = 0; input < inputs; input++, row += stride)
        {
            var hit = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + counted])]);
            var miss = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + 1 - counted])]);
            var before = row[vectors - 1];
            reached += hit.ToScalar() * before[Lanes - 1];
            before = Vector256.Shuffle(before, Vector256.Create(Lanes, 0, 1, 2L));
            var target = row + stride;
            for (nint j = 0; j < vectors; j++)
            {
                var current = row[j];
                target[j] = Vector256.MultiplyAddEstimate(miss, current, hit * before);
                before = current;
            }
        }

        var below = Vector256<double>.Zero;
        for (var j = 0; j < vectors; j++)
        {
            below += row[j];
        }

        (results[1 - counted], results[counted]) = (Vector256.Sum(below), reached);
        if (withDerivatives)
        {
            // An input is critical when the others count exactly k - 1. This row holds, for each count before an input,
            // the probability that the inputs after it make up the rest.
            var rest = row + vectors;
            Start(rest, vectors, (Lanes * vectors) - 1);
            for (var input = inputs - 1; input >= 0; input--)
            {
                row -= vectors;
                var hit = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + counted])]);
                var miss = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + 1 - counted])]);
                var after = Vector256.Shuffle(rest[0], Vector256.Create(1L, 2, 3, Lanes));
                var critical = Vector256<double>.Zero;
                for (nint j = vectors - 1; j >= 0; j--)
                {
                    var current = rest[j];
                    critical += current * row[j];
                    rest[j] = Vector256.MultiplyAddEstimate(miss, current, hit * after);
                    after = current;
                }

                results[2 + input] = Vector256.Sum(critical);
            }
        }

        return operands + (2 * inputs);
    }

    private static int Vectors(int k) => (k + Lanes - 1) / Lanes;

    private static void Start(Vector256<double>* row, int vectors, int certain)
    {
        new Span<Vector256<double>>(row, vectors).Clear();
        ((double*)(row + (certain % vectors)))[certain / vectors] = 1;
    }
}
