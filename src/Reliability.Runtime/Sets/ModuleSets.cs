namespace Reliability.Sets;

/// <summary>A family of sets of one module's literals.</summary>
/// <remarks>
/// After the <see cref="SetTerminals"/>, the nodes run from the last literal to the first. So children come before
/// parents, and the nodes of one literal are adjacent.
/// </remarks>
internal sealed record ModuleSets(Literals Literals, SetNode[] Nodes, int Root)
{
    /// <summary>Copies what a root reaches, so that the store and its intermediate results can be dropped.</summary>
    public static ModuleSets Compact(NodeStore store, int root, Literals literals)
    {
        // One array serves twice: first it marks the nodes that are reached, and then it holds their new numbers.
        const int Reached = 1;
        var numbers = new int[Math.Max(SetTerminals.Count, root + 1)];
        var kept = new List<int>();
        numbers[root] = Reached;

        // The store makes children before parents, so one pass down from the root finds them all.
        for (var node = root; node >= SetTerminals.Count; node--)
        {
            if (numbers[node] == Reached)
            {
                numbers[store.High(node)] = Reached;
                numbers[store.Low(node)] = Reached;
                kept.Add(node);
            }
        }

        numbers[SetTerminals.NoSet] = SetTerminals.NoSet;
        numbers[SetTerminals.EmptySet] = SetTerminals.EmptySet;
        var nodes = new List<SetNode>(kept.Count + SetTerminals.Count)
        {
            new(literals.Count, SetTerminals.NoSet, SetTerminals.NoSet),
            new(literals.Count, SetTerminals.EmptySet, SetTerminals.EmptySet),
        };
        foreach (var node in kept.OrderByDescending(store.Literal))
        {
            numbers[node] = nodes.Count;
            nodes.Add(new(store.Literal(node), numbers[store.High(node)], numbers[store.Low(node)]));
        }

        return new(literals, [.. nodes], numbers[root]);
    }
}
