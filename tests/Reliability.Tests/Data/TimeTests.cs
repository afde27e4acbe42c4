using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Reliability.Core.Laws;
using Reliability.Testing;
using SpecialFunctions = MathNet.Numerics.SpecialFunctions;

namespace Reliability.Tests.Data;

public class TimeTests
{
    [Fact]
    public void Known_reliabilities_come_out_of_generated_code()
    {
        double[] times = [1_000, 10_000, 50_000],
            expected = [0.998813518912608, 0.765302718699878, 0.13951684416824],
            results = new double[3];
        Disks.ReliabilityAt(times, results);
        Near.Equal(expected, results);
        Near.Equal(expected, [.. times.Select(t => Disks.ReliabilityAt(t))]);
        Near.Equal(Disks.ReliabilityAt(8_760), Disks.Availability());
        Near.Equal(0.772537117925917, Ageing.ReliabilityAt(5));
        Near.Equal(1e-15, Small.Get("Tiny").UnreliabilityAt(1));
    }

    [Fact]
    public void Both_probabilities_of_a_constant_rate_keep_their_digits_on_both_paths()
    {
        var (model, random) = (Small.Get("Unit"), new Random(1));
        double[] times =
        [
            0,
            1e-300,
            700,
            double.PositiveInfinity,
            .. Enumerable
                .Range(0, 20_001)
                .Select(i => i % 2 == 0 ? Math.Exp(-40 * random.NextDouble()) : 700 * Math.Pow(random.NextDouble(), 3)),
        ];
        var (failed, working) = (new double[times.Length], new double[times.Length]);
        model.UnreliabilityAt(times, default, failed);
        model.ReliabilityAt(times, default, working);
        foreach (var (i, t) in times.Index())
        {
            var q = t < 1 ? 2 * Math.Sinh(t / 2) * Math.Exp(-t / 2) : 1 - Math.Exp(-t);
            Near.Equal(
                [q, q, Math.Exp(-t), Math.Exp(-t)],
                [failed[i], model.UnreliabilityAt(t), working[i], model.ReliabilityAt(t)],
                2e-15,
                $"t = {t}"
            );
        }
    }

    [Theory]
    [InlineData("Weibull")]
    [InlineData("LogNormal")]
    [InlineData("Gamma")]
    [InlineData("SmallGamma")]
    [InlineData("LargeGamma")]
    public void Lifetimes_agree_with_MathNet(string name)
    {
        var model = Small.Get(name);
        IContinuousDistribution law = name switch
        {
            "Weibull" => new Weibull(1.7, 50),
            "LogNormal" => new LogNormal(3, 0.9),
            "Gamma" => new Gamma(2.6, 1 / 12.0),
            "SmallGamma" => new Gamma(0.3, 1 / 12.0),
            _ => new Gamma(150, 5),
        };
        foreach (
            var t in name == "LargeGamma" ? [10, 25, 29.9, 30.3, 37, 60] : new[] { 1e-3, 0.7, 5, 15, 44, 130, 900 }
        )
        {
            var survival = law switch
            {
                Gamma gamma => SpecialFunctions.GammaUpperRegularized(gamma.Shape, t * gamma.Rate),
                LogNormal => SpecialFunctions.Erfc((Math.Log(t) - 3) / 0.9 / Math.Sqrt(2)) / 2,
                _ => Math.Exp(-Math.Pow(t / 50, 1.7)),
            };

            // MathNet's Weibull is itself off by 1e-11 at small times, so the difference of exponentials is spelled out.
            var (hazard, density) = (Math.Pow(t / 50, 1.7), Math.Exp(law.DensityLn(t)));
            var failure =
                law is Weibull && hazard < 0.1
                    ? 2 * Math.Sinh(hazard / 2) * Math.Exp(-hazard / 2)
                    : law.CumulativeDistribution(t);
            Near.Equal(
                [failure, survival, density, density / survival],
                [model.UnreliabilityAt(t), model.ReliabilityAt(t), model.FailureDensityAt(t), model.HazardRateAt(t)],
                1e-12,
                $"t = {t}"
            );
        }

        Near.Equal(law.Mean, model.Mttf());
    }

    [Fact]
    public void The_normal_quantile_agrees_with_MathNet() =>
        Assert.All([1e-300, 1e-30, 1e-12, 1e-6, 0.01, 0.074, 0.076, 0.3, 0.6, 0.95, 1 - 1e-9], p =>
            Near.Equal(Normal.InvCDF(0, 1, p), NormalDistribution.Quantile(p), 1e-14)
        );

    [Fact]
    public void Repair_counts_for_availability_only()
    {
        var (down, lost) = (1 / 101.0 * (1 - Math.Exp(-0.101 * 20)), 1 - Math.Exp(-0.02));
        Near.Equal(
            [down * down, lost * lost, 1 / 101.0 / 101],
            [RepairedPair.UnavailabilityAt(20), RepairedPair.UnreliabilityAt(20), RepairedPair.Unavailability()]
        );
    }

    [Fact]
    public void A_chain_equals_the_components_that_it_describes_from_the_first_instant_to_the_long_run()
    {
        foreach (var t in new[] { 0, 1e-90, 1e-6, 3, 70, 90, 1e4, 3e5, 1e30, double.PositiveInfinity })
        {
            Near.Equal(
                [
                    RepairedPair.UnavailabilityAt(t),
                    RepairedPair.UnreliabilityAt(t),
                    RepairedPair.ReliabilityAt(t),
                    RepairedPair.Model.FailureFrequencyAt(t),
                ],
                [
                    PairAsChain.Model.UnavailabilityAt(t),
                    PairAsChain.Model.UnreliabilityAt(t),
                    PairAsChain.Model.ReliabilityAt(t),
                    PairAsChain.Model.FailureFrequencyAt(t),
                ],
                context: $"t = {t}"
            );
        }

        Near.Equal(RepairedPair.Unavailability(), PairAsChain.Model.Unavailability());
        Near.Equal(100 / 101.0 * 100 / 101, PairAsChain.Model.Availability(null, Power.Full));
    }

    [Fact]
    public void Small_probabilities_of_a_chain_keep_their_digits()
    {
        Assert.All([1e-20, 0.01, 3, 9, 200], t =>
            Near.Equal(SpecialFunctions.GammaUpperRegularized(5, 2 * t), Small.Get("Erlang").ReliabilityAt(t))
        );
        Near.Equal(32e-100 / 120, Small.Get("Erlang").UnreliabilityAt(1e-20));
        Assert.All([1, 1e9, 1e200], t => Near.Equal(1e-16, Small.Get("Stiff").UnavailabilityAt(t)));
        Near.Equal(1e-16, Small.Get("Stiff").Unavailability());
    }

    [Fact]
    public void Random_chains_agree_with_small_steps_of_their_differential_equation()
    {
        var random = new Random(2);
        for (var round = 0; round < 50; round++)
        {
            var (n, t) = (random.Next(2, 7), 40 * random.NextDouble() * random.NextDouble());
            var steps = (
                from a in Enumerable.Range(0, n)
                from b in Enumerable.Range(0, n)
                where a != b && random.Next(2) == 0
                select new Transition(a, b)
            ).ToArray();
            var (rates, generator) = (
                Array.ConvertAll(steps, _ => random.NextDouble()),
                Matrix<double>.Build.Dense(n, n)
            );
            foreach (var ((from, to), rate) in steps.Zip(rates))
            {
                (generator[from, to], generator[from, from]) = (
                    rate * t / 4_096,
                    generator[from, from] - (rate * t / 4_096)
                );
            }

            var step = Enumerable
                .Range(0, 9)
                .Select(k => generator.Power(k) / SpecialFunctions.Factorial(k))
                .Aggregate((a, b) => a + b);
            var actual = new double[n];
            MarkovChain.Solve(steps, rates, n - 1, t, new double[MarkovChain.WorkLength(n)], actual);
            Near.Equal(step.Power(4_096).Row(n - 1).ToArray(), actual, 1e-10, $"Round {round}");
        }
    }

    [Fact]
    public void A_periodic_test_renews_the_component_but_reliability_ignores_it()
    {
        var model = Small.Get("Tested");
        Near.Equal(
            [Math.Exp(-0.072), Math.Exp(-0.001), Math.Exp(-0.145)],
            [model.AvailabilityAt(1_440), model.AvailabilityAt(1_450), model.ReliabilityAt(1_450)]
        );
    }

    [Fact]
    public void Every_kind_of_law_gives_the_same_on_the_scalar_and_vector_paths_and_through_SetTime()
    {
        var p = new Mixed.Probabilities();
        foreach (var count in new[] { 0, 1, 17, 300 })
        {
            var times = Enumerable.Range(0, count).Select(i => 11.0 * i).ToArray();
            var (available, unreliable) = (new double[count], times.ToArray());
            Mixed.AvailabilityAt(times, available);
            Mixed.UnreliabilityAt(unreliable, unreliable);
            Near.Equal([.. times.Select(t => Mixed.AvailabilityAt(t))], available);
            Near.Equal([.. times.Select(t => Mixed.UnreliabilityAt(t))], unreliable);
        }

        p.SetTime(70);
        Near.Equal(
            [Mixed.AvailabilityAt(70), Mixed.Pareto(70), Mixed.AvailabilityAt(500)],
            [Mixed.Availability(p), p.Get("Own[1]")[1], Mixed.Availability()]
        );
    }

    [Fact]
    public void Each_lifetime_method_reaches_its_own_variables_through_subsystems() =>
        Near.Equal(
            (1 - (0.99 * 0.099)) * (1 - (0.99 * (1 - Math.Exp(-0.9801)))),
            Small.Get("Nested").ReliabilityAt(99)
        );

    [Fact]
    public void The_time_functions_allocate_nothing_and_can_be_shared_between_threads()
    {
        var times = Enumerable.Range(0, 100).Select(i => 13.0 * i).ToArray();
        var expected = times.Select(t => Mixed.AvailabilityAt(t)).ToArray();
        Parallel.For(0, 8, _ =>
        {
            var (results, p, allocated) = (new double[times.Length], new Mixed.Probabilities(), 0L);
            for (var round = 0; round < 2; round++)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                Mixed.ReliabilityAt(times, results);
                Mixed.AvailabilityAt(times, results);
                results[1] = Mixed.AvailabilityAt(times[1]) + (0 * Mixed.ReliabilityAt(5));
                p.SetTime(3);
                allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            }

            Assert.Equal(0, allocated);
            Near.Equal(expected, results);
        });
    }

    [Fact]
    public void Bad_arguments_are_named()
    {
        foreach (var t in new[] { -1, double.NaN })
        {
            Assert.Throws<ArgumentOutOfRangeException>("t", () => Disks.ReliabilityAt(t));
            Assert.Throws<ArgumentOutOfRangeException>("t", () => Disks.Model.HazardRateAt(t));
            Assert.Throws<ArgumentOutOfRangeException>("t", () => new Disks.Probabilities().SetTime(t));
            Assert.Throws<ArgumentOutOfRangeException>("times", () =>
                Disks.AvailabilityAt([1, t, 2, 3, 4, 5, 6, 7, 8], new double[9])
            );
            Assert.Throws<ArgumentOutOfRangeException>("times", () =>
                Disks.AvailabilityAt([1, 2, 3, 4, 5, 6, 7, 8, t], new double[9])
            );
            Assert.Throws<ArgumentOutOfRangeException>("reliability", () => Disks.Model.TimeToReliability(t));
        }

        var shared = new double[9];
        Assert.Throws<ArgumentException>("results", () => Disks.UnavailabilityAt([1, 2], new double[1]));
        Assert.Throws<ArgumentException>("results", () =>
            Disks.UnavailabilityAt(shared.AsSpan(0, 8), shared.AsSpan(1))
        );
    }

    [Fact]
    public void A_component_without_a_value_is_named_unless_it_is_irrelevant()
    {
        static string Fails(Action call) => Assert.Throws<InvalidOperationException>(call).Message;
        Assert.StartsWith("'X' of BlankModel declares no data", Fails(() => Small.Get("Blank").ReliabilityAt(1)));
        Assert.StartsWith(
            "'X' of BlankModel declares no data",
            Fails(() => Small.Get("Blank").AvailabilityAt([1], default, new double[1]))
        );
        Assert.Contains("MissionTime", Fails(() => Small.Get("Weibull").Availability()));
        Assert.Contains("lifetime method", Fails(() => Small.Get("Broken").ReliabilityAt(2)));
        Assert.Contains("long run only", Fails(() => Small.Get("Renewed").AvailabilityAt(2)));
        Assert.Contains("long run only", Fails(() => Small.Get("Renewed").CreateProbabilities().SetTime(2)));
        Near.Equal(Math.Exp(-1), Small.Get("Unused").ReliabilityAt(2));
    }
}
