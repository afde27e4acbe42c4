using System.Text.Json.Nodes;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Reliability.Production.Tests.Health;
using Reliability.Testing;

namespace Reliability.Production.Tests;

[ReliabilityModel, RepairCrew(nameof(Main), nameof(Spare))]
public partial class ColdStandby
{
    [Component(FailureRate = 1e-3, RepairRate = 0.1)]
    public partial bool Main { get; set; }

    [Component(FailureRate = 1e-3, RepairRate = 0.1)]
    public partial bool Spare { get; set; }

    [Structure, Standby(nameof(Main), nameof(Spare))]
    public partial bool Works { get; }
}

public class DependenceTests
{
    [Fact]
    public void A_report_has_the_chains_figures_and_says_what_it_leaves_out()
    {
        var report = ColdStandby.Model.CreateReport();
        var text = report.ToJson();
        var summary = JsonNode.Parse(text)!["summary"]!.ToJsonString();

        Assert.Contains("9.900009900", summary);
        Assert.Contains("cold standby", report.ToHtml());
        Assert.Contains("The probability of a minimal set needs independent components", report.ToHtml());
        Assert.Contains("Fussell-Vesely importance needs independent components", report.ToHtml());
    }

    [Fact]
    public async Task A_health_check_follows_the_members()
    {
        using var rig = new Rig(ColdStandby.Model, ["Main", "Spare"], options => options.Horizon = 1_000);
        var entry = await rig.ProbeAsync();
        Assert.Equal(HealthStatus.Healthy, entry.Status);
        Near.Equal(1 - (2 * Math.Exp(-1)), (double)entry.Data["failureProbability"], 1e-9);

        rig.Set("Main", HealthStatus.Unhealthy);
        entry = await rig.ProbeAsync();
        Assert.Equal(HealthStatus.Degraded, entry.Status);
        Near.Equal(1 - Math.Exp(-1), (double)entry.Data["failureProbability"], 1e-9);
    }
}
