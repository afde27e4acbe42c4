using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;
using static Reliability.Evaluation.Words;

namespace Reliability.Evaluation;

/// <summary>Lays out and evaluates a <see cref="WideForm"/>.</summary>
/// <remarks>
/// Each node has a pair of numbers. The first is its probability of failure. The second is its probability of success
/// or, for derivatives, the probability of reaching it, which the top-down pass adds up in place. One load then serves
/// both the difference and the addition. Terminals come in several copies, so that additions to them do not queue.
/// </remarks>
internal static unsafe class WideKernel
{
    private const int TerminalCopies = 8;
    private const int FirstNode = 2 * TerminalCopies;

    public static int WorkLength(WideForm form) => 2 * (FirstNode + form.Module.NodeCount + form.Inputs);

    /// <summary>Writes the inputs from the bottom up. Each has its two weights, and its count of nodes at both ends, as it is read both ways.</summary>
    public static void Write(WideForm form, int[] places, List<int> code)
    {
        var module = form.Module;
        var pairs = new int[module.Size];
        var (next, copy) = (FirstNode, 0);
        int Offset(int node) => 2 * (node < module.Terminals ? (2 * (copy++ % TerminalCopies)) + node : pairs[node]);
        code.AddRange([form.Inputs, form.WithDerivatives ? 1 : 0]);
        for (var position = form.Inputs - 1; position >= 0; position--)
        {
            var count = module.EndNode(position) - module.FirstNode(position);
            code.AddRange([
                (count + 1) / 2,
                places[form.Operands[2 * position]],
                places[form.Operands[(2 * position) + 1]],
            ]);
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                code.AddRange([Offset(module.Children(node)[0]), Offset(module.Children(node)[1])]);
                pairs[node] = next++;
            }

            // Nodes are taken two at a time. A spare one is never reached, so it adds nothing.
            code.AddRange(count % 2 == 1 ? [Offset(0), Offset(1), (count + 1) / 2] : [count / 2]);
            next += count % 2;
        }
    }

    /// <summary>Returns the code that follows the form's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T* Run<T>(T* code, double* values, double* results, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        var (inputs, withDerivatives) = (At(code, 0), At(code, 1) == 1);
        var next = (Vector128<double>*)work;
        for (var copy = 0; copy < TerminalCopies; copy++)
        {
            *next++ = Vector128.Create(1.0, 0);
            *next++ = Vector128.Create(0, withDerivatives ? 0 : 1.0);
        }

        code += 2;
        for (nuint input = 0; input < inputs; input++)
        {
            var end = next + (2 * At(code, 0));
            double low = values[At(code, 1)],
                high = values[At(code, 2)];
            code += 3;
            if (low <= high)
            {
                for (var weight = Vector128.Create(low); next < end; code += 4, next += 2)
                {
                    TwoAt(code, 0, out var a, out var b);
                    TwoAt(code, 2, out var c, out var d);
                    next[0] = Toward(work + b, work + a, weight);
                    next[1] = Toward(work + d, work + c, weight);
                }
            }
            else
            {
                for (var weight = Vector128.Create(high); next < end; code += 4, next += 2)
                {
                    TwoAt(code, 0, out var a, out var b);
                    TwoAt(code, 2, out var c, out var d);
                    next[0] = Toward(work + a, work + b, weight);
                    next[1] = Toward(work + c, work + d, weight);
                }
            }

            code++;
        }

        // The top input has one node, the root, and a spare.
        *(Vector128<double>*)results = next[-2];
        if (withDerivatives)
        {
            TopDown(code, inputs, values, results, work, (double*)next);
        }

        return code;
    }

    /// <summary>
    /// The mean of two children, as a step from the likelier one. The weight is at most a half, so nothing cancels, and
    /// the larger probability, which was rounded when it was taken from 1, plays no part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Toward(double* likelier, double* other, Vector128<double> weight)
    {
        var start = *(Vector128<double>*)likelier;
        return Vector128.MultiplyAddEstimate(weight, *(Vector128<double>*)other - start, start);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TopDown<T>(T* code, nuint inputs, double* values, double* results, double* work, double* node)
        where T : unmanaged, IBinaryInteger<T>
    {
        node[-3] = 1;
        for (var derivative = results + 2; derivative < results + 2 + (2 * inputs); derivative += 2)
        {
            code--;
            var first = code - (4 * At(code, 0));
            Vector128<double> low = Vector128.Create(0, values[At(first, -2)]),
                high = Vector128.Create(0, values[At(first, -1)]);
            Vector128<double> difference = default,
                minuend = default,
                otherDifference = default,
                otherMinuend = default;
            do
            {
                code -= 4;
                node -= 4;
                Pass(code, 0, work, Vector128.Create(node[1]), low, high, ref difference, ref minuend);
                Pass(code, 2, work, Vector128.Create(node[3]), low, high, ref otherDifference, ref otherMinuend);
            } while (code > first);
            code -= 3;
            derivative[0] = (difference + otherDifference).ToScalar();
            derivative[1] = (minuend + otherMinuend).ToScalar();
        }

        for (var copy = 0; copy < TerminalCopies; copy++)
        {
            results[1] += work[(4 * copy) + 3];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pass<T>(
        T* code,
        int index,
        double* work,
        Vector128<double> reach,
        Vector128<double> low,
        Vector128<double> high,
        ref Vector128<double> difference,
        ref Vector128<double> minuend
    )
        where T : unmanaged
    {
        TwoAt(code, index, out var a, out var b);
        Vector128<double> lower = *(Vector128<double>*)(work + a),
            upper = *(Vector128<double>*)(work + b);
        difference = Vector128.MultiplyAddEstimate(reach, lower - upper, difference);
        minuend += reach * lower;
        *(Vector128<double>*)(work + a) = Vector128.MultiplyAddEstimate(reach, low, lower);
        *(Vector128<double>*)(work + b) = Vector128.MultiplyAddEstimate(reach, high, upper);
    }
}
