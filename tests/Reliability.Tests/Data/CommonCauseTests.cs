using System.Globalization;
using System.Numerics;
using Reliability.Core.Structure;
using Reliability.Testing;
using Reliability.Tests.Files;

namespace Reliability.Tests.Data;

[ReliabilityModel]
public partial class Train
{
    [Component(FailureRate = 1e-3)]
    public partial bool Pump { get; set; }

    [Component(FailureRate = 2e-4)]
    public partial bool Valve { get; set; }

    [Structure]
    public bool Works => Pump && Valve;
}

[
    ReliabilityModel(MissionTime = 100),
    CommonCause("Trains[0].Pump", "Trains[1].Pump", Beta = 0.1, SplitRate = true, Name = "Pumps")
]
public partial class TwoTrains
{
    [Subsystem(Count = 2)]
    public partial Train[] Trains { get; }

    [Structure, Parallel(nameof(Trains))]
    public partial bool Works { get; }
}

[ReliabilityModel(MissionTime = 100), CommonCause(nameof(Pumps), Beta = 0.1)]
public partial class SharedProbability
{
    [BasicEvent(FailureRate = 1e-3, Count = 2)]
    public partial bool[] Pumps { get; }

    [TopEvent]
    public bool NoFlow => Pumps[0] && Pumps[1];
}

[ReliabilityModel(MissionTime = 100)]
public partial class TwoStations
{
    [Subsystem]
    public partial TwoTrains North { get; }

    [Subsystem]
    public partial TwoTrains South { get; }

    [Structure]
    public bool Works => North.Works || South.Works;
}

public class CommonCauseTests
{
    private const double Total = 0.05;

    private static readonly (string Model, string Tag, double[] Factors)[] Groups =
    [
        ("Beta", "beta-factor", [0.15]),
        ("Mgl", "MGL", [0.2, 0.3, 0.4]),
        ("Mgl", "MGL", [0.2, 0.3]),
        ("Alpha", "alpha-factor", [0.9, 0.05, 0.03, 0.02]),
        ("Phi", "phi-factor", [0.7, 0.2, 0.1]),
    ];

    [Fact]
    public void The_four_models_agree_with_a_sum_over_all_causes_in_attributes_and_in_files()
    {
        static string List(IEnumerable<double> factors, string between) =>
            string.Join(between, factors.Select(factor => factor.ToString(CultureInfo.InvariantCulture)));
        var project = new UserProject([
            .. Groups.Select(
                (group, index) =>
                    $$"""
                        [ReliabilityModel, CommonCause(nameof(X), {{group.Model}} = {{(
                            group.Model == "Beta" ? "0.15" : $"[{List(group.Factors, ", ")}]"
                        )}})]
                        public partial class M{{index}}
                        {
                            [Component(Unavailability = 0.05, Count = 4)] public partial bool[] X { get; }
                            [Structure] public bool Works => X[0] || (X[1] && X[2]);
                        }
                        """
            ),
        ]).Load();
        foreach (var (index, (model, tag, factors)) in Groups.Index())
        {
            var file = FileModels.Tree(
                $"<and>{FileModels.Refs("x0")}<or>{FileModels.Refs("x1 x2")}</or></and>",
                $"<define-CCF-group name='G' model='{tag}'><members>{string.Concat(Enumerable.Range(0, 4).Select(i => $"<basic-event name='x{i}'/>"))}</members>"
                    + $"<distribution>{FileModels.Floats("0.05")}</distribution><factors><factor><float value='{List(factors, "'/></factor><factor><float value='")}'/></factor></factors></define-CCF-group>"
            );
            var expected = Expected(model, factors);
            Near.Equal(
                [expected, expected],
                [project.Model($"M{index}").Unavailability(), FileModels.Of(file).Load().Unavailability()],
                context: tag
            );
        }
    }

    [Fact]
    public void A_group_can_reach_into_subsystems_and_a_split_rate_gives_a_lifetime()
    {
        var (own, common) = (Math.Exp(-0.11), Math.Exp(-0.01));
        var available = common * own * (2 - own);
        Near.Equal(
            [available, (2 / 1.2e-3) - (1 / 2.3e-3), available * (2 - available)],
            [TwoTrains.Availability(), TwoTrains.Model.Mttf(), TwoStations.Availability()]
        );
        Assert.Equal("Pumps[Trains[0].Pump, Trains[1].Pump]", TwoTrains.Model.Components[^1].Name);
        Assert.Equal(1, TwoStations.Model.StateOf(new TwoStations { North = { Trains = { [0] = { Pump = false } } } }));
    }

    [Fact]
    public void A_shared_probability_follows_time_but_is_no_lifetime()
    {
        static double Top(double q) => (0.1 * q) + ((1 - (0.1 * q)) * 0.81 * q * q);
        Near.Equal(
            [Top(1 - Math.Exp(-0.1)), Top(1 - Math.Exp(-2))],
            [SharedProbability.Unavailability(), SharedProbability.UnreliabilityAt(2_000)]
        );
        Assert.Contains(
            "SplitRate",
            Assert.Throws<InvalidOperationException>(() => SharedProbability.Model.Mttf()).Message
        );
    }

    /// <summary>The probability that member 0 and one of members 1 and 2 fail, by the distribution of the set of failed members.</summary>
    private static double Expected(string model, double[] factors)
    {
        double Factor(int index) => index < factors.Length ? factors[index] : 0;
        double Share(int k, int sets) =>
            model switch
            {
                "Beta" => k == 1 ? 1 - factors[0]
                : k == 4 ? factors[0]
                : 0,
                "Mgl" => Enumerable.Range(0, k - 1).Aggregate(1 - Factor(k - 1), (product, i) => product * Factor(i))
                    / sets,
                "Alpha" => k * Factor(k - 1) / sets / factors.Select((alpha, i) => (i + 1) * alpha).Sum(),
                _ => Factor(k - 1),
            };
        var failed = new double[16];
        failed[0] = 1;
        for (var cause = 1; cause < 16; cause++)
        {
            var size = BitOperations.PopCount((uint)cause);
            var (q, before) = (Total * Share(size, size is 2 or 3 ? 3 : 1), failed);
            failed = Array.ConvertAll(before, p => p * (1 - q));
            for (var set = 0; set < 16; set++)
            {
                failed[set | cause] += before[set] * q;
            }
        }

        return failed.Where((_, set) => (set & 1) != 0 && (set & 6) != 0).Sum();
    }
}
