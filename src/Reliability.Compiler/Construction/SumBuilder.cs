using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds a sum with one diagram for each partial sum. Adding diagrams in pairs would visit many times more nodes than it makes.</summary>
internal static class SumBuilder
{
    /// <summary>The caller keeps the inputs alive.</summary>
    public static int Build(Engine engine, int[] inputs)
    {
        var order = engine.TopDown(inputs);
        var (sums, total) = (new List<Dictionary<int, int>> { new() { [0] = 0 } }, 0L);
        foreach (var position in order)
        {
            sums.Add(Following(engine, sums[sums.Count - 1], engine.ValuesOf(inputs[position]), total));
            total += sums[sums.Count - 1].Count;
        }

        var below = new int[sums[order.Length].Count];
        using (engine.Hold(below))
        {
            foreach (var sum in sums[order.Length])
            {
                engine.Step();
                below[sum.Value] = engine.Table.Terminal(sum.Key);
            }
        }

        for (var row = order.Length - 1; row >= 0; row--)
        {
            var made = new int[sums[row].Count];
            using var held = engine.Hold(below.Concat(made));
            using var selector = new Selector(engine, inputs[order[row]]);
            var choices = new int[selector.Values.Length];
            foreach (var sum in sums[row])
            {
                for (var i = 0; i < choices.Length; i++)
                {
                    choices[i] = below[sums[row + 1][unchecked(sum.Key + selector.Values[i])]];
                }

                made[sum.Value] = selector.Select(choices);
            }

            below = made;
        }

        return below[0];
    }

    /// <summary>Numbers the partial sums after one more input.</summary>
    private static Dictionary<int, int> Following(Engine engine, Dictionary<int, int> sums, int[] values, long earlier)
    {
        var following = new Dictionary<int, int>();
        foreach (var sum in sums.Keys)
        {
            foreach (var value in values)
            {
                engine.Step();
                if (unchecked(sum + value) is var next && !following.ContainsKey(next))
                {
                    following.Add(next, following.Count);
                }
            }

            engine.Table.RequireRoomFor(earlier + following.Count);
        }

        return following;
    }
}
