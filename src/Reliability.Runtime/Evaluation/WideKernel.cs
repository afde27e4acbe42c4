using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Arithmetic;
using static Reliability.Evaluation.CodeReader;

namespace Reliability.Evaluation;

/// <summary>Lays out and evaluates a <see cref="WideForm"/>.</summary>
/// <remarks>
/// Each node has three numbers. The bottom-up pass writes its probability of failure, and its step: the less likely child's
/// probability of failure, less that of the likelier one. The top-down pass adds up the probability of reaching the node.
/// The work memory holds the copies of the terminals, then the nodes from the bottom up, and the code names a node by its offset.
/// </remarks>
internal static unsafe class WideKernel
{
    // A node's numbers. The first two are neighbours, so that one instruction weighs both.
    private const int Failure = 0;
    private const int Step = 1;
    private const int Reach = 2;
    private const int NodeLength = 3;

    /// <summary>Many edges end in a terminal, and each addition to one place waits for the last. They take turns among copies.</summary>
    private const int TerminalCopies = 8;
    private const int FirstNode = 2 * TerminalCopies;

    /// <summary>Room for each terminal and node, and for a spare node at each input.</summary>
    public static int WorkLength(WideForm form) => NodeLength * (FirstNode + form.Module.NodeCount + form.Inputs);

    /// <summary>
    /// Writes the inputs from the bottom up. Nodes are taken two to a turn. Each input has its number of turns, its two
    /// weights, the low and the high child of each node, and its number of turns again, since the code is read both ways.
    /// </summary>
    public static void Write(WideForm form, int[] places, List<int> code)
    {
        var module = form.Module;
        var placeOfNode = new int[module.Size];
        var nextPlace = FirstNode;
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
                placeOfNode[node] = nextPlace++;
            }

            // A spare node fills the last turn. It is never reached, so it adds nothing.
            if (width % 2 == 1)
            {
                WriteChild(0);
                WriteChild(1);
                nextPlace++;
            }

            code.Add(turns);
        }

        void WriteChild(int child)
        {
            var place = placeOfNode[child];
            if (child < module.Terminals)
            {
                place = (2 * nextCopy) + child;
                nextCopy = (nextCopy + 1) % TerminalCopies;
            }

            code.Add(NodeLength * place);
        }
    }

    /// <summary>Returns the code that follows the form's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T* Run<T>(T* code, double* values, double* results, double* work)
        where T : unmanaged, IBinaryInteger<T>
    {
        var inputs = WordAt(code, 0);
        code++;
        var next = work;
        for (var copy = 0; copy < TerminalCopies; copy++, next += 2 * NodeLength)
        {
            next[Failure] = 1;
            next[Reach] = 0;
            next[NodeLength + Failure] = 0;
            next[NodeLength + Reach] = 0;
        }

        for (nuint input = 0; input < inputs; input++)
        {
            var end = next + (2 * NodeLength * WordAt(code, 0));
            var low = values[WordAt(code, 1)];
            var high = values[WordAt(code, 2)];
            code += 3;

            // Which child is likelier is the same for all of an input's nodes, so the choice stays out of the loop.
            if (low <= high)
            {
                for (var weight = Vector128.Create(low); next < end; code += 4, next += 2 * NodeLength)
                {
                    TwoWordsAt(code, 0, out var lowChild, out var highChild);
                    TwoWordsAt(code, 2, out var otherLowChild, out var otherHighChild);
                    Toward(next, work[highChild], work[lowChild], weight);
                    Toward(next + NodeLength, work[otherHighChild], work[otherLowChild], weight);
                }
            }
            else
            {
                for (var weight = Vector128.Create(high); next < end; code += 4, next += 2 * NodeLength)
                {
                    TwoWordsAt(code, 0, out var lowChild, out var highChild);
                    TwoWordsAt(code, 2, out var otherLowChild, out var otherHighChild);
                    Toward(next, work[lowChild], work[highChild], weight);
                    Toward(next + NodeLength, work[otherLowChild], work[otherHighChild], weight);
                }
            }

            // The second count of turns is for TopDown.
            code++;
        }

        // The top input has one node, the root, and a spare. The root is reached for certain.
        var root = next - (2 * NodeLength);
        root[Reach] = 1;
        results[0] = root[Failure];
        TopDown(code, inputs, values, results, work, next);
        return code;
    }

    /// <summary>
    /// The mean of two children, as a step from the likelier one. The weight is at most a half, so nothing cancels, and
    /// the larger probability, which was rounded when it was taken from 1, plays no part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Toward(double* node, double likelier, double other, Vector128<double> weight)
    {
        // The second lanes are 0, so storing the step clears the probability of reaching the node too.
        var start = Vector128.CreateScalar(likelier);
        var step = Vector128.CreateScalar(other) - start;
        step.Store(node + Step);
        node[Failure] = Vector128.MultiplyAddEstimate(step, weight, start).ToScalar();
    }

    /// <summary>
    /// Reads the code and the nodes backwards from their ends. For each input it sums, over the nodes, the probability of
    /// reaching one times the difference between its children's probabilities of failure.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void TopDown<T>(T* code, nuint inputs, double* values, double* results, double* work, double* node)
        where T : unmanaged, IBinaryInteger<T>
    {
        var reaches = work + Reach;
        for (var derivative = results + 2; derivative < results + 2 + (2 * inputs); derivative += 2)
        {
            code--;
            var first = code - (4 * WordAt(code, 0));
            var low = values[WordAt(first, -2)];
            var high = values[WordAt(first, -1)];

            // Each node of a turn has sums of its own, so that the two do not wait for each other.
            var sums = Vector128<double>.Zero;
            var otherSums = Vector128<double>.Zero;
            do
            {
                code -= 4;
                node -= 2 * NodeLength;
                var reach = Vector128.Create(node[Reach]);
                var otherReach = Vector128.Create(node[NodeLength + Reach]);
                sums = Vector128.MultiplyAddEstimate(reach, Vector128.Load(node), sums);
                otherSums = Vector128.MultiplyAddEstimate(otherReach, Vector128.Load(node + NodeLength), otherSums);
                TwoWordsAt(code, 0, out var lowChild, out var highChild);
                TwoWordsAt(code, 2, out var otherLowChild, out var otherHighChild);
                HandOn(reaches, lowChild, reach.ToScalar() * low);
                HandOn(reaches, highChild, reach.ToScalar() * high);
                HandOn(reaches, otherLowChild, otherReach.ToScalar() * low);
                HandOn(reaches, otherHighChild, otherReach.ToScalar() * high);
            } while (code > first);

            // Back over the weights and the first count of turns.
            code -= 3;

            // A low child's probability of failure, which was subtracted from, is its node's plus high × the difference.
            sums += otherSums;
            var difference = low <= high ? sums[Step] : 0 - sums[Step];
            derivative[0] = difference;
            derivative[1] = sums[Failure] + (high * difference);
        }

        // The probability of success is that of reaching any copy of terminal 1.
        var success = 0.0;
        for (var copy = 0; copy < TerminalCopies; copy++)
        {
            success += reaches[((2 * copy) + 1) * NodeLength];
        }

        results[1] = success;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void HandOn(double* reaches, nuint child, double share) => reaches[child] = share + reaches[child];
}
