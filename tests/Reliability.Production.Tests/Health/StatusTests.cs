using Microsoft.Extensions.Diagnostics.HealthChecks;
using Reliability.Testing;
using static Microsoft.Extensions.Diagnostics.HealthChecks.HealthStatus;

namespace Reliability.Production.Tests.Health;

public class StatusTests
{
    [Theory]
    [InlineData(null, 0, Healthy)]
    [InlineData(null, 1, Degraded)]
    [InlineData(null, 2, Unhealthy)]
    [InlineData(1, 0, Healthy)]
    [InlineData(1, 1, Degraded)]
    [InlineData(0, 1, Healthy)]
    [InlineData(0, 2, Unhealthy)]
    public async Task A_model_without_data_is_judged_by_its_redundancy(
        int? tolerated,
        int failures,
        HealthStatus expected
    )
    {
        string[] names = ["A", "B", "C"];
        using var rig = new Rig(Quorum.Model, names, options => options.ToleratedFailures = tolerated);
        Array.ForEach(names[..failures], name => rig.Set(name, Unhealthy));
        var entry = await rig.ProbeAsync();
        Assert.Equal(expected, entry.Status);
        Assert.Equal(names[..failures], entry.List("failed"));
        Assert.Equal(2 - failures, entry.Data["fewestFailures"]);
        Assert.Equal(expected == Healthy ? 0 : 1, entry.List("reasons").Length);
        Assert.False(entry.Data.ContainsKey("failureProbability"));
    }

    [Fact]
    public async Task A_check_that_would_report_its_failure_as_degraded_is_a_failed_component()
    {
        using var rig = new Rig(Quorum.Model, ["A", "B", "C"]);
        rig.Set("A", (context, _) =>
            Task.FromResult(new HealthCheckResult(context.Registration.FailureStatus, "refused"))
        );
        rig.Set("B", (_, _) => Task.FromResult(HealthCheckResult.Degraded("slow")));
        var entry = await rig.ProbeAsync();
        Assert.Equal(["A"], entry.List("failed"));
        Assert.Equal(["A: refused", "B: slow"], entry.List("details"));
    }

    [Fact]
    public async Task A_common_cause_is_a_single_point_of_failure_by_design()
    {
        using var rig = new Rig(Mirror.Model, ["Disks[0]", "Disks[1]"], options =>
            options.LeaveUnobserved("CommonCause").Horizon = 0
        );
        var entry = await rig.ProbeAsync();
        Assert.Equal(Healthy, entry.Status);
        Assert.Equal(Assert.Single(entry.List("unobserved")), Assert.Single(entry.List("critical")));
        Near.Equal(0, (double)entry.Data["failureProbability"]);

        rig.Set("Disks[0]", Unhealthy);
        Assert.Equal("Redundancy is gone: the system now depends on 'Disks[1]'.", (await rig.ProbeAsync()).Description);
    }

    [Fact]
    public async Task A_failed_member_raises_the_risk_of_its_unobserved_partner()
    {
        using var rig = new Rig(Mirror.Model, ["Disks[0]"], options =>
            options.LeaveUnobserved("CommonCause", "Disks[1]").Horizon = 0
        );
        rig.Set("Disks[0]", Unhealthy);
        var expected = (0.001 + (0.999 * 0.009 * 0.009)) / (0.001 + (0.999 * 0.009));
        Near.Equal(expected, (double)(await rig.ProbeAsync()).Data["failureProbability"]);
    }

    [Fact]
    public async Task Tolerated_failures_can_leave_common_causes_out()
    {
        static Rig Tolerating(bool independentOnly) => new(Mirror.Model, ["Disks[0]", "Disks[1]"], options =>
            {
                options.LeaveUnobserved("CommonCause");
                options.ToleratedFailures = 1;
                options.IndependentOnly = independentOnly;
            });
        using var counting = Tolerating(independentOnly: false);
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => counting.Host.StartAsync());
        Assert.Contains("IndependentOnly", refusal.Message, StringComparison.Ordinal);

        using var rig = Tolerating(independentOnly: true);
        var entry = await rig.ProbeAsync();
        Assert.Equal((Healthy, 2), (entry.Status, (int)entry.Data["fewestFailures"]));
        rig.Set("Disks[0]", Unhealthy);
        Assert.Equal(Degraded, (await rig.ProbeAsync()).Status);
    }

    [Fact]
    public async Task Several_states_and_conditions_agree_with_the_structure_in_every_case()
    {
        int? hot = null;
        using var rig = new Rig(Station.Model, ["Pumps[0]", "Pumps[1]", "Cooler"], options =>
            options.Observe("Hot", _ => hot).Level = 100
        );
        HealthStatus[] statuses = [Unhealthy, Degraded, Healthy];
        var cases =
            from a in Enumerable.Range(0, 3)
            from b in Enumerable.Range(0, 3)
            from c in new[] { false, true }
            from d in new int?[] { null, 0, 1 }
            select (a, b, c, d);
        foreach (var (first, second, cooler, weather) in cases)
        {
            rig.Set("Pumps[0]", statuses[first]);
            rig.Set("Pumps[1]", statuses[second]);
            rig.Set("Cooler", cooler ? Healthy : Unhealthy);
            hot = weather;
            var flow = weather != 0 && !cooler ? 0 : 50 * (first + second);
            var entry = await rig.ProbeAsync();
            Assert.Equal(
                flow < 100 ? Unhealthy
                    : flow < 200 ? Degraded
                    : Healthy,
                entry.Status
            );
            Assert.Equal(FormattableString.Invariant($"{flow}"), entry.Data["state"]);
            Assert.Equal((first == 1 ? 1 : 0) + (second == 1 ? 1 : 0), entry.List("reduced").Length);
            Assert.Equal(weather is null ? ["Hot"] : [], entry.List("unobserved"));
        }
    }

    [Fact]
    public async Task A_function_picks_the_state_and_a_faulty_one_fails_the_component()
    {
        Func<int?> state = () => 1;
        using var rig = new Rig(Station.Model, ["pump"], options =>
            options.Map("Pumps[0]", "pump", _ => state()).LeaveUnobserved("Pumps", "Cooler", "Hot")
        );
        Assert.Equal("150", (await rig.ProbeAsync()).Data["state"]);
        state = () => null;
        Assert.Contains("Pumps[0]", (await rig.ProbeAsync()).List("unobserved"));
        state = () => 3;
        Assert.Equal(
            ["Pumps[0]: its function gave the state 3, but its states run from 0 to 2"],
            (await rig.ProbeAsync()).List("details")
        );
        state = () => throw new FormatException("garbled");
        Assert.Equal(["Pumps[0]"], (await rig.ProbeAsync()).List("failed"));
    }

    [Fact]
    public async Task Risk_follows_age_and_an_unknown_risk_is_not_healthy()
    {
        var age = 0.0;
        using var rig = new Rig(Worn.Model, ["Bearing"], options =>
        {
            options.ObserveAge("Bearing", _ => age);
            (options.Horizon, options.MaxFailureProbability) = (100, 0.05);
        });
        Assert.Equal(Healthy, (await rig.ProbeAsync()).Status);

        age = 900;
        var entry = await rig.ProbeAsync();
        Assert.Equal(Degraded, entry.Status);
        Near.Equal(1 - Math.Exp((0.9 * 0.9) - 1), (double)entry.Data["failureProbability"]);

        age = -1;
        entry = await rig.ProbeAsync();
        Assert.Equal(Degraded, entry.Status);
        Assert.StartsWith("The risk is unknown. Reading the age of 'Bearing'", entry.Description);
    }
}
