using System.Runtime.CompilerServices;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Diagrams;
using Reliability.Diagrams.Core;

namespace Reliability.Compiler.Networks;

/// <summary>
/// Frontier-based construction: finds the states from the first decision down, then makes their diagrams from the last up.
/// </summary>
/// <remarks>
/// A network term has its inputs in the order planned for them, and its numbers say which of the network's inputs each is.
/// </remarks>
internal static class NetworkBuilder
{
    /// <summary>
    /// States that the diagram merges, or that decide nothing, may outnumber the nodes allowed: four to one, if each has
    /// two edges.
    /// </summary>
    private const int EdgesPerNode = 8;

    /// <summary>The states of one step may take this many integers for each node allowed, which bounds their memory.</summary>
    private const int IntegersPerNode = 12;

    /// <summary>Making and hashing a state counts as one step, and one more for so many of its integers.</summary>
    private const int IntegersPerStep = 4;

    /// <summary>A sweep in the diagram's order makes each node directly, which is worth this many times the estimated states.</summary>
    private const double MostCostOfDiagramOrder = 16;

    public static int Build(Engine engine, Term term, int[] inputs)
    {
        // From here on, inputs go by their position in the network.
        var network = term.Network!;
        var nodes = new int[inputs.Length];
        for (var i = 0; i < inputs.Length; i++)
        {
            nodes[term.Numbers[i]] = inputs[i];
        }

        var values = Array.ConvertAll(nodes, node => engine.ValuesOf(node));
        var frontier = FrontierFor(term.Kind, network, values);
        var planned = term.Numbers.Where(input => input < network.Links.Count).Select(input => (int)input).ToArray();
        var preferred = PreferredLinkOrder(engine, network, nodes, planned);
        var decisions = LinkSweep.Of(network, preferred, frontier.Widest)
            ?? LinkSweep.Of(network, planned, frontier.Widest);
        if (decisions is null)
        {
            throw new DiagramLimitException("The network has no narrow frontier.");
        }

        if (decisions.Length == 0)
        {
            // Without links nothing is joined and nothing flows. Node 0 is the constant 0.
            return 0;
        }

        var targets = Explore(engine, frontier, decisions, values);
        return Automaton.Assemble(engine, Array.ConvertAll(decisions, decision => nodes[decision.Input]), targets);
    }

    public static IFrontier FrontierFor(TermKind kind, Network network, int[][] values)
    {
        if (kind == TermKind.MaxFlow)
        {
            int[] capacities = [.. values.Take(network.Links.Count).Select(own => own.Max())];
            return new Cuts(network, capacities);
        }

        return network.Links.Any(link => link.Directed) ? new Reachability(network) : new Partitions(network);
    }

    /// <summary>The links as they lie in the diagram, unless that makes the frontier much wider than planned.</summary>
    private static int[] PreferredLinkOrder(Engine engine, Network network, int[] nodes, int[] planned)
    {
        var positions = engine.TopDown(Array.ConvertAll(planned, link => nodes[link]));
        var fromTop = Array.ConvertAll(positions, position => planned[position]);
        var isAffordable =
            LinkOrder.Cost(network, fromTop) <= MostCostOfDiagramOrder * LinkOrder.Cost(network, planned);
        return isAffordable ? fromTop : planned;
    }

    /// <summary>For each decision, where each state goes on each value, with the values of one state side by side.</summary>
    [MethodImpl(Jit.Hot)]
    private static Target[][] Explore(Engine engine, IFrontier frontier, Decision[] decisions, int[][] values)
    {
        // Only the states before and after the current decision are kept.
        var targetsByStep = new Target[decisions.Length][];
        var states = new StateTable(engine.Budget);
        var nextStates = new StateTable(engine.Budget);
        var edgesSoFar = 0L;
        states.Add([]);
        for (var step = 0; step < decisions.Length; step++)
        {
            var inputValues = values[decisions[step].Input];
            edgesSoFar += (long)states.Count * inputValues.Length;
            engine.Table.RequireRoomFor(edgesSoFar / EdgesPerNode);
            frontier.Begin(decisions[step], inputValues);
            nextStates.Clear();
            var targets = new Target[states.Count * inputValues.Length];
            for (var edge = 0; edge < targets.Length; edge++)
            {
                var state = states[edge / inputValues.Length];
                var result = frontier.Next(state, inputValues[edge % inputValues.Length], out var next);
                targets[edge] = result is { } value ? Target.OfValue(value) : Target.OfState(nextStates.Add(next));
                engine.Budget.Spend(1 + (next.Length / IntegersPerStep));
                engine.Table.RequireRoomFor(nextStates.Length / IntegersPerNode);
            }

            targetsByStep[step] = targets;
            (states, nextStates) = (nextStates, states);
        }

        return targetsByStep;
    }
}
