namespace Reliability.Diagrams.Core;

/// <summary>Converts between diagrams and tables in which the last variable changes fastest.</summary>
internal static class TruthVectors
{
    public static int Build(Engine engine, int[] order, int[] domains, IReadOnlyList<int> values)
    {
        var cells = new int[values.Count];
        var next = 0;
        using var held = engine.Hold(cells);
        foreach (var index in InLevelOrder(order, domains))
        {
            engine.Step();
            cells[next++] = engine.Table.Terminal(values[index]);
        }

        // From the bottom up, each run of cells that differ only in one level's state becomes a node.
        // It is stored at or before the start of its run, so nothing is overwritten before it is read.
        var length = cells.Length;
        for (var level = order.Length - 1; level >= 0; level--)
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
        var table = engine.Table;
        var cells = new int[length];
        cells[0] = root;

        // From the top down, each cell becomes the run of its cofactors. Going backwards lets that happen in place.
        var filled = 1;
        for (var level = 0; level < order.Length; level++)
        {
            var domain = table.Domains[level];
            filled *= domain;
            for (var cell = filled - 1; cell >= 0; cell--)
            {
                engine.Step();
                var node = cells[cell / domain];
                cells[cell] = table.Level(node) == level ? table.Child(node, cell % domain) : node;
            }
        }

        var values = new int[length];
        var next = 0;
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
        // How far the index moves when a variable goes up by one state.
        var strides = new int[domains.Length];
        var stride = 1;
        for (var variable = domains.Length - 1; variable >= 0; variable--)
        {
            strides[variable] = stride;
            stride *= domains[variable];
        }

        var states = new int[domains.Length];
        var index = 0;
        while (true)
        {
            yield return index;

            // As on an odometer, the levels at their last state go back to 0, and the one above them moves on.
            var level = order.Length - 1;
            while (level >= 0 && states[level] == domains[order[level]] - 1)
            {
                index -= states[level] * strides[order[level]];
                states[level] = 0;
                level--;
            }

            if (level < 0)
            {
                yield break;
            }

            states[level]++;
            index += strides[order[level]];
        }
    }
}
