using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace Reliability.Production.Tests.Health;

public class MappingTests
{
    private static readonly Dictionary<string, Action<ModelHealthOptions>> Mistakes = new()
    {
        ["Quorum has no component 'Z'"] = options => options.Map("Z", "A"),
        ["'A' is mapped to the check 'absent', which is not registered. There are 'Quorum', 'A', 'B', 'C'"] = options =>
            options.Map("A", "absent"),
        ["'A' is mapped more than once"] = options => options.Map("A", "A").Observe("A", _ => 1),
        ["'A' is mapped to the check 'quorum', which would run 'Quorum' itself"] = options =>
            options.Map("A", "quorum"),
        ["'A' is both mapped and left unobserved"] = options => options.Map("A", "A").LeaveUnobserved("A"),
        ["Quorum has no component 'Y'"] = options => options.LeaveUnobserved("Y"),
        ["Quorum has no component 'X'"] = options => options.ObserveAge("X", _ => 1),
        ["needs a probability for 'A'"] = options => options.Horizon = 1,
        ["Horizon must be finite"] = options => options.Horizon = double.NaN,
        ["MaxFailureProbability needs a Horizon"] = options => options.MaxFailureProbability = 0.1,
        ["MaxFailureProbability must be from 0 to 1"] = options => options.MaxFailureProbability = double.NaN,
        ["Timeout must be above zero"] = options => options.Timeout = TimeSpan.Zero,
        ["ToleratedFailures is 2, but the design tolerates only 1"] = options => options.ToleratedFailures = 2,
        ["The states of Quorum run from failed to working"] = options => options.Level = 5,
        ["belong to the model Worn"] = options => options.Probabilities = new Worn.Probabilities(),
    };

    public static TheoryData<string> Messages => [.. Mistakes.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public async Task A_mistake_stops_the_host_and_is_named(string message) =>
        Assert.Contains(message, await FaultAsync(new(Quorum.Model, ["A", "B", "C"], Mistakes[message])));

    [Fact]
    public async Task All_faults_are_told_at_once()
    {
        var fault = await FaultAsync(
            new(Station.Model, ["pump", "weather"], options => options.Map("Pump[0]", "pump").Map("Hot", "weather"))
        );
        Assert.Contains("Did you mean 'Pumps[0]'?", fault);
        Assert.Contains("'Hot' is a condition", fault);
        Assert.Contains("Nothing observes 'Pumps[0]', 'Pumps[1]', 'Cooler'.", fault);
    }

    [Fact]
    public async Task Models_that_run_each_other_are_refused() =>
        Assert.Contains(
            "which would run 'Worn' itself",
            await FaultAsync(
                new(
                    Worn.Model,
                    [],
                    options => options.Map("Bearing", "other"),
                    more => more.AddReliabilityModel(Worn.Model, options => options.Map("Bearing", "Worn"), "other")
                )
            )
        );

    [Fact]
    public async Task A_system_that_can_never_work_is_refused() =>
        Assert.Contains("even with every component at its best", await FaultAsync(new(Never.Model, [])));

    [Fact]
    public async Task A_model_can_be_a_component_of_another_and_share_its_replaced_checks()
    {
        using var rig = new Rig(
            Quorum.Model,
            ["A", "B", "disk"],
            options => options.Map("C", "mirror").ReplaceChecks = true,
            more =>
                more.AddCheck("self", () => HealthCheckResult.Healthy())
                    .AddReliabilityModel(
                        Mirror.Model,
                        options =>
                            options
                                .Map("Disks[0]", "A")
                                .Map("Disks[1]", "disk")
                                .LeaveUnobserved("CommonCause")
                                .ReplaceChecks = true,
                        "mirror"
                    )
        );
        await rig.Host.StartAsync();
        rig.Set("A", HealthStatus.Unhealthy);
        var report = await rig.Service.CheckHealthAsync();
        Assert.Equal(["Quorum", "self"], report.Entries.Keys.Order(StringComparer.Ordinal));
        Assert.Equal(HealthStatus.Degraded, report.Status);

        rig.Set("disk", HealthStatus.Unhealthy);
        Assert.Equal(["A", "C"], (await rig.ProbeAsync()).List("failed"));
    }

    [Fact]
    public async Task Existing_checks_stay_unless_they_are_replaced()
    {
        using var rig = new Rig(Quorum.Model, ["A", "B", "C"]);
        Assert.Equal(
            ["A", "B", "C", "Quorum"],
            (await rig.Service.CheckHealthAsync()).Entries.Keys.Order(StringComparer.Ordinal)
        );
    }

    private static async Task<string> FaultAsync(Rig rig)
    {
        using (rig)
        {
            return (await Assert.ThrowsAsync<InvalidOperationException>(() => rig.Host.StartAsync())).Message;
        }
    }
}
