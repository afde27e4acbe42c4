using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Construction;

/// <summary>Builds a truth vector by folding away one input at a time, the lowest in the diagram first.</summary>
internal static class TableBuilder
{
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

        var length = cells.Length;
        foreach (var position in Enumerable.Reverse(engine.TopDown(inputs)))
        {
            using var selector = new Selector(engine, inputs[position]);
            var (size, stride) = (
                sizes[position],
                sizes.Skip(position + 1).Aggregate(1, (product, next) => product * next)
            );
            var choices = new int[selector.Values.Length];
            (length, sizes[position]) = (length / size, 1);
            for (var cell = 0; cell < length; cell++)
            {
                for (var i = 0; i < choices.Length; i++)
                {
                    // A value outside the table cannot occur in the whole model, so any entry will do for it.
                    var index = Math.Max(0, Math.Min(size - 1, selector.Values[i]));
                    choices[i] = cells[(((cell / stride * size) + index) * stride) + (cell % stride)];
                }

                cells[cell] = selector.Select(choices);
            }

            cells.AsSpan(length).Clear();
        }

        return cells[0];
    }
}
