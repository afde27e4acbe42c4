using Reliability.Testing;
using Reliability.Tests.Files;
using Reliability.Tests.Mixed;
using static System.FormattableString;

namespace Reliability.Tests.Data;

[ReliabilityModel, CommonCause(nameof(A), nameof(B), Beta = 0.1)]
public partial class EventPair
{
    [BasicEvent(Probability = 1e-3)]
    public partial bool A { get; set; }

    [BasicEvent(Probability = 1e-3)]
    public partial bool B { get; set; }

    [TopEvent]
    public bool Both => A && B;
}

[ReliabilityModel, CommonCause(nameof(A), nameof(B), Beta = 0.1)]
public partial class RatePair
{
    [Component(FailureRate = 1e-4)]
    public partial bool A { get; set; }

    [Component(FailureRate = 1e-4)]
    public partial bool B { get; set; }

    [Structure]
    public bool Works => A || B;
}

[ReliabilityModel(MissionTime = 100), CommonCause(nameof(Units), Mgl = [0.2, 0.3])]
public partial class WearingTriple
{
    [Component(Count = 3), Weibull(Scale = 1_000, Shape = 2)]
    public partial bool[] Units { get; }

    [Structure, Parallel(nameof(Units))]
    public partial bool Works { get; }
}

public class CommonCauseLiveTests
{
    private const string Event = "CommonCause[A, B]";

    [Fact]
    public void An_observed_member_is_evidence_about_the_common_event()
    {
        var live = EventPair.Model.CreateLiveState();
        live.Set("A", 0);
        Near.Equal([0.100818992709, 0.100818992709], [live.FailureProbability(0), live.FailureProbability(24)], 1e-11);

        live.Set("A", 1);
        Assert.Equal((0, (1, 1)), (live.FailureProbability(0), live.PossibleStates));
        live.Set("B", 1);
        Assert.Equal(0, live.FailureProbability(0));
        Near.Equal(EventPair.Unavailability(), live.FailureProbability(24));
    }

    [Fact]
    public void An_instance_rules_out_an_event_only_while_a_member_is_seen_working()
    {
        var live = EventPair.Model.CreateLiveState();
        live.Set(new EventPair { A = true });
        Assert.Equal((0, 1), (live.FailureProbability(0), live.Get(Event)));

        live.Set("B", null);
        Assert.Null(live.Get(Event));
        Near.Equal(0.100818992709, live.FailureProbability(0), 1e-11);
    }

    [Fact]
    public void An_observed_event_stands_whatever_its_members_show()
    {
        var live = EventPair.Model.CreateLiveState();
        live.Set("A", 0);
        live.Set(Event, 1);
        Near.Equal(9e-4, live.FailureProbability(0));

        live.Set(new EventPair());
        live.Set(Event, 0);
        Assert.Equal((false, 1, Event), (live.Works(), live.FailureProbability(0), live.BestRepair(0)?.Component.Name));
    }

    [Fact]
    public void The_last_member_fails_at_its_whole_rate_at_any_age()
    {
        var live = RatePair.Model.CreateLiveState();
        live.Set("A", 0);
        live.Set("B", 1);
        Near.Equal(0.0023971223026, live.FailureProbability(24), 1e-10);
        live.SetAge(50_000);
        Near.Equal(0.0023971223026, live.FailureProbability(24), 1e-10);

        var (common, own) = (1 - Math.Exp(-24e-5), 1 - Math.Exp(-24 * 9e-5));
        Near.Equal(common + ((1 - common) * own * own), live.BestRepair(24)!.Value.FailureProbability, 1e-11);
    }

    [Fact]
    public void A_member_keeps_its_law_whatever_the_ages_of_the_others()
    {
        var live = WearingTriple.Model.CreateLiveState();
        live.Set(new WearingTriple { Units = { [0] = false, [1] = false } });
        live.SetAge("Units[0]", 5);
        live.SetAge("Units[2]", 900);
        Near.Equal(1 - Math.Exp(0.81 - 1), live.FailureProbability(100));

        // The two events that hold both working members come at the pace of the younger.
        live.Set("Units[0]", 1);
        var (young, old) = ((0.105 * 0.105) - (0.005 * 0.005), 0.19);
        var common = (0.07 + 0.06) * young;
        var both =
            1 - Math.Exp(-common) + (Math.Exp(-common) * (1 - Math.Exp(common - young)) * (1 - Math.Exp(common - old)));
        Near.Equal(both, live.FailureProbability(100), 1e-11);
    }

    [Fact]
    public void A_failure_at_age_0_is_common_as_often_as_any_other()
    {
        var live = RatePair.Model.CreateLiveState();
        live.SetAge(0);
        Assert.Equal(0, live.FailureProbability(0));
        live.Set("A", 0);
        Near.Equal(0.1, live.FailureProbability(0));
    }

    [Fact]
    public void An_unobserved_member_needs_an_age_at_which_its_shares_hold()
    {
        var live = RatePair.Model.CreateLiveState();
        live.Set("A", 0);
        Assert.Contains(
            "the age of each member",
            Assert.Throws<InvalidOperationException>(() => live.FailureProbability(0)).Message
        );
        live.SetAge("B", 50_000);
        Assert.Contains(
            "SplitRate",
            Assert.Throws<InvalidOperationException>(() => live.FailureProbability(0)).Message
        );

        live.SetAge("B", 1_000);
        var total = 1 - Math.Exp(-0.1);
        var (common, own) = (0.1 * total, 0.9 * total);
        Near.Equal((common + ((1 - common) * own * own)) / (common + ((1 - common) * own)), live.FailureProbability(0));
    }

    [Theory]
    [InlineData("Beta", "beta-factor")]
    [InlineData("Mgl", "MGL")]
    [InlineData("Alpha", "alpha-factor")]
    [InlineData("Phi", "phi-factor")]
    public void A_group_from_a_file_agrees_with_enumeration_under_every_observation(string model, string tag)
    {
        // The top needs x0 and one of x1 and x2. It does not reach x3, which therefore cannot be observed.
        string[] members = ["x0", "x1", "x2", "x3"];
        var cluster = Cluster.Group("G", members, new(MixedKind.Rate, 1e-3), model, splitRate: false);
        var top = $"<and>{FileModels.Refs("x0")}<or>{FileModels.Refs("x1 x2")}</or></and>";
        var law = $"<exponential>{FileModels.Floats("1e-3 t")}</exponential>";
        var file = FileModels.Tree(top, GroupOf("G", tag, members, law, Cluster.Factors(model, 4)));
        var live = (FileModels.Of(file) with { MissionTime = 100 }).Load().CreateLiveState();
        live.SetAge(250);
        for (var digits = 0; digits < 27; digits++)
        {
            int[] states = [digits % 3, digits / 3 % 3, digits / 9];
            var seen = members.Zip(states).Where(one => one.Second < 2).ToDictionary();
            Array.ForEach(members[..3], member =>
                live.Set(member, seen.TryGetValue(member, out var state) ? state : null)
            );
            double Top(double t) =>
                cluster.Live(seen, 250, 100, t).Where((_, set) => (set & 1) != 0 && (set & 6) != 0).Sum();
            Near.Equal([Top(0), Top(24)], [live.FailureProbability(0), live.FailureProbability(24)], 1e-10, tag);
        }
    }

    [Fact]
    public void Many_beta_groups_cost_little_and_too_many_suspects_are_refused_by_name()
    {
        static LiveState WithFirstOfEachFailed(int groups, string tag, double[] factors)
        {
            string[][] members = [.. Enumerable.Range(0, groups).Select(g => new[] { $"a{g}", $"b{g}", $"c{g}" })];
            var top = string.Concat(members.Select(group => $"<and>{FileModels.Refs(string.Join(' ', group))}</and>"));
            var definitions = members.Select(
                (group, g) => GroupOf($"G{g}", tag, group, FileModels.Floats("0.05"), factors)
            );
            var file = FileModels.Tree($"<or>{top}</or>", string.Concat(definitions));
            var live = FileModels.Of(file).Load().CreateLiveState();
            Array.ForEach(members, group => live.Set(group[0], 0));
            return live;
        }

        static double Survival(string model, int groups)
        {
            var cluster = Cluster.Group("G", ["a", "b", "c"], new(MixedKind.Fixed, 0.05), model, splitRate: false);
            return Math.Pow(1 - cluster.Live(new Dictionary<string, int> { ["a"] = 0 }, null, 0, 0)[^1], groups);
        }

        Near.Equal(Survival("Beta", 50), WithFirstOfEachFailed(50, "beta-factor", [0.15]).SurvivalProbability(0));
        Near.Equal(Survival("Mgl", 4), WithFirstOfEachFailed(4, "MGL", [0.2, 0.3]).SurvivalProbability(0));
        var crowded = WithFirstOfEachFailed(9, "MGL", [0.2, 0.3]);
        Assert.Contains(
            "group of 'a8'",
            Assert.Throws<InvalidOperationException>(() => crowded.FailureProbability(0)).Message
        );
    }

    [Fact]
    public void No_figure_of_a_group_allocates()
    {
        var live = WearingTriple.Model.CreateLiveState();
        var state = new WearingTriple { Units = { [0] = false } };
        var found = new ComponentInfo[7];
        double Ask()
        {
            live.Set(state);
            live.Set(1, null);
            live.Set(2, null);
            live.SetAge(200);
            live.SetAge(1, 300);
            return live.PossibleStates.Worst
                + live.FewestIndependentFailures(found)!.Value
                + live.FailureProbability(24)
                + live.BestRepair(24)!.Value.FailureProbability
                + WearingTriple.ReliabilityAt(900);
        }

        Ask();
        var first = Ask();
        var before = GC.GetAllocatedBytesForCurrentThread();
        var again = Ask();
        Assert.Equal((first, before), (again, GC.GetAllocatedBytesForCurrentThread()));
    }

    private static string GroupOf(string name, string tag, string[] members, string law, double[] factors)
    {
        var listed = string.Concat(members.Select(member => $"<basic-event name='{member}'/>"));
        var values = string.Concat(factors.Select(factor => Invariant($"<factor><float value='{factor}'/></factor>")));
        return $"<define-CCF-group name='{name}' model='{tag}'><members>{listed}</members>"
            + $"<distribution>{law}</distribution><factors>{values}</factors></define-CCF-group>";
    }
}
