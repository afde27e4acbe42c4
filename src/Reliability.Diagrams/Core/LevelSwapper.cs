namespace Reliability.Diagrams.Core;

/// <summary>A copy of some diagrams in which neighbouring levels can be exchanged in place.</summary>
/// <remarks>
/// A variable here is a level of the original. Nodes count their references, so the size is exact after every swap.
/// There is no lasting unique table: a swap hashes just the one level that it makes nodes in, which stays in the processor's cache.
/// </remarks>
internal sealed partial class LevelSwapper
{
    // A node is the offset of its record in _cells. Every record has _stride cells, enough for the widest variable:
    //   cells[node]               its variable, or TerminalVariable; in a freed record, the next free one
    //   cells[node + References]  how many edges and roots lead to it
    //   cells[node + Children]    its children, state by state, or a terminal's value
    private const int References = 1;
    private const int Children = 2;
    private const int TerminalVariable = -1;

    /// <summary>Keeps offsets, and the lengths that arrays grow to, well within an <see cref="int"/>.</summary>
    private const int MostCells = int.MaxValue / 4;

    private readonly StepBudget _budget;
    private readonly int[] _domains;
    private readonly int[] _roots;
    private readonly int _stride;
    private int[] _cells = [];
    private int _end;
    private int _free = NodeId.None;

    // The nodes of a variable are the first _counts[variable] items of _nodesOf[variable].
    private readonly int[][] _nodesOf;
    private readonly int[] _counts;

    // Working space of a swap, kept so that swaps seldom allocate.
    private readonly int[] _oldChildren;
    private readonly int[] _cofactors;
    private int[] _moved = [];
    private int[] _slots = [];

    public LevelSwapper(FlatDiagram diagram, StepBudget budget)
    {
        _budget = budget;
        _domains = diagram.Domains;
        _counts = [.. diagram.Counts];
        _nodesOf = new int[_domains.Length][];
        EdgeCount = diagram.Edges.Length;
        Order = [.. Enumerable.Range(0, _domains.Length)];

        var widest = _domains.DefaultIfEmpty(2).Max();
        _stride = Children + widest;
        _oldChildren = new int[widest];
        _cofactors = new int[widest];

        // Records are laid out in the flat diagram's order, so a node's offset is its number there times the stride.
        Reserve(diagram.Values.Length + diagram.NodeCount);
        CopyTerminals(diagram.Values);
        CopyInnerNodes(diagram.Edges);
        _roots = Array.ConvertAll(diagram.Roots, root => root * _stride);
        foreach (var root in _roots)
        {
            _cells[root + References]++;
        }
    }

    /// <summary>The variable at each level.</summary>
    public int[] Order { get; }

    /// <summary>The size that evaluation pays for.</summary>
    public long EdgeCount { get; private set; }

    public long EdgesOf(int variable) => (long)_counts[variable] * _domains[variable];

    public FlatDiagram ToFlat()
    {
        var levels = new int[Order.Length];
        for (var level = 0; level < levels.Length; level++)
        {
            levels[Order[level]] = level;
        }

        return FlatDiagram.Of(
            new NodeSource(this, levels),
            Array.ConvertAll(Order, variable => _domains[variable]),
            Array.ConvertAll(_roots, root => root / _stride),
            _budget
        );
    }

    private void CopyTerminals(int[] values)
    {
        foreach (var value in values)
        {
            _cells[_end] = TerminalVariable;
            _cells[_end + Children] = value;
            _end += _stride;
        }
    }

    private void CopyInnerNodes(int[] edges)
    {
        var edge = 0;
        for (var variable = _domains.Length - 1; variable >= 0; variable--)
        {
            _nodesOf[variable] = new int[_counts[variable]];
            for (var i = 0; i < _counts[variable]; i++)
            {
                _budget.Poll(i);
                var node = _end;
                _end += _stride;
                _nodesOf[variable][i] = node;
                _cells[node] = variable;
                for (var state = 0; state < _domains[variable]; state++)
                {
                    var child = edges[edge++] * _stride;
                    _cells[node + Children + state] = child;
                    _cells[child + References]++;
                }
            }
        }
    }

    /// <summary>Makes room for this many more records.</summary>
    private void Reserve(long nodes)
    {
        var length = _end + (nodes * _stride);
        if (length > MostCells)
        {
            throw new DiagramLimitException("The diagrams are too large to reorder.");
        }

        if (length > _cells.Length)
        {
            _cells = Arrays.Grown(_cells, (int)(length + (length / 2)), _budget);
        }
    }

    /// <summary>The records as nodes that are numbered densely, at their levels in the present order.</summary>
    private readonly struct NodeSource(LevelSwapper owner, int[] levels) : INodeSource
    {
        public int Capacity => owner._end / owner._stride;

        public int Level(int node)
        {
            var variable = owner._cells[node * owner._stride];
            return variable == TerminalVariable ? NodeTable.TerminalLevel : levels[variable];
        }

        public int Value(int terminal) => owner._cells[(terminal * owner._stride) + Children];

        public int Child(int node, int state) =>
            owner._cells[(node * owner._stride) + Children + state] / owner._stride;
    }
}
