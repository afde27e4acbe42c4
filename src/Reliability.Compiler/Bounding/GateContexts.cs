using Reliability.Compiler.Logic;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>For each literal of a gate, how likely it is to decide the bound, and the chances of the bits when it does.</summary>
/// <remarks>
/// An error in a gate widens the bounds only where the gate decides. An input of an "and" does so where the "and" does and
/// the other input is true, so the contexts follow from the root down, by Bayes' rule on the diagrams of an earlier pass.
/// The bits are taken to stay independent. These are estimates: they steer what is left out, and no bound rests on them.
/// </remarks>
internal sealed class GateContexts(BoundingTask task)
{
    /// <summary>The chances that all gates together may keep. With many gates, only the top levels get chances of their own.</summary>
    private const int MostChances = 4_000_000;

    /// <summary>A pass over a diagram is far cheaper than building it, so this many nodes and levels count as one step.</summary>
    private const int VisitsPerStep = 8;

    // How much the other input's bound from above counts, beside its bound from below. An error passes through an "or"
    // wherever that bound is true. Through an "and" it passes where the lower one is, but two inputs that both went by
    // that would never get away from false.
    private const double ShareAboveInOr = 0.9;
    private const double ShareAboveInAnd = 0.5;

    /// <summary>
    /// A gate keeps this share of its earlier context. Without that, two inputs take turns: each is neglected in the pass
    /// after the other was bounded closely.
    /// </summary>
    private const double ShareRemembered = 0.1;

    private readonly int _topLevels = Math.Min(task.Levels.Length, MostChances / task.Uses.Length);

    /// <summary>By literal; null before the first pass, when every gate is taken to decide.</summary>
    private Context?[]? _contexts;

    /// <summary>Writes the chances of the top levels where a literal decides, and returns the probability that it does.</summary>
    public double Fill(int literal, Chances[] levels)
    {
        if (_contexts is null)
        {
            return 1;
        }

        if (_contexts[literal] is not { Weight: > 0 } context)
        {
            Array.Copy(task.Levels, levels, _topLevels);
            return 0;
        }

        for (var level = 0; level < _topLevels; level++)
        {
            var (unset, set) = context.Joint[level];
            levels[level] = new(unset / context.Weight, set / context.Weight);
        }

        // The ways in which a shared gate decides are added up, though they may overlap.
        return Math.Min(1, context.Weight);
    }

    /// <param name="diagrams">By literal, those of a pass.</param>
    /// <param name="budget">Counts the steps.</param>
    public void Learn(BitDiagram?[] diagrams, StepBudget budget)
    {
        var graph = task.Graph;
        var earlier = _contexts ?? [];
        _contexts = new Context?[task.Uses.Length];
        Add(task.Reaches, 1, task.Levels, 1);
        Add(task.Misses, 1, task.Levels, 1);
        Chances[] levels = [.. task.Levels];
        var joint = new Chances[_topLevels];
        for (var literal = _contexts.Length - 1; graph.IsGate(literal); literal--)
        {
            if (_contexts[literal] is null)
            {
                continue;
            }

            var weight = Fill(literal, levels);
            var inputs = task.InputsOf(literal);
            if (graph.SweepOf(Literal.TermOf(literal)) is not null)
            {
                Array.ForEach(inputs, input => Add(input, weight, levels, 1));
                continue;
            }

            // An input of an "or" decides where the negation of the other is true.
            var negation = Literal.NegationBit(literal);
            var shareAbove = Literal.IsNegated(literal) ? ShareAboveInOr : ShareAboveInAnd;
            PassDown(inputs[0], inputs[1] ^ negation, weight, shareAbove);
            PassDown(inputs[1], inputs[0] ^ negation, weight, shareAbove);
        }

        for (var literal = 0; literal < earlier.Length; literal++)
        {
            if (earlier[literal] is { } context)
            {
                Add(literal, ShareRemembered, context.Joint, context.Weight);
            }
        }

        // The condition is known only by its two bounds, so each counts for a share.
        void PassDown(int input, int condition, double weight, double shareAbove)
        {
            if (graph.IsGate(input))
            {
                AddWhere(diagrams[condition], result: true, input, (1 - shareAbove) * weight);
                AddWhere(diagrams[Literal.Not(condition)], result: false, input, shareAbove * weight);
            }
        }

        void AddWhere(BitDiagram? known, bool result, int input, double weight)
        {
            var diagram = known ?? BitDiagram.Never;
            budget.Record(1 + ((diagram.NodeCount + _topLevels) / VisitsPerStep));
            var probability = diagram.Joint(levels, result, joint);
            Add(input, weight, joint, probability);
        }
    }

    /// <summary>Adds one way for a gate to decide: an event of some probability, with its joint probabilities with each bit.</summary>
    private void Add(int literal, double factor, Chances[] joint, double probability)
    {
        if (!task.Graph.IsGate(literal))
        {
            return;
        }

        var context = _contexts![literal] ??= new(new Chances[_topLevels]);
        context.Weight += factor * probability;
        for (var level = 0; level < _topLevels; level++)
        {
            var (unset, set) = context.Joint[level];
            context.Joint[level] = new(unset + (factor * joint[level].False), set + (factor * joint[level].True));
        }
    }

    /// <summary>The probability that a gate decides, and for each top level that it does so with the bit at each value.</summary>
    private sealed record Context(Chances[] Joint)
    {
        public double Weight { get; set; }
    }
}
