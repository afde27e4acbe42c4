namespace Reliability.Reports.Pictures;

/// <summary>The blocks and components under a model's structure, each with edges to what it reads.</summary>
internal sealed class StructureGraph
{
    /// <summary>In a picture that is cut short, a wide block leaves room for the others.</summary>
    private const int MostInputs = 6;

    // Shared inputs add edges but no nodes, so edges have limits of their own: for a whole picture, and for one cut short.
    private const int EdgesPerNodeInWhole = 3;
    private const int EdgesPerNodeInPart = 2;

    private readonly CompiledModel _model;
    private readonly Func<ComponentInfo, string> _detail;
    private readonly Graph _graph = new();
    private readonly Dictionary<BlockInput, int> _numbers = [];
    private readonly Queue<(BlockInfo Block, int Number)> _pending = new();

    private StructureGraph(CompiledModel model, Func<ComponentInfo, string> detail)
    {
        _model = model;
        _detail = detail;
    }

    public static Graph Whole(CompiledModel model) => new StructureGraph(model, _ => "").Walk();

    /// <summary>The whole if it is small enough to lay out and to read, and otherwise the part nearest to the top.</summary>
    public static Graph Within(CompiledModel model, Func<ComponentInfo, string> detail, int mostNodes)
    {
        var whole = new StructureGraph(model, detail).Walk();
        if (whole.Nodes.Count <= mostNodes && whole.Edges.Count <= EdgesPerNodeInWhole * mostNodes)
        {
            return whole;
        }

        // A model of one block has no others to leave room for.
        var isOneBlock = model.Top.Block is { } top && top.Inputs.All(input => input.Block is null);
        var mostInputs = isOneBlock ? 2 * MostInputs : MostInputs;
        return new StructureGraph(model, detail).Walk(mostNodes, mostInputs);
    }

    /// <summary>Goes breadth first, so that what is left out is what lies furthest from the top.</summary>
    private Graph Walk(int mostNodes = int.MaxValue, int mostInputs = int.MaxValue)
    {
        NumberOf(_model.Top);
        while (_pending.TryDequeue(out var next))
        {
            var inputs = next.Block.Inputs.Distinct().ToList();
            var wanted = Math.Min(inputs.Count, mostInputs);
            var room = mostNodes - _graph.Nodes.Count;
            var isFull = wanted > room || _graph.Edges.Count / EdgesPerNodeInPart >= mostNodes;

            // The top is never folded. It shows as many inputs as there is room for.
            var isTop = next.Number == 0;
            if (isFull && !isTop && inputs.Count > 0)
            {
                Fold(next.Number, inputs.Count);
            }
            else
            {
                Expand(next.Number, inputs, places: Math.Min(wanted, room));
            }
        }

        return _graph;
    }

    /// <summary>Makes a block stand for its inputs, none of which is drawn for it.</summary>
    private void Fold(int number, int inputCount)
    {
        var node = _graph.Nodes[number];
        var inputs = Text.Count(inputCount, "input");
        var detail = node.Detail.Length > 0 ? $"{node.Detail}, {inputs}" : inputs;
        _graph.Nodes[number] = node with { Kind = NodeKind.More, Detail = detail };
    }

    private void Expand(int number, List<BlockInput> inputs, int places)
    {
        // If the inputs do not all fit, the last place goes to a node that stands for the rest.
        var shown = places < inputs.Count ? places - 1 : places;
        foreach (var input in inputs.Take(shown))
        {
            _graph.Edges.Add(new(number, NumberOf(input)));
        }

        if (shown < inputs.Count)
        {
            var rest = _graph.Add(new(NodeKind.More, $"{Text.Count(inputs.Count - shown)} more"));
            _graph.Edges.Add(new(number, rest));
        }
    }

    /// <summary>Adds the input's node if it is new. A new block then waits for its own inputs.</summary>
    private int NumberOf(BlockInput input)
    {
        if (_numbers.TryGetValue(input, out var known))
        {
            return known;
        }

        var number = _graph.Add(NodeOf(input));
        _numbers.Add(input, number);
        if (input.Block is not null)
        {
            _pending.Enqueue((input.Block, number));
        }

        return number;
    }

    private GraphNode NodeOf(BlockInput input)
    {
        if (input.Block is not { } block)
        {
            var component = input.Component!;
            return new(GraphNode.KindOf(component, _model), component.Name, _detail(component));
        }

        // A block without a name is labelled with its kind, which need not be said twice.
        var kind = _graph.Nodes.Count == 0 ? NodeKind.Top : NodeKind.Block;
        return new(kind, block.ToString(), block.Name.Length > 0 ? DetailOf(block) : "");
    }

    /// <summary>The start of a written block's source, on one line, or else its kind.</summary>
    private static string DetailOf(BlockInfo block)
    {
        const int Longest = 60;
        if (block is not { Kind: "C#", Source: { } source })
        {
            return block.Kind;
        }

        var line = string.Join(' ', source.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
        return line.Length > Longest ? line[..Longest] + "…" : line;
    }
}
