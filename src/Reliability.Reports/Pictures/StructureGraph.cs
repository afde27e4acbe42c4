namespace Reliability.Reports.Pictures;

/// <summary>The blocks and components under a model's structure, each with edges to what it reads.</summary>
internal static class StructureGraph
{
    /// <summary>In a picture that is cut short, a wide block leaves room for the others.</summary>
    private const int MostInputs = 6;

    public static Graph Whole(CompiledModel model) => Walk(model, _ => "", int.MaxValue, int.MaxValue);

    /// <summary>The whole if it is small enough to lay out and to read, and otherwise the part nearest to the top.</summary>
    public static Graph Within(CompiledModel model, Func<ComponentInfo, string> detail, int mostNodes)
    {
        var whole = Walk(model, detail, int.MaxValue, int.MaxValue);
        return whole.Nodes.Count <= mostNodes && whole.Edges.Count <= 3 * mostNodes
            ? whole
            : Walk(
                model,
                detail,
                mostNodes,
                model.Top.Block is { } top && top.Inputs.All(input => input.Block is null) ? 2 * MostInputs : MostInputs
            );
    }

    private static Graph Walk(CompiledModel model, Func<ComponentInfo, string> detail, int mostNodes, int mostInputs)
    {
        var (graph, numbers, pending) = (
            new Graph(),
            new Dictionary<BlockInput, int>(),
            new Queue<(BlockInfo Block, int Number)>()
        );
        int NumberOf(BlockInput input)
        {
            if (!numbers.TryGetValue(input, out var number))
            {
                numbers[input] = number = graph.Add(
                    input switch
                    {
                        { Block: { } block } => new(
                            graph.Nodes.Count == 0 ? NodeKind.Top : NodeKind.Block,
                            block.ToString(),
                            block.Name.Length > 0 ? block.Kind : ""
                        ),
                        _ => new(
                            input.Component!.Index < model.Components.Count ? NodeKind.Component : NodeKind.Condition,
                            input.Component.Name,
                            detail(input.Component)
                        ),
                    }
                );
                if (input.Block is not null)
                {
                    pending.Enqueue((input.Block, number));
                }
            }

            return number;
        }

        NumberOf(model.Top);
        while (pending.TryDequeue(out var next))
        {
            var inputs = next.Block.Inputs.Distinct().ToList();
            var shown = inputs.Count <= mostInputs ? inputs.Count : mostInputs - 1;
            var room = mostNodes - graph.Nodes.Count;
            if (
                next.Number > 0
                && inputs.Count > 0
                && (Math.Min(inputs.Count, mostInputs) > room || graph.Edges.Count / 2 >= mostNodes)
            )
            {
                var node = graph.Nodes[next.Number];
                graph.Nodes[next.Number] = node with
                {
                    Kind = NodeKind.More,
                    Detail = (node.Detail.Length > 0 ? node.Detail + ", " : "") + Text.Count(inputs.Count, "input"),
                };
                continue;
            }

            shown = Math.Min(inputs.Count, mostInputs) > room ? room - 1 : shown;
            graph.Edges.AddRange(inputs.Take(shown).Select(input => new GraphEdge(next.Number, NumberOf(input))));
            if (shown < inputs.Count)
            {
                graph.Edges.Add(
                    new(next.Number, graph.Add(new(NodeKind.More, $"{Text.Count(inputs.Count - shown)} more")))
                );
            }
        }

        return graph;
    }
}
