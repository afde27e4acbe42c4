using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Combines diagrams by Shannon expansion, on a stack of its own. Boolean operations need operands of 0 and 1.</summary>
/// <remarks>
/// An operation keeps its own operands alive. Any other node survives it only if <see cref="Hold"/> or the owner keeps it.
/// </remarks>
internal sealed partial class Engine
{
    /// <summary>Steps are charged in batches, so that one costs only a decrement. Work may pass its limit by one batch.</summary>
    public const int StepsPerCheck = 256;

    /// <summary>The cache doubles once a single operation has taken this many steps for each of its entries.</summary>
    private const long StepsPerCacheEntry = 8;

    private readonly OperationCache _cache = new();
    private readonly List<IEnumerable<int>> _held = [];
    private readonly bool _isBinary;
    private int _nextCode = RuleCodes.FirstFree;
    private int _stepsUntilCheck = StepsPerCheck;

    // The operation under way. The first _depth frames and the first _resultCount results are in use.
    private (int A, int B, int C) _operands;
    private Frame[] _frames = new Frame[8];
    private int _depth;
    private int[] _results = [];
    private int _resultCount;
    private long _operationSteps;

    public Engine(int[] domains, int maxNodes, StepBudget budget, Action<List<int>>? addRoots = null)
    {
        Budget = budget;
        Table = new(domains, maxNodes, budget, _cache, AddRoots + addRoots);
        _isBinary = Array.TrueForAll(domains, domain => domain == 2);
    }

    public NodeTable Table { get; }

    public StepBudget Budget { get; }

    /// <summary>Keeps alive whatever the collection holds at the time, until the scope is disposed.</summary>
    public Holding Hold(IEnumerable<int> nodes)
    {
        _held.Add(nodes);
        return new(_held, nodes);
    }

    public int And(int a, int b) => Run(default(AndRule), a, b);

    public int Or(int a, int b) => Run(default(OrRule), a, b);

    public int AndNot(int a, int b) => Run(default(AndNotRule), a, b);

    public int Xor(int a, int b) => Run(default(XorRule), a, b);

    public int Not(int a) => AndNot(NodeId.True, a);

    public int Min(int a, int b) => Run(new ExtremeRule(greatest: false), a, b);

    public int Max(int a, int b) => Run(new ExtremeRule(greatest: true), a, b);

    public int If(int condition, int then, int otherwise)
    {
        // A condition that is one variable or its negation, above both branches, gives a single node with no expansion.
        // The children of a node differ, so their bits make 1 only if they are the terminals 0 and 1.
        ref var node = ref Table.Nodes[condition];
        var isLiteralOnTop =
            node.Level < Math.Min(Table.Level(then), Table.Level(otherwise))
            && Table.Domains[node.Level] == 2
            && (node.Low | node.High) == 1;
        if (!isLiteralOnTop)
        {
            return Run(default(IfRule), condition, then, otherwise);
        }

        Step();
        return node.High == NodeId.True
            ? Table.Make(node.Level, otherwise, then)
            : Table.Make(node.Level, then, otherwise);
    }

    public int Apply(int a, int b, Func<int, int, int> function) => Run(new FunctionRule(NewCode(), function), a, b);

    public int Map(int a, Func<int, int> function) => Apply(a, NodeId.False, (value, _) => function(value));

    /// <summary>The diagram that has the given value in each state of one level's variable.</summary>
    public int Variable(int level, ReadOnlySpan<int> values)
    {
        var children = new int[values.Length];
        using var held = Hold(children);
        for (var state = 0; state < children.Length; state++)
        {
            children[state] = Table.Terminal(values[state]);
        }

        return Table.Make(level, children);
    }

    /// <summary>A code that no entry of the cache has.</summary>
    public int NewCode()
    {
        if (_nextCode == int.MaxValue)
        {
            _cache.Clear();
            _nextCode = RuleCodes.FirstFree;
        }

        return _nextCode++;
    }

    /// <summary>Carries out a rule. An operand that it does not use is 0, a terminal, which never decides the level.</summary>
    public int Run<TRule>(TRule rule, int a, int b, int c = 0)
        where TRule : struct, IRule
    {
        _operands = (a, b, c);
        _operationSteps = 0;
        try
        {
            return _isBinary ? RunBinary(rule, a, b, c) : RunMixed(rule, a, b, c);
        }
        finally
        {
            // An operation that threw must not keep its partial results alive.
            _operands = default;
            _depth = 0;
            _resultCount = 0;
        }
    }

    /// <summary>Counts one step against the budget.</summary>
    [MethodImpl(Jit.Inline)]
    public void Step()
    {
        var remaining = --_stepsUntilCheck;
        if (remaining == 0)
        {
            ChargeBatch();
        }
    }

    private void ChargeBatch()
    {
        _stepsUntilCheck = StepsPerCheck;
        Budget.Spend(StepsPerCheck);

        // An operation can visit far more pairs than it makes nodes, and would repeat itself without end in a small cache.
        _operationSteps += StepsPerCheck;
        var isExpanding = _depth > 0;
        if (isExpanding && _operationSteps > StepsPerCacheEntry * _cache.Size)
        {
            _cache.GrowTo(2L * _cache.Size, Budget);
        }
    }

    private void AddRoots(List<int> roots)
    {
        // The operands in the frames are descendants of these, and so need no mention.
        roots.AddRange([_operands.A, _operands.B, _operands.C]);
        roots.AddRange(_frames.Take(_depth).Select(frame => frame.LowResult).Where(node => node != NodeId.None));
        roots.AddRange(_results.Take(_resultCount));
        _held.ForEach(roots.AddRange);
    }

    /// <summary>The scope of one call of <see cref="Hold"/>. Scopes may end in any order.</summary>
    internal readonly struct Holding(List<IEnumerable<int>> held, IEnumerable<int> nodes) : IDisposable
    {
        public void Dispose() => held.RemoveAt(held.LastIndexOf(nodes));
    }
}
