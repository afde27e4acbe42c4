using Reliability.Compiler.Definitions;
using Reliability.Compiler.Logic;
using Reliability.Compiler.Networks;
using Reliability.Core.Primitives;
using Reliability.Diagrams.Core;

namespace Reliability.Modeling.Tests.Networks;

/// <summary>Every kind of plan on graphs too large to enumerate, whether or not the compiler would choose it.</summary>
public class FragmentTests
{
    [Theory]
    [InlineData(2, false)]
    [InlineData(2, true)]
    [InlineData(3, false)]
    [InlineData(4, true)]
    [InlineData(Elimination.WidestBoundary, false)]
    public void A_plan_agrees_with_a_search_of_the_graph(int widest, bool paired)
    {
        var working = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var vertices = random.Next(4, 24);
            var test = TestGraph.Random(random, vertices, vertices + random.Next(vertices), directed: 0);
            int[] terminals = test.Terminals.Length > 0 ? test.Terminals : [.. Enumerable.Range(0, vertices)];
            test = test with { Unreliable = [.. test.Unreliable.Except(terminals)] };
            var graph = Planned(test, terminals, widest, paired, random);
            for (var sample = 0; sample < 200; sample++)
            {
                var availability = 1 - (0.5 * random.NextDouble());
                var states = Array.ConvertAll(new int[test.ComponentCount], _ => random.NextDouble() < availability);
                var works = test.Works(component => states[component]);
                Assert.True(works == (ValueOf(graph, graph.Root, states) == 1), $"Seed {seed}, sample {sample}");
                working += works ? 1 : 0;
            }
        }

        Assert.InRange(working, 2_000, 10_000);
    }

    private static LogicGraph Planned(TestGraph test, int[] terminals, int widest, bool paired, Random random)
    {
        var graph = new LogicGraph(new StepBudget(default));
        var links = test.Links.Select(link => new NetworkLink(link.From, link.To, Directed: false)).ToEquatable();
        var network = new Network(test.VertexCount, links, new(test.Unreliable), new(terminals));
        var ends = links
            .Select(link => (int[])[link.From, link.To])
            .Concat(test.Unreliable.Select(vertex => (int[])[vertex]));
        var singles = ends.Select(Single).ToList();
        var elimination = new Elimination(test.VertexCount, singles, graph.Budget);
        elimination.Continue(widest);
        var plan = FragmentPlan.Search(network, elimination.Fragments, graph.Budget);
        graph.Root = FragmentTerms.Add(graph, network, paired ? plan.WithLinksPaired(network) : plan, 1_000_000)!.Value;
        return graph;

        // Now and then a link stays single, as one does that shares a common cause.
        Fragment Single(int[] vertices, int component) =>
            new(
                graph.Add(TermKind.Variable, [], [component], LogicTerms.Boolean),
                vertices,
                staysSingle: vertices.Any(test.Unreliable.Contains) || random.Next(40) == 0
            );
    }

    /// <summary>Follows the tables of the automata.</summary>
    private static int ValueOf(LogicGraph graph, int literal, bool[] states)
    {
        var term = graph.TermOf(literal);
        if (term.Kind != TermKind.Automaton)
        {
            return term.Kind == TermKind.Variable && states[term.Numbers[0]] ? 1 : 0;
        }

        var target = Target.OfState(0);
        var start = 0L;
        for (var step = 0; target.IsState; step++)
        {
            var edge = (target.State * term.Numbers[start]) + ValueOf(graph, term.Inputs[step], states);
            target = new((int)term.Numbers[start + 2 + edge]);
            start += 2 + term.Numbers[start + 1];
        }

        return target.Value;
    }
}
