using System.Text;
using System.Text.RegularExpressions;
using Reliability.CompilerServices;
using Reliability.Testing;
using Report;

namespace Reliability.Production.Tests.Reports;

public partial class InputTests
{
    [Fact]
    public void The_page_lists_every_component_however_many_there_are()
    {
        var html = Examples.Of("Hall").ToHtml();
        var inputs = html[html.IndexOf("<section id=\"inputs\"", StringComparison.Ordinal)..];
        Assert.All(Hall.Model.Components, component => Assert.Contains($"<tr><td>{component.Name}</td>", inputs));
        Assert.Contains("declared in the subsystem Racks[59]", inputs);
    }

    [Fact]
    public void The_listed_numbers_alone_give_the_result_again()
    {
        var json = Cooling.Model.With("Diesel.Mttr", 100).Json();
        double Up(string name)
        {
            var numbers = json.Input(name)
                .Numbers()
                .ToDictionary(number => number.Text("name"), number => number.Number("value"));
            var failure = numbers["FailureRate"];
            var total = failure + (1 / numbers["Mttr"]);
            return 1 - (failure / total * (1 - Math.Exp(-total * json["model"]!.Number("missionTime"))));
        }

        var pump = Up("Pumps[0]");
        var flow = (3 * pump * pump) - (2 * pump * pump * pump);
        var power = 1 - ((1 - Up("Grid")) * (1 - Up("Diesel")));
        var outlet = 1 - ((1 - Up("Valves[0]")) * (1 - Up("Valves[1]")));
        Near.Equal(flow * power * outlet * Up("Controller"), json["summary"]!["availability"]!.Number("value"));
    }

    [Fact]
    public void Each_number_says_where_it_came_from()
    {
        var parameters = Cooling.Model.CreateParameters();
        parameters.Bind([new("Grid:Mttr", "4"), new("Controller:Mttr", "6")]);
        parameters.BindJson("""{ "Valves": { "Mttr": 48 } }""");
        parameters.Set("Controller.Mttr", 7);
        parameters.MissionTime = 100;
        var json = Cooling.Model.With(parameters.Copy()).Json();
        (string, string, double?) Mttr(string name)
        {
            var number = json.Input(name).Numbers().Single(number => number.Text("name") == "Mttr");
            return (number.Text("origin"), number.Text("source"), (double?)number["declared"]);
        }

        Assert.Equal(("declared", "declared in Cooling", null), Mttr("Diesel"));
        Assert.Equal(("changed", "the setting Grid:Mttr", 8), Mttr("Grid"));
        Assert.Equal(("changed", "JSON at $.Valves.Mttr", 96), Mttr("Valves[1]"));
        Assert.Equal(("changed", "set at run time", 12), Mttr("Controller"));
        Assert.Contains(
            "is 100, and probabilities are those at its end. That was set at run time",
            json.Assumption("Time")
        );
    }

    [Fact]
    public void A_what_if_stands_beside_the_law_that_it_overrides()
    {
        var failed = new Cooling.Probabilities { Diesel = Probability.Failed };
        var json = Cooling.Model.Json(new() { Probabilities = failed });
        var number = json.Input("Diesel").Numbers()[^1];
        Assert.Equal(
            ("Unavailability", 1, "whatIf"),
            (number.Text("name"), number.Number("value"), number.Text("origin"))
        );
        Assert.DoesNotContain(json.Input("Grid").Numbers(), other => other.Text("origin") == "whatIf");
        Assert.StartsWith("Other probabilities are given for Diesel.", json.Assumption("What-if"));
    }

    [Fact]
    public void A_what_if_from_other_parameters_shows_those()
    {
        var parameters = new ColdStandby.Parameters();
        parameters.Set("Spare.FailureRate", 0.5);
        var json = ColdStandby.Model.Json(new() { Probabilities = new ColdStandby.Probabilities(parameters) });
        var number = json.Input("Spare").Numbers()[^1];
        Assert.Equal(
            ("FailureRate", 0.5, "whatIf"),
            (number.Text("name"), number.Number("value"), number.Text("origin"))
        );
    }

    [Fact]
    public void Labels_sources_tests_and_groups_are_shown()
    {
        var report = TripLoop.Model.CreateReport(new() { Trials = 2 });
        var html = report.ToHtml();
        string[] expected =
        [
            "Sensors[2]<small>Pressure transmitter</small>",
            "Vendor's &lt;FMEDA&gt;, p. 4",
            "Detected = 0.6",
            "FirstTest = 8760</span> <small>by default",
            "uncertain: LogNormal, ErrorFactor 3",
            "Common cause: beta factor on the failure rate<small>Members: Sensors[0], Sensors[1], Sensors[2]",
            "Beta = 0.05",
        ];
        Assert.All(expected, text => Assert.Contains(text, html));
        Assert.Contains(Csv.Read(report.ToCsv()), row => row is ["inputs", "Impulse", "Beta", "value", "0.05"]);
        Assert.Equal("Vendor's <FMEDA>, p. 4", TripLoop.Model.Component("Sensors[0]").Attributes["Source"]);
    }

    [Fact]
    public void A_subsystem_from_another_assembly_keeps_its_sources() =>
        Assert.Contains(
            "<div>declared in the subsystem Water</div><div>Outage records</div>",
            CooledSite.Model.CreateReport(new() { Trials = 2 }).ToHtml()
        );

    [Fact]
    public void Standby_blocks_and_crews_have_their_members_and_present_numbers()
    {
        var json = ColdStandby.Model.With("Works.Switch", 0.9).Json();
        Assert.Equal(["Main", "Spare"], json.Input("Works")["members"]!.AsArray().GetValues<string>());
        Assert.Equal([0, 0.9], json.Input("Works").Numbers().Select(number => number.Number("value")));
        Assert.Equal(1, json.Input("RepairCrew").Numbers().Single().Number("value"));
        Assert.Contains("but for the dependent group", json.Assumption("Independence"));
        Assert.Contains("wait for a crew", json.Assumption("Repair"));
    }

    [Fact]
    public void Assumptions_are_those_of_the_model()
    {
        Assert.Equal("Nothing is repaired: every failure is final.", Worn.Model.Json().Assumption("Repair"));
        Assert.StartsWith("There is no repair for Tank.", PumpOrTank.Model.Json().Assumption("Repair"));
        Assert.StartsWith("All components fail independently", Worn.Model.Json().Assumption("Independence"));
        Assert.Contains("but for 1 common-cause group", Mirror.Model.Json().Assumption("Independence"));
        Assert.Contains("from the state 50 up. That is the default", Station.Model.Json().Assumption("Working"));
        Assert.EndsWith("in no cut set or ranking: Outage.", FlaggedTree.Model.Json().Assumption("Method"));
        Assert.Equal("constant", FlaggedTree.Model.Json().Input("Outage").Text("kind"));
    }

    [Fact]
    public void A_model_of_the_first_release_shows_its_laws_and_says_what_is_not_known()
    {
        var model = OfFirstRelease("Site");
        var json = model.Json();
        Assert.Equal([0, 1 / 2_000.0, 0.1], json.Input("Line").Numbers().Select(number => number.Number("value")));
        Assert.Equal("Weibull lifetime, not repaired", json.Input("Main.Shaft").Text("law"));
        Assert.Equal(3, json.Input("Main.Turbine").Numbers().Length);
        Assert.Single(json.Rows("inputs"), row => row.Text("kind") == "group");
        Assert.Contains("is not known", json["requirements"]!.Text("unavailable"));
        Assert.Contains(json.Rows("findings"), row =>
            row.Text("id") == "REL009" && row.Text("message").Contains("is not known")
        );
        Assert.Contains(json.Rows("findings"), row => row.Text("id") == "REL003");
        Assert.Null(json["identity"]!["compiledBy"]);

        var html = model.CreateReport(new() { Trials = 2 }).ToHtml();
        Assert.DoesNotContain("declares no requirement", html);
        Assert.DoesNotContain("found nothing", html);
    }

    /// <summary>Loads the tables in code that the first release generated, as that code does.</summary>
    private static CompiledModel OfFirstRelease(string name)
    {
        var code = File.ReadAllText(Repository.PathOf($"tests/Reliability.Tests/Stored/Version1/{name}.txt"));
        var tables = Encoding.UTF8.GetBytes(Tables().Match(code).Groups[1].Value);
        return Generated.Load(1, [tables], [t => 1 / (1 + (t / 20_000))]);
    }

    [GeneratedRegex("""Generated\.Load\(1,\s*\[\s*@"([^"]*)""")]
    private static partial Regex Tables();
}
