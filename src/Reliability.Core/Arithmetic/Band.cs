using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>Neighbouring inputs of a Boolean module, crossed in one step. It starts empty and grows towards the root.</summary>
/// <remarks>
/// An exit is a node or terminal below the band. A node's row lists the exits that it can lead to, each with the probability
/// that it does. That weight depends on the band's inputs alone, so many rows share it. Only the entries, the nodes that
/// have a parent above the band, need a sum; the others vanish into the weights.
/// </remarks>
internal sealed class Band
{
    /// <summary>Weights are numbered from here. Those below are <see cref="Circuit.Zero"/> and <see cref="Circuit.One"/>.</summary>
    public const int FirstWeight = 2;

    private readonly Module _module;
    private readonly int? _zeroTerminal;
    private readonly int _firstNode;
    private readonly TupleTable _weights = new();

    // The rows lie end to end, each in the order of its exits.
    private readonly List<int> _rowStarts = [0];
    private readonly List<Product> _rows = [];

    /// <param name="module">The module.</param>
    /// <param name="end">The first position below the band.</param>
    /// <param name="zeroTerminal">The terminal whose value is zero, if one is. Rows leave it out.</param>
    public Band(Module module, int end, int? zeroTerminal)
    {
        _module = module;
        _zeroTerminal = zeroTerminal;
        _firstNode = module.FirstNode(end - 1);
        Top = end;
    }

    /// <summary>The position of the input nearest to the root.</summary>
    public int Top { get; private set; }

    public int WeightCount => _weights.Count;

    /// <summary>The position of an input, and then for each of its states the lower weight whose mean this one is.</summary>
    public ReadOnlySpan<int> Definition(int weight) => _weights[weight - FirstWeight];

    public int RowLength(int node) => _rowStarts[node - _firstNode + 1] - _rowStarts[node - _firstNode];

    /// <summary>A weight, and the exit that it is the probability of.</summary>
    public Product Term(int node, int index) => _rows[_rowStarts[node - _firstNode] + index];

    /// <summary>Takes in the next input above.</summary>
    public void Grow()
    {
        Top--;
        var states = _module.InputStates[Top];
        var cursors = new int[states];
        var definition = new int[1 + states];
        definition[0] = Top;
        for (var node = _module.FirstNode(Top); node < _module.EndNode(Top); node++)
        {
            WriteRow(_module.Children(node), cursors, definition);
            _rowStarts.Add(_rows.Count);
        }
    }

    /// <summary>Merges the children's rows, lowest exit first. A cursor says how much of a child's row has been taken.</summary>
    private void WriteRow(ReadOnlySpan<int> children, int[] cursors, int[] definition)
    {
        Array.Clear(cursors, 0, cursors.Length);
        while (true)
        {
            var exit = int.MaxValue;
            for (var state = 0; state < children.Length; state++)
            {
                exit = Math.Min(exit, TermOrEnd(children[state], cursors[state]).Value);
            }

            if (exit == int.MaxValue)
            {
                return;
            }

            var isSameInAllStates = true;
            for (var state = 0; state < children.Length; state++)
            {
                var term = TermOrEnd(children[state], cursors[state]);
                definition[1 + state] = Circuit.Zero;
                if (term.Value == exit)
                {
                    definition[1 + state] = term.Weight;
                    cursors[state]++;
                }

                isSameInAllStates &= definition[1 + state] == definition[1];
            }

            var weight = isSameInAllStates ? definition[1] : FirstWeight + _weights.Add(definition);
            _rows.Add(new(weight, exit));
        }
    }

    /// <summary>A child that is itself an exit leads there for certain. Past the end of a row comes an exit above all others.</summary>
    private Product TermOrEnd(int child, int index)
    {
        var end = new Product(Circuit.Zero, int.MaxValue);
        if (child >= _firstNode)
        {
            return index < RowLength(child) ? Term(child, index) : end;
        }

        return index == 0 && child != _zeroTerminal ? new(Circuit.One, child) : end;
    }
}
