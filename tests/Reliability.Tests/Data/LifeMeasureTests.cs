using Reliability.Testing;

namespace Reliability.Tests.Data;

public class LifeMeasureTests
{
    public static TheoryData<string, double> Means =>
        new()
        {
            { "Tiny", 1e15 },
            { "FarApart", 1 + 1e6 - (1 / (1 + 1e-6)) },
            { "Infant", 50 * 3_628_800.0 },
            { "Sudden", 3 + (50 * MathNet.Numerics.SpecialFunctions.Gamma(1 + (1 / 800.0))) },
            { "Heavy", Math.Exp(33) },
            { "PowerLaw", 1 / (1.01 - 1) },
            { "Step", 1_234.5 },
            { "Rayleigh", 50 * Math.Sqrt(Math.PI) },
            { "BackedUp", Math.Exp(32) },
            { "Erlang", 2.5 },
            { "MayStartFailed", 1.6 },
        };

    [Fact]
    public void Known_mean_times_to_failure()
    {
        Near.Equal(26_984.792390044, Disks.Model.Mttf(), 1e-13);
        Near.Equal(10.04538070696, Ageing.Model.Mttf());
        Near.Equal(
            [1_500, 1_500, 500],
            [RepairedPair.Model.Mttf(), PairAsChain.Model.Mttf(), PairAsChain.Model.Mttf(Power.Full)]
        );
    }

    [Theory]
    [MemberData(nameof(Means))]
    public void The_stated_error_holds_and_is_small(string name, double expected)
    {
        var mttf = Small.Get(name).Mttf(out var error);
        Assert.InRange(error, Math.Abs(mttf - expected), 1e-11 * expected);
    }

    [Theory]
    [InlineData("Immortal")]
    [InlineData("Fixed")]
    [InlineData("MayLast")]
    [InlineData("Harmonic")]
    public void The_mean_is_infinite_when_it_is(string name) =>
        Assert.Equal(double.PositiveInfinity, Small.Get(name).Mttf());

    [Fact]
    public void The_density_is_the_slope_of_the_unreliability_for_every_kind_of_law()
    {
        foreach (var t in new[] { 40, 333, 1_500.0 })
        {
            double Slope(double h) => (Mixed.UnreliabilityAt(t + h) - Mixed.UnreliabilityAt(t - h)) / (2 * h);
            Near.Equal(((4 * Slope(0.1)) - Slope(0.2)) / 3, Mixed.Model.FailureDensityAt(t), 1e-8);
        }
    }

    [Fact]
    public void A_method_is_differentiated_from_the_start_to_the_far_tail()
    {
        Assert.All([0, 1, 80, 2_000.0], t => Near.Equal(2 * t / 1e4, Small.Get("Rayleigh").HazardRateAt(t), 1e-7));
        Assert.All(Enumerable.Range(0, 60), i =>
            Assert.Equal(
                2e-5 * Math.Exp(-i),
                Small.Get("Flawed").FailureDensityAt(500 * i),
                (2e-11 * Math.Exp(-i)) + 1e-15
            )
        );
        Near.Equal(
            [1, 6e-30, 0],
            [
                Small.Get("Harmonic").FailureDensityAt(0),
                Small.Get("Rare").FailureDensityAt(3),
                Small.Get("Step").FailureDensityAt(1_000),
            ],
            1e-9
        );
    }

    [Fact]
    public void The_time_to_a_reliability_inverts_it()
    {
        Near.Equal(10_000, Disks.Model.TimeToReliability(0.765302718699878));
        Near.Equal(
            [1e15 * Math.Pow(2, -50), 1e15 * Math.Log(1e200)],
            [Small.Get("Tiny").TimeToReliability(1 - Math.Pow(2, -50)), Small.Get("Tiny").TimeToReliability(1e-200)]
        );
        Assert.Equal(
            [1_234.5, 0, double.PositiveInfinity],
            [
                Small.Get("Step").TimeToReliability(0.5),
                Small.Get("Fixed").TimeToReliability(0.95),
                Small.Get("Fixed").TimeToReliability(0.5),
            ]
        );
    }

    [Fact]
    public void A_repaired_pair_has_its_textbook_frequency_and_down_time()
    {
        // The pair is down with probability q², and leaves that state at twice the repair rate.
        var frequency = 0.2 / 101 / 101;
        Assert.All([RepairedPair.Model, PairAsChain.Model], model =>
            Near.Equal([frequency, 1 / frequency, 5], [model.FailureFrequency(), model.Mtbf(), model.MeanDownTime()])
        );
        Near.Equal(2e-3 * 100 / 101 * 100 / 101, PairAsChain.Model.FailureFrequency(Power.Full));
    }

    [Fact]
    public void Any_repaired_lifetime_has_a_long_run()
    {
        var (model, life) = (Small.Get("Renewed"), 25 * Math.Sqrt(Math.PI));
        Near.Equal(
            [life / (life + 5), life + 5, 5, life],
            [model.Availability(), model.Mtbf(), model.MeanDownTime(), model.Mttf()]
        );
    }

    [Fact]
    public void A_basic_event_with_a_fixed_probability_is_a_failure_on_demand() =>
        Near.Equal(0.001 * 0.01 / 1.01, Small.Get("OnDemand").FailureFrequency());

    [Fact]
    public void An_undefined_measure_says_why()
    {
        static void Fails(string name, Func<CompiledModel, double> measure, string says) =>
            Assert.Contains(says, Assert.Throws<InvalidOperationException>(() => measure(Small.Get(name))).Message);
        Func<CompiledModel, double>[] all =
        [
            m => m.Mttf(),
            m => m.FailureDensityAt(1),
            m => m.HazardRateAt(1),
            m => m.TimeToReliability(0.5),
            m => m.FailureFrequency(),
            m => m.Mtbf(),
            m => m.MeanDownTime(),
        ];
        Assert.All(all, measure => Fails("Exclusive", measure, "coherent"));
        Assert.All(all, measure => Fails("Blank", measure, "declares no data"));
        Fails("Waving", m => m.Mttf(), "rises");
        Fails("Waving", m => m.FailureDensityAt(0.5), "falls there");
        Fails("Root", m => m.FailureDensityAt(0), "not smooth");
        Fails("HiddenTail", m => m.Mttf(), "only known");
        Fails("Unit", m => m.Mtbf(), "never repaired");
        Fails("Tested", m => m.FailureFrequency(), "never settles");
        Fails("Unit", m => m.HazardRateAt(1_000), "too near");
        Fails("MayStartFailed", m => m.FailureFrequencyAt(1), "'Y' of MayStartFailedModel has a fixed probability");
        Fails("OnDemand", m => m.MeanDownTime(), "fixed probability");
    }
}
