using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;

namespace Reliability.Evaluation;

/// <summary>Evaluates a <see cref="CountingForm"/>, four counts to an instruction.</summary>
/// <remarks>
/// A row holds the probability of each count below the limit that decides the module, placed so that limit - 1 is last.
/// It is stored transposed (of V vectors, vector j holds entries j, j + V, j + 2V and j + 3V), so the neighbour of every
/// lane is the same lane of the vector before, and only one vector of a row needs a shuffle.
/// </remarks>
internal static unsafe class CountingKernel
{
    private const int Lanes = 4;

    public static int WorkLength(CountingForm form)
    {
        // Derivatives need the row before each input, the final one, and one for the pass backwards.
        var rows = form.WithDerivatives ? form.Inputs + 2 : 1;
        var limit = Math.Min(form.K, form.Inputs - form.K + 1);
        return Lanes * Vectors(limit) * rows;
    }

    public static void Write(CountingForm form, int[] places, List<int> code)
    {
        code.AddRange([form.Inputs, form.K, form.WithDerivatives ? 1 : 0]);
        code.AddRange(form.Operands.Select(operand => places[operand]));
    }

    /// <summary>Returns the code that follows the form's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T* Run<T>(T* code, double* values, double* results, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        var inputs = int.CreateTruncating(code[0]);
        var k = int.CreateTruncating(code[1]);
        var withDerivatives = code[2] != T.Zero;
        var operands = code + 3;

        // The module is true once k inputs are true, and false once n - k + 1 are false. The lower limit has shorter rows.
        // The value that is counted, 0 or 1, is also the index of its probability among an input's operands and the results.
        var counted = k <= inputs - k + 1 ? 1 : 0;
        var limit = counted == 1 ? k : inputs - k + 1;
        var vectors = Vectors(limit);

        // Without derivatives no earlier row is needed again, so one is updated in place.
        var stride = withDerivatives ? vectors : 0;
        var row = (Vector256<double>*)work;
        StartRow(row, vectors, certain: (Lanes * vectors) - limit);
        var reached = 0.0;
        for (var input = 0; input < inputs; input++, row += stride)
        {
            var hit = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + counted])]);
            var miss = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + 1 - counted])]);

            // A hit on the last count reaches the limit and leaves the row.
            var before = row[vectors - 1];
            reached += hit.ToScalar() * before[Lanes - 1];

            // The first vector's neighbours are in the last, one lane down. An index of Lanes shuffles in a zero.
            before = Vector256.Shuffle(before, Vector256.Create(Lanes, 0, 1, 2L));
            var target = row + stride;

            // P(count) becomes miss × P(count) + hit × P(count - 1).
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

        results[1 - counted] = Vector256.Sum(below);
        results[counted] = reached;
        if (withDerivatives)
        {
            // An input is critical when the others count exactly limit - 1. This row holds, for each count before an
            // input, the probability that the inputs after it make up the rest.
            var rest = row + vectors;
            StartRow(rest, vectors, certain: (Lanes * vectors) - 1);
            for (var input = inputs - 1; input >= 0; input--)
            {
                row -= vectors;
                var hit = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + counted])]);
                var miss = Vector256.Create(values[int.CreateTruncating(operands[(2 * input) + 1 - counted])]);

                // Going backwards, a hit leads to the next count, so the last vector's neighbours are in the first, one lane up.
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

    private static int Vectors(int counts) => (counts + Lanes - 1) / Lanes;

    /// <summary>Makes a row in which one entry has all the probability.</summary>
    private static void StartRow(Vector256<double>* row, int vectors, int certain)
    {
        new Span<Vector256<double>>(row, vectors).Clear();
        var lanes = (double*)(row + (certain % vectors));
        lanes[certain / vectors] = 1;
    }
}
