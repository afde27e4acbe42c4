namespace Reliability.Production.Tests.Reports;

[ReliabilityModel(MissionTime = 500)]
public partial class WearingMotor
{
    [Structure, Component(States = 3)]
    [Weibull(Level = 2, Scale = 1_000, Shape = 2), Weibull(Level = 1, Scale = 4_000, Shape = 2)]
    public partial int Motor { get; set; }
}

public class LevelLifetimeTests
{
    [Fact]
    public void A_report_has_the_figures_of_a_lifetime_for_each_level()
    {
        // The mean is 4,000 Γ(1.5), and the unavailability 1 - exp(-1 / 64).
        var report = WearingMotor.Model.CreateReport();
        Assert.Contains("3544.907", report.ToJson());
        Assert.Contains("0.01550356", report.ToJson());
        Assert.Contains("Motor", report.ToHtml());
    }
}
