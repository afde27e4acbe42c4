using Reliability.Core.Analysis;
using Reliability.Core.Chains;

namespace Reliability.Compiler.Tests.Groups;

/// <summary>Seeded groups that mix all features, against two oracles.</summary>
public class RandomGroupTests
{
    private const decimal Time = 0.75m;

    [Fact]
    public void The_reduced_chain_agrees_with_the_plain_one() => CompareWithPlainChains(0, 350, mostStates: 150);

    [Fact]
    [Trait("Category", "Slow")]
    public void The_reduced_chain_agrees_with_the_plain_one_on_many_larger_groups() =>
        CompareWithPlainChains(1_000, 3_000, mostStates: 1_500);

    [Fact]
    public void The_reduced_chain_agrees_with_a_simulation() => CompareWithSimulations(0, 40, lives: 2_000);

    [Fact]
    [Trait("Category", "Slow")]
    public void The_reduced_chain_agrees_with_long_simulations() => CompareWithSimulations(1_000, 300, lives: 20_000);

    internal static void CompareWithPlainChains(int firstSeed, int seeds, int mostStates)
    {
        var verdicts = new List<DependencyOrder>();
        var plainStates = 0;
        var reducedStates = 0;
        for (var seed = firstSeed; seed < firstSeed + seeds; seed++)
        {
            var model = RandomGroup.From(seed);
            var plain = new PlainChain(model.Group, model.RatesOf, mostStates);
            if (!plain.IsComplete)
            {
                continue;
            }

            var explored = Explore(model);
            if (explored.Order == DependencyOrder.Irrelevant)
            {
                CompareLabels(seed, plain, explored.Chain, lastFirst: false, stops: _ => false);
                CompareLabels(seed, plain, explored.Chain, lastFirst: true, stops: label => label % 2 == 1);
            }

            var hasRepair = model.Group.Events.Any(member => model.RatesOf(member.Variable).Repair > 0);
            if (!hasRepair && explored.Order != DependencyOrder.Undecided)
            {
                CompareOrders(seed, model.Group, plain, explored);
            }

            verdicts.Add(explored.Order);
            plainStates += plain.TimedStates;
            reducedStates += explored.StatesVisited;
        }

        Assert.InRange(verdicts.Count(order => order == DependencyOrder.Irrelevant), seeds / 2, seeds);
        Assert.Contains(DependencyOrder.Worst, verdicts);
        Assert.InRange(reducedStates, 1, plainStates * 2 / 3);
    }

    internal static void CompareWithSimulations(int firstSeed, int seeds, int lives)
    {
        var compared = 0;
        for (var seed = firstSeed; seed < firstSeed + seeds; seed++)
        {
            var model = RandomGroup.From(seed);
            var group = model.Group;
            if (
                group.Restrictions.Count > 0
                || group.Events.Count > 6
                || Explore(model) is not { Order: DependencyOrder.Irrelevant } explored
            )
            {
                continue;
            }

            var labels = new double[group.LabelCount];
            new ChainSolver(explored.Chain).LabelsAt(1.5, labels);
            var expected = labels.Where((_, label) => group.FailedIn(label, 0) > 0).Sum();
            var simulation = new GroupSimulation(group, model.RatesOf, new Random(seed));
            var found = Enumerable.Range(0, lives).Count(_ => simulation.Live(1.5) > 0) / (double)lives;
            var deviation = Math.Sqrt(Math.Abs(expected * (1 - expected)) / lives);
            Assert.True(
                Math.Abs(found - expected) <= (4.5 * deviation) + (1.0 / lives),
                $"Seed {seed}: {found}, not {expected}."
            );
            compared++;
        }

        Assert.InRange(compared, seeds / 4, seeds);
    }

    private static ExploredGroup Explore(RandomGroup model) =>
        GroupExplorer.Explore(
            model.Group,
            model.RatesOf,
            withRepair: true,
            new AnalysisBudget("It", "", GroupExplorer.DefaultSteps)
        );

    private static void CompareLabels(
        int seed,
        PlainChain plain,
        LabelledChain chain,
        bool lastFirst,
        Func<int, bool> stops
    )
    {
        var expected = plain.LabelsAt(Time, lastFirst, stops);
        var found = new double[expected.Length];
        bool[] stopping = [.. Enumerable.Range(0, expected.Length).Select(stops)];
        new ChainSolver(ChainOutcome.StoppedAt(chain, stopping)).LabelsAt((double)Time, found);
        for (var label = 0; label < expected.Length; label++)
        {
            AssertClose(seed, expected[label], found[label]);
        }
    }

    /// <summary>The chain must be as bad as the worst of all orders, for each count of each output.</summary>
    private static void CompareOrders(int seed, DependentGroup group, PlainChain plain, ExploredGroup explored)
    {
        foreach (var (index, output) in group.Outputs.Index())
        {
            for (var least = 1; least <= output.Count; least++)
            {
                var found = AtRandomTime(explored.Chain, IsCounted);
                AssertClose(seed, plain.AtRandomTime(1, IsCounted, Enumerable.Max), found);
                if (explored.Order == DependencyOrder.Irrelevant)
                {
                    AssertClose(seed, plain.AtRandomTime(1, IsCounted, Enumerable.Min), found);
                }

                bool IsCounted(int label) => group.FailedIn(label, index) >= least;
            }
        }
    }

    private static double AtRandomTime(LabelledChain chain, Func<int, bool> isCounted)
    {
        var values = new double?[chain.StateCount];
        return chain.Initial.Select((probability, state) => probability * Value(state)).Sum();

        double Value(int state)
        {
            var rates = chain.RatesFrom(state).ToArray();
            var later = chain.TargetsFrom(state).ToArray().Select((target, index) => rates[index] * Value(target));
            return values[state] ??= ((isCounted(chain.Labels[state]) ? 1 : 0) + later.Sum()) / (1 + rates.Sum());
        }
    }

    private static void AssertClose(int seed, decimal expected, double found) =>
        Assert.True(
            Math.Abs(found - (double)expected) <= (1e-10 * found) + 1e-20,
            $"Seed {seed}: {found}, not {expected}."
        );
}
