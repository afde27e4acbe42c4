using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Narrows the bounds under one order, in passes of falling tolerance. Each learns from the one before.</summary>
internal sealed class Refinement
{
    /// <summary>From one pass to the next. The work grows about threefold, so the last pass takes most of it.</summary>
    private const double ToleranceRatio = 8;

    /// <summary>A pass that gains less than this is not worth what is left of the budget.</summary>
    private const double LeastToleranceRatio = 1.25;

    private const double FirstTolerance = 1e-3;

    /// <summary>Products of smaller numbers would underflow.</summary>
    private const double LeastTolerance = 1e-290;

    /// <summary>Bounds that agree to this part of the rarer result are as close as evaluating them can tell.</summary>
    private const double Closeness = 1e-13;

    /// <summary>A pass that lacks room and narrows the gap by less than this share shows that more steps would be wasted.</summary>
    private const double LeastGainWhenCramped = 0.01;

    private readonly GateContexts _contexts;
    private readonly double[] _leastTolerances;
    private readonly int _room;
    private readonly StepBudget _budget;
    private double _largestLoss = double.MaxValue;

    /// <summary>By how much the last pass took more steps than the one before.</summary>
    private double _growth = 1;

    /// <summary>A lower tolerance would gain nothing.</summary>
    private bool _isSettled;

    public Refinement(BoundingTask task, int room, StepBudget budget)
    {
        Task = task;
        _room = room;
        _budget = budget;
        _contexts = new(task);
        _leastTolerances = new double[task.Uses.Length];
        Reaches = new(BitDiagram.Never, Trends.None(task.Levels.Length));
        Misses = Reaches;
    }

    public BoundingTask Task { get; }

    /// <summary>The best bound so far of each of the task's literals.</summary>
    public Implicant Reaches { get; private set; }

    public Implicant Misses { get; private set; }

    /// <summary>The probability that neither bound is true, at the declared data.</summary>
    public double Gap { get; private set; } = 1;

    /// <summary>That of the last pass that finished.</summary>
    public double Tolerance { get; private set; } = FirstTolerance * ToleranceRatio;

    /// <summary>The steps of that pass.</summary>
    public long Steps { get; private set; }

    /// <summary>The two bounds agree at the declared data.</summary>
    public bool IsClosed { get; private set; }

    /// <summary>Runs passes while the next is expected to fit into the steps.</summary>
    /// <param name="steps">For all of them together.</param>
    /// <param name="isLast">No other call follows, so smaller strides may use up what is left.</param>
    public void Run(long steps, bool isLast)
    {
        var limit = _budget.Steps + steps;
        var ratio = ToleranceRatio;
        var growth = _growth;
        while (!_isSettled && ratio >= LeastToleranceRatio && _budget.Steps < limit)
        {
            var fits = Steps * growth <= limit - _budget.Steps;
            if (fits && TryPass(Math.Min(Tolerance, _largestLoss) / ratio, limit))
            {
                growth = ratio == ToleranceRatio ? _growth : growth;
                continue;
            }

            if (!isLast)
            {
                return;
            }

            // The work follows a power of the tolerance, so half the stride has the square root of the growth.
            ratio = Math.Sqrt(ratio);
            growth = Math.Sqrt(growth);
        }
    }

    /// <summary>One pass, unless the steps reach the limit.</summary>
    public bool TryPass(double tolerance, long limit)
    {
        var before = _budget.Steps;
        var gapBefore = Gap;
        var pass = new BoundingPass(Task, _contexts, _leastTolerances, _room, _budget);
        _budget.Limit = limit;
        try
        {
            var (reaches, misses) = pass.Run(tolerance);
            KeepIfBetter(reaches, misses);
        }
        catch (DiagramLimitException)
        {
            return false;
        }
        finally
        {
            _budget.Limit = long.MaxValue;
        }

        var steps = _budget.Steps - before;
        _growth = Steps == 0 ? 1 : Math.Max(1, (double)steps / Steps);
        Steps = steps;
        Tolerance = tolerance;
        _largestLoss = pass.LargestLoss;
        var isHeldByRoom = pass.WasCramped && Gap > (1 - LeastGainWhenCramped) * gapBefore;
        _isSettled = IsClosed || isHeldByRoom || _largestLoss < LeastTolerance;
        if (pass.Diagrams is { } diagrams && !_isSettled)
        {
            _contexts.Learn(diagrams, _budget);
        }

        return true;
    }

    private void KeepIfBetter(Implicant reaches, Implicant misses)
    {
        var surely = reaches.Diagram.ChancesAt(Task.Levels);
        var possibly = misses.Diagram.ChancesAt(Task.Levels).Not();
        var gap = Math.Max(0, Chances.Gain(surely, possibly));
        if (gap <= Gap)
        {
            Reaches = reaches;
            Misses = misses;
            Gap = gap;
            IsClosed = gap <= Closeness * Math.Min(surely.True, possibly.False);
        }
    }
}
