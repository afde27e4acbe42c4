using MathNet.Numerics.Distributions;
using Reliability.Core.Laws;
using Reliability.Testing;
using static Reliability.Tests.Files.FileModels;

namespace Reliability.Tests.Data;

[
    ReliabilityModel(MissionTime = 200),
    CommonCause(nameof(Pumps), Beta = 0.1),
    Uncertain(Distribution.Beta, StandardDeviation = 0.04)
]
public partial class UncertainPlant
{
    [
        Component(FailureRate = 1e-3, Mttr = 40, Count = 2),
        Uncertain(ErrorFactor = 3),
        Uncertain(Distribution.Gamma, Of = "Mttr", StandardDeviation = 10)
    ]
    public partial bool[] Pumps { get; }

    [
        Component(States = 3),
        Transition(2, 1, 1e-3, Name = "Wear"),
        Transition(1, 0, 5e-4),
        Transition(0, 2, 0.1),
        Uncertain(Of = "Wear", ErrorFactor = 2)
    ]
    public partial int Filter { get; set; }

    [Component, Weibull(Scale = 3_000, Shape = 2), Uncertain(Distribution.Uniform, Of = "Shape", HalfWidth = 0.5)]
    public partial bool Pipe { get; set; }

    [Structure]
    public int Flow => (Pumps[0] || Pumps[1]) && Pipe ? Filter : 0;
}

public class UncertaintyTests
{
    private const int Trials = 4_000;

    private static readonly UncertaintyOptions Stratified = new()
    {
        Trials = Trials,
        Sampling = Sampling.LatinHypercube,
    };

    public static TheoryData<string, string, Func<double, double>> Deviates =>
        new()
        {
            { "uniform-deviate", "0.1 0.3", x => ContinuousUniform.CDF(0.1, 0.3, x) },
            { "normal-deviate", "0.5 0.05", x => Normal.CDF(0.5, 0.05, x) },
            { "lognormal-deviate", "-9 1.5", x => LogNormal.CDF(-9, 1.5, x) },
            {
                "lognormal-deviate",
                "1e-4 3 0.95",
                x =>
                    LogNormal.CDF(
                        Math.Log(1e-4) - (Math.Pow(Math.Log(3) / 1.6448536269514722, 2) / 2),
                        Math.Log(3) / 1.6448536269514722,
                        x
                    )
            },
            { "gamma-deviate", "2.5 0.01", x => Gamma.CDF(2.5, 100, x) },
            { "gamma-deviate", "0.4 0.01", x => Gamma.CDF(0.4, 100, x) },
            { "gamma-deviate", "5000 1e-5", x => Gamma.CDF(5_000, 1e5, x) },
            { "beta-deviate", "2 7", x => Beta.CDF(2, 7, x) },
            { "beta-deviate", "0.5 50000", x => Beta.CDF(0.5, 50_000, x) },
            { "beta-deviate", "0.05 0.6", x => Beta.CDF(0.05, 0.6, x) },
        };

    [Theory]
    [MemberData(nameof(Deviates), DisableDiscoveryEnumeration = true)]
    public void A_Latin_hypercube_draws_once_from_each_part_of_the_distribution(
        string deviate,
        string arguments,
        Func<double, double> cumulative
    ) => CheckStrata(Of(Single($"<{deviate}>{Floats(arguments)}</{deviate}>")).Load(), cumulative);

    [Fact]
    public void A_histogram_weighs_its_bins() =>
        CheckStrata(
            Of(
                    Single(
                        $"<histogram>{Floats("0.1")}<bin>{Floats("0.2 1")}</bin><bin>{Floats("0.3 0")}</bin><bin>{Floats("0.7 3")}</bin></histogram>"
                    )
                )
                .Load(),
            x => x < 0.25 ? (x - 0.1) / 0.1 / 4 : 0.25 + ((x - 0.3) / 0.4 * 0.75)
        );

    [Fact]
    public void Attributes_give_distributions_whose_mean_is_the_declared_number()
    {
        (string Declaration, Func<double, double> Cumulative)[] cases =
        [
            ("Component(Availability = 0.99), Uncertain(Distribution.Beta, StandardDeviation = 0.005)", x =>
                Beta.CDF(3.95, 391.05, x)
            ),
            ("Component(Unavailability = 0.01), Uncertain(StandardDeviation = 0.005)", x =>
                LogNormal.WithMeanVariance(0.01, 25e-6).CumulativeDistribution(x)
            ),
            ("Component(FailureRate = 0.01), Uncertain(Distribution.Gamma, StandardDeviation = 0.005)", x =>
                Gamma.CDF(4, 400, -Math.Log(1 - x) / 10)
            ),
            ("Component(Mttf = 100), Uncertain(Distribution.Normal, StandardDeviation = 5)", x =>
                1 - Normal.CDF(100, 5, -10 / Math.Log(1 - x))
            ),
            ("Condition(Probability = 0.3), Uncertain(Distribution.Uniform, HalfWidth = 0.1)", x => (x - 0.6) / 0.2),
            ("Component(Probabilities = [0.2, 0.8]), Uncertain(Distribution.Dirichlet, Concentration = 9)", x =>
                Beta.CDF(1.8, 7.2, x)
            ),
        ];
        var project = new UserProject([
            .. cases.Select(
                (entry, i) =>
                    $"[ReliabilityModel(MissionTime = 10)] public partial class M{i} {{ [{entry.Declaration}] public partial bool X {{ get; set; }} [Structure] public bool S => X; }}"
            ),
        ]).Load();
        Assert.All(Enumerable.Range(0, cases.Length - 1), i =>
            CheckStrata(project.Model($"M{i}").Model, cases[i].Cumulative)
        );

        // Two deviates make this one, so its strata are not kept. The bound is Kolmogorov's at a level of 0.001.
        var dirichlet = project.Model($"M{cases.Length - 1}").Model;
        Assert.All(dirichlet.Uncertainty(new() { Trials = Trials }).Samples.Index(), sample =>
            Assert.Equal((double)sample.Index / Trials, cases[^1].Cumulative(sample.Item), 1.95 / Math.Sqrt(Trials))
        );
        Near.Equal(0.2, dirichlet.Unavailability());
    }

    [Theory]
    [InlineData(Sampling.MonteCarlo)]
    [InlineData(Sampling.LatinHypercube)]
    public void A_shared_parameter_is_drawn_once_a_trial_and_others_are_independent(Sampling sampling)
    {
        var uniform = $"<uniform-deviate>{Floats("0 1")}</uniform-deviate>";
        UncertaintyResult Both(string expression) =>
            Of(
                    Tree(
                        $"<and>{Refs("x y")}</and>",
                        $"<define-basic-event name='x'>{expression}</define-basic-event><define-basic-event name='y'>{expression}</define-basic-event><define-parameter name='p'>{uniform}</define-parameter>"
                    )
                )
                .Load()
                .Uncertainty(new() { Trials = 100_000, Sampling = sampling });
        var (shared, apart) = (Both("<parameter name='p'/>"), Both(uniform));
        Assert.Equal(1 / 3.0, shared.Mean, 4 * shared.StandardError);
        Assert.Equal(1 / 4.0, apart.Mean, 4 * apart.StandardError);
        Near.Equal(
            [Math.Sqrt(4 / 45.0), Math.Sqrt(7 / 144.0), 0.25],
            [shared.StandardDeviation, apart.StandardDeviation, shared.Quantile(0.5)],
            0.02
        );
    }

    [Fact]
    public void A_plant_agrees_with_an_independent_simulation()
    {
        var (random, sigma) = (new Random(3), 1 / 1.6448536269514722);
        double Spread(double mean, double factor) =>
            LogNormal.Sample(
                random,
                Math.Log(mean) - (Math.Pow(Math.Log(factor) * sigma, 2) / 2),
                Math.Log(factor) * sigma
            );
        var samples = Enumerable
            .Range(0, 20_000)
            .Select(_ =>
            {
                var (q, beta, wear) = (
                    1 - Math.Exp(-200 * Spread(1e-3, 3)),
                    Beta.Sample(random, 5.525, 49.725),
                    Spread(1e-3, 2)
                );
                var filter = ((wear * Math.Exp(-0.1)) - (5e-4 * Math.Exp(-200 * wear))) / (wear - 5e-4);
                return 1
                    - (
                        (1 - (beta * q))
                        * (1 - Math.Pow((1 - beta) * q, 2))
                        * filter
                        * Math.Exp(-Math.Pow(200 / 3_000.0, 1.5 + random.NextDouble()))
                    );
            })
            .Order()
            .ToArray();
        var result = UncertainPlant.Model.Uncertainty(new() { Trials = 20_000, IgnoreRepair = true });
        Assert.Equal(samples.Average(), result.Mean, 5 * result.StandardError);
        Near.Equal(
            [samples[1_000], samples[10_000], samples[19_000]],
            [result.Quantile(0.05), result.Quantile(0.5), result.Quantile(0.95)],
            0.04
        );
    }

    [Theory]
    [InlineData(Sampling.MonteCarlo)]
    [InlineData(Sampling.LatinHypercube)]
    public void The_seed_decides_the_result_and_the_threads_do_not(Sampling sampling)
    {
        var options = new UncertaintyOptions
        {
            Trials = 3_001,
            Seed = 7,
            Sampling = sampling,
        };
        var alone = UncertainPlant.Model.Uncertainty(options with { MaxThreads = 1 });
        Assert.Equal(alone.Samples, UncertainPlant.Model.Uncertainty(options with { MaxThreads = 5 }).Samples);
        Assert.Empty(alone.Samples.Intersect(UncertainPlant.Model.Uncertainty(options with { Seed = 8 }).Samples));
    }

    [Fact]
    public void The_long_run_and_other_times_can_be_sampled()
    {
        var model = (
            Of(
                Single($"<GLM>{Floats("0")}<uniform-deviate>{Floats("1 3")}</uniform-deviate>{Floats("1 t")}</GLM>")
            ) with
            {
                MissionTime = null,
            }
        ).Load();
        CheckStrata(model, x => ((x / (1 - x)) - 1) / 2);
        Near.Equal(2e-9, model.Uncertainty(Stratified with { Time = 1e-9 }).Mean, 1e-4);
    }

    [Fact]
    public void Progress_rises_to_one_and_cancellation_stops_the_run()
    {
        var seen = new List<double>();
        UncertainPlant.Model.Uncertainty(Stratified, new Listener(seen.Add));
        Assert.Equal(seen.Order().Distinct(), seen);
        Assert.True(seen.Count > 10 && seen[^1] == 1);

        using var source = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() =>
            UncertainPlant.Model.Uncertainty(Stratified, new Listener(_ => source.Cancel()), source.Token)
        );
    }

    [Fact]
    public void A_probability_past_one_is_clamped_and_counted_but_a_negative_rate_is_refused()
    {
        var result = Of(Single($"<uniform-deviate>{Floats("0.25 1.25")}</uniform-deviate>"))
            .Load()
            .Uncertainty(Stratified);
        Assert.Equal((Trials / 4, 1), (result.ClampedTrials, result.Quantile(1)));
        var negative = Of(
                Single(
                    $"<exponential><normal-deviate>{Floats("1e-5 1e-5")}</normal-deviate>{Floats("t")}</exponential>"
                )
            )
            .Load();
        Assert.Contains(
            "'x' of Sample",
            Assert.Throws<InvalidOperationException>(() => negative.Uncertainty()).Message
        );
    }

    [Fact]
    public void Bad_requests_are_refused()
    {
        Assert.True(UncertainPlant.Model.IsUncertain && !Disks.Model.IsUncertain);
        Assert.Throws<InvalidOperationException>(() => Disks.Model.Uncertainty());
        Assert.All<UncertaintyOptions>(
            [
                new() { Trials = 1 },
                new() { Time = double.NaN },
                new() { MaxThreads = 0 },
                new() { Sampling = (Sampling)9 },
            ],
            options =>
                Assert.Throws<ArgumentException>(nameof(options), () => UncertainPlant.Model.Uncertainty(options))
        );
        Assert.Throws<ArgumentOutOfRangeException>("fraction", () =>
            UncertainPlant.Model.Uncertainty(new() { Trials = 2 }).Quantile(95)
        );
    }

    private static void CheckStrata(CompiledModel model, Func<double, double> cumulative) =>
        Assert.All(model.Uncertainty(Stratified).Samples.Index(), sample =>
            Assert.InRange(cumulative(sample.Item) * Trials, sample.Index - 1e-5, sample.Index + 1 + 1e-5)
        );

    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
