using Reliability.Testing;

namespace Reliability.Tests.Dependence;

/// <summary>Dependent models against closed forms, and against chains that were solved to 50 digits.</summary>
public class KnownValueTests
{
    private const double Accuracy = 1e-9;

    [Theory]
    [InlineData(typeof(ColdPair), 0.264241117657, 2000.00000000)]
    [InlineData(typeof(SwitchedPair), 0.282635089716, 1950.00000000)]
    [InlineData(typeof(RelayPair), 0.298694412532, 1833.33333333)]
    [InlineData(typeof(WarmPair), 0.315365719847, 1791.66666667)]
    [InlineData(typeof(LoadedPair), 0.693568287026, 833.333333333)]
    [InlineData(typeof(LoadedVote), 0.800851726529, 666.666666667)]
    public void Standby_and_load_sharing(Type type, double unreliability, double mttf)
    {
        var model = new LoadedModel(type).Model;
        Near.Equal(unreliability, model.UnreliabilityAt(1_000), Accuracy);
        Near.Equal(1 - unreliability, model.ReliabilityAt(1_000), Accuracy);
        Near.Equal(mttf, model.Mttf(), Accuracy);
    }

    [Theory]
    [InlineData(typeof(Need1Of2Crew1), 51500.0000000, 1.90487644737e-2, 1.96039992158e-4, 1.96039992158e-5)]
    [InlineData(typeof(Need1Of2Crew2), 51500.0000000, 1.90487644737e-2, 9.80296049407e-5, 1.96059209881e-5)]
    [InlineData(typeof(RepairedColdPair), 102000.000000, 9.66174658311e-3, 9.90000990001e-5, 9.90000990001e-6)]
    [InlineData(typeof(Need2Of3Crew1), 17500.0000000, 5.50554494603e-2, 5.88003562952e-4, 5.82181745497e-5)]
    [InlineData(typeof(Need1Of3Crew3), 3451833.33333, 2.85381334480e-4, 9.70590147928e-7, 2.91177044378e-7)]
    [InlineData(typeof(Need3Of5Crew1), 180783.333333, 5.40926436736e-3, 5.81829263372e-5, 5.70309021145e-6)]
    [InlineData(typeof(Need3Of5Crew5), 355783.333333, 2.76589906060e-3, 9.56232530702e-6, 2.85439706282e-6)]
    public void Repair_with_crews(Type type, double mttf, double unreliability, double unavailability, double frequency)
    {
        var loaded = new LoadedModel(type);
        Near.Equal(unavailability, loaded.Unavailability(), Accuracy);
        Near.Equal(frequency, loaded.Model.FailureFrequency(), Accuracy);
        Near.Equal(unavailability / frequency, loaded.Model.MeanDownTime(), Accuracy);
        Near.Equal(mttf, loaded.Model.MttfWithRepair(), Accuracy);
        Near.Equal(unreliability, loaded.Model.UnreliabilityWithRepairAt(1_000), Accuracy);
    }

    [Fact]
    public void Twenty_like_disks_share_one_crew()
    {
        // A birth and death process: with k failed, 20 - k can fail and one is being repaired.
        var weights = new List<double> { 1 };
        for (var failed = 0; failed < 20; failed++)
        {
            weights.Add(weights[^1] * (20 - failed) * 24 / 1e6);
        }

        Near.Equal(weights.Skip(5).Sum() / weights.Sum(), TwentyDisks.Unavailability(), Accuracy);
    }

    [Fact]
    public void A_shared_spare_covers_one_failure_of_either_line()
    {
        // Two pumps run throughout, and the second failure is the end.
        Near.Equal(Math.Exp(-2.1) * 3, Station.Availability(), Accuracy);
        Near.Equal((1 / 2.1e-3) + (2e-3 / 2.1e-3 / 2.1e-3), Station.Model.Mttf(), Accuracy);
        Near.Equal(Math.Exp(-2.1) * ((3 * 2.1e-3) - 2e-3), Station.Model.FailureDensityAt(1_000), Accuracy);
    }

    [Fact]
    public void Priority_and_counts_only_its_order()
    {
        var inOrder = 1 - Math.Exp(-1) - (1 / 1.2 * (1 - Math.Exp(-1.2)));
        Near.Equal(inOrder, Fire.Unavailability(), Accuracy);
        Assert.Equal(double.PositiveInfinity, Fire.Model.Mttf());
    }

    [Fact]
    public void Copies_of_a_subsystem_are_groups_of_their_own()
    {
        var pair = 2 * Math.Exp(-1);
        Near.Equal((3 * pair * pair) - (2 * pair * pair * pair), ThreePairs.Availability(), Accuracy);
        Assert.Equal(6, ThreePairs.Model.Components.Count);
    }

    [Fact]
    public void A_common_cause_from_outside_also_fails_the_spare_that_waits() =>
        Near.Equal(Math.Exp(-0.1) * Math.Exp(-0.9) * 1.9, ShockedPair.ReliabilityAt(1_000), Accuracy);

    [Fact]
    public void A_subsystem_waits_with_all_its_components()
    {
        // Two trains run at a rate of 1e-3 each, and the third failure is the end.
        Near.Equal(Math.Exp(-2) * (1 + 2 + 2), StandbyTrains.ReliabilityAt(1_000), Accuracy);
        Near.Equal(1_500, StandbyTrains.Model.Mttf(), Accuracy);
    }

    [Fact]
    public void An_Erlang_spare_starts_its_stages_when_it_is_switched_in() =>
        Near.Equal(Math.Exp(-1) * (1 + 1 + (1 / 2.0) + (1 / 6.0)), AgeingPair.ReliabilityAt(1_000), Accuracy);

    [Fact]
    public void A_rare_failure_keeps_its_digits() => Near.Equal(0.5e-24, ColdPair.UnreliabilityAt(1e-9), Accuracy);

    [Fact]
    public void A_subsystem_from_another_assembly_keeps_its_dependence()
    {
        const string Library = """
            [ReliabilityModel]
            public partial class Pair
            {
                [Component(FailureRate = 1e-3, RepairRate = 0.1, Count = 2)] public partial bool[] Units { get; }
                [Structure, Standby(nameof(Units))] public partial bool Works { get; }
            }
            """;
        const string Program = """
            [ReliabilityModel, RepairCrew(nameof(Left))]
            public partial class Site
            {
                [Subsystem] public partial Pair Right { get; }
                [Subsystem] public partial Pair Left { get; }
                [Structure] public bool Works => Left.Works || Right.Works;
            }
            """;
        var image = new UserProject(Library).Generate().Emit();
        var reference = Microsoft.CodeAnalysis.MetadataReference.CreateFromImage(image);
        var site = (new UserProject(Program) { References = [reference] }).Generate().Load(image).Single();

        // The right pair has a repair for each unit, so it leaves its last state twice as fast.
        var withTwoCrews = 0.5e-4 / (1 + 1e-2 + 0.5e-4);
        Near.Equal(9.90000990001e-5 * withTwoCrews, site.Unavailability(), Accuracy);
    }
}
