using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Core.Structure;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>Frontier-based construction: finds the states from the first decision down, then makes their diagrams from the last up.</summary>
/// <remarks>A network term has its inputs in the order chosen for them, and its numbers say which of the network's inputs each is.</remarks>
internal static class NetworkBuilder
{
    /// <summary>States that the diagram merges, or that decide nothing, may outnumber its nodes by this much.</summary>
    private const int StatesPerNode = 4;

    /// <summary>The states of one step may take this many integers for each node allowed.</summary>
    private const int IntegersPerNode = 12;

    public static int Build(Engine engine, Term term, int[] inputs)
    {
        var network = term.Network!;
        var nodes = new int[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            nodes[term.Numbers[i]] = inputs[i];
        }

        var values = Array.ConvertAll(nodes, node => engine.ValuesOf(node));
        IFrontier frontier =
            term.Kind == TermKind.MaxFlow
                ? new Cuts(network, [.. values.Take(network.Links.Count).Select(own => own.Max())])
            : network.Links.Any(link => link.Directed) ? new Reachability(network)
            : new Partitions(network);
        var planned = term.Numbers.Where(input => input < network.Links.Count).Select(input => (int)input).ToArray();
        var decisions = LinkSweep.Of(network, LinksFromTop(engine, network, nodes, planned), frontier.Widest)
            ?? LinkSweep.Of(network, planned, frontier.Widest)
            ?? throw new DiagramLimitException("The network has no narrow frontier.");
        return decisions.Length == 0
            ? 0
            : Assemble(engine, decisions, Explore(engine, frontier, decisions, values), nodes);
    }

    /// <summary>A sweep that follows the diagram's order makes each node directly, which is worth a somewhat wider frontier.</summary>
    private static int[] LinksFromTop(Engine engine, Network network, int[] nodes, int[] planned)
    {
        var fromTop = Array.ConvertAll(engine.TopDown(Array.ConvertAll(planned, link => nodes[link])), position =>
            planned[position]
        );
        return LinkOrder.Cost(network, fromTop) <= 16 * LinkOrder.Cost(network, planned) ? fromTop : planned;
    }

    /// <summary>For each decision, where each state goes on each value: the next state's number, or the complement of the gate's value.</summary>
    [MethodImpl(Jit.Hot)]
    private static int[][] Explore(Engine engine, IFrontier frontier, Decision[] decisions, int[][] values)
    {
        var (edges, states, following, total) = (
            new int[decisions.Length][],
            new StateTable(engine.Budget),
            new StateTable(engine.Budget),
            0L
        );
        states.Add([]);
        for (var step = 0; step < decisions.Length; step++)
        {
            var own = values[decisions[step].Input];
            engine.Table.RequireRoomFor((total += (long)states.Count * own.Length) / (2 * StatesPerNode));
            frontier.Begin(decisions[step], own);
            following.Clear();
            var targets = edges[step] = new int[states.Count * own.Length];
            for (var edge = 0; edge < targets.Length; edge++)
            {
                var result = frontier.Next(states[edge / own.Length], own[edge % own.Length], out var next);
                targets[edge] = result >= 0 ? ~result : following.Add(next);
                engine.Budget.Spend(1 + (next.Length >> 2));
                engine.Table.RequireRoomFor(following.Length / IntegersPerNode);
            }

            (states, following) = (following, states);
        }

        return edges;
    }

    [MethodImpl(Jit.Hot)]
    private static int Assemble(Engine engine, Decision[] decisions, int[][] edges, int[] nodes)
    {
        int[] below = [];
        for (var step = decisions.Length - 1; step >= 0; step--)
        {
            using var heldBelow = engine.Hold(below);
            using var selector = new Selector(engine, nodes[decisions[step].Input]);
            var (choices, made) = (
                new int[selector.Values.Length],
                new int[edges[step].Length / selector.Values.Length]
            );
            using var heldChoices = engine.Hold(choices);
            using var heldMade = engine.Hold(made);
            for (int state = 0, edge = 0; state < made.Length; state++)
            {
                for (var i = 0; i < choices.Length; i++)
                {
                    choices[i] =
                        edges[step][edge++] is var target && target >= 0
                            ? below[target]
                            : engine.Table.Terminal(~target);
                }

                made[state] = selector.Select(choices);
            }

            (below, edges[step]) = (made, []);
        }

        return below[0];
    }
}
