namespace Reliability.Diagrams.Tests;

public class RandomDiagramTests
{
    [Fact]
    public void A_seed_gives_one_function_in_every_order()
    {
        var plain = new DiagramManager([3, 3, 2, 4, 3, 3]);
        var shuffled = new DiagramManager([3, 3, 2, 4, 3, 3], [4, 0, 5, 2, 1, 3]);
        var distinct = new HashSet<Diagram>();
        for (var seed = 0; seed < 20; seed++)
        {
            var minMax = RandomDiagrams.MinMax(plain, terms: 4, termSize: 3, seed);
            var tree = RandomDiagrams.SeriesParallel(plain, seed);
            Assert.Equal(minMax.ToTruthVector(), RandomDiagrams.MinMax(shuffled, 4, 3, seed).ToTruthVector());
            Assert.Equal(tree.ToTruthVector(), RandomDiagrams.SeriesParallel(shuffled, seed).ToTruthVector());
            distinct.UnionWith([minMax, tree]);
        }

        Assert.InRange(distinct.Count, 30, 40);
    }

    [Fact]
    public void The_least_true_vectors_of_a_min_max_function_are_its_terms()
    {
        var manager = new DiagramManager(9);
        var used = new HashSet<int>();
        for (var seed = 0; seed < 20; seed++)
        {
            var diagram = RandomDiagrams.MinMax(manager, terms: 5, termSize: 4, seed);
            var least = diagram.SatisfyAll().Where(vector => vector.Sum() <= 4).ToList();
            Assert.InRange(least.Count, 1, 5);
            Assert.All(least, vector => Assert.Equal(4, vector.Sum()));
            bool Covers(int[] vector) => least.Exists(term => term.Zip(vector).All(pair => pair.First <= pair.Second));
            Assert.Equal(
                manager.Constant(1).SatisfyAll().Select(vector => Covers(vector) ? 1 : 0),
                diagram.ToTruthVector()
            );
            used.UnionWith(diagram.Support());
        }

        Assert.Equal(9, used.Count);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(40, 2)]
    [InlineData(501, 5)]
    public void A_series_parallel_system_has_the_size_that_the_thesis_gives(int components, int states)
    {
        var manager = new DiagramManager(Enumerable.Repeat(states, components));
        var system = RandomDiagrams.SeriesParallel(manager, seed: components);
        var levels = Enumerable.Range(1, states - 1).Select(level => system.Apply(Operation.GreaterOrEqual, level));
        Assert.Equal(components, system.Support().Count);
        Assert.Equal(components * (states - 1), manager.CountNodes(levels));
    }

    [Fact]
    public void Sizes_that_give_no_function_are_refused()
    {
        var manager = new DiagramManager(3);
        Assert.Throws<ArgumentOutOfRangeException>("terms", () => RandomDiagrams.MinMax(manager, 0, 2, 1));
        Assert.Throws<ArgumentOutOfRangeException>("termSize", () => RandomDiagrams.MinMax(manager, 2, 4, 1));
        Assert.Throws<ArgumentException>("manager", () => RandomDiagrams.SeriesParallel(new(0), 1));
    }
}
