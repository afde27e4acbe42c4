using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;
using static Reliability.Evaluation.CodeReader;

namespace Reliability.Evaluation;

/// <summary>Lays out and evaluates a <see cref="WideForm"/>.</summary>
/// <remarks>
/// Each node has a pair of numbers. The first is its probability of failure. The second is
/// the probability of reaching it, which the top-down pass adds up in place. One load then serves
/// both the difference and the addition. The work memory holds the copies of the terminals, then the nodes from
/// the bottom up, and the code names a node by the offset of its pair.
/// </remarks>
internal static unsafe class WideKernel
{
    /// <summary>Many edges end in a terminal, and each addition to one place waits for the last. They take turns among copies.</summary>
    private const int TerminalCopies = 8;
    private const int FirstNode = 2 * TerminalCopies;

    /// <summary>Two numbers for each terminal and node, and for a spare node at each input.</summary>
    public static int WorkLength(WideForm form) => 2 * (FirstNode + form.Module.NodeCount + form.Inputs);

    /// <summary>
    /// Writes the inputs from the bottom up. Nodes are taken two to a turn. Each input has its number of turns, its two
    /// weights, the low and the high child of each node, and its number of turns again, since the code is read both ways.
    /// </summary>
    public static void Write(WideForm form, int[] places, List<int> code)
    {
        var module = form.Module;
        var pairOfNode = new int[module.Size];
        var nextPair = FirstNode;
        var nextCopy = 0;
        code.Add(form.Inputs);
        for (var position = form.Inputs - 1; position >= 0; position--)
        {
            var width = module.WidthAt(position);
            var turns = (width + 1) / 2;
            var lowWeight = places[form.Operands[2 * position]];
            var highWeight = places[form.Operands[(2 * position) + 1]];
            code.AddRange([turns, lowWeight, highWeight]);
            for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
            {
                WriteChild(module.Children(node)[0]);
                WriteChild(module.Children(node)[1]);
                pairOfNode[node] = nextPair++;
            }

            // A spare node fills the last turn. It is never reached, so it adds nothing.
            if (width % 2 == 1)
            {
                WriteChild(0);
                WriteChild(1);
                nextPair++;
            }

            code.Add(turns);
        }

        void WriteChild(int child)
        {
            var pair = pairOfNode[child];
            if (child < module.Terminals)
            {
                pair = (2 * nextCopy) + child;
                nextCopy = (nextCopy + 1) % TerminalCopies;
            }

            code.Add(2 * pair);
        }
    }

    /// <summary>Returns the code that follows the form's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T* Run<T>(T* code, double* values, double* results, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        var inputs = WordAt(code, 0);

        // The second numbers of both terminals are 0, and so the pass leaves every node's at 0 for TopDown.
        var next = (Vector128<double>*)work;
        for (var copy = 0; copy < TerminalCopies; copy++)
        {
            *next++ = Vector128.Create(1.0, 0);
            *next++ = Vector128<double>.Zero;
        }

        code++;
        for (nuint input = 0; input < inputs; input++)
        {
            var end = next + (2 * WordAt(code, 0));
            var low = values[WordAt(code, 1)];
            var high = values[WordAt(code, 2)];
            code += 3;

            // Which child is likelier is the same for all of an input's nodes, so the choice stays out of the loop.
            if (low <= high)
            {
                for (var weight = Vector128.Create(low); next < end; code += 4, next += 2)
                {
                    TwoWordsAt(code, 0, out var lowChild, out var highChild);
                    TwoWordsAt(code, 2, out var otherLowChild, out var otherHighChild);
                    next[0] = Toward(work + highChild, work + lowChild, weight);
                    next[1] = Toward(work + otherHighChild, work + otherLowChild, weight);
                }
            }
            else
            {
                for (var weight = Vector128.Create(high); next < end; code += 4, next += 2)
                {
                    TwoWordsAt(code, 0, out var lowChild, out var highChild);
                    TwoWordsAt(code, 2, out var otherLowChild, out var otherHighChild);
                    next[0] = Toward(work + lowChild, work + highChild, weight);
                    next[1] = Toward(work + otherLowChild, work + otherHighChild, weight);
                }
            }

            // The second count of turns is for TopDown.
            code++;
        }

        // The top input has one node, the root, and a spare.
        *(Vector128<double>*)results = next[-2];
        TopDown(code, inputs, values, results, work, (double*)next);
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

    /// <summary>
    /// Reads the code and the nodes backwards from their ends. For each input it sums, over the nodes, the probability of
    /// reaching one times the difference between its children's probabilities of failure.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TopDown<T>(T* code, nuint inputs, double* values, double* results, double* work, double* node)
        where T : unmanaged, IBinaryInteger<T>
    {
        // The root's pair is the last but one, and the root is reached for certain.
        node[-3] = 1;
        for (var derivative = results + 2; derivative < results + 2 + (2 * inputs); derivative += 2)
        {
            code--;
            var first = code - (4 * WordAt(code, 0));

            // A weight of 0 for the first number leaves a child's probability of failure as it is.
            var low = Vector128.Create(0, values[WordAt(first, -2)]);
            var high = Vector128.Create(0, values[WordAt(first, -1)]);

            // Each node of a turn has sums of its own, so that the two do not wait for each other. Only their first numbers count.
            Vector128<double> difference = default;
            Vector128<double> minuend = default;
            Vector128<double> otherDifference = default;
            Vector128<double> otherMinuend = default;
            do
            {
                code -= 4;
                node -= 4;
                Visit(code, 0, work, Vector128.Create(node[1]), low, high, ref difference, ref minuend);
                Visit(code, 2, work, Vector128.Create(node[3]), low, high, ref otherDifference, ref otherMinuend);
            } while (code > first);

            // Back over the weights and the first count of turns.
            code -= 3;
            derivative[0] = (difference + otherDifference).ToScalar();
            derivative[1] = (minuend + otherMinuend).ToScalar();
        }

        // The probability of success is that of reaching any copy of terminal 1.
        for (var copy = 0; copy < TerminalCopies; copy++)
        {
            results[1] += work[(4 * copy) + 3];
        }
    }

    /// <summary>Adds one node's share to the sums, and hands the probability of reaching it on to its children.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Visit<T>(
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
        TwoWordsAt(code, index, out var lowChild, out var highChild);
        var lower = *(Vector128<double>*)(work + lowChild);
        var upper = *(Vector128<double>*)(work + highChild);
        difference = Vector128.MultiplyAddEstimate(reach, lower - upper, difference);
        minuend = Vector128.MultiplyAddEstimate(reach, lower, minuend);
        *(Vector128<double>*)(work + lowChild) = Vector128.MultiplyAddEstimate(reach, low, lower);
        *(Vector128<double>*)(work + highChild) = Vector128.MultiplyAddEstimate(reach, high, upper);
    }
}
