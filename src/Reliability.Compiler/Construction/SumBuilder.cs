using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>
/// Builds a sum with one diagram for each partial sum. Adding diagrams in pairs would visit many times more nodes than it makes.
/// </summary>
internal static class SumBuilder
{
    /// <summary>The caller keeps the inputs alive.</summary>
    public static int Build(Engine engine, int[] inputs)
    {
        // From the top down: row r numbers the sums that the first r inputs can have.
        var order = engine.TopDown(inputs);
        var rows = new List<Dictionary<int, int>> { new() { [0] = 0 } };
        var sumsSoFar = 0L;
        for (var row = 0; row < order.Length; row++)
        {
            var next = NextRow(engine, rows[row], engine.ValuesOf(inputs[order[row]]), sumsSoFar);
            rows.Add(next);
            sumsSoFar += next.Count;
        }

        // From the bottom up: for each sum of a row, the diagram of that sum plus all the inputs that remain.
        var below = Terminals(engine, rows[order.Length]);
        for (var row = order.Length - 1; row >= 0; row--)
        {
            below = BuildRow(engine, inputs[order[row]], rows[row], rows[row + 1], below);
        }

        return below[0];
    }

    /// <summary>Numbers the partial sums after one more input.</summary>
    private static Dictionary<int, int> NextRow(Engine engine, Dictionary<int, int> row, int[] values, long sumsSoFar)
    {
        var next = new Dictionary<int, int>();
        foreach (var sum in row.Keys)
        {
            foreach (var value in values)
            {
                engine.Step();
                var nextSum = unchecked(sum + value);
                if (!next.ContainsKey(nextSum))
                {
                    next.Add(nextSum, next.Count);
                }
            }

            // Each sum will need a node, so the limit on nodes can stop this before it fills the memory.
            engine.Table.RequireRoomFor(sumsSoFar + next.Count);
        }

        return next;
    }

    private static int[] Terminals(Engine engine, Dictionary<int, int> lastRow)
    {
        var terminals = new int[lastRow.Count];
        using var held = engine.Hold(terminals);
        foreach (var sum in lastRow)
        {
            engine.Step();
            terminals[sum.Value] = engine.Table.Terminal(sum.Key);
        }

        return terminals;
    }

    private static int[] BuildRow(
        Engine engine,
        int input,
        Dictionary<int, int> row,
        Dictionary<int, int> rowBelow,
        int[] below
    )
    {
        var made = new int[row.Count];
        using var held = engine.Hold(below.Concat(made));
        using var selector = new Selector(engine, input);
        var choices = new int[selector.Values.Length];
        foreach (var sum in row)
        {
            for (var i = 0; i < choices.Length; i++)
            {
                choices[i] = below[rowBelow[unchecked(sum.Key + selector.Values[i])]];
            }

            made[sum.Value] = selector.Select(choices);
        }

        return made;
    }
}
