namespace Reliability.Reports.Pictures;

/// <summary>The blocks and components under a model's structure, each with edges to what it reads.</summary>
internal sealed class StructureGraph
{
    private readonly CompiledModel _model;
    private readonly Graph _graph = new();
    private readonly Dictionary<BlockInput, int> _numbers = [];
    private readonly Queue<(BlockInfo Block, int Number)> _pending = new();

    private StructureGraph(CompiledModel model) => _model = model;

    /// <summary>The nodes are numbered breadth first from the top.</summary>
    public static Graph Whole(CompiledModel model)
    {
        var walk = new StructureGraph(model);
        walk.NumberOf(model.Top);
        while (walk._pending.TryDequeue(out var next))
        {
            foreach (var input in next.Block.Inputs.Distinct())
            {
                walk._graph.Edges.Add(new(next.Number, walk.NumberOf(input)));
            }
        }

        return walk._graph;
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
            return new(GraphNode.KindOf(component, _model), component.Name);
        }

        // A block without a name is labelled with its kind, which need not be said twice.
        return new(NodeKind.Block, block.ToString(), block.Name.Length > 0 ? DetailOf(block) : "");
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
