using Reliability.Testing;

namespace Reliability.Modeling.Tests.Networks;

/// <summary>Whole models of small random graphs, against every state of their components.</summary>
public class RandomNetworkTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void Every_analysis_agrees_with_enumeration(double directed)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var vertices = random.Next(2, 11);
            var graph = TestGraph.Random(random, vertices, Math.Min(12, vertices + random.Next(5)), directed);
            var model = graph.Load();
            var table = graph.TruthTable();
            var failing = Array.ConvertAll(new int[graph.ComponentCount], _ => Math.Pow(10, -8 * random.NextDouble()));
            var context = $"Seed {seed}";
            CheckFigures(model, table, failing, context);
            CheckSets(model, table, context);
        }
    }

    [Fact]
    public void Sparse_graphs_agree_with_a_search_and_have_the_same_figures_under_any_budget()
    {
        var withFragments = 0;
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var graph = WithChains(TestGraph.Random(random, vertices: 16, links: 30, directed: 0), random);
            var roomy = graph.Load();
            var tight = graph.Load(maxNodes: (2 * roomy.NodeCount) + 100);
            Near.Equal(roomy.Unavailability(), tight.Unavailability(), 1e-12, $"Seed {seed}");
            for (var sample = 0; sample < 200; sample++)
            {
                var states = Array.ConvertAll(new int[tight.Structure.InputCount], _ => random.Next(12) == 0 ? 0 : 1);
                var works = graph.Works(component => states[component] == 1);
                Assert.True(works == (tight.Structure.StateAt(states) == 1), $"Seed {seed}, sample {sample}");
            }

            withFragments += tight.Structure.HasOnlyBooleanModules ? 0 : 1;
        }

        Assert.InRange(withFragments, 10, 40);
    }

    /// <summary>Puts up to three new vertices along each link.</summary>
    private static TestGraph WithChains(TestGraph graph, Random random)
    {
        var links = new List<(int, int, bool)>();
        var vertices = graph.VertexCount;
        foreach (var (from, to, _) in graph.Links)
        {
            int[] chain = [from, .. Enumerable.Range(vertices, random.Next(4)), to];
            vertices += chain.Length - 2;
            links.AddRange(chain.Zip(chain.Skip(1), (one, other) => (one, other, false)));
        }

        return graph with
        {
            VertexCount = vertices,
            Links = links,
        };
    }

    private static void CheckFigures(CompiledModel model, bool[] table, double[] failing, string context)
    {
        var p = model.CreateProbabilities();
        foreach (var component in model.Components)
        {
            p.Set(component.Name, Probability.OfFailure(failing[component.Index]));
        }

        Near.Equal(Chance(failing, set => table[set]), model.Availability(p), 1e-12, context);
        Near.Equal(Chance(failing, set => !table[set]), model.Unavailability(p), 1e-12, context);
        Near.Equal(Birnbaum(table, failing), [.. model.Importance(p).Select(row => row.Birnbaum)], 1e-9, context);
    }

    private static void CheckSets(CompiledModel model, bool[] table, string context)
    {
        var count = model.Components.Count;
        bool IsMinimalCut(int set) =>
            !table[set] && Enumerable.Range(0, count).All(bit => ((set >> bit) & 1) == 1 || table[set | (1 << bit)]);

        Assert.True(Enumerable.Range(0, table.Length).Count(IsMinimalCut) == model.MinimalCutSets().Count, context);
    }

    private static double[] Birnbaum(bool[] table, double[] failing) =>
        [.. failing.Select((q, bit) => Chance(failing, set => !table[set] && table[set | (1 << bit)]) / q)];

    private static double Chance(double[] failing, Func<int, bool> counts)
    {
        var sum = 0.0;
        foreach (var set in Enumerable.Range(0, 1 << failing.Length).Where(counts))
        {
            var product = 1.0;
            for (var bit = 0; bit < failing.Length; bit++)
            {
                product *= ((set >> bit) & 1) == 1 ? 1 - failing[bit] : failing[bit];
            }

            sum += product;
        }

        return sum;
    }
}
