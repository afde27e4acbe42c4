using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Networks;

/// <summary>Whole models of small random graphs, against every state of their components.</summary>
public class RandomNetworkTests
{
    /// <summary>So small that even these graphs are planned in fragments.</summary>
    private const int TightBudget = 150;

    [Theory]
    [InlineData(0, null, 0)]
    [InlineData(0, TightBudget, 10)]
    [InlineData(0.3, null, 0)]
    [InlineData(1, null, 0)]
    public void Every_analysis_agrees_with_enumeration(double directed, int? maxNodes, int leastWithFragments)
    {
        var withFragments = 0;
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var vertices = random.Next(2, 11);
            var graph = TestGraph.Random(random, vertices, Math.Min(12, vertices + random.Next(5)), directed);
            var model = graph.Load(maxNodes);
            var table = graph.TruthTable();
            var failing = Array.ConvertAll(new int[graph.ComponentCount], _ => Math.Pow(10, -8 * random.NextDouble()));
            var context = $"Seed {seed}";
            CheckFigures(model, table, failing, context);
            CheckSets(model, table, context);
            CheckUnspliced(model, table, failing, context);
            withFragments += model.Structure.HasOnlyBooleanModules ? 0 : 1;
        }

        Assert.True(withFragments >= leastWithFragments, $"Only {withFragments} had fragments.");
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

    /// <summary>What stands in for the view in a wide network, here on one that is small enough to enumerate.</summary>
    private static void CheckUnspliced(CompiledModel model, bool[] table, double[] failing, string context)
    {
        var unspliced = model.Structure.Unspliced(1);
        var all = table.Length - 1;
        var singles = Enumerable.Range(0, failing.Length).Where(bit => table[all] && !table[all & ~(1 << bit)]);
        Assert.Equal(singles, LoneFailures.Of(unspliced).Select(point => point.Variable));

        var mostWorking = Enumerable.Range(0, table.Length).Where(set => !table[set]).Max(int.PopCount);
        Assert.Equal(failing.Length - mostWorking, FaultTolerance.SmallestCut(unspliced, _ => false, default)!.Value.Failed.Count);
        if (StepPairs.Of(unspliced, _ => true, default) is { } pairs)
        {
            double[] slots = [.. failing.SelectMany(q => (double[])[q, 1 - q])];
            var bySlot = new double[slots.Length];
            pairs.Weigh(slots, (1, -1), bySlot, new double[pairs.WorkLength]);
            Assert.True(pairs.IsMonotone, context);
            Near.Equal(Birnbaum(table, failing), [.. bySlot.Where((_, slot) => slot % 2 == 1)], 1e-12, context);
        }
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
