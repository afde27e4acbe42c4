using System.Globalization;
using System.Text.Json.Nodes;
using Reliability.Testing;
using Report;

namespace Reliability.Production.Tests.Reports;

public class ResultTests
{
    [Fact]
    public void The_results_agree_with_hand_formulas()
    {
        var json = Json(Examples.Of("Station"));
        const double Stopped = 0.2 * 0.01,
            BothOut = 0.02 * 0.02,
            Down = Stopped + ((1 - Stopped) * BothOut);
        Assert.Equal(1, (int)json["formatVersion"]!);
        Assert.Equal(50, (int)json["model"]!["level"]!);
        Near.Equal(Down, Summary(json, "unavailability"));
        Near.Equal((1 - Stopped) * 2 * 94, Summary(json, "expectedPerformance"));
        Assert.Equal(0, Summary(json, "toleratedFailures"));
        Near.Equal(
            [
                Down,
                .. new[] { 2 * 0.02 * 0.08, (0.08 * 0.08) + (2 * 0.02 * 0.9), 2 * 0.08 * 0.9, 0.81 }.Select(p =>
                    p * (1 - Stopped)
                ),
            ],
            Column(json["states"], "probability")
        );
        Near.Equal(1 - Down, Column(json["states"], "atLeast")[1]);
        Near.Equal(
            [0.02 * (1 - Stopped), 0, 0.02 * (1 - Stopped), 0, 0.2 * (1 - BothOut)],
            Column(json["importance"], "birnbaum")
        );
        Assert.Equal("2", (string?)json["cutSets"]!["count"]);
        Near.Equal([Stopped, BothOut], Column(json["cutSets"]!["leading"], "probability"));
    }

    [Fact]
    public void The_level_and_the_probabilities_reach_every_section()
    {
        var report = Station.Model.CreateReport(
            new()
            {
                Level = 160,
                Probabilities = new Station.Probabilities { Hot = 0 },
            }
        );
        var json = Json(report);
        Assert.Equal(200, (int)json["model"]!["level"]!);
        Near.Equal(0.81, Summary(json, "availability"));
        Near.Equal([0, 0.9, 0, 0.9, 0], Column(json["importance"], "birnbaum"));
        Near.Equal([0.1, 0.1], Column(json["cutSets"]!["leading"], "probability")[..2]);
        Assert.Contains("working means at least 200", report.ToHtml());
        Assert.Contains(
            "not the probabilities given",
            Cooling.Model.CreateReport(new() { Probabilities = new Cooling.Probabilities(), Trials = 10 }).ToHtml()
        );
    }

    [Fact]
    public void The_curves_run_until_the_reliability_has_fallen_or_to_the_horizon()
    {
        var json = Json(Examples.Of("Worn"));
        double[] Series(string key) => [.. json["time"]![key]!.AsArray().GetValues<double>()];
        Assert.Equal(2_000, Series("times")[^1]);
        Near.Equal([.. Series("times").Select(t => Math.Exp(-t * t / 1e6))], Series("reliability"));
        Near.Equal(500 * Math.Sqrt(Math.PI), Summary(json, "mttf"), 1e-9);
        json = Json(Worn.Model.CreateReport(new() { Horizon = 7 }));
        Assert.Equal(7, Series("times")[^1]);
    }

    [Fact]
    public void Uncertainty_is_that_of_the_runtime_for_the_same_trials()
    {
        var expected = Cooling.Model.Uncertainty(new() { Trials = 300, Seed = 5 });
        var json = Json(Cooling.Model.CreateReport(new() { Trials = 300, Seed = 5 }))["uncertainty"]!;
        Assert.Equal(
            (300, expected.Mean, expected.Quantile(0.95)),
            ((int)json["trials"]!, (double)json["mean"]!, (double)json["percentile95"]!)
        );
    }

    [Theory]
    [InlineData("Station", "time", "unavailable", "does not change with time")]
    [InlineData("Station", "summary.mttf", "unavailable", "does not change with time")]
    [InlineData("Station", "uncertainty", "unavailable", "has a distribution")]
    [InlineData("Quorum", "summary.availability", "unavailable", "'A'")]
    [InlineData("Quorum", "time", "unavailable", "'A'")]
    [InlineData("Quorum", "importance", "incomplete", "'A'")]
    [InlineData("Quorum", "states", "incomplete", "'A'")]
    [InlineData("Quorum", "cutSets.leading", "incomplete", "'A'")]
    [InlineData("Bus", "summary.mttf", "unavailable", "coherent")]
    [InlineData("Bus", "importance", "incomplete", "Fussell-Vesely")]
    [InlineData("Peaked", "cutSets", "unavailable", "'Pressure'")]
    [InlineData("Farm", "importance", "incomplete", "where it is slow")]
    [InlineData("Never", "summary.toleratedFailures", "unavailable", "can be down")]
    public void What_is_missing_gives_its_reason_in_every_format(
        string model,
        string path,
        string kind,
        string expected
    )
    {
        var report = Examples.Of(model);
        var reason = (string)path.Split('.').Aggregate(Json(report), (node, key) => node[key]!)[kind]!;
        Assert.Contains(expected, reason);
        Assert.Contains(reason, System.Net.WebUtility.HtmlDecode(report.ToHtml()));
        Assert.Contains(Csv.Read(report.ToCsv()), row => row[3] == kind && row[4] == reason);
    }

    [Theory]
    [InlineData("Hall", "These are the top 20 of 541 by Criticality")]
    [InlineData("Hall", "These are the 20 most probable of ")]
    [InlineData("Hall", "<b>Not drawn.</b>")]
    [InlineData("Farm", "These are the 20 most probable of 101 states")]
    [InlineData("Cooling", "How likely is it to be down at the end of the mission?")]
    [InlineData("Quorum", "Structural")]
    [InlineData("Bus", "<bdi>not Processors[0]</bdi>")]
    [InlineData("Rare", "1 − 1e-200")]
    [InlineData("Always", "the system cannot fail")]
    [InlineData("Never", "it is always down")]
    public void The_page_says_so(string model, string expected) =>
        Assert.Contains(expected, Examples.Of(model).ToHtml());

    [Fact]
    public void The_exports_of_a_large_model_are_whole_and_keep_every_digit()
    {
        var (json, csv) = (Json(Examples.Of("Hall")), Csv.Read(Examples.Of("Hall").ToCsv()));
        var birnbaum = Hall.Model.Importance().Select(row => row.Birnbaum).ToList();
        Assert.Equal(birnbaum, Column(json["importance"], "birnbaum"));
        Assert.Equal(
            birnbaum,
            csv.Where(row => row[3] == "birnbaum").Select(row => double.Parse(row[4], CultureInfo.InvariantCulture))
        );

        // The core, or 11 of the 60 racks, each in one of 20 + 1 + 1 ways.
        Assert.Equal(
            (1 + (342_700_125_300 * System.Numerics.BigInteger.Pow(22, 11))).ToString(CultureInfo.InvariantCulture),
            (string?)json["cutSets"]!["count"]
        );
        Assert.Equal("Infinity", (string?)Json(Examples.Of("Always"))["summary"]!["toleratedFailures"]!["value"]);
    }

    [Theory]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void Output_is_the_same_on_every_run_and_in_every_culture(string culture)
    {
        static string All(ModelReport report) => report.ToHtml() + report.ToJson() + report.ToCsv();
        foreach (var model in new[] { Cooling.Model, Station.Model, Rare.Model })
        {
            var (expected, before) = (All(Examples.Of(model.Name)), CultureInfo.CurrentCulture);
            try
            {
                CultureInfo.CurrentCulture = new(culture);
                Assert.Equal(expected, All(model.CreateReport()));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }
    }

    [Fact]
    public void The_extension_picks_the_format()
    {
        var folder = Directory.CreateTempSubdirectory("reliability-report-");
        try
        {
            var report = Examples.Of("Station");
            foreach (
                var (name, expected) in new[]
                {
                    ("a.HTML", report.ToHtml()),
                    ("a.json", report.ToJson()),
                    ("a.csv", "\uFEFF" + report.ToCsv()),
                    ("a.dot", Station.Model.StructureToDot()),
                    ("a.mmd", Station.Model.StructureToMermaid()),
                }
            )
            {
                var path = Path.Combine(folder.FullName, "new", name);
                Station.Model.WriteReport(path);
                Assert.Equal(System.Text.Encoding.UTF8.GetBytes(expected), File.ReadAllBytes(path));
            }

            Assert.Contains(
                "Use .html",
                Assert
                    .Throws<ArgumentException>(() => Station.Model.WriteReport(Path.Combine(folder.FullName, "a.pdf")))
                    .Message
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void Wrong_options_are_refused_and_not_reported_as_gaps()
    {
        ReportOptions[] wrong =
        [
            new() { Horizon = double.NaN },
            new() { MaxRows = 0 },
            new() { MaxPictureNodes = 1 },
            new() { Trials = 1 },
            new() { Level = 201 },
            new() { Probabilities = new Worn.Probabilities() },
        ];
        Assert.All(wrong, options => Assert.ThrowsAny<ArgumentException>(() => Station.Model.CreateReport(options)));
        Assert.Throws<OperationCanceledException>(() => Station.Model.CreateReport(null, new(canceled: true)));
    }

    [Fact]
    public void The_smallest_limits_still_give_a_page() =>
        Assert.All(new[] { Cooling.Model, Station.Model, Awkward.Model }, model => Assert.Contains(
                "Shortened.",
                model
                    .CreateReport(
                        new()
                        {
                            MaxRows = 1,
                            MaxPictureNodes = 2,
                            Trials = 2,
                        }
                    )
                    .ToHtml()
            ));

    private static JsonNode Json(ModelReport report) => JsonNode.Parse(report.ToJson())!;

    private static double Summary(JsonNode json, string key) => (double)json["summary"]![key]!["value"]!;

    private static double[] Column(JsonNode? table, string key) =>
        [.. table!["rows"]!.AsArray().Select(row => (double)row![key]!)];
}
