using System.Globalization;
using System.Text.Json.Nodes;
using Reliability.Testing;

namespace Reliability.Production.Tests.Reports;

[ReliabilityModel(MissionTime = 8_760)]
public partial class MendedPair
{
    [Component(Mttf = 1_000, Mttr = 10, Count = 2)]
    public partial bool[] Pumps { get; }

    [Structure, Parallel(nameof(Pumps))]
    public partial bool Works { get; }
}

[ReliabilityModel(MissionTime = 8_760)]
public partial class PumpOrTank
{
    [Component(Mttf = 1_000, Mttr = 10)]
    public partial bool Pump { get; set; }

    [Component, Weibull(Scale = 9_000, Shape = 2)]
    public partial bool Tank { get; set; }

    [Structure]
    public bool Works => Pump || Tank;
}

public class RepairTests
{
    private static readonly ModelReport Pair = MendedPair.Model.CreateReport();

    private static readonly double WithoutRepair = (2 * Math.Exp(-8.76)) - Math.Exp(-2 * 8.76);

    /// <summary>The two rates of decay are the roots of s² + (3λ + μ) s + 2λ².</summary>
    private static double WithRepair
    {
        get
        {
            var fast = (-0.103 - Math.Sqrt((0.103 * 0.103) - 8e-6)) / 2;
            var slow = 2e-6 / fast;
            return fast * Math.Exp(slow * 8_760) / (fast - slow);
        }
    }

    [Fact]
    public void The_page_counts_repair_and_labels_what_does_not()
    {
        var html = Pair.ToHtml();
        Assert.Contains("<dt>Mission reliability</dt><dd>0.84", html);
        Assert.Contains("<dt>Mission reliability without repair</dt>", html);
        Assert.Contains("<dt>MTTF with repair</dt><dd>51", html);
        Assert.Contains("<dt>MTTF without repair</dt>", html);
        Assert.DoesNotContain("MTTF with repair", Examples.Of("Worn").ToHtml());
    }

    [Fact]
    public void The_old_members_of_the_json_keep_their_meaning()
    {
        var json = JsonNode.Parse(Pair.ToJson())!;
        double Summary(string key) => (double)json["summary"]![key]!["value"]!;
        Assert.Equal(1, (int)json["formatVersion"]!);
        Near.Equal([WithoutRepair, 1_500], [Summary("missionReliability"), Summary("mttf")]);
        Near.Equal([WithRepair, 51_500], [Summary("missionReliabilityWithRepair"), Summary("mttfWithRepair")]);
        Near.Equal(WithoutRepair, (double)json["time"]!["reliability"]![200]!);
        Near.Equal(WithRepair, (double)json["time"]!["withRepair"]!["reliability"]![200]!);
    }

    [Fact]
    public void The_csv_labels_exactly_the_rows_without_repair()
    {
        var rows = Csv.Read(Pair.ToCsv());
        Assert.Equal(
            ["missionReliability", "mttf", "reliability", "unreliability"],
            rows.Where(row => row[2] == "without repair").Select(row => row[3]).Distinct()
        );
        var last = rows.Last(row => row[3] == "unreliabilityWithRepair");
        Near.Equal(1 - WithRepair, double.Parse(last[4], CultureInfo.InvariantCulture));
    }

    [Fact]
    public void A_refusal_is_shown_and_the_figure_without_repair_does_not_take_its_place()
    {
        var report = PumpOrTank.Model.CreateReport();
        Assert.DoesNotContain("<dt>Mission reliability</dt>", report.ToHtml());
        Assert.Contains("Not available: Mission reliability, MTTF with repair", report.ToHtml());
        Assert.All([report.ToHtml(), report.ToJson(), report.ToCsv()], text =>
            Assert.Contains("has a Weibull lifetime", text)
        );
    }
}
