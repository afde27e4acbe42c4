namespace Reliability.Diagrams.Tests;

public class SafetyTests
{
    [Theory]
    [InlineData(2, 6)]
    [InlineData(3, 4)]
    public void Dead_nodes_are_reclaimed_and_live_ones_kept(int states, int variables)
    {
        var (manager, random) = (
            new DiagramManager(Enumerable.Repeat(states, variables), maxNodes: 400),
            new Random(1)
        );
        var kept = Table();
        var diagram = manager.FromTruthVector(kept);
        for (var round = 0; round < 150; round++)
        {
            var other = Table();
            Assert.Equal(kept.Zip(other, (a, b) => a + b), (diagram + manager.FromTruthVector(other)).ToTruthVector());
            Assert.Equal(
                kept.Zip(other, (a, b) => a * b),
                manager.Apply(v => v[0] * v[1], diagram, manager.FromTruthVector(other)).ToTruthVector()
            );
        }

        int[] Table() => random.GetItems<int>([0, 1, 2, 3], (int)Math.Pow(states, variables));
    }

    [Fact]
    public void The_manager_works_on_after_the_node_limit()
    {
        var manager = new DiagramManager(100, maxNodes: 500);
        var pair = manager.Variable(0) & manager.Variable(1);
        var error = Assert.Throws<DiagramLimitException>(() =>
            manager.AtLeast(50, Enumerable.Range(0, 100).Select(manager.Variable))
        );
        Assert.Contains("500 nodes", error.Message, StringComparison.Ordinal);
        Assert.Same(pair, manager.AtLeast(2, manager.Variable(0), manager.Variable(1)));
    }

    [Fact]
    public void The_manager_works_on_after_cancellation_at_any_moment()
    {
        var manager = new DiagramManager(4_000);
        var variables = Enumerable.Range(0, 4_000).Select(manager.Variable).ToArray();
        var vote = manager.AtLeast(20, variables[..50]);
        for (var delay = 1; delay < 40; delay += 6)
        {
            using var source = new CancellationTokenSource();
            manager.Cancellation = source.Token;
            var canceller = new Thread(() =>
            {
                Thread.Sleep(delay);
                source.Cancel();
            });
            canceller.Start();
            Assert.Throws<OperationCanceledException>(() => manager.TreeFold(Operation.Add, variables));
            canceller.Join();
            manager.Cancellation = default;
            Assert.Same(vote, manager.LeftFold(Operation.Add, variables[..50]).Apply(Operation.Greater, 19));
        }
    }

    [Fact]
    public void A_function_that_throws_or_calls_back_does_no_harm()
    {
        var manager = new DiagramManager([3, 3]);
        var (a, b) = (manager.Variable(0), manager.Variable(1));
        Assert.Throws<DivideByZeroException>(() => a.Apply((x, y) => x / (2 - y), b));
        Assert.Throws<OverflowException>(() => a.Apply(Operation.Multiply, int.MaxValue));
        Assert.Throws<InvalidOperationException>(() => a.Transform(x => (a + b).CountNodes()));
        Assert.Equal([0, 1, 2, 1, 2, 3, 2, 3, 4], (a + b).ToTruthVector());
    }

    [Fact]
    public void A_listing_is_not_disturbed_by_reordering()
    {
        var manager = new DiagramManager(3);
        var vectors = new List<string>();
        foreach (var vector in (manager.Variable(0) & !manager.Variable(1)).SatisfyAll())
        {
            manager.SwapLevels(0);
            vectors.Add(string.Concat(vector));
        }

        Assert.Equal(["100", "101"], vectors);
    }

    [Fact]
    public void A_wrong_argument_is_named()
    {
        var manager = new DiagramManager([2, 3]);
        var (flag, level, foreign) = (manager.Variable(0), manager.Variable(1), new DiagramManager(1).Variable(0));
        (string Name, Func<object> Call)[] calls =
        [
            ("variables", () => new DiagramManager(-1)),
            ("maxNodes", () => new DiagramManager(1, maxNodes: 0)),
            ("domains", () => new DiagramManager([2, 1])),
            ("order", () => new DiagramManager([2, 2], [1, 1])),
            ("variable", () => manager.Variable(2)),
            ("values", () => manager.FromTruthVector([0, 1])),
            ("operands", () => manager.TreeFold(Operation.And)),
            ("operands", () => manager.AtLeast(1, flag, level)),
            ("operation", () => flag.Apply((Operation)99, flag)),
            ("right", () => flag & level),
            ("right", () => flag | foreign),
            ("right", () => flag + null!),
            ("operand", () => !level),
            ("choices", () => level.Case(flag, flag)),
            ("state", () => flag.Cofactor(0, 2)),
            ("states", () => flag.Cofactor((1, 0), (1, 2))),
            ("states", () => flag.Evaluate(0)),
            ("states", () => flag.Evaluate(0, -1)),
            ("to", () => level.Derivative(1, 0, 3)),
            ("names", () => flag.ToDot(["a"])),
        ];
        Assert.All(calls, each => Assert.Equal(each.Name, Assert.ThrowsAny<ArgumentException>(each.Call).ParamName));
        Assert.Throws<ArgumentOutOfRangeException>("level", () => manager.SwapLevels(1));
        Assert.Throws<ArgumentOutOfRangeException>("level", () => new DiagramManager(0).SwapLevels(0));
        Assert.Throws<ArgumentOutOfRangeException>("maxGrowth", () => manager.Sift(double.NaN));
        Assert.Throws<InvalidOperationException>(() => new DiagramManager(40).Constant(1).ToTruthVector());
    }
}
