using System.Reflection;
using Reliability.Core.Chains;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Repair;

public class RandomRepairTests
{
    /// <summary>The first of the mild models, which have no crew.</summary>
    private const int Independent = 24;

    private static readonly RandomRepairModel[] Stiff =
    [
        .. Models(0, 24, isStiff: true, mostStates: 16),
        .. Models(50, 8, isStiff: true, mostStates: 8, hasCrew: true),
    ];
    private static readonly RandomRepairModel[] Mild =
    [
        .. Models(100, Independent, isStiff: false, mostStates: 128),
        .. Models(200, 16, isStiff: false, mostStates: 32, hasCrew: true),
    ];

    private static readonly Lazy<LoadedProject> Project = new(() =>
        new UserProject([
            .. Stiff.Select((model, index) => model.Source($"Stiff{index}")),
            .. Mild.Select((model, index) => model.Source($"Mild{index}")),
        ]).Load()
    );

    [Fact]
    public void Stiff_models_agree_with_an_unreduced_chain_in_high_precision()
    {
        foreach (var (index, plain) in Stiff.Index())
        {
            var model = Project.Value.Model($"Stiff{index}").Model;
            var (chain, initial, mustFail) = plain.Unreduced();
            var source = plain.Source("M");
            Near.Equal(
                mustFail ? chain.MeanTime(initial) : double.PositiveInfinity,
                model.MttfWithRepair(),
                1e-10,
                source
            );
            foreach (var t in (double[])[0.5, 20_000])
            {
                var expected = chain.At(initial, t);
                Near.Equal(expected[^1], model.UnreliabilityWithRepairAt(t), 1e-10, source);
                Near.Equal(expected[..^1].Sum(), model.ReliabilityWithRepairAt(t), 1e-10, source);
            }
        }
    }

    [Fact]
    public void Larger_models_agree_with_an_unreduced_mean_and_a_simulation()
    {
        const int Lives = 2_000;
        const double Time = 3;
        foreach (var (index, plain) in Mild.Index())
        {
            var model = Project.Value.Model($"Mild{index}").Model;
            var (chain, initial, mustFail) = plain.Unreduced();
            var source = plain.Source("M");
            Near.Equal(
                mustFail ? chain.MeanTime(initial) : double.PositiveInfinity,
                model.MttfWithRepair(),
                1e-10,
                source
            );

            var random = new Random(index);
            var failures = Enumerable.Range(0, Lives).Count(_ => plain.FailsBy(Time, random));
            var p = model.UnreliabilityWithRepairAt(Time);
            Assert.True(Math.Abs(failures - (Lives * p)) <= 1 + (4 * Math.Sqrt(Lives * p * (1 - p))), source);
        }
    }

    [Fact]
    public void However_few_states_are_kept_the_bounds_hold()
    {
        var cut = 0;
        var steady = 0;
        foreach (var index in Enumerable.Range(0, Independent))
        {
            var property = typeof(CompiledModel).GetProperty(
                "Structure",
                BindingFlags.Instance | BindingFlags.NonPublic
            )!;
            var view = ((CompiledStructure)property.GetValue(Project.Value.Model($"Mild{index}").Model)!).AtLevel(1);
            var chains = new FactorChains(view, Mild[index].ChainOf);
            var whole = new FactorLife(chains.Whole(view.Root)!, "Whole");
            var hazard = SteadyHazard.Of(view, view.Root, Mild[index].ChainOf);
            steady += hazard is null ? 0 : 1;
            foreach (var kept in (int[])[1, 3, 6, 12])
            {
                var part = new FactorLife(chains.Likeliest(view.Root, kept, kept), "Part", hazard);
                cut += part.IsExact ? 0 : 1;
                var mean = whole.Mean(LifeEnd.Shortest);
                Assert.InRange(
                    mean,
                    part.Mean(LifeEnd.Shortest) * (1 - 1e-12),
                    part.Mean(LifeEnd.Longest) * (1 + 1e-12)
                );
                Assert.InRange(
                    whole.LogReliabilityAt(5, LifeEnd.Shortest),
                    part.LogReliabilityAt(5, LifeEnd.Shortest) - 1e-12,
                    part.LogReliabilityAt(5, LifeEnd.Longest) + 1e-12
                );
            }
        }

        Assert.True(cut > 30 && steady > 3, $"Only {cut} chains were cut, and {steady} had a steady hazard.");
    }

    private static RandomRepairModel[] Models(
        int firstSeed,
        int count,
        bool isStiff,
        int mostStates,
        bool hasCrew = false
    ) =>
        [
            .. Enumerable
                .Range(firstSeed, count)
                .Select(seed => new RandomRepairModel(seed, isStiff, mostStates, hasCrew)),
        ];
}
