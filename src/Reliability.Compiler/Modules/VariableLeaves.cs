using Reliability.Compiler.Construction;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Modules;

/// <summary>Makes the leaves that stand for a structure's variables.</summary>
internal static class VariableLeaves
{
    /// <summary>How many times a graph uses each variable.</summary>
    public static int[] CountMentions(StructureDefinition definition, LogicGraph graph)
    {
        var mentions = new int[definition.VariableStates.Count];
        var uses = graph.CountUses();
        for (var index = 0; index < uses.Length; index++)
        {
            if (graph[index] is { Kind: TermKind.Variable, Numbers: [var variable] })
            {
                mentions[variable] = uses[index];
            }
        }

        return mentions;
    }

    /// <summary>For each term of the graph, its leaf if it is a variable.</summary>
    public static Leaf?[] Of(StructureDefinition definition, LogicGraph graph, int[] mentions)
    {
        var ranks = Ranks(definition);
        var leaves = new Leaf?[graph.Count];

        // Variables with equally many states share one array of values.
        var valuesByStates = new int[definition.VariableStates.DefaultIfEmpty().Max() + 1][];
        for (var index = 0; index < leaves.Length; index++)
        {
            if (graph[index].Kind == TermKind.Variable)
            {
                var variable = (int)graph[index].Numbers[0];
                var states = definition.VariableStates[variable];
                valuesByStates[states] ??= [.. Enumerable.Range(0, states)];
                leaves[index] = new(variable, valuesByStates[states], states - 1, ranks[variable], mentions[variable]);
            }
        }

        return leaves;
    }

    private static int[] Ranks(StructureDefinition definition)
    {
        var ranks = new int[definition.VariableStates.Count];
        ranks.AsSpan().Fill(Leaf.Unpinned);

        // Backwards, so that a variable which is listed twice keeps its first place.
        for (var rank = definition.Order.Count - 1; rank >= 0; rank--)
        {
            ranks[definition.Order[rank]] = rank;
        }

        return ranks;
    }
}
