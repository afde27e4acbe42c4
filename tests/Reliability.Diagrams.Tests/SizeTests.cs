using System.Numerics;

namespace Reliability.Diagrams.Tests;

public class SizeTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(3, 5)]
    [InlineData(50, 100)]
    public void K_out_of_n_has_k_times_n_minus_k_plus_one_nodes(int k, int n)
    {
        var manager = new DiagramManager(n);
        var vote = manager.AtLeast(k, Variables(manager));
        Assert.Equal(k * (n - k + 1), vote.CountNodes());
        Assert.Same(vote, manager.TreeFold(Operation.Add, Variables(manager)).Apply(Operation.GreaterOrEqual, k));
    }

    [Fact]
    public void Parity_has_two_n_minus_one_nodes_and_needs_no_deep_stack()
    {
        const int N = 30_000;
        var (nodes, ones, support) = (0, 0, 0);
        var thread = new Thread(
            () =>
            {
                var manager = new DiagramManager(N);
                var even = !manager.TreeFold(Operation.Xor, Variables(manager));
                (nodes, ones, support) = (
                    even.CountNodes(),
                    even.Cofactor(N - 1, 1).SatisfyOne()!.Sum(),
                    manager.Apply(v => v[0] + v[1], even, even).Support().Count
                );
            },
            256 << 10
        );
        thread.Start();
        thread.Join();
        Assert.Equal(((2 * N) - 1, 1, N), (nodes, ones, support));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(5)]
    public void A_series_parallel_system_has_n_times_m_minus_one_inner_nodes_as_one_diagram_a_level(int states)
    {
        var (manager, random) = (new DiagramManager(Enumerable.Repeat(states, 100)), new Random(states));
        var system = Tree(0, 100);
        Assert.Equal(
            100 * (states - 1),
            manager.CountNodes(
                Enumerable.Range(1, states - 1).Select(level => system.Apply(Operation.GreaterOrEqual, level))
            )
        );

        Diagram Tree(int first, int end) =>
            end - first == 1 ? manager.Variable(first)
            : random.Next(first + 1, end) is var middle
                ? Tree(first, middle).Apply(random.Next(2) == 0 ? Operation.Min : Operation.Max, Tree(middle, end))
            : null!;
    }

    [Fact]
    public void Counts_are_exact_beyond_any_machine_integer()
    {
        var manager = new DiagramManager(Enumerable.Repeat(3, 200));
        Assert.Equal(
            BigInteger.Pow(3, 200) - BigInteger.Pow(2, 200),
            manager.TreeFold(Operation.Max, Variables(manager)).SatisfyCount(2)
        );
    }

    [Fact]
    public void Swapping_and_sifting_keep_every_function_and_leave_it_reduced()
    {
        foreach (var (index, space) in Space.Many().Index())
        {
            var functions = Enumerable.Range(1, 3).Select(most => space.Draw(0, most)).ToArray();
            for (var round = 0; round < 4; round++)
            {
                var (level, order) = (space.Random.Next(space.Domains.Length - 1), space.Manager.Order.ToArray());
                Array.Reverse(order, level, 2);
                space.Manager.SwapLevels(level);
                Assert.Equal(order, space.Manager.Order);
                if (round == 3 && index % 4 == 0)
                {
                    space.Manager.Sift();
                }

                Assert.All(functions, function => space.Check(function.Table, function.Diagram));
                Assert.All(functions, function =>
                    Assert.Equal(space.SizeOf(function.Table), function.Diagram.CountNodes())
                );
            }
        }
    }

    [Fact]
    public void Sifting_brings_the_variables_of_each_product_together()
    {
        var manager = new DiagramManager(20);
        var sum = manager.LeftFold(
            Operation.Or,
            Enumerable.Range(0, 10).Select(i => manager.Variable(i) & manager.Variable(10 + i))
        );
        Assert.Equal(2_046, sum.CountNodes());
        manager.Sift();
        Assert.Equal(20, sum.CountNodes());
    }

    private static IEnumerable<Diagram> Variables(DiagramManager manager) =>
        Enumerable.Range(0, manager.Domains.Count).Select(manager.Variable);
}
