using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;

namespace Reliability.Production.Tests;

[ReliabilityModel(Bounds = true, MaxNodes = 10)]
public partial class BoundedVote
{
    [Component(Availability = 0.9, Count = 12)]
    public partial bool[] Units { get; }

    [Structure, KOutOfN(8, nameof(Units))]
    public partial bool Works { get; }
}

#pragma warning disable REL075 // Folding the flag is what is tested.
[ReliabilityModel(MaxNodes = 10)]
public partial class FlaggedTree
{
    [BasicEvent(Probability = 0)]
    public partial bool Outage { get; set; }

    [BasicEvent(Probability = 0.1, Count = 12)]
    public partial bool[] Events { get; }

    [KOutOfN(6, nameof(Events))]
    public partial bool Many { get; }

    [TopEvent]
    public bool Top => (Outage && Many) || (Events[0] && Events[1]);
}
#pragma warning restore REL075

public class FallbackTests
{
    [Fact]
    public void A_bounded_model_has_no_health_check_but_can_be_drawn()
    {
        var checks = new ServiceCollection().AddHealthChecks();
        var health = Assert.Throws<InvalidOperationException>(() => checks.AddReliabilityModel(BoundedVote.Model));

        Assert.StartsWith("A health check needs the exact diagram, and BoundedVote has only bounds", health.Message);
        Assert.Contains("Works", BoundedVote.Model.StructureToDot());
    }

    [Fact]
    public void A_report_names_the_folded_events()
    {
        var report = FlaggedTree.Model.CreateReport();

        Assert.Contains("folded into constants: Outage = 0", report.ToHtml());
        Assert.Contains("foldedEvents,Outage,,probability,0", report.ToCsv().Replace("\"", ""));
        using var json = JsonDocument.Parse(report.ToJson());
        Assert.False(json.RootElement.GetProperty("foldedEvents").GetProperty("Outage").GetBoolean());
    }
}
