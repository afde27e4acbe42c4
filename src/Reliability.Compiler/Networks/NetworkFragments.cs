using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;

namespace Reliability.Compiler.Networks;

/// <summary>Replaces the sweep over an undirected network's links by sweeps over its fragments, where that pays.</summary>
internal static class NetworkFragments
{
    /// <summary>Some states of a sweep turn out to behave alike, and share a node.</summary>
    private const long StatesPerNode = 2;

    /// <summary>It runs on a simplified graph, in which it is known which inputs are modules.</summary>
    public static LogicGraph Apply(LogicGraph graph, StructureDefinition definition)
    {
        // A pinned order is one of links, and would pull the modules apart.
        if (definition.Order.Count > 0 || !Enumerable.Range(0, graph.Count).Any(index => IsUndirected(graph[index])))
        {
            return graph;
        }

        var uses = graph.CountUses();
        var dates = new VisitDates(graph);
        return graph.Rewritten(index => uses[index] > 0, Rewrite);

        int Rewrite(LogicGraph next, int index, int[] replacements)
        {
            var term = graph[index];
            var inputs = Literal.Through(replacements, term.Inputs);
            var inFragments = IsUndirected(term)
                ? InFragments(next, term, inputs, Array.ConvertAll(term.Inputs, IsShared), definition.MaxNodes)
                : null;
            return inFragments ?? next.Copy(term, inputs);
        }

        bool IsShared(int input) => uses[Literal.TermOf(input)] > 1 || !dates.IsModule(Literal.TermOf(input));
    }

    private static bool IsUndirected(Term term) =>
        term is { Kind: TermKind.Connected, Network: { } network } && !network.Links.Any(link => link.Directed);

    /// <summary>Null if the term is best left as it is, or if no plan fits the budget.</summary>
    private static int? InFragments(LogicGraph graph, Term term, int[] inputs, bool[] isShared, int maxNodes)
    {
        var network = term.Network!;
        HashSet<int> unreliable = [.. network.UnreliableVertices];
        var singles = new List<Fragment>();
        for (var position = 0; position < inputs.Length; position++)
        {
            var input = (int)term.Numbers[position];
            int[] ends =
                input < network.Links.Count
                    ? [network.Links[input].From, network.Links[input].To]
                    : [network.UnreliableVertices[input - network.Links.Count]];

            // A union could not say which of its joins run through a vertex that may fail.
            var staysSingle = isShared[position] || ends.Any(unreliable.Contains);
            singles.Add(new(inputs[position], ends, staysSingle));
        }

        var attempts = PlanChoice.Attempts(network, singles, maxNodes, graph.Budget);
        for (var index = 0; index < attempts.Count; index++)
        {
            // A plan with no more states than the budget has nodes is sure to fit. The last has nothing to lose by trying more.
            var mostStates = index < attempts.Count - 1 ? maxNodes : StatesPerNode * maxNodes;
            if (FragmentTerms.Add(graph, network, attempts[index], mostStates) is { } literal)
            {
                return literal;
            }
        }

        return null;
    }
}
