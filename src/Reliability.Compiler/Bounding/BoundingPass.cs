using Reliability.Compiler.Logic;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Bounding;

/// <summary>Bounds every literal that is needed from below, gate by gate, at one tolerance.</summary>
/// <remarks>Bounding a gate's negation from below bounds the gate from above, so one direction serves for both.</remarks>
/// <param name="task">What to bound.</param>
/// <param name="contexts">Where each gate matters.</param>
/// <param name="leastTolerances">By literal, the tolerance that its gate has needed to fit. The pass raises them.</param>
/// <param name="room">The most nodes that may be alive.</param>
/// <param name="budget">Counts the steps.</param>
internal sealed class BoundingPass(
    BoundingTask task,
    GateContexts contexts,
    double[] leastTolerances,
    int room,
    StepBudget budget
)
{
    /// <summary>A gate that is past the room is tried again at so many times the tolerance, and then the square of that.</summary>
    private const double RetryRatio = 1.5;

    /// <summary>From one attempt to shrink a finished diagram to the next.</summary>
    private const double ShrinkRatio = 1.3;

    /// <summary>Many nodes turn out to gain far less than was estimated. Those below this share of the tolerance go.</summary>
    private const double ShareOfToleranceKept = 0.3;

    /// <summary>A smaller diagram is not worth a second look.</summary>
    private const int LeastNodesShrunk = 100;

    /// <summary>The share of the free room that one gate may keep. The rest is for those that follow.</summary>
    private const double ShareOfRoom = 0.6;

    /// <summary>A node that is only kept to learn from takes a third of the memory of one in the engine.</summary>
    private const long KeptPerNode = 3;

    /// <summary>Joining the trends of a gate's inputs counts as one step for so many levels.</summary>
    private const int TrendsPerStep = 1_024;

    private readonly Implicant?[] _built = new Implicant?[task.Uses.Length];
    private readonly int[] _usesLeft = [.. task.Uses];
    private readonly TruncatedApply _apply = new(task.Levels.Length, budget);

    /// <summary>The nodes that later gates still need.</summary>
    private long _nodesAlive;
    private long _nodesMade;

    /// <summary>The diagram of every literal, for the next pass to learn from; null if together they are past the room.</summary>
    public BitDiagram?[]? Diagrams { get; private set; } = new BitDiagram?[task.Uses.Length];

    /// <summary>The most that one omission cost, among the gates that had room to spare.</summary>
    public double LargestLoss { get; private set; }

    /// <summary>Whether some gate lost more than the tolerance asked, for want of room.</summary>
    public bool WasCramped { get; private set; }

    /// <exception cref="DiagramLimitException">The steps ran out.</exception>
    public (Implicant Reaches, Implicant Misses) Run(double tolerance)
    {
        var graph = task.Graph;
        var levelOfBit = new int[graph.BitCount];
        for (var level = 0; level < levelOfBit.Length; level++)
        {
            levelOfBit[task.BitAtLevel[level]] = level;
        }

        Chances[] levels = [.. task.Levels];
        Implicant ImplicantOf(int literal) => _built[literal] ?? OfInput(literal, levelOfBit);
        for (var literal = Literal.Of(graph.FirstGate); literal < _built.Length; literal++)
        {
            if (task.Uses[literal] == 0)
            {
                continue;
            }

            Keep(literal, BuildGate(literal, ImplicantOf, levels, tolerance));
        }

        return (ImplicantOf(task.Reaches), ImplicantOf(task.Misses));
    }

    /// <summary>A constant or a bit. It is made anew for each use, since the trends of all bits would fill the memory.</summary>
    private Implicant OfInput(int literal, int[] levelOfBit)
    {
        var trends = Trends.None(levelOfBit.Length);
        var diagram = literal == Literal.True ? BitDiagram.Always : BitDiagram.Never;
        if (literal >= AndGraph.Bit(0))
        {
            var level = levelOfBit[Literal.TermOf(literal - AndGraph.Bit(0))];
            Bits.Add(Literal.IsNegated(literal) ? trends.Lowering : trends.Raising, level);
            diagram = BitDiagram.OfBit(level, Literal.IsNegated(literal));
        }

        Diagrams?[literal] = diagram;
        return new(diagram, trends);
    }

    private Implicant BuildGate(int literal, Func<int, Implicant> implicantOf, Chances[] levels, double tolerance)
    {
        budget.Spend(levels.Length / TrendsPerStep);
        var trends = Trends.None(levels.Length);
        var diagrams = new List<BitDiagram>();
        foreach (var input in task.InputsOf(literal).Select(implicantOf))
        {
            trends.Include(input.Trends);
            diagrams.Add(input.Diagram);
        }

        Release(literal);
        var weight = contexts.Fill(literal, levels);
        var own = Math.Max(tolerance, leastTolerances[literal]);
        for (var ratio = RetryRatio; own <= weight; ratio *= RetryRatio)
        {
            var truncation = new Truncation(own, weight, room);
            if (TryBuild(truncation) is { } diagram)
            {
                Note(truncation.LargestLoss);
                return Fitted(new(diagram, trends), levels, own, weight);
            }

            own *= ratio;
            leastTolerances[literal] = own;
        }

        // Even losing the whole gate is within the tolerance.
        Note(weight);
        return new(BitDiagram.Never, trends);

        void Note(double loss)
        {
            WasCramped |= own > tolerance;
            LargestLoss = own > tolerance ? LargestLoss : Math.Max(LargestLoss, loss);
        }

        BitDiagram? TryBuild(Truncation truncation)
        {
            var isPlain = !Literal.IsNegated(literal);
            if (task.Graph.SweepOf(Literal.TermOf(literal)) is not { } sweep)
            {
                return _apply.Run(diagrams[0], diagrams[1], isAnd: isPlain, trends, levels, truncation);
            }

            var capped = new CappedSweep(sweep, wanted: isPlain, input => implicantOf(input).Diagram, budget);
            return capped.Build(levels, truncation);
        }
    }

    private Implicant Fitted(Implicant bound, Chances[] levels, double tolerance, double weight)
    {
        if (bound.Diagram.NodeCount >= LeastNodesShrunk)
        {
            var first = ShareOfToleranceKept * tolerance;
            var smaller = _apply.Shrink(bound, levels, first, weight);

            // A pass that reports no loss is taken to be the last that can gain anything.
            LargestLoss = smaller.NodeCount < bound.Diagram.NodeCount ? Math.Max(LargestLoss, first) : LargestLoss;
            bound = bound with { Diagram = smaller };
        }

        for (; bound.Diagram.NodeCount > ShareOfRoom * (room - _nodesAlive); tolerance *= ShrinkRatio)
        {
            WasCramped = true;
            bound = bound with { Diagram = _apply.Shrink(bound, levels, tolerance, weight) };
        }

        return bound;
    }

    private void Keep(int literal, Implicant built)
    {
        _built[literal] = built;
        _nodesAlive += built.Diagram.NodeCount;
        _nodesMade += built.Diagram.NodeCount;
        Diagrams?[literal] = built.Diagram;
        if (_nodesMade > KeptPerNode * room)
        {
            Diagrams = null;
        }

        foreach (var input in task.InputsOf(literal).Where(input => _usesLeft[input] == 0))
        {
            _built[input] = null;
        }
    }

    /// <summary>Counts the room of each input that no later gate reads as free.</summary>
    private void Release(int literal)
    {
        foreach (var input in task.InputsOf(literal))
        {
            _usesLeft[input]--;
            if (_usesLeft[input] == 0 && _built[input] is { } used)
            {
                _nodesAlive -= used.Diagram.NodeCount;
            }
        }
    }
}
