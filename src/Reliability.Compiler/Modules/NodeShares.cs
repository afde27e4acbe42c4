namespace Reliability.Compiler.Modules;

/// <summary>Shares a budget of nodes among modules that want more, so that the first do not leave the last with none.</summary>
/// <param name="MostEach">What one module may take.</param>
/// <param name="ForRoot">What the others must leave.</param>
internal readonly record struct NodeShares(int MostEach, int ForRoot)
{
    /// <summary>With fewer nodes for each input, a module can hardly be bounded. It is better to serve only some modules.</summary>
    private const int LeastNodesPerLeaf = 4;

    /// <summary>The root is sure of one part in this many, if it wants so much.</summary>
    private const int PartsForRoot = 4;

    public static NodeShares Each(int nodes) => new(nodes, ForRoot: 0);

    /// <summary>Modules that want little get it, and the others get equal shares of the rest.</summary>
    public static NodeShares Of(int total, IEnumerable<int> ofModules, int ofRoot)
    {
        int[] wanted = [.. ofModules.OrderBy(nodes => nodes)];
        var forRoot = Math.Min(ofRoot, total / PartsForRoot);
        var left = total - forRoot;
        for (var served = 0; served < wanted.Length; served++)
        {
            var share = left / (wanted.Length - served);
            if (wanted[served] > share)
            {
                return new(share, forRoot);
            }

            left -= wanted[served];
        }

        return new(total, forRoot);
    }

    /// <summary>The nodes that a module below the root may take, when so many are left.</summary>
    public int RoomFor(int leaves, int left) =>
        Math.Max(0, Math.Min(left - ForRoot, Math.Max(MostEach, LeastNodesPerLeaf * leaves)));
}
