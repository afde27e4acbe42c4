namespace Reliability.Diagrams.Core;

/// <summary>Applies a function of any number of diagrams in one walk, with no diagram for a partial result.</summary>
/// <remarks>It is the engine's expansion over tuples of nodes, which are too long for the engine's cache.</remarks>
internal sealed class TupleApply
{
    /// <summary>Tuples that lead to one node may outnumber the nodes allowed by this much.</summary>
    private const int TuplesPerNode = 2;

    private readonly Engine _engine;
    private readonly NodeTable _table;
    private readonly Func<IReadOnlyList<int>, int> _function;
    private readonly int[] _arguments;
    private readonly Dictionary<int[], int> _results = new(new SameNodes());
    private readonly List<int> _made = [];

    /// <summary>The tuples under way, each with its top level and the children found so far.</summary>
    private readonly Stack<(int[] Tuple, int Level, List<int> Children)> _path = new();

    private TupleApply(Engine engine, int arity, Func<IReadOnlyList<int>, int> function)
    {
        _engine = engine;
        _table = engine.Table;
        _function = function;
        _arguments = new int[arity];
    }

    public static int Run(Engine engine, int[] operands, Func<IReadOnlyList<int>, int> function) =>
        new TupleApply(engine, operands.Length, function).Walk(operands);

    private int Walk(int[] operands)
    {
        using var held = _engine.Hold(_made);
        var result = Enter(operands);
        while (_path.Count > 0)
        {
            var (tuple, level, children) = _path.Peek();
            if (result != NodeId.None)
            {
                children.Add(result);
            }

            if (children.Count < _table.Domains[level])
            {
                result = Enter(Cofactors(tuple, level, state: children.Count));
            }
            else
            {
                _path.Pop();
                result = Remember(tuple, _table.Make(level, children.ToArray()));
            }
        }

        return result;
    }

    /// <summary>
    /// The tuple's result if it needs no expansion. Otherwise it joins the path, and this gives
    /// <see cref="NodeId.None"/>.
    /// </summary>
    private int Enter(int[] tuple)
    {
        _engine.Step();
        if (_results.TryGetValue(tuple, out var known))
        {
            return known;
        }

        var topLevel = NodeTable.TerminalLevel;
        foreach (var node in tuple)
        {
            topLevel = Math.Min(topLevel, _table.Level(node));
        }

        if (topLevel != NodeTable.TerminalLevel)
        {
            _path.Push((tuple, topLevel, []));
            return NodeId.None;
        }

        for (var i = 0; i < _arguments.Length; i++)
        {
            _arguments[i] = _table.Value(tuple[i]);
        }

        return Remember(tuple, _table.Terminal(_function(_arguments)));
    }

    private int[] Cofactors(int[] tuple, int level, int state)
    {
        var cofactors = new int[tuple.Length];
        for (var i = 0; i < tuple.Length; i++)
        {
            cofactors[i] = _table.Cofactor(tuple[i], level, state);
        }

        return cofactors;
    }

    private int Remember(int[] tuple, int node)
    {
        // No tuple is ever forgotten, so they could fill the memory even where the result is small.
        _table.RequireRoomFor(_results.Count / TuplesPerNode);
        _made.Add(node);
        _results[tuple] = node;
        return node;
    }

    private sealed class SameNodes : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(int[] tuple) => Hashing.Digest(tuple);
    }
}
