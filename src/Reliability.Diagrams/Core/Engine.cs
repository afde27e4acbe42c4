using System.Runtime.CompilerServices;

namespace Reliability.Diagrams.Core;

/// <summary>Combines diagrams by Shannon expansion, on a stack of its own. Boolean operations need operands of 0 and 1.</summary>
/// <remarks>An operation keeps its own operands alive. Any other node survives it only if <see cref="Hold"/> or the owner keeps it.</remarks>
internal sealed class Engine
{
    public const int StepsPerCheck = 256;

    private readonly OperationCache _cache = new();
    private readonly List<IEnumerable<int>> _held = [];
    private readonly bool _isBinary;
    private Frame[] _frames = new Frame[8];
    private int[] _results = [];
    private int _depth;
    private int _resultCount;
    private (int A, int B, int C) _operands;
    private int _nextCode = Rules.FirstFreeCode;
    private int _countdown = StepsPerCheck;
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

    public int Not(int a) => AndNot(1, a);

    public int Min(int a, int b) => Run(new ExtremeRule(greatest: false), a, b);

    public int Max(int a, int b) => Run(new ExtremeRule(greatest: true), a, b);

    public int If(int condition, int then, int otherwise)
    {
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
        return node.High == 1 ? Table.Make(node.Level, otherwise, then) : Table.Make(node.Level, then, otherwise);
    }

    public int Apply(int a, int b, Func<int, int, int> function) => Run(new FunctionRule(NewCode(), function), a, b);

    public int Map(int a, Func<int, int> function) => Apply(a, 0, (value, _) => function(value));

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
            _nextCode = Rules.FirstFreeCode;
        }

        return _nextCode++;
    }

    public int Run<TRule>(TRule rule, int a, int b, int c = 0)
        where TRule : struct, IRule
    {
        (_operands, _operationSteps) = ((a, b, c), 0);
        try
        {
            return _isBinary ? RunBinary(rule, a, b, c) : RunMixed(rule, a, b, c);
        }
        finally
        {
            (_operands, _depth, _resultCount) = (default, 0, 0);
        }
    }

    /// <summary>Counts one step against the budget.</summary>
    [MethodImpl(Jit.Inline)]
    public void Step()
    {
        if (--_countdown == 0)
        {
            Check();
        }
    }

    [MethodImpl(Jit.Hot)]
    private int RunBinary<TRule>(TRule rule, int a, int b, int c)
        where TRule : struct, IRule
    {
        var (table, cache, ternary, depth) = (Table, _cache, rule.Code == 0, 0);
        while (true)
        {
            var result = rule.Resolve(table, ref a, ref b, ref c);
            if (result < 0 && (result = cache.Find(a, b, ternary ? c : ~rule.Code)) < 0)
            {
                Step();
                ref var frame = ref Push(depth++);
                var nodes = table.Nodes;
                ref var first = ref nodes[a];
                ref var second = ref nodes[b];
                var level = Math.Min(first.Level, second.Level);
                if (ternary)
                {
                    ref var third = ref nodes[c];
                    level = Math.Min(level, third.Level);
                    frame.C = c;
                    frame.HighC = third.Level == level ? third.High : c;
                    c = third.Level == level ? third.Low : c;
                }

                frame.A = a;
                frame.B = b;
                frame.Level = level;
                frame.Low = -1;
                frame.HighA = first.Level == level ? first.High : a;
                frame.HighB = second.Level == level ? second.High : b;
                a = first.Level == level ? first.Low : a;
                b = second.Level == level ? second.Low : b;
                continue;
            }

            for (; ; _depth = --depth)
            {
                if (depth == 0)
                {
                    return result;
                }

                ref var frame = ref _frames[depth - 1];
                if (frame.Low < 0)
                {
                    frame.Low = result;
                    a = frame.HighA;
                    b = frame.HighB;
                    c = ternary ? frame.HighC : 0;
                    break;
                }

                result = table.Make(frame.Level, frame.Low, result);
                cache.Add(frame.A, frame.B, ternary ? frame.C : ~rule.Code, result);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private int RunMixed<TRule>(TRule rule, int a, int b, int c)
        where TRule : struct, IRule
    {
        var (table, ternary) = (Table, rule.Code == 0);
        while (true)
        {
            Step();
            var result = rule.Resolve(table, ref a, ref b, ref c);
            if (result < 0 && (result = _cache.Find(a, b, ternary ? c : ~rule.Code)) < 0)
            {
                var level = Math.Min(Math.Min(table.Level(a), table.Level(b)), table.Level(c));
                Push(_depth) = new Frame
                {
                    A = a,
                    B = b,
                    C = c,
                    Level = level,
                    Low = -1,
                    FirstResult = _resultCount,
                };
                if (_resultCount + table.Domains[level] > _results.Length)
                {
                    Array.Resize(ref _results, 2 * (_resultCount + table.Domains[level]));
                }
            }

            while (true)
            {
                if (_depth == 0)
                {
                    return result;
                }

                if (result >= 0)
                {
                    _results[_resultCount++] = result;
                }

                ref var frame = ref _frames[_depth - 1];
                var state = _resultCount - frame.FirstResult;
                if (state < table.Domains[frame.Level])
                {
                    a = table.Level(frame.A) == frame.Level ? table.Child(frame.A, state) : frame.A;
                    b = table.Level(frame.B) == frame.Level ? table.Child(frame.B, state) : frame.B;
                    c = table.Level(frame.C) == frame.Level ? table.Child(frame.C, state) : frame.C;
                    break;
                }

                result = table.Make(frame.Level, _results.AsSpan(frame.FirstResult, state));
                _cache.Add(frame.A, frame.B, ternary ? frame.C : ~rule.Code, result);
                (_resultCount, _depth) = (frame.FirstResult, _depth - 1);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private ref Frame Push(int depth)
    {
        if (depth == _frames.Length)
        {
            Array.Resize(ref _frames, 4 * depth);
        }

        _depth = depth + 1;
        return ref _frames[depth];
    }

    private void Check()
    {
        _countdown = StepsPerCheck;
        Budget.Spend(StepsPerCheck);

        // An operation can visit far more pairs than it makes nodes, and would repeat itself without end in a small cache.
        _operationSteps += StepsPerCheck;
        if (_depth > 0 && _operationSteps > 8L * _cache.Size)
        {
            _cache.GrowTo(2L * _cache.Size, Budget);
        }
    }

    private void AddRoots(List<int> roots)
    {
        roots.AddRange([_operands.A, _operands.B, _operands.C]);
        roots.AddRange(_frames.Take(_depth).Select(frame => Math.Max(frame.Low, 0)));
        roots.AddRange(_results.Take(_resultCount));
        _held.ForEach(roots.AddRange);
    }

    internal readonly struct Holding(List<IEnumerable<int>> held, IEnumerable<int> nodes) : IDisposable
    {
        public void Dispose() => held.RemoveAt(held.LastIndexOf(nodes));
    }

    /// <summary>A node under way. A binary one keeps its high cofactors and low result here; others stack their results.</summary>
    private struct Frame
    {
        public int A,
            B,
            C,
            Level,
            Low,
            HighA,
            HighB,
            HighC,
            FirstResult;
    }
}
