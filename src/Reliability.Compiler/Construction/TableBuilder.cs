using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds a truth vector by folding away one input at a time, the lowest in the diagram first.</summary>
internal static class TableBuilder
{
    /// <summary>The numbers are a size for each input, then the table with the last input fastest.</summary>
    public static int Build(Engine engine, int[] inputs, long[] numbers)
    {
        var sizes = Array.ConvertAll(numbers.AsSpan(0, inputs.Length).ToArray(), size => (int)size);
        var cells = new int[numbers.Length - inputs.Length];
        using var held = engine.Hold(cells);
        for (var cell = 0; cell < cells.Length; cell++)
        {
            engine.Step();
            cells[cell] = engine.Table.Terminal((int)numbers[inputs.Length + cell]);
        }

        // The first cells are always a table of diagrams, in which an input that has been folded away has size 1.
        var length = cells.Length;
        foreach (var position in Enumerable.Reverse(engine.TopDown(inputs)))
        {
            var size = sizes[position];
            var stride = sizes.Skip(position + 1).Aggregate(1, (product, next) => product * next);
            FoldAway(engine, inputs[position], size, stride, cells.AsSpan(0, length));
            sizes[position] = 1;
            length /= size;
        }

        return cells[0];
    }

    /// <summary>Replaces the cells that differ only in one input, which lie a stride apart, by a choice among them.</summary>
    private static void FoldAway(Engine engine, int input, int size, int stride, Span<int> cells)
    {
        using var selector = new Selector(engine, input);
        var choices = new int[selector.Values.Length];
        var foldedLength = cells.Length / size;
        for (var cell = 0; cell < foldedLength; cell++)
        {
            // No source lies before the cell that it goes to, so the table can be folded in place.
            var firstSource = (cell / stride * size * stride) + (cell % stride);
            for (var i = 0; i < choices.Length; i++)
            {
                // A value outside the table cannot occur in the whole model, so any entry will do for it.
                var index = Math.Max(0, Math.Min(size - 1, selector.Values[i]));
                choices[i] = cells[firstSource + (index * stride)];
            }

            cells[cell] = selector.Select(choices);
        }

        // The cells are held, so this lets the old ones be collected.
        cells.Slice(foldedLength).Clear();
    }
}
