using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Builds k-out-of-n and its relatives row by row, with one operation for each node of the plain diagram. The caller keeps the inputs alive.</summary>
internal static class Counting
{
    /// <summary>Positions of the diagrams, from the one that starts highest to the one that starts lowest.</summary>
    public static int[] TopDown(this Engine engine, int[] nodes)
    {
        var keys = new long[nodes.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            keys[i] = ((long)engine.Table.Level(nodes[i]) << 32) | (uint)i;
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, key => unchecked((int)key));
    }

    /// <summary>Whether the number of true inputs, some of them negated, lies within bounds that are themselves within 0 and n.</summary>
    [MethodImpl(Jit.Hot)]
    public static int Within(Engine engine, int[] inputs, bool[] negated, int least, int most)
    {
        // row[c] is the result given that c of the inputs above are true. It is constant outside the band that is updated.
        var order = engine.TopDown(inputs);
        var row = new int[inputs.Length + 1];
        using var held = engine.Hold(row);
        row.AsSpan(least, most - least + 1).Fill(1);
        for (var above = inputs.Length - 1; above >= 0; above--)
        {
            var (input, isNegated) = (inputs[order[above]], negated[order[above]]);
            var last = Math.Min(above, most == inputs.Length ? least - 1 : most);
            for (var count = Math.Max(0, least - (inputs.Length - above)); count <= last; count++)
            {
                row[count] = isNegated
                    ? engine.If(input, row[count], row[count + 1])
                    : engine.If(input, row[count + 1], row[count]);
            }
        }

        return row[0];
    }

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
            for (var j = Math.Min(below, k - 1); j >= Math.Max(0, k - 1 - above); j--)
            {
                var displaced = j == 0 ? input : engine.Min(input, row[j - 1]);
                row[j] = j == below ? displaced : engine.Max(row[j], displaced);
            }
        }

        return row[k - 1];
    }
}
