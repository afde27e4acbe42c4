namespace Reliability.Diagrams.Tests;

/// <summary>Equal functions have to be one node, however the table finds it and whatever it has reclaimed since.</summary>
public class SharingTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Parents_of_the_same_children_are_told_apart_and_found_again(int states)
    {
        // Each of these nodes has the same two children, in one order or the other, so all but one have to be hashed.
        const int Parents = 2_000;
        var manager = new DiagramManager(Enumerable.Repeat(states, Parents + 2));
        var first = manager.Variable(Parents);
        var second = manager.Variable(Parents + 1);
        var parents = MakeParents();
        Assert.Equal(2 * Parents, parents.Distinct().Count());
        Assert.Equal((2 * Parents) + 2, manager.CountNodes(parents));
        Assert.Equal(parents, MakeParents());

        List<Diagram> MakeParents()
        {
            var made = new List<Diagram>();
            for (var variable = 0; variable < Parents; variable++)
            {
                made.Add(manager.Variable(variable).Case(first, second, second));
                made.Add(manager.Variable(variable).Case(second, first, first));
            }

            return made;
        }
    }

    [Theory]
    [InlineData(60)]
    [InlineData(250)]
    [InlineData(1_000)]
    public void Dead_nodes_do_not_count_against_a_limit_just_below_a_size_of_the_table(int maxNodes)
    {
        var manager = new DiagramManager(5, maxNodes);
        var random = new Random(maxNodes);
        for (var round = 0; round < maxNodes / 3; round++)
        {
            var table = random.GetItems<int>([0, 1], 32);
            Assert.Equal(table, manager.FromTruthVector(table).ToTruthVector());
        }
    }

    [Theory]
    [InlineData(new[] { 2, 2, 2, 2, 2, 2, 2 }, 1)]
    [InlineData(new[] { 2, 2, 2, 2, 2, 2 }, 9)]
    [InlineData(new[] { 3, 2, 4, 2, 3 }, 2)]
    public void A_function_is_found_again_after_the_nodes_around_it_have_been_reclaimed(int[] domains, int most)
    {
        // The limit is so low that the table is collected every few rounds, and its entries are used many times over.
        var manager = new DiagramManager(domains, maxNodes: 900);
        var random = new Random(most);
        var length = domains.Aggregate((product, domain) => product * domain);
        var kept = Enumerable.Range(0, 4).Select(_ => Draw()).ToArray();
        for (var round = 0; round < 300; round++)
        {
            kept[random.Next(kept.Length)] = Draw();
            foreach (var (table, diagram) in kept)
            {
                Assert.Equal(table, diagram.ToTruthVector());
                Assert.Same(diagram, manager.FromTruthVector(table));
            }

            var greater = kept[0].Table.Zip(kept[1].Table, Math.Max).ToArray();
            Assert.Same(manager.FromTruthVector(greater), kept[0].Diagram.Apply(Operation.Max, kept[1].Diagram));
        }

        (int[] Table, Diagram Diagram) Draw()
        {
            var table = Enumerable.Range(0, length).Select(_ => random.Next(most + 1)).ToArray();
            return (table, manager.FromTruthVector(table));
        }
    }
}
