using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Networks;

/// <summary>Carries out a <see cref="FragmentPlan"/>: an automaton for each union that a sweep reads, and one for the whole.</summary>
internal sealed class FragmentTerms
{
    private readonly LogicGraph _graph;
    private readonly FragmentSweep _sweep;

    private FragmentTerms(LogicGraph graph, Network network, long mostStates)
    {
        _graph = graph;
        _sweep = new([.. network.Terminals], mostStates, graph.Budget);
    }

    /// <summary>The literal of "the network is connected"; null if the sweeps need more states than they may have.</summary>
    public static int? Add(LogicGraph graph, Network network, FragmentPlan plan, long mostStates)
    {
        var terms = new FragmentTerms(graph, network, mostStates);
        if (
            terms.StepsOf(VerticesFirst(plan.Order)) is not { } steps
            || terms._sweep.Run(steps, boundary: null) is not { } whole
        )
        {
            return null;
        }

        return Automaton.Add(graph, whole.Layers, most: 1);
    }

    /// <summary>Moves each unreliable vertex to just before its first link. Neither is ever in a union.</summary>
    private static List<Fragment> VerticesFirst(List<Fragment> order)
    {
        var vertices = order.Where(fragment => fragment.IsVertex).ToLookup(vertex => vertex.Boundary[0]);
        var others = order.Where(fragment => !fragment.IsVertex);
        var withVertices = others.SelectMany(other => other.Boundary.SelectMany(end => vertices[end]).Append(other));
        return [.. withVertices.Distinct()];
    }

    /// <summary>Null if the states run out. It calls itself only as deep as modules nest.</summary>
    private List<FragmentStep>? StepsOf(List<Fragment> parts)
    {
        var steps = new List<FragmentStep>();
        foreach (var fragment in Fragment.Steps(parts))
        {
            if (!fragment.IsUnion)
            {
                Effect[] effects = fragment.IsVertex
                    ? [Effect.VertexFails, Effect.None]
                    : [Effect.None, Effect.LinkWorks];
                steps.Add(new(fragment.Input, fragment.Boundary, effects, InnerTerminals: 0));
                continue;
            }

            if (StepsOf(fragment.Parts) is not { } inner || _sweep.Run(inner, fragment.Boundary) is not { } swept)
            {
                return null;
            }

            // A union with too many states for a module is taken in by its own steps.
            if (swept.Effects.Length > Limits.ComponentStates)
            {
                steps.AddRange(inner);
                continue;
            }

            var state = Automaton.Add(_graph, swept.Layers, most: swept.Effects.Length - 1);
            steps.Add(new(state, swept.Boundary, swept.Effects, swept.InnerTerminals));
        }

        return steps;
    }
}
