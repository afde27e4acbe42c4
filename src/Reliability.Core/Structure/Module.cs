namespace Reliability.Core.Structure;

/// <summary>
/// One reduced ordered decision diagram of a compiled structure. Its inputs are variables and earlier modules, and its
/// own state is one input of its parent.
/// </summary>
/// <remarks>
/// Nodes below <see cref="Terminals"/> are terminals and stand for their own number. Inner nodes follow, grouped by
/// input from the last to the first, so a child always has a lower number than its parent.
/// A module has one of two forms: a single root whose terminals are the states, or one root for each level, where
/// <c>Roots[k]</c> reaches terminal 1 when the state is at least k + 1. With two states the forms coincide.
/// </remarks>
internal sealed class Module
{
    private readonly int[] _firstNode;
    private readonly int[] _firstEdge;
    private readonly int[] _positions;

    /// <summary>Takes ownership of the arrays. The edges list every inner node's children in node order, worst state first.</summary>
    public Module(int states, int[] inputs, int[] inputStates, int[] nodeCounts, int[] edges, int[] roots)
    {
        States = states;
        Inputs = inputs;
        InputStates = inputStates;
        Edges = edges;
        Roots = roots;
        Terminals = roots.Length > 1 ? 2 : states;
        _firstNode = new int[inputs.Length];
        _firstEdge = new int[inputs.Length];

        // Plain loops here spare a program's first call the compiling of the library's vector code.
        var size = Terminals;
        foreach (var count in nodeCounts)
        {
            size = checked(size + count);
        }

        _positions = new int[size];
        Place(0, Terminals, inputs.Length);
        var node = Terminals;
        var edge = 0;
        for (var position = inputs.Length - 1; position >= 0; position--)
        {
            _firstNode[position] = node;
            _firstEdge[position] = edge;
            Place(node, nodeCounts[position], position);
            node += nodeCounts[position];
            edge += nodeCounts[position] * inputStates[position];
        }
    }

    /// <summary>How many states the module's output has.</summary>
    public int States { get; }

    /// <summary>The inputs from the top of the diagram down, numbered as <see cref="CompiledStructure"/> describes.</summary>
    public int[] Inputs { get; }

    public int[] InputStates { get; }

    public int[] Edges { get; }

    public int[] Roots { get; }

    public int Terminals { get; }

    public bool HasRootPerLevel => Roots.Length > 1;

    /// <summary>Terminals and inner nodes together: the length of an array indexed by node.</summary>
    public int Size => _positions.Length;

    public int NodeCount => Size - Terminals;

    /// <summary>The index in <see cref="Inputs"/> that a node tests; one past the last for a terminal.</summary>
    public int PositionOf(int node) => _positions[node];

    public int FirstNode(int position) => _firstNode[position];

    public int EndNode(int position) => position == 0 ? Size : _firstNode[position - 1];

    /// <summary>How many nodes test the input at a position.</summary>
    public int WidthAt(int position) => EndNode(position) - FirstNode(position);

    public ReadOnlySpan<int> Children(int node)
    {
        var position = _positions[node];
        var states = InputStates[position];
        return Edges.AsSpan(_firstEdge[position] + ((node - _firstNode[position]) * states), states);
    }

    /// <summary>The node's cofactor for one state of the input at a position that is not below the node's own.</summary>
    public int Cofactor(int node, int position, int state) =>
        _positions[node] == position ? Children(node)[state] : node;

    /// <summary>The module's state, given the state of every input by its number.</summary>
    public int StateAt(ReadOnlySpan<int> inputStates)
    {
        var state = 0;
        foreach (var root in Roots)
        {
            var node = root;
            while (node >= Terminals)
            {
                node = Children(node)[inputStates[Inputs[_positions[node]]]];
            }

            // A single root ends in the state itself. With a root for each level, this counts the levels reached.
            state += node;
        }

        return state;
    }

    private void Place(int firstNode, int count, int position)
    {
        for (var node = firstNode; node < firstNode + count; node++)
        {
            _positions[node] = position;
        }
    }
}
