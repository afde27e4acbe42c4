using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Modeling;
using Reliability.Production.Tests.Reports;

namespace Reliability.Production.Tests.Pictures;

public partial class SheetTests
{
    private static readonly ModelOptions Quietly = new() { OnWarning = _ => { } };

    [Fact]
    public void A_large_structure_is_whole_on_pages_that_can_be_printed()
    {
        var html = Examples.Of("Hall").ToHtml();
        var figures = Svg.Figures(html, "sheet");
        var drawn = figures
            .SelectMany(figure => figure.All("component"))
            .Select(block => block.Element("title")!.Value);
        Assert.Equal(Hall.Model.Components.Select(component => component.Name).Order(), drawn.Order());
        Assert.All(figures, figure =>
        {
            var size = Array.ConvertAll(figure.Element("svg")!.Attribute("viewBox")!.Value.Split(' '), Svg.Parse);
            Assert.InRange(size[2], 100, 880);
            Assert.InRange(size[3], 30, 1_120);
        });

        var ids = Anchor().Matches(html).Select(match => match.Groups[1].Value).ToList();
        Assert.Distinct(ids);
        Assert.Empty(Link().Matches(html).Select(match => match.Groups[1].Value).Except(ids));
    }

    [Fact]
    public void A_very_deep_tree_says_what_it_leaves_out()
    {
        var design = new ModelBuilder("Deep");
        ModelNode[] events = [design.BasicEvent("A", 0.1), design.BasicEvent("B", 0.1), design.BasicEvent("C", 0.1)];
        var top = events[2];
        for (var depth = 0; depth < 5_000; depth++)
        {
            top = (depth % 2 == 0 ? design.And(top, events[0]) : design.Or(top, events[1])).Named($"G{depth}");
        }

        var html = Svg.Page(design.Build(design.TopEvent(top), Quietly));
        Assert.Equal(250, Svg.Figures(html, "fault-tree").Count);
        Assert.Contains("These are the 250 pages nearest to the top", html);
    }

    [Fact]
    public void A_standby_block_shows_the_part_of_each_member_and_says_why_it_has_no_figure()
    {
        var html = Svg.Page(Backed.Model);
        var figure = Assert.Single(Svg.Figures(html, "block-diagram"));
        var standby = Assert.Single(figure.All("standby"));
        Assert.Equal(
            ["primary Main", "spare 1 Reserve", "switch Relay"],
            standby.All("unit").Select(unit => $"{unit.Words("role")} {unit.Words("name")}")
        );
        var frames = figure.All("frame").ToDictionary(frame => frame.Words("name"), Svg.FigureOf);
        Assert.Null(frames["Supply"]);
        Assert.Equal(1, frames["Works"]!.Value / Backed.Model.Unavailability(), tolerance: 1e-3);
        Assert.Equal(1, frames["Feed"]!.Value / Math.Pow(8.0 / 30_008, 2), tolerance: 1e-3);
        Assert.Contains("components that depend on each other", html);
    }

    [Fact]
    public void Dynamic_gates_have_their_symbols_and_keep_the_order_of_their_inputs()
    {
        var design = new ModelBuilder("Dynamic");
        ModelNode Event(string name) => design.BasicEvent(name, failureRate: 1e-3);
        var order = design.PriorityAnd(Event("First"), Event("Second")).Named("Order");
        var spares = design.Standby([Event("Main"), Event("Reserve")], dormancy: 0.5).Named("Spares");
        var model = design.Build(design.TopEvent(design.Or(order, spares)), Quietly with { MissionTime = 100 });

        var figure = Assert.Single(Svg.Figures(Svg.Page(model), "fault-tree"));
        Assert.Single(figure.All("priority-and"));
        Assert.Single(figure.All("spare"));
        Assert.Equal(
            ["input 1 First", "input 2 Second", "primary Main", "spare 1 Reserve"],
            figure.All("leaf").Select(leaf => $"{leaf.Words("role")} {leaf.Words("name")}")
        );
    }

    [Fact]
    public void A_gate_over_two_members_of_a_crew_is_not_taken_for_independent()
    {
        var design = new ModelBuilder("Crew");
        var units = design.Component("Units", mttf: 100, mttr: 50, count: 2);
        design.RepairCrew([units]);
        var works = design.Series(design.Parallel(units).Named("Pair"), design.Component("Valve", 0.9)).Named("Works");
        var figure = Svg.Figures(Svg.Page(design.Build(works, Quietly)), "block-diagram")[0];

        // With one crew the states of 0, 1 and 2 failed units are as 1 : 1 : 0.5, so the pair is down a fifth of the time.
        Assert.Equal([0.28, null], figure.All("frame").Select(Svg.FigureOf));
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, 0.1)]
    public void Arithmetic_has_a_figure_only_if_the_model_keeps_those_of_its_blocks(bool keepsThem, double? expected)
    {
        var design = new ModelBuilder("Weighted");
        var enough = design.Threshold([design.Component("Large", 0.9), design.Component("Small", 0.5)], [2, 1], min: 2);
        var works = design.Series(enough.Named("Enough"), design.Component("Valve", 0.9));
        var html = Svg.Page(design.Build(works, Quietly with { BlockProbabilities = keepsThem }));

        var box = Svg.Figures(html, "block-diagram")[0].All("closed").Single().All("frame").First();
        Assert.Equal("weighted sum ≥ 2", box.Words("words"));
        Assert.Equal(expected, Svg.FigureOf(box));
        Assert.Equal(!keepsThem, html.Contains("need BlockProbabilities = true", StringComparison.Ordinal));
    }

    [Fact]
    public void A_subsystem_with_a_working_level_is_drawn_behind_that_level()
    {
        var inner = new ModelBuilder("Bank");
        var bank = inner.Draft(inner.Structure(inner.Sum(inner.Component("Cells", 0.9, count: 3)), level: 2), Quietly);
        var design = new ModelBuilder("Site");
        var works = design.Series(design.Subsystem("Bank", bank), design.Component("Valve", 0.9));
        var figure = Svg.Figures(Svg.Page(design.Build(works, Quietly)), "block-diagram")[0];
        Assert.Equal(["at least 2", "sum"], figure.All("closed").Select(box => box.All("words").First().Value));
    }

    [Fact]
    public void Figures_follow_the_probabilities_of_the_report()
    {
        var p = new Report.Cooling.Probabilities { Diesel = Probability.Failed };
        var html = Report.Cooling.Model.CreateReport(new() { Probabilities = p, Trials = 2 }).ToHtml();
        var nodes = Svg.Figures(html, "block-diagram")[0]
            .All("node")
            .ToDictionary(node => node.Words("name"), Svg.FigureOf);
        Assert.Equal(1, nodes["Diesel"]);
        Assert.Equal(nodes["Grid"], nodes["Power"]);
    }

    [Fact]
    public void The_header_counts_the_nodes_of_the_diagram_that_is_drawn()
    {
        var html = Examples.Of("Cooling").ToHtml();
        var diagram = html[html.IndexOf("<section id=\"diagram\"", StringComparison.Ordinal)..];
        var drawn = diagram.AsSpan().Count("<g class=\"node component\"");
        Assert.NotEqual(Report.Cooling.Model.NodeCount, drawn);
        Assert.Contains($"{drawn} diagram nodes and 2 terminals", html);
    }

    [Fact]
    public void Pictures_are_the_same_in_any_culture()
    {
        static string[] Pages() =>
            [.. new[] { MixedTree.Model, Backed.Model, Bridge.Model, Leak.Model }.Select(model => Svg.Page(model))];

        var culture = CultureInfo.CurrentCulture;
        var expected = Pages();
        try
        {
            var other = (CultureInfo)CultureInfo.InvariantCulture.Clone();
            other.NumberFormat.NumberDecimalSeparator = ",";
            other.NumberFormat.NegativeSign = "−";
            CultureInfo.CurrentCulture = other;
            Assert.Equal(expected, Pages());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [GeneratedRegex(" id=\"([^\"]*)\"")]
    private static partial Regex Anchor();

    [GeneratedRegex(" href=\"#([^\"]*)\"")]
    private static partial Regex Link();
}
