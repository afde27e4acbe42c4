using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Modules;

/// <summary>The probabilities of the variables and finished modules, at which the bounds should be closest.</summary>
internal sealed class LeafGuide
{
    /// <summary>No state is taken to be impossible, so that chances given one are always defined.</summary>
    private const double LeastProbability = 1e-100;

    /// <summary>By input, and then by state.</summary>
    private readonly List<double[]> _probabilities = [];

    public LeafGuide(StructureDefinition definition)
    {
        var first = 0;
        foreach (var states in definition.VariableStates)
        {
            var own = definition.Bounds!.Guide.Span.Slice(first, states).ToArray();
            _probabilities.Add(Array.ConvertAll(own, probability => (double)probability));
            first += states;
        }
    }

    public double[][] Of(ModuleLogic module) => Array.ConvertAll(module.Leaves, leaf => _probabilities[leaf.Input]);

    /// <summary>Takes each module as it is added to the tree, with the leaf that then stands for it.</summary>
    public void Add(ModuleLogic module, ModuleDiagram built, Leaf leaf)
    {
        var leaves = Of(module);
        var levels = Array.ConvertAll(built.Order, own => leaves[own]);
        var ends = Array.ConvertAll(built.Diagram.Roots, root => TerminalProbabilities(built.Diagram, root, levels));
        var byState = ends.Length == 1 ? ends[0] : FromLevels(ends);
        _probabilities.Add(
            Array.ConvertAll(leaf.Values, value =>
                Math.Max(LeastProbability, byState[Array.IndexOf(built.Values, value)])
            )
        );
    }

    /// <summary>The probability of each state, from the probabilities of missing and of reaching each level.</summary>
    private static double[] FromLevels(double[][] ends)
    {
        var byState = new double[ends.Length + 1];
        for (var state = 0; state < ends.Length; state++)
        {
            byState[state] = ends[state][0] - (state == 0 ? 0 : ends[state - 1][0]);
        }

        byState[ends.Length] = ends[ends.Length - 1][1];
        return byState;
    }

    private static double[] TerminalProbabilities(FlatDiagram diagram, int root, double[][] levels)
    {
        // The top level's nodes and edges are stored last.
        var reach = new double[diagram.Values.Length + diagram.NodeCount];
        reach[root] = 1;
        var node = reach.Length;
        var firstEdge = diagram.Edges.Length;
        for (var level = 0; level < levels.Length; level++)
        {
            for (var left = diagram.Counts[level]; left > 0; left--)
            {
                node--;
                firstEdge -= levels[level].Length;
                for (var state = 0; state < levels[level].Length; state++)
                {
                    reach[diagram.Edges[firstEdge + state]] += reach[node] * levels[level][state];
                }
            }
        }

        return reach.AsSpan(0, diagram.Values.Length).ToArray();
    }
}
