using Reliability.Compiler.Authoring;
using Reliability.Core.Laws;

namespace Reliability.Compiler.Formats.OpenPsa;

/// <summary>A histogram as the standard means it: a bin is drawn by its width, and gives the value of its expression.</summary>
internal static class Histograms
{
    /// <summary>The greatest number below 1.</summary>
    private const double JustBelowOne = 1 - (1.0 / (1L << 53));

    /// <summary>The arguments with a weight of 1 in place of each value, so that the bounds can be checked alone.</summary>
    public static int[] BoundsOnly(int[] arguments, DataBuilder data) =>
        [.. arguments.Select((argument, position) => HistogramBins.IsWeight(position) ? data.Constant(1) : argument)];

    /// <summary>The arguments are the lower bound, then the upper bound and the value of each bin.</summary>
    public static int ByStandard(int[] arguments, DataBuilder data)
    {
        // Each bin takes the place of those before it, with its share of the width so far.
        var start = arguments[0];
        var result = arguments[2];
        for (var upper = 3; upper < arguments.Length; upper += 2)
        {
            var lower = arguments[upper - 2];
            var widthBefore = data.Apply(ExpressionKind.Subtract, lower, start);
            var width = data.Apply(ExpressionKind.Subtract, arguments[upper], lower);
            var isDrawn = Coin(widthBefore, width, data);
            var isNotDrawn = data.Apply(ExpressionKind.Subtract, data.Constant(1), isDrawn);
            var ifDrawn = data.Apply(ExpressionKind.Multiply, isDrawn, arguments[upper + 1]);
            var ifNotDrawn = data.Apply(ExpressionKind.Multiply, isNotDrawn, result);
            result = data.Apply(ExpressionKind.Add, ifDrawn, ifNotDrawn);
        }

        return result;
    }

    /// <summary>A deviate that is 0 or 1 in a trial, and otherwise its mean: two bins with no width to speak of.</summary>
    private static int Coin(int weightOfZero, int weightOfOne, DataBuilder data)
    {
        var zero = data.Constant(0);
        int[] atZero = [data.Constant(double.Epsilon), weightOfZero];
        int[] between = [data.Constant(JustBelowOne), zero];
        int[] atOne = [data.Constant(1), weightOfOne];
        return data.Apply(ExpressionKind.HistogramDeviate, [zero, .. atZero, .. between, .. atOne]);
    }
}
