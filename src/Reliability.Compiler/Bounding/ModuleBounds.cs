using Reliability.Compiler.Construction;
using Reliability.Compiler.Ordering;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Two Boolean diagrams that enclose "the module is at least a value", as closely as a budget allows.</summary>
internal sealed class ModuleBounds
{
    /// <summary>Each order that is tried gets one part in this many of the steps.</summary>
    private const int PartsPerTrial = 20;

    /// <summary>To keep the tables small, each diagram may give up this share of the gap between the two.</summary>
    private const double ShareOfGapForSize = 0.02;

    /// <summary>From one attempt at a smaller diagram to the next.</summary>
    private const double ToleranceRatio = 1.5;

    /// <summary>The shares of the leaves that are tried on top, by importance. The others stay in depth-first order.</summary>
    private static readonly double[] LeadingShares = [0.25, 0.15];

    private readonly ModuleCircuit _circuit;
    private readonly StepBudget _budget;
    private readonly Refinement _best;

    /// <summary>The lower and the upper bound, each without the nodes that gain next to nothing.</summary>
    private readonly Dictionary<bool, BitDiagram> _trimmed = [];

    /// <param name="circuit">The module.</param>
    /// <param name="least">The value that it has to reach.</param>
    /// <param name="room">The most nodes that may be alive.</param>
    /// <param name="steps">The most work.</param>
    /// <param name="budget">Counts the steps. It has no limit before or after.</param>
    public ModuleBounds(ModuleCircuit circuit, long least, int room, long steps, StepBudget budget)
    {
        _circuit = circuit;
        _budget = budget;
        var limit = budget.Steps + steps;
        Refinement Try(int[] order)
        {
            var trial = new Refinement(new(circuit, least, circuit.Module.WithPinnedOnTop(order)), room, _budget);
            trial.Run(steps / PartsPerTrial, isLast: false);
            return trial;
        }

        var graph = new TermGraph(circuit.Module, _budget);
        _best = Try(Portfolio.First(graph));

        // A sweep needs its inputs in the order of that first walk.
        if (!circuit.Graph.HasSweeps && !_best.IsClosed)
        {
            _best = Better(_best, Try(Portfolio.Others(graph).First()));
            var walk = _best.Task.Order;
            foreach (var share in LeadingShares)
            {
                var leading = ByImportance().Take((int)(share * walk.Length));
                _best = Better(_best, Try([.. leading.Union(walk)]));
            }
        }

        _best.Run(limit - budget.Steps, isLast: true);
    }

    /// <summary>A diagram that is 1 only where the module reaches the value, or else one that is 1 wherever it does.</summary>
    public ModuleDiagram Side(bool isLower, int mostNodes)
    {
        var bound = isLower ? _best.Reaches : _best.Misses;
        if (!_trimmed.TryGetValue(isLower, out var trimmed))
        {
            trimmed = Shrunk(bound, bound.Diagram, int.MaxValue);
            _trimmed.Add(isLower, trimmed);
        }

        var diagram = trimmed.NodeCount <= mostNodes ? trimmed : Shrunk(bound, trimmed, mostNodes);
        return _circuit.Bits.OverLeaves(diagram, _best.Task.Order, isNegated: !isLower, _budget.Cancellation);
    }

    /// <summary>Trials end at different amounts of work, and the gap falls about as the work's square root rises.</summary>
    private static Refinement Better(Refinement first, Refinement second)
    {
        static double Cost(Refinement trial) => trial.Steps == 0 ? double.MaxValue : trial.Gap * Math.Sqrt(trial.Steps);
        return Cost(second) < Cost(first) ? second : first;
    }

    /// <summary>The leaves that matter to the rarer result so far, those that do most first.</summary>
    private IEnumerable<int> ByImportance()
    {
        var task = _best.Task;
        var missesAreRarer = _best.Misses.Diagram.ChancesAt(task.Levels).True < 0.5;
        var (rarer, other) = missesAreRarer ? (_best.Misses, _best.Reaches) : (_best.Reaches, _best.Misses);
        var diagram = rarer.Diagram.NodeCount > 0 ? rarer.Diagram : other.Diagram;
        var joint = new Chances[task.Levels.Length];
        diagram.Joint(task.Levels, result: true, joint);

        var ofBit = new double[joint.Length];
        for (var level = 0; level < joint.Length; level++)
        {
            var bit = task.Levels[level];

            // Birnbaum importance times both chances, so that a bit which is as good as constant stays where it is.
            ofBit[task.BitAtLevel[level]] = Math.Abs((joint[level].True * bit.False) - (joint[level].False * bit.True));
        }

        return task.Order.OrderByDescending(leaf => _circuit.Bits.BitsOf(leaf).Sum(bit => ofBit[bit]));
    }

    /// <summary>Truncates a finished bound until it fits, and further while that loses next to nothing.</summary>
    private BitDiagram Shrunk(Implicant bound, BitDiagram start, int mostNodes)
    {
        var levels = _best.Task.Levels;
        var apply = new TruncatedApply(levels.Length, _budget);
        var whole = bound.Diagram.ChancesAt(levels);
        var diagram = start;
        for (var tolerance = _best.Tolerance; diagram.NodeCount > 0; tolerance *= ToleranceRatio)
        {
            var smaller = apply.Shrink(bound with { Diagram = diagram }, levels, tolerance);
            var loss = Chances.Gain(smaller.ChancesAt(levels), whole);
            if (diagram.NodeCount <= mostNodes && loss >= ShareOfGapForSize * _best.Gap)
            {
                break;
            }

            diagram = smaller;
        }

        return diagram;
    }
}
