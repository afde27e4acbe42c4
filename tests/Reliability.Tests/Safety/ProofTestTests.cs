using Microsoft.CodeAnalysis;
using Reliability.Core.Laws;
using Reliability.Testing;
using Reliability.Tests.Analysis;

namespace Reliability.Tests.Safety;

public partial class ProofTestTests
{
    private const string Vote = "[Structure, Parallel(nameof(X))] public partial bool W { get; }";

    // From mpmath's matrix exponential, to 60 digits. Tests are 100 apart.
    [Theory]
    [InlineData(1e-9, 0.99, 1, 250, 1.4899999979048005e-9, 0.99999999851)]
    [InlineData(1e-20, 0.5, 1000.0, 100.001, 1.8394972058484289e-19, 1.0)]
    [InlineData(0.001, 0.5, 0.001, 300, 0.23069567397786123, 0.76930432602213877)]
    [InlineData(0.001, 0, 0.001, 350, 0.26182631902342871, 0.73817368097657129)]
    [InlineData(2, 0.1, 1e-6, 130, 0.99999950001332232, 4.9998667768018624e-7)]
    [InlineData(0.001, 1, 0.1, 1e-9, 9.9999999994950008e-13, 0.999999999999)]
    [InlineData(0.001, 0.9, 0, 250, 0.22119921692859514, 0.77880078307140486)]
    [InlineData(0.0001, 0.6, 100000.0, 1000040.0, 0.0015987212788817384, 0.99840127872111826)]
    public void Both_probabilities_keep_their_digits(
        double rate,
        double detected,
        double repair,
        double t,
        double down,
        double up
    )
    {
        var found = ProofTests.WithRepair([rate, detected, 1, repair, 1, 100, 100, 0, t]);
        Near.Equal([down, up], [found.Value, found.Complement]);
    }

    [Fact]
    public void The_other_analyses_are_right_for_it_or_refuse_by_name()
    {
        var model = Sensor.Model;
        var lasting = Math.Exp(-1e-4 * 500);
        Near.Equal(lasting, model.ReliabilityAt(500));
        Near.Equal(
            lasting,
            FormulaReader.Text(model.Formula(FormulaKind.ReliabilityAt).ToString(), new() { ["t"] = 500 })
        );
        Assert.Equal("q_X", Assert.Single(model.Formula(FormulaKind.UnavailabilityAt).Symbols).Key);
        Near.Equal(1e4, model.Mttf(), 1e-9);
        Near.Equal(1e-4, model.HazardRateAt(500));
        Near.Equal(1e-4 * model.AvailabilityAt(500), model.FailureFrequencyAt(500));
        Near.Equal(model.UnavailabilityAt(1_000), Sensor.Unavailability());
        Assert.Contains(
            "'X' of Sensor never settles",
            Assert.Throws<InvalidOperationException>(() => model.Mtbf()).Message
        );

        var live = model.CreateLiveState();
        live.Set("X", 1);
        Near.Equal(1 - lasting, live.FailureProbability(500));

        // The unavailability is nearly linear in the uncertain share, so the mean of the trials is near the declared figure.
        var spread = model.Uncertainty(new() { Trials = 4_000 });
        Near.Equal(Sensor.Unavailability(), spread.Mean, 0.01);
        Assert.True(spread.StandardDeviation > 0.05 * spread.Mean);
    }

    [Fact]
    public void It_serves_as_a_subsystem_from_another_assembly()
    {
        var library = new UserProject(
            Model(
                "CommonCause(nameof(X), Beta = 0.1, BetaDetected = 0.05)",
                "Mttr = 8",
                "Detected = 0.9, SafeFailureRate = 1e-5"
            )
        );
        var image = library.Generate().Emit();
        var inner = library.Load().Single().Model;
        var user = new UserProject(
            "[ReliabilityModel] partial class U { [Subsystem] public partial M S { get; } "
                + "[Structure, Series(nameof(S))] public partial bool W { get; } }"
        )
        {
            References = [MetadataReference.CreateFromImage(image)],
        };
        var outer = user.Generate().Load(image).Single().Model;
        Near.Equal(inner.AverageUnavailability(0, 500), outer.AverageUnavailability(0, 500));
        Near.Equal(inner.SpuriousTripRate(), outer.SpuriousTripRate());
    }

    [Theory]
    [InlineData("", "Mttr = 8", "Detected = 90", "Detected of 'X' is 90")]
    [InlineData("", "Mttr = 8", "Coverage = -0.1", "Coverage of 'X' is -0.1")]
    [InlineData("", "RepairRate = 0", "SafeFailureRate = 1e-5", "Mttr or RepairRate")]
    [InlineData(
        "CommonCause(nameof(X), Beta = 0.1, BetaDetected = 0.05)",
        "Mttr = 8",
        "FirstTest = 5",
        "declares none"
    )]
    [InlineData(
        "CommonCause(nameof(X), Mgl = [0.1], BetaDetected = 0.05)",
        "Mttr = 8",
        "Detected = 0.5",
        "goes with Beta"
    )]
    [InlineData(
        "CommonCause(nameof(X), Beta = 0.1, BetaDetected = 5)",
        "Mttr = 8",
        "Detected = 0.5",
        "BetaDetected of"
    )]
    [InlineData("Require(PfdAverage = 2)", "Mttr = 8", "Detected = 0.5", "PfdAverage is 2")]
    [InlineData("Require(Pfh = double.NaN)", "Mttr = 8", "Detected = 0.5", "Pfh is NaN")]
    public void A_mistake_is_named(string onClass, string repair, string test, string message)
    {
        var error = Assert.Single(new UserProject(Model(onClass, repair, test)).Generate().Diagnostics);
        Assert.Equal("REL104", error.Id);
        Assert.Contains(message, error.GetMessage(null));
    }

    [Fact]
    public void Spurious_trips_are_those_of_enumeration()
    {
        // Three sensors, their common cause, the logic and two valves: the rate at which each fails safe, and its repair.
        double[] rates = [9e-4, 9e-4, 9e-4, 1e-4, 2e-6, 3e-3, 3e-3];
        double[] repairs = [0.125, 0.125, 0.125, 0.125, 0.5, 0.05, 0.05];
        static bool Trips(int safe) => int.PopCount(safe & 0b111) >= 2 || (safe & 0b11000) != 0 || safe >> 5 == 0b11;
        var expected = 0.0;
        foreach (var safe in Enumerable.Range(0, 1 << rates.Length).Where(safe => !Trips(safe)))
        {
            var p = rates
                .Select((rate, i) => ((safe >> i) % 2 == 1 ? rate : repairs[i]) / (rate + repairs[i]))
                .Aggregate((a, b) => a * b);
            expected += p * rates.Where((_, i) => Trips(safe | (1 << i))).Sum();
        }

        Near.Equal(expected, Loop.Model.SpuriousTripRate());
        Assert.Contains(
            "'Works' (C#)",
            Assert.Throws<InvalidOperationException>(() => Sensor.Model.SpuriousTripRate()).Message
        );
        Assert.Contains(
            "SafeFailureRate",
            Assert.Throws<InvalidOperationException>(() => MeanTests.Channels.Model.SpuriousTripRate()).Message
        );
    }

    [Fact]
    public async Task The_sample_s_build_fails_when_its_test_interval_is_stretched_past_SIL_2()
    {
        var source = await File.ReadAllTextAsync(Repository.PathOf("samples/SafetyLoop/OverpressureTrip.cs"));
        var yearly = new UserProject(source).Generate();
        Assert.DoesNotContain(await yearly.AnalyzeAsync(), finding => finding.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal(2, SilBand.OfPfdAverage(yearly.Load().Single().Model.AverageUnavailability(0, 87_600)));

        var stretched = new UserProject(
            source.Replace("TestInterval = Year", "TestInterval = 3 * Year", StringComparison.Ordinal)
        ).Generate();
        var miss = Assert.Single(await stretched.AnalyzeAsync(), finding =>
            finding.Severity == DiagnosticSeverity.Error
        );
        Assert.Equal("REL004", miss.Id);
        Assert.Contains("above the required PfdAverage of 0.01. Test more often", miss.GetMessage(null));
        Assert.Equal(1, SilBand.OfPfdAverage(stretched.Load().Single().Model.AverageUnavailability(0, 87_600)));
    }

    private static string Model(string onClass, string repair, string test) =>
        $"[ReliabilityModel, {onClass}] public partial class M {{ [Component(FailureRate = 1e-4, Count = 2, {repair})]"
        + $"[PeriodicTest(Interval = 100, {test})] public partial bool[] X {{ get; }} {Vote} }}";

    [ReliabilityModel(MissionTime = 1_000)]
    internal sealed partial class Sensor
    {
        [Component(FailureRate = 1e-4, Mttr = 8), PeriodicTest(Interval = 300, Detected = 0.6, Coverage = 0.9)]
        [Uncertain(Distribution.Beta, Of = "Detected", StandardDeviation = 0.05)]
        public partial bool X { get; set; }

        [Structure]
        public bool Works => X;
    }

    [ReliabilityModel, CommonCause(nameof(Sensors), Beta = 0.1, BetaDetected = 0.05)]
    internal sealed partial class Loop
    {
        [
            Component(FailureRate = 1e-5, Mttr = 8, Count = 3),
            PeriodicTest(Interval = 8_760, Detected = 0.9, SafeFailureRate = 1e-3)
        ]
        public partial bool[] Sensors { get; }

        [Component(FailureRate = 1e-7, Mttr = 2), PeriodicTest(Interval = 8_760, SafeFailureRate = 2e-6)]
        public partial bool Logic { get; set; }

        [Component(FailureRate = 1e-6, Mttr = 20, Count = 2), PeriodicTest(Interval = 8_760, SafeFailureRate = 3e-3)]
        public partial bool[] Valves { get; }

        [KOutOfN(2, nameof(Sensors))]
        public partial bool Senses { get; }

        [KOutOfN(2, nameof(Valves))]
        public partial bool Closes { get; }

        [Structure, Series(nameof(Senses), nameof(Logic), nameof(Closes))]
        public partial bool Works { get; }
    }
}
