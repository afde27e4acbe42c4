using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Meaning;

public class CallTests
{
    private const string Models = """
        [ReliabilityModel] public partial class Pair
        {
            [Component(Mttf = 1_000, Mttr = 10, Count = 2)] public partial bool[] Units { get; }
            [Structure, Parallel(nameof(Units))] public partial bool Works { get; }
            public static double Mttf() => 1;
        }
        [ReliabilityModel(MissionTime = 10)] public partial class Lone
        {
            [Structure, Component(Mttf = 1_000)] public partial bool A { get; }
        }
        [ReliabilityModel(MissionTime = 8_761)] public partial class Trip
        {
            [Structure, Component(FailureRate = 1e-6), PeriodicTest(Interval = 8_760)] public partial bool A { get; }
        }
        [ReliabilityModel] public partial class Tree
        {
            [BasicEvent(Probability = 0.5)] public partial bool Event { get; set; }
            [Component(Availability = 0.5)] public partial bool Pump { get; set; }
            [Condition(Probability = 1)] public partial bool GridLost { get; set; }
            [TopEvent] public bool Top => GridLost && (Event || !Pump);
        }
        """;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_measure_that_leaves_out_repair_or_tests_names_the_one_that_counts_them(bool fromLibrary)
    {
        const string User = """
            class User
            {
                static readonly CompiledModel Kept = Pair.Model;
                void Use(double[] times, Trip.Probabilities p)
                {
                    Pair.Model.Mttf(); // REL014
                    Pair.ReliabilityAt(1); // REL014
                    Pair.Model.UnreliabilityAt(1); // REL014
                    Pair.ReliabilityAt(times, times); // REL014
                    Pair.Model.TimeToReliability(0.9); // REL014
                    Pair.Model.HazardRateAt(1); // REL014
                    Pair.Model.FailureDensityAt(1); // REL014
                    Pair.Model.Formula(FormulaKind.ReliabilityAt); // REL014
                    _ = times.Select(Pair.ReliabilityAt); // REL014
                    var model = Pair.Model;
                    model.Mttf(out _); // REL014
                    Kept.Mttf(); // REL014
                    Trip.Model.Mttf(); // REL014
                    Trip.Unavailability(); // REL019
                    Trip.Model.Availability(); // REL019

                    Pair.Mttf();
                    Pair.AvailabilityAt(1);
                    Pair.Availability();
                    Pair.Model.Formula();
                    Lone.Model.Mttf();
                    Lone.Unavailability();
                    Trip.Unavailability(p);
                }
            }
            """;
        var project = fromLibrary
            ? new UserProject(User)
            {
                References = [MetadataReference.CreateFromImage(new UserProject(Models).Generate().Emit())],
            }
            : new UserProject(User, Models);
        var reviewed = await Reviewed.OfAsync(project);
        reviewed.AssertMarkedLines("REL014");
        reviewed.AssertMarkedLines("REL019");
        Assert.All(reviewed.All, found => Assert.Equal(DiagnosticSeverity.Info, found.Severity));

        var messages = Array.ConvertAll(reviewed.With("REL014"), found => found.GetMessage(null));
        Assert.Contains("Pair.Model.MttfWithRepair()", messages[0]);
        Assert.Contains("Pair.Model.ReliabilityWithRepairAt(t)", messages[1]);
        Assert.Contains("Pair.Model.UnreliabilityWithRepairAt(t)", messages[2]);
        Assert.Contains("with periodic tests, use AverageUnavailability", messages[^1]);
        Assert.Contains("Trip.Model.AverageUnavailability(0, 8761)", reviewed.With("REL019")[0].GetMessage(null));
    }

    [Fact]
    public async Task The_measures_that_are_advised_count_repair_and_tests()
    {
        const string User = """
            public class User
            {
                public static double[] Advised() => [Pair.Model.MttfWithRepair(), Trip.Model.AverageUnavailability(0, 8761)];
                public static double Released() => Pair.Model.Mttf();
            }
            """;
        var reviewed = await Reviewed.OfAsync(User, Models);
        Assert.Equal("Pair.Model.Mttf()", reviewed.Run.TextAt(Assert.Single(reviewed.With("REL014"))));

        // The pair lasts (3λ + μ) / 2λ². The time down in a stretch t without a test is about λt²/2 - λ²t³/6 + λ³t⁴/24.
        static double Down(double t) => (1e-6 * t * t / 2) - (1e-12 * t * t * t / 6) + (1e-18 * t * t * t * t / 24);
        var project = reviewed.Run.Load();
        Near.Equal([51_500, (Down(8_760) + Down(1)) / 8_761], project.Call<double[]>("User", "Advised"), 1e-7);
        Near.Equal(1_500, project.Call<double>("User", "Released"), 1e-9);
    }

    [Fact]
    public async Task A_probability_that_would_be_inverted_as_a_number_gets_a_warning_whose_advice_is_right()
    {
        const string User = """
            public class User
            {
                static readonly Probability Rare = Probability.OfFailure(1e-3);
                void Use(Tree.Probabilities p, Probability given, bool up)
                {
                    p.Event = Probability.OfFailure(0.01) / 10; // REL015
                    p.Pump = Probability.OfFailure(0.01) / 10; // REL015
                    p.Event = Probability.OfSuccess(0.99) * 0.5; // REL015
                    double[] column = [Probability.Failed]; // REL015
                    double cast = (double)Probability.Working; // REL015
                    double chosen = up ? Probability.Working : Probability.Failed; // REL015
                    var local = Probability.OfFailure(0.01);
                    _ = p.Event < local; // REL015
                    var scaled = Probability.OfFailure(0.01);
                    scaled /= 10; // REL015
                    p.Event = 2 * Rare; // REL015
                    Probability[] list = [Probability.Failed];
                    double[] spread = [.. list]; // REL015
                    double element = list[0]; // REL015
                    p.Event = given / 10; // REL020
                    p.GridLost = Probability.Failed; // REL020

                    p.Event /= 10;
                    p.Event = p.Event * 2;
                    p.Event = Probability.Failed;
                    p.Pump = Probability.OfSuccess(0.99) * 0.5;
                    var kept = p.Pump;
                    Probability plain = 0.5;
                    double read = kept + plain + new Pair.Probabilities().Units[0];
                }
                public static double[] Advised()
                {
                    var p = new Tree.Probabilities { Pump = 1 };
                    p.Event = Probability.OfFailure(Probability.OfFailure(0.01).Unavailability / 10);
                    var batch = new Tree.Batch(1);
                    Probability[] column = [Probability.Failed];
                    batch.SetColumn("Event", column);
                    var results = new double[1];
                    Tree.Unavailability(batch, results);
                    return [Tree.Unavailability(p), results[0]];
                }
            }
            """;
        var reviewed = await Reviewed.OfAsync(User, Models);
        reviewed.AssertMarkedLines("REL015");
        reviewed.AssertMarkedLines("REL020");
        Assert.All(reviewed.With("REL015"), found => Assert.Equal(DiagnosticSeverity.Warning, found.Severity));
        Near.Equal([0.001, 1], reviewed.Run.Load().Call<double[]>("User", "Advised"));
    }
}
