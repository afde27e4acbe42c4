namespace Reliability.Diagrams.Core;

/// <summary>Converts between diagrams and tables in which the last variable changes fastest.</summary>
internal static class TruthVectors
{
    public static int Build(Engine engine, int[] order, int[] domains, IReadOnlyList<int> values)
    {
        var (cells, next) = (new int[values.Count], 0);
        using var held = engine.Hold(cells);
        foreach (var index in InLevelOrder(order, domains))
        {
            engine.Step();
            cells[next++] = engine.Table.Terminal(values[index]);
        }

        for (int level = order.Length - 1, length = cells.Length; level >= 0; level--)
        {
            var domain = domains[order[level]];
            length /= domain;
            for (var cell = 0; cell < length; cell++)
            {
                engine.Step();
                cells[cell] = engine.Table.Make(level, cells.AsSpan(cell * domain, domain));
            }
        }

        return cells[0];
    }

    public static int[] Read(Engine engine, int[] order, int[] domains, int root, int length)
    {
        var (table, cells, filled) = (engine.Table, new int[length], 1);
        cells[0] = root;
        for (var level = 0; level < order.Length; filled *= table.Domains[level++])
        {
            for (var cell = (filled * table.Domains[level]) - 1; cell >= 0; cell--)
            {
                engine.Step();
                var node = cells[cell / table.Domains[level]];
                cells[cell] = table.Level(node) == level ? table.Child(node, cell % table.Domains[level]) : node;
            }
        }

        var (values, next) = (new int[length], 0);
        foreach (var index in InLevelOrder(order, domains))
        {
            engine.Step();
            values[index] = table.Value(cells[next++]);
        }

        return values;
    }

    /// <summary>The index in the table of each state vector, with the last level changing fastest.</summary>
    private static IEnumerable<int> InLevelOrder(int[] order, int[] domains)
    {
        var (strides, states) = (new int[domains.Length], new int[domains.Length]);
        for (int variable = domains.Length - 1, stride = 1; variable >= 0; stride *= domains[variable--])
        {
            strides[variable] = stride;
        }

        for (int index = 0, level = 0; level >= 0; )
        {
            yield return index;
            for (level = order.Length - 1; level >= 0 && ++states[level] == domains[order[level]]; level--)
            {
                (index, states[level]) = (index - ((states[level] - 1) * strides[order[level]]), 0);
            }

            index += level >= 0 ? strides[order[level]] : 0;
        }
    }
}
