using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>Evaluates a long series or parallel chain as a balanced tree, whose sums do not wait for each other.</summary>
/// <remarks>Each node of a chain maps the value x of the rest to stop + pass × x. Such maps compose in any grouping.</remarks>
internal static class ChainRegrouping
{
    /// <summary>Regrouping adds products. Up to this many nodes, waiting for each sum in turn is taken to cost less.</summary>
    private const int LongestPlainChain = 12;

    public static bool Suits(Module module) => module.NodeCount > LongestPlainChain && IsChain(module);

    /// <summary>Whether a module has one node for each input, which leads only to terminals and the next node.</summary>
    public static bool IsChain(Module module)
    {
        if (module.NodeCount == 0 || module.NodeCount != module.Inputs.Length)
        {
            return false;
        }

        for (var node = module.Terminals; node < module.Size; node++)
        {
            foreach (var child in module.Children(node))
            {
                if (child >= module.Terminals && child != node - 1)
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>The mean value of the terminal that the root leads to, as <see cref="Passes.BottomUp"/> would give it.</summary>
    public static int Write(Passes passes, Module module, int ifFalse, int ifTrue)
    {
        int ValueIfStopped(int child) =>
            child switch
            {
                0 => ifFalse,
                1 => ifTrue,
                _ => Circuit.Zero,
            };
        int OneIfPassed(int child) => child < module.Terminals ? Circuit.Zero : Circuit.One;

        var maps = new List<(int Stop, int Pass)>();
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            var input = module.Inputs[position];
            var children = module.Children(module.FirstNode(position)).ToArray();
            var stop = passes.Mean(input, Array.ConvertAll(children, ValueIfStopped));
            var pass = passes.Mean(input, Array.ConvertAll(children, OneIfPassed));
            maps.Add((stop, pass));
        }

        // Each round composes neighbours, after which maps[i] stands for up to 2 × step nodes from i on.
        for (var step = 1; step < maps.Count; step *= 2)
        {
            for (var i = 0; i + step < maps.Count; i += 2 * step)
            {
                var first = maps[i];
                var second = maps[i + step];
                var stop = passes.Circuit.Sum(new(Circuit.One, first.Stop), new(first.Pass, second.Stop));
                var pass = passes.Circuit.Sum(new Product(first.Pass, second.Pass));
                maps[i] = (stop, pass);
            }
        }

        // The last node has only terminals for children, so nothing passes the whole chain.
        return maps[0].Stop;
    }
}
