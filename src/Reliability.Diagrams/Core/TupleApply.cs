namespace Reliability.Diagrams.Core;

/// <summary>Applies a function of any number of diagrams in one walk, with no diagram for a partial result.</summary>
internal static class TupleApply
{
    /// <summary>Tuples that lead to one node may outnumber the nodes allowed by this much.</summary>
    private const int TuplesPerNode = 2;

    public static int Run(Engine engine, int[] operands, Func<IReadOnlyList<int>, int> function)
    {
        var (table, known, made, values) = (
            engine.Table,
            new Dictionary<int[], int>(new SameNodes()),
            new List<int>(),
            new int[operands.Length]
        );
        using var held = engine.Hold(made);
        var path = new Stack<(int[] Tuple, int Level, List<int> Children)>();
        var result = Enter(operands);
        while (path.Count > 0)
        {
            var (tuple, level, children) = path.Peek();
            if (result >= 0)
            {
                children.Add(result);
            }

            result =
                children.Count < table.Domains[level]
                    ? Enter(
                        Array.ConvertAll(tuple, node =>
                            table.Level(node) == level ? table.Child(node, children.Count) : node
                        )
                    )
                    : Keep(path.Pop().Tuple, table.Make(level, children.ToArray()));
        }

        return result;

        int Enter(int[] tuple)
        {
            engine.Step();
            if (known.TryGetValue(tuple, out var node))
            {
                return node;
            }

            if (
                tuple.Aggregate(NodeTable.TerminalLevel, (top, operand) => Math.Min(top, table.Level(operand)))
                is var level
                    and not NodeTable.TerminalLevel
            )
            {
                path.Push((tuple, level, []));
                return -1;
            }

            for (var i = 0; i < values.Length; i++)
            {
                values[i] = table.Value(tuple[i]);
            }

            return Keep(tuple, table.Terminal(function(values)));
        }

        int Keep(int[] tuple, int node)
        {
            table.RequireRoomFor(known.Count / TuplesPerNode);
            made.Add(node);
            return known[tuple] = node;
        }
    }

    private sealed class SameNodes : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] tuple) => Hashing.Digest(tuple);
    }
}
