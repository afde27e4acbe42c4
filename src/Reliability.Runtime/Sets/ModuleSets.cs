namespace Reliability.Sets;

/// <summary>The sets of <see cref="Without"/>, and those of <see cref="With"/> with the literal added.</summary>
internal readonly record struct SetNode(int Literal, int With, int Without);

/// <summary>A family of sets of one module's literals. Node 0 has no set, node 1 the empty set, and children come before parents.</summary>
internal sealed record ModuleSets(Literals Literals, SetNode[] Nodes, int Root)
{
    /// <summary>Copies what a root reaches, ordered from the last literal to the first.</summary>
    public static ModuleSets Compact(NodeStore store, int root, Literals literals)
    {
        var numbers = new int[Math.Max(2, root + 1)];
        var kept = new List<int>();
        numbers[root] = 1;
        for (var node = root; node > 1; node--)
        {
            if (numbers[node] == 1)
            {
                numbers[store.High(node)] = numbers[store.Low(node)] = 1;
                kept.Add(node);
            }
        }

        (numbers[0], numbers[1]) = (0, 1);
        var nodes = new List<SetNode>(kept.Count + 2) { new(literals.Count, 0, 0), new(literals.Count, 1, 1) };
        foreach (var node in kept.OrderByDescending(store.Literal))
        {
            numbers[node] = nodes.Count;
            nodes.Add(new(store.Literal(node), numbers[store.High(node)], numbers[store.Low(node)]));
        }

        return new(literals, [.. nodes], numbers[root]);
    }
}
