using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>One step of a finished sweep: where each state goes on each value, with the values of one state side by side.</summary>
/// <param name="Input">The literal that the step reads.</param>
/// <param name="Values">The input's values run from 0 to one less than this.</param>
/// <param name="Targets">The step's table.</param>
internal sealed record Layer(int Input, int Values, Target[] Targets);

/// <summary>Makes diagrams of the tables that a sweep has found, and keeps such tables in a term until then.</summary>
/// <remarks>The numbers of the term hold, for each input: how many values it has, how many targets follow, and those.</remarks>
internal static class Automaton
{
    private const int HeaderLength = 2;

    /// <summary>Adds the term whose value is what its layers lead to, which is from 0 to <paramref name="most"/>.</summary>
    public static int Add(LogicGraph graph, List<Layer> layers, int most)
    {
        var numbers = new long[layers.Sum(layer => HeaderLength + layer.Targets.Length)];
        var next = 0;
        foreach (var layer in layers)
        {
            numbers[next++] = layer.Values;
            numbers[next++] = layer.Targets.Length;
            foreach (var target in layer.Targets)
            {
                numbers[next++] = target.Packed;
            }
        }

        return graph.Add(TermKind.Automaton, [.. layers.Select(layer => layer.Input)], numbers, new Interval(0, most));
    }

    public static int Build(Engine engine, Term term, int[] inputs)
    {
        var targetsByStep = new Target[inputs.Length][];
        var start = 0;
        for (var step = 0; step < inputs.Length; step++)
        {
            var columns = (int)term.Numbers[start];
            var table = term.Numbers.AsSpan(start + HeaderLength, (int)term.Numbers[start + 1]);
            start += HeaderLength + table.Length;

            // An input need not take every value that the table provides for.
            var values = engine.ValuesOf(inputs[step]);
            var targets = new Target[table.Length / columns * values.Length];
            for (var edge = 0; edge < targets.Length; edge++)
            {
                var state = edge / values.Length;
                targets[edge] = new((int)table[(state * columns) + values[edge % values.Length]]);
            }

            targetsByStep[step] = targets;
        }

        return Assemble(engine, inputs, targetsByStep);
    }

    /// <summary>The diagram of the first step's one state. The tables are used up.</summary>
    /// <param name="engine">Makes the nodes.</param>
    /// <param name="subjects">The diagram of each step's input.</param>
    /// <param name="targetsByStep">For each state of each step, a target for each value that the subject takes.</param>
    [MethodImpl(Jit.Hot)]
    public static int Assemble(Engine engine, int[] subjects, Target[][] targetsByStep)
    {
        // The diagram of each state after the current step. The last step leads to none.
        int[] below = [];
        for (var step = subjects.Length - 1; step >= 0; step--)
        {
            using var heldBelow = engine.Hold(below);
            using var selector = new Selector(engine, subjects[step]);
            var targets = targetsByStep[step];
            var choices = new int[selector.Values.Length];
            var made = new int[targets.Length / choices.Length];
            using var heldChoices = engine.Hold(choices);
            using var heldMade = engine.Hold(made);
            for (var state = 0; state < made.Length; state++)
            {
                for (var i = 0; i < choices.Length; i++)
                {
                    var target = targets[(state * choices.Length) + i];
                    choices[i] = target.IsState ? below[target.State] : engine.Table.Terminal(target.Value);
                }

                made[state] = selector.Select(choices);
            }

            below = made;

            // The targets give their memory back as the diagram grows.
            targetsByStep[step] = [];
        }

        return below[0];
    }
}
