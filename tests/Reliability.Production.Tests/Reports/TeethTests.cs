using System.Text.Json.Nodes;
using Reliability.Testing;

namespace Reliability.Production.Tests.Reports;

public partial class TeethTests
{
    /// <summary>The unavailability of the monthly tested valve just before a test.</summary>
    private const double Peak = 0.008298707361124;

    [Theory]
    [InlineData(20, 240)]
    [InlineData(50.0 / 3, 200)]
    public void Monthly_tests_give_a_tooth_each(double years, int teeth)
    {
        var down = Curve(Valve.Model, years).Select(point => point.Down).ToList();
        var falls = down.Zip(down.Skip(1)).Where(pair => pair.Second < pair.First).ToList();

        // The last tooth ends with the curve.
        Assert.Equal(teeth - 1, falls.Count);
        Assert.All(falls, fall => Near.Equal(Peak, fall.First, 1e-9));
        Assert.All(falls, fall => Assert.InRange(fall.Second, 0, Peak / 50));
        Near.Equal(Peak, down[^1], 1e-9);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(1e6)]
    public void Too_many_teeth_give_their_envelope(double years)
    {
        var curve = Curve(Valve.Model, years);
        Assert.InRange(curve.Length, 400, 700);
        foreach (var stretch in curve.Chunk(10).Where(stretch => stretch.Length == 10))
        {
            Near.Equal(Peak, stretch.Max(point => point.Down), 1e-6);
            Assert.InRange(stretch.Min(point => point.Down), 0, Peak / 50);
        }
    }

    [Fact]
    public void The_envelope_finds_the_peak_of_a_rare_test_among_frequent_ones()
    {
        var curve = Curve(Mixed.Model, 30);
        Assert.Contains(curve, point => point.Time == 7.3);
        Near.Equal(Mixed.UnavailabilityAt(7.3), curve.Where(point => point.Time < 10).Max(point => point.Down), 1e-3);
    }

    private static (double Time, double Down)[] Curve(CompiledModel model, double horizon)
    {
        var time = JsonNode.Parse(model.CreateReport(new() { Horizon = horizon }).ToJson())!["time"]!;
        return
        [
            .. time["times"]!.AsArray().GetValues<double>().Zip(time["unavailability"]!.AsArray().GetValues<double>()),
        ];
    }

    [ReliabilityModel(MissionTime = 1)]
    public partial class Valve
    {
        [Structure, Component(FailureRate = 0.1), PeriodicTest(Interval = 1.0 / 12)]
        public partial bool Opens { get; set; }
    }

    [ReliabilityModel(MissionTime = 1)]
    public partial class Mixed
    {
        [Component(FailureRate = 0.01), PeriodicTest(Interval = 1.0 / 8_760)]
        public partial bool Sensor { get; set; }

        [Component(FailureRate = 0.1), PeriodicTest(Interval = 7.3, Coverage = 0.9)]
        public partial bool Vessel { get; set; }

        [Structure]
        public bool Works => Sensor && Vessel;
    }
}
