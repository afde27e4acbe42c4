using Reliability.Compiler.Construction;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Bounds a <see cref="Sweep"/> from below, by following only the states that are likely enough.</summary>
/// <param name="sweep">The gate.</param>
/// <param name="wanted">The diagram is true only where the gate has this value.</param>
/// <param name="diagramOf">Gives a diagram that implies a literal of the gate's inputs.</param>
/// <param name="budget">Counts the steps.</param>
internal sealed class CappedSweep(Sweep sweep, bool wanted, Func<int, BitDiagram> diagramOf, StepBudget budget)
{
    /// <summary>Making and hashing a state counts as one step, and one more for so many of its integers.</summary>
    private const int IntegersPerStep = 4;

    // Where an edge leads, if not to a state. A dropped state is as good as the other result.
    private const int Unwanted = Sweep.Dropped;
    private const int Wanted = -2;

    /// <summary>The diagram, or null if it is past the room.</summary>
    /// <exception cref="DiagramLimitException">The steps ran out.</exception>
    public BitDiagram? Build(Chances[] levels, Truncation truncation)
    {
        var choices = Array.ConvertAll(sweep.Inputs, ChoicesOf);
        var domains = Array.ConvertAll(levels, _ => 2);
        try
        {
            var engine = new Engine(domains, truncation.Room, budget);
            var targets = Explore(choices, levels, truncation, engine.Table);
            return BitDiagram.Of(FlatDiagram.Of(engine, Assemble(engine, choices, targets)));
        }
        catch (DiagramLimitException) when (!budget.IsSpent)
        {
            return null;
        }
    }

    /// <summary>
    /// An input's values from the least favourable on, each with a diagram that is true only where the input is at least so
    /// favourable. Taking the last value whose diagram is true can then only err against the wanted result.
    /// </summary>
    private Choice[] ChoicesOf(Ladder input)
    {
        var choices = new Choice[input.Count];
        choices[0] = new(wanted ? input.Least : input.Most, BitDiagram.Always);
        for (var rank = 1; rank < input.Count; rank++)
        {
            var index = wanted ? rank : input.Count - 1 - rank;
            var test = wanted ? input.Steps[index] : Literal.Not(input.Steps[index + 1]);
            choices[rank] = new(input.Values[index], diagramOf(test));
        }

        return choices;
    }

    private static double[] ProbabilitiesOf(Choice[] choices, Chances[] levels)
    {
        var tests = Array.ConvertAll(choices, choice => choice.Test.ChancesAt(levels));
        var probabilities = new double[choices.Length];
        probabilities[choices.Length - 1] = tests[choices.Length - 1].True;
        for (var rank = 0; rank + 1 < choices.Length; rank++)
        {
            probabilities[rank] = Math.Max(0, Chances.Gain(tests[rank + 1], tests[rank]));
        }

        return probabilities;
    }

    /// <summary>For each input, where each kept state goes on each choice, with the choices of one state side by side.</summary>
    private int[][] Explore(Choice[][] choices, Chances[] levels, Truncation truncation, NodeTable table)
    {
        var targetsByStep = new int[choices.Length][];
        var states = new StateTable(budget);
        var nextStates = new StateTable(budget);
        List<(int State, double Reach)> kept = [(states.Add([]), truncation.Weight)];
        var keptSoFar = 0L;
        for (var step = 0; step < choices.Length; step++)
        {
            keptSoFar += kept.Count;
            table.RequireRoomFor(keptSoFar);
            sweep.Begin(step);
            nextStates.Clear();
            var probabilities = ProbabilitiesOf(choices[step], levels);
            var targets = new int[kept.Count * probabilities.Length];
            var reach = new List<double>();
            for (var edge = 0; edge < targets.Length; edge++)
            {
                var (state, own) = kept[edge / probabilities.Length];
                var rank = edge % probabilities.Length;
                var result = sweep.Next(states[state], choices[step][rank].Value, out var next);
                budget.Spend(1 + (next.Length / IntegersPerStep));
                if (result is not null)
                {
                    targets[edge] = result == wanted ? Wanted : Unwanted;
                    continue;
                }

                targets[edge] = nextStates.Add(next);
                if (targets[edge] == reach.Count)
                {
                    reach.Add(0);
                }

                reach[targets[edge]] += own * probabilities[rank];
            }

            kept = Thin(nextStates, reach, targets, truncation);
            targetsByStep[step] = targets;
            (states, nextStates) = (nextStates, states);
        }

        return targetsByStep;
    }

    /// <summary>The states that go on. The targets are renumbered to be places in that list.</summary>
    private List<(int State, double Reach)> Thin(
        StateTable states,
        List<double> reach,
        int[] targets,
        Truncation truncation
    )
    {
        var standIns = sweep.Thin(states, reach, truncation.Tolerance, wanted);
        for (var state = 0; state < standIns.Length; state++)
        {
            if (standIns[state] == state)
            {
                continue;
            }

            truncation.NoteLoss(reach[state]);
            if (standIns[state] != Sweep.Dropped)
            {
                reach[standIns[state]] += reach[state];
            }
        }

        var kept = new List<(int State, double Reach)>();
        var places = new int[standIns.Length];
        for (var state = 0; state < standIns.Length; state++)
        {
            if (standIns[state] == state)
            {
                places[state] = kept.Count;
                kept.Add((state, reach[state]));
            }
        }

        for (var edge = 0; edge < targets.Length; edge++)
        {
            if (targets[edge] >= 0)
            {
                var standIn = standIns[targets[edge]];
                targets[edge] = standIn == Sweep.Dropped ? Unwanted : places[standIn];
            }
        }

        return kept;
    }

    private static int Assemble(Engine engine, Choice[][] choices, int[][] targetsByStep)
    {
        // The diagram of each state after the current input. The last input leads to none.
        int[] below = [];
        for (var step = choices.Length - 1; step >= 0; step--)
        {
            var targets = targetsByStep[step];
            var tests = new int[choices[step].Length];
            var made = new int[targets.Length / tests.Length];
            using var heldBelow = engine.Hold(below);
            using var heldTests = engine.Hold(tests);
            using var heldMade = engine.Hold(made);
            for (var rank = 0; rank < tests.Length; rank++)
            {
                tests[rank] = choices[step][rank].Test.CopyTo(engine);
            }

            for (var edge = 0; edge < targets.Length; edge++)
            {
                var state = edge / tests.Length;
                var child = targets[edge] switch
                {
                    Wanted => TerminalNode.True,
                    Unwanted => TerminalNode.False,
                    var next => below[next],
                };
                made[state] = engine.If(tests[edge % tests.Length], child, made[state]);
            }

            below = made;
        }

        return below[0];
    }

    private readonly record struct Choice(long Value, BitDiagram Test);
}
