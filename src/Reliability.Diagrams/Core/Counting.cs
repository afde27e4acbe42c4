using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>
/// Builds k-out-of-n and its relatives row by row, with one operation for each node of the plain diagram. The caller
/// keeps the inputs alive.
/// </summary>
internal static class Counting
{
    /// <summary>Positions of the diagrams, from the one that starts highest to the one that starts lowest.</summary>
    public static int[] TopDown(this Engine engine, int[] nodes)
    {
        // With the level in the high half and the position in the low half, ties keep their order.
        var keys = new long[nodes.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)engine.Table.Level(nodes[i]) << 32) | (uint)i;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => unchecked((int)key));
    }

    /// <summary>
    /// Whether the number of true inputs, some of them negated, lies within bounds that are themselves within 0 and n.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static int Within(Engine engine, int[] inputs, bool[] negated, int least, int most)
    {
        // row[c] is the result given that c of the inputs above are true. It is constant outside the band that is updated.
        // The inputs are added from the bottom up, so that each new test tends to lie above the diagrams it chooses between.
        var order = engine.TopDown(inputs);
        var row = new int[inputs.Length + 1];
        using var held = engine.Hold(row);
        row.AsSpan(least, most - least + 1).Fill(NodeId.True);
        for (var above = inputs.Length - 1; above >= 0; above--)
        {
            var input = inputs[order[above]];
            var isNegated = negated[order[above]];

            // Below the band, the inputs that remain cannot bring the count up to the least. Above it, the count cannot
            // occur, or is past the most, or has reached the least with no upper bound to break.
            var remaining = inputs.Length - above;
            var first = Math.Max(0, least - remaining);
            var lastUndecided = most == inputs.Length ? least - 1 : most;
            var last = Math.Min(above, lastUndecided);

            // Going up, row[count + 1] is still that of the input below.
            for (var count = first; count <= last; count++)
            {
                row[count] = isNegated
                    ? engine.If(input, row[count], row[count + 1])
                    : engine.If(input, row[count + 1], row[count]);
            }
        }

        return row[0];
    }

    /// <summary>The k-th largest of the inputs' values, counting from 1.</summary>
    public static int KthLargest(Engine engine, int[] inputs, int k)
    {
        // row[j] is the (j + 1)-th largest of the inputs below; an input is inserted as in a sorting network.
        var order = engine.TopDown(inputs);
        var row = new int[k];
        using var held = engine.Hold(row);
        for (var below = 0; below < inputs.Length; below++)
        {
            var above = inputs.Length - 1 - below;
            var input = inputs[order[above]];

            // Each input still to come pushes an entry back by at most one place, so earlier entries cannot become the k-th.
            var first = Math.Max(0, k - 1 - above);

            // The new row[j] is max(row[j], min(input, row[j - 1])). Going down, row[j - 1] is still the old one.
            for (var j = Math.Min(below, k - 1); j >= first; j--)
            {
                var displaced = j == 0 ? input : engine.Min(input, row[j - 1]);
                row[j] = j == below ? displaced : engine.Max(row[j], displaced);
            }
        }

        return row[k - 1];
    }
}
