using System.Globalization;
using Reliability.Testing;

namespace Reliability.Tests.Repair;

public class LifeWithRepairTests
{
    /// <summary>The values come from chains that were solved to 50 digits.</summary>
    private static readonly Vote[] Votes =
    [
        new(Needed: 1, Count: 2, Mttf: 1_000, Mttr: 10, Crews: null, 51_500, Time: 1_000, 1.90487644737e-2),
        new(1, 3, 1_000, 10, null, 3_451_833.33333, 1_000, 2.85381334480e-4),
        new(3, 5, 1_000, 10, null, 355_783.333333, 1_000, 2.76589906060e-3),
        new(10, 14, 1e6, 24, null, 3.01226333787e20, 8_760, 2.89151446043e-17),
        new(1, 2, 1_000, 10, 1, 51_500, 1_000, 1.90487644737e-2),
        new(1, 2, 1_000, 10, 2, 51_500, 1_000, 1.90487644737e-2),
        new(2, 3, 1_000, 10, 1, 17_500, 1_000, 5.50554494603e-2),
        new(1, 3, 1_000, 10, 3, 3_451_833.33333, 1_000, 2.85381334480e-4),
        new(3, 5, 1_000, 10, 1, 180_783.333333, 1_000, 5.40926436736e-3),
        new(3, 5, 1_000, 10, 5, 355_783.333333, 1_000, 2.76589906060e-3),
        new(1, 2, 6e6, 120, 1, 1.50009e11, 8_760, 5.75965905880e-8),
        new(7, 8, 1e6, 24, 1, 744_315_476.190, 8_760, 1.17369017975e-5),
        new(6, 8, 1e6, 24, 1, 5.16873390013e12, 8_760, 1.68551993501e-9),
        new(10, 14, 1e6, 24, 1, 1.25533576903e19, 8_760, 6.90173362839e-16),
    ];

    private static readonly Lazy<LoadedProject> Project = new(() =>
        new UserProject([
            .. Votes.Select((vote, index) => vote.Source($"Vote{index}")),
            Model(
                "Billion",
                "[Component(FailureRate = 1e-9, RepairRate = 1, Count = 2)] public partial bool[] U { get; }",
                "U[0] || U[1]"
            ),
            Model(
                "Piped",
                $"{Pumps} [Component, Weibull(Scale = 9e4, Shape = 2)] {Bool("Pipe")}",
                "(P[0] && Pipe) || (Pipe && P[1])"
            ),
            Model(
                "Worn",
                $"{Pumps} [Component(Mttr = 5), Weibull(Scale = 9e4, Shape = 2)] {Bool("Pipe")}",
                "(P[0] || P[1]) && Pipe"
            ),
            Model("Backed", $"{Pumps} [Component, Weibull(Scale = 9e4, Shape = 2)] {Bool("Tank")}", "P[0] || Tank"),
            Model(
                "Tested",
                $"{Pumps} [Component(Mttf = 1e4, Mttr = 8), PeriodicTest(Interval = 100, Detected = 0.5)] {Bool("Valve")}",
                "P[0] || Valve"
            ),
            Model(
                "Staged",
                $"{Pumps} [Component(Mttr = 20), Gamma(Shape = 2, Scale = 500)] {Bool("Fan")}",
                "P[0] || Fan"
            ),
            Model("Either", Pumps, "P[0] != P[1]"),
            "[RepairCrew(nameof(P))]"
                + Model("Cold", Pumps + "[Standby(nameof(P))] public partial bool Runs { get; }", "Runs"),
            "[RepairCrew(nameof(P))]"
                + Model(
                    "CrewAndTank",
                    $"{Pumps} [Component(Mttf = 5e3)] {Bool("Tank")} [Component, Weibull(Scale = 9e4, Shape = 2)] {Bool("Pipe")}",
                    "(P[0] || P[1] || Tank) && Pipe"
                ),
            "[CommonCause(nameof(P), Beta = 0.1, SplitRate = true)]" + Model("Common", Pumps, "P[0] || P[1]"),
            "[CommonCause(nameof(P), Beta = 0.1)]" + Model("Shared", Pumps, "P[0] || P[1]"),
            $"[ReliabilityModel] public partial class Levels {{ {Pumps} [Structure, Sum(nameof(P))] public partial int Flow {{ get; }} }}",
            new Vote(190, 200, 1_000, 10, null, 0, 0, 0).Source("Many"),
            Model("Pairs", Units(200, _ => 1e-3), Join(" && ", 100, i => $"(U{2 * i} || U{(2 * i) + 1})")),
            $"[ReliabilityModel] public partial class Deep {{ {Units(30, unit => 1e-4 * Math.Sqrt(1 + unit))}"
                + $"[Structure, KOutOfN(22, {Join(", ", 30, i => $"nameof(U{i})")})] public partial bool Works {{ get; }} }}",
            Trains("Trains", rate: 1e-4),
            Trains("SoundTrains", rate: 1e-8),
        ]).Load()
    );

    private static string Pumps => "[Component(Mttf = 1_000, Mttr = 10, Count = 2)] public partial bool[] P { get; }";

    [Fact]
    public void Votes_have_their_known_lives()
    {
        foreach (var (index, vote) in Votes.Index())
        {
            var model = Get($"Vote{index}");
            Near.Equal(vote.Mean, model.MttfWithRepair(), 1e-11, vote.ToString());
            Near.Equal(vote.Unreliability, model.UnreliabilityWithRepairAt(vote.Time), 1e-11, vote.ToString());
            Near.Equal(1 - vote.Unreliability, model.ReliabilityWithRepairAt(vote.Time), 1e-11, vote.ToString());
            Assert.Equal(new(model.MttfWithRepair(), model.MttfWithRepair()), model.MttfWithRepairBounds());
        }
    }

    [Fact]
    public void A_cold_spare_with_one_crew_has_its_known_life()
    {
        Near.Equal(102_000, Get("Cold").MttfWithRepair());
        Near.Equal(9.66174658311e-3, Get("Cold").UnreliabilityWithRepairAt(1_000), 1e-11);
    }

    [Fact]
    public void A_crew_goes_on_working_while_something_else_carries_the_system()
    {
        // None, one and two pumps are down, first with the tank and then without. The last is the end.
        var chain = new ExactChain(6);
        foreach (var first in (int[])[0, 3])
        {
            chain.Add(first, first + 1, 2e-3);
            chain.Add(first + 1, first + 2, 1e-3);
            chain.Add(first + 1, first, 0.1);
        }

        chain.Add(2, 1, 0.1);
        foreach (var down in (int[])[0, 1, 2])
        {
            chain.Add(down, down + 3, 2e-4);
        }

        var lasts = chain.At([1, 0, 0, 0, 0, 0], 9_000)[..5].Sum();
        Near.Equal(lasts * Math.Exp(-0.01), Get("CrewAndTank").ReliabilityWithRepairAt(9_000));
    }

    [Fact]
    public void Repair_may_be_a_billion_times_faster_than_failure()
    {
        var model = Get("Billion");
        Near.Equal((3e-9 + 1) / 2e-18, model.MttfWithRepair());
        Near.Equal(Pair(1e-9, 1).At([1, 0, 0], 6)[2], model.UnreliabilityWithRepairAt(6));
        Near.Equal(Pair(1e-9, 1).At([1, 0, 0], 5e19)[..2].Sum(), model.ReliabilityWithRepairAt(5e19), 1e-11);
        Assert.Equal(0, model.UnreliabilityWithRepairAt(0));
        Assert.Equal(1, model.UnreliabilityWithRepairAt(double.PositiveInfinity));
        Assert.Throws<ArgumentOutOfRangeException>(() => model.ReliabilityWithRepairAt(-1));
    }

    [Theory]
    [InlineData("Piped")]
    [InlineData("Worn")]
    public void A_component_in_series_keeps_any_law(string name)
    {
        double Expected(double t) => Get("Vote0").ReliabilityWithRepairAt(t) * Math.Exp(-Math.Pow(t / 9e4, 2));
        Near.Equal(Expected(30_000), Get(name).ReliabilityWithRepairAt(30_000));
        double Integral(double from, double to) => MathNet.Numerics.Integrate.GaussLegendre(Expected, from, to, 128);
        Near.Equal(Integral(0, 500) + Integral(500, 1e6), Get(name).MttfWithRepair(), 1e-10);
    }

    [Theory]
    [InlineData("Backed", "'Tank' of Backed has a Weibull lifetime")]
    [InlineData("Tested", "'Valve' of Tested is tested at fixed times")]
    [InlineData("Either", "for a coherent model only")]
    [InlineData("Shared", "SplitRate = true")]
    public void What_no_chain_can_hold_is_refused_by_name(string name, string reason)
    {
        Assert.Contains(reason, Assert.Throws<InvalidOperationException>(() => Get(name).MttfWithRepair()).Message);
        Assert.Throws<InvalidOperationException>(() => Get(name).UnreliabilityWithRepairBoundsAt(1));
    }

    [Fact]
    public void A_gamma_lifetime_of_whole_shape_is_a_chain_of_stages()
    {
        // The fan's two stages and its failure with the pump up, its two stages with the pump down, and the end.
        var chain = new ExactChain(6);
        foreach (var (from, to) in ((int, int)[])[(0, 1), (1, 2), (3, 4), (4, 5)])
        {
            chain.Add(from, to, 1 / 500.0);
        }

        chain.Add(2, 0, 1 / 20.0);
        chain.Add(3, 0, 0.1);
        chain.Add(4, 1, 0.1);
        foreach (var stage in (int[])[0, 1, 2])
        {
            chain.Add(stage, stage + 3, 1e-3);
        }

        Near.Equal(chain.MeanTime([1, 0, 0, 0, 0, 0]), Get("Staged").MttfWithRepair());
    }

    [Fact]
    public void A_common_cause_ends_the_life_at_its_share_of_the_rate()
    {
        var chain = Pair(9e-4, 0.1);
        chain.Add(0, 2, 1e-4);
        chain.Add(1, 2, 1e-4);
        Near.Equal(chain.MeanTime([1, 0, 0]), Get("Common").MttfWithRepair(), 1e-11);
        Near.Equal(chain.At([1, 0, 0], 100)[2], Get("Common").UnreliabilityWithRepairAt(100));
    }

    [Fact]
    public void Each_level_has_its_own_life()
    {
        var model = Get("Levels");
        Near.Equal(
            [double.PositiveInfinity, 51_500, 500],
            [model.MttfWithRepair(0), model.MttfWithRepair(1), model.MttfWithRepair(2)]
        );
        Assert.Throws<ArgumentOutOfRangeException>(() => model.MttfWithRepair(3));
    }

    [Fact]
    public void Alike_components_are_counted_and_a_series_is_split()
    {
        var count = new ExactChain(12);
        for (var failed = 0; failed <= 10; failed++)
        {
            count.Add(failed, failed + 1, (200 - failed) * 1e-3);
            count.Add(failed, Math.Max(0, failed - 1), failed * 0.1);
        }

        Near.Equal(count.MeanTime([1, .. new double[11]]), Get("Many").MttfWithRepair(), 1e-11);

        Near.Equal(Math.Pow(1 - 1.90487644737e-2, 100), Get("Pairs").ReliabilityWithRepairAt(1_000), 1e-10);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_chain_that_is_too_large_gives_bounds_and_a_figure_only_if_they_meet()
    {
        // With one repair rate, a train is down at most as often as it fails, and the first order is nearly all.
        static double FirstOrder(double rate) =>
            0.1 / (2 * Math.Pow(Enumerable.Range(0, 20).Sum(i => TrainRate(rate, i)), 2));
        var model = Get("Trains");
        Assert.Contains(
            "MttfWithRepairBounds",
            Assert.Throws<InvalidOperationException>(() => model.MttfWithRepair()).Message
        );
        var (lower, upper) = model.MttfWithRepairBounds();
        Assert.InRange(upper / lower, 1 + 1e-9, 1.01);
        Assert.InRange(lower / FirstOrder(1e-4), 1, 1.1);
        var (least, most) = model.UnreliabilityWithRepairBoundsAt(1_000);
        Assert.InRange(most / least, 1 + 1e-9, 1.01);
        Near.Equal(FirstOrder(1e-8), Get("SoundTrains").MttfWithRepair(), 1e-5);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Where_the_likeliest_states_never_fail_the_safe_bound_comes_from_the_frequency()
    {
        var model = Get("Deep");
        var meanUpTime = model.Availability() / model.FailureFrequency();
        Near.Equal(meanUpTime, model.MttfWithRepairBounds().Lower, 1e-9);
        Near.Equal(1_000 / meanUpTime, model.UnreliabilityWithRepairBoundsAt(1_000).Upper, 1e-6);
    }

    [Fact]
    public void A_time_allocates_nothing_after_the_first()
    {
        var model = Get("Piped");
        model.ReliabilityWithRepairAt(1);
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var t = 1e-3; t < 1e20; t *= 9)
        {
            model.ReliabilityWithRepairAt(t);
            model.UnreliabilityWithRepairAt(t);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static CompiledModel Get(string name) => Project.Value.Model(name).Model;

    private static ExactChain Pair(double failure, double repair)
    {
        var chain = new ExactChain(3);
        chain.Add(0, 1, 2 * failure);
        chain.Add(1, 0, repair);
        chain.Add(1, 2, failure);
        return chain;
    }

    private static string Bool(string name) => $"public partial bool {name} {{ get; set; }}";

    private static string Model(string name, string members, string works) =>
        $"[ReliabilityModel] public partial class {name} {{ {members} [Structure] public bool Works => {works}; }}";

    private static string Join(string separator, int count, Func<int, string> item) =>
        string.Join(separator, Enumerable.Range(0, count).Select(item));

    private static string Units(int count, Func<int, double> rate) =>
        Join("\n", count, i =>
            FormattableString.Invariant($"[Component(FailureRate = {rate(i):R}, Mttr = 10)] {Bool($"U{i}")}")
        );

    private static double TrainRate(double rate, int unit) => rate * Math.Sqrt(1 + (unit % 20 / 7.0));

    /// <summary>Two redundant trains, each of 20 unlike components in series.</summary>
    private static string Trains(string name, double rate) =>
        Model(
            name,
            Units(40, unit => TrainRate(rate, unit)),
            $"({Join(" && ", 20, i => $"U{i}")}) || ({Join(" && ", 20, i => $"U{i + 20}")})"
        );

    private sealed record Vote(
        int Needed,
        int Count,
        double Mttf,
        double Mttr,
        int? Crews,
        double Mean,
        double Time,
        double Unreliability
    )
    {
        public string Source(string name) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $$"""
                {{(Crews is null ? "" : $"[RepairCrew(nameof(Units), Size = {Crews})]")}}
                [ReliabilityModel]
                public partial class {{name}}
                {
                    [Component(Mttf = {{Mttf}}, Mttr = {{Mttr}}, Count = {{Count}})] public partial bool[] Units { get; }
                    [Structure, KOutOfN({{Needed}}, nameof(Units))] public partial bool Works { get; }
                }
                """
            );
    }
}
