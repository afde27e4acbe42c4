using System.Reflection;
using System.Text;
using Reliability.Modeling;

namespace Reliability.Production.Tests.Pictures;

/// <summary>Pictures of models that lack an outline or an exact diagram, or that come from another model.</summary>
public class OtherModelTests
{
    [Fact]
    public void Without_its_outline_a_network_is_a_box_that_says_how_to_get_the_graph()
    {
        var html = Svg.Page(TablesAlone(typeof(Bridge)));
        Assert.Empty(Svg.Figures(html, "network"));
        var box = Assert.Single(Svg.Figures(html, "block-diagram")[0].All("closed"));
        Assert.Equal(7, box.All("component").Count());
        Assert.Contains("To see a network as its graph, rebuild", html);
    }

    [Fact]
    public void Without_its_outline_a_written_block_is_a_box_over_what_it_reads()
    {
        var top = Svg.Figures(Svg.Page(TablesAlone(typeof(MixedTree))), "fault-tree")[0].All("event").First();
        Assert.Equal("C#", top.All("words").First().Value);
        Assert.True(top.All("symbol").First().Is("other"));
    }

    [Fact]
    public void Without_its_outline_a_parity_that_counts_an_input_twice_is_not_drawn_as_one()
    {
        const string Tree = """
            <opsa-mef><define-fault-tree name="Twice">
              <define-gate name="Top"><xor><event name="A"/><event name="A"/><event name="B"/></xor></define-gate>
              <define-basic-event name="A"><float value="0.1"/></define-basic-event>
              <define-basic-event name="B"><float value="0.2"/></define-basic-event>
            </define-fault-tree></opsa-mef>
            """;
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Tree));
        var model = ModelFile.Load(file, new() { OnWarning = _ => { } });
        Assert.Equal(3, Svg.Figures(Svg.Page(model), "fault-tree")[0].All("leaf").Count());

        typeof(CompiledModel)
            .GetProperty("OutlineSource", BindingFlags.NonPublic | BindingFlags.Instance)!
            .SetValue(model, null);
        var figure = Svg.Figures(Svg.Page(model), "fault-tree")[0];
        Assert.Empty(figure.All("xor"));
        Assert.Equal(0.2, Svg.FigureOf(figure.All("node").First()));
    }

    [Fact]
    public void Other_numbers_keep_the_outline()
    {
        var data = new Bridge.Parameters();
        data.Set("Cross.Availability", 0.5);
        var figure = Assert.Single(Svg.Figures(Svg.Page(Bridge.Model.With(data)), "network"));
        Assert.Equal(0.5, Svg.FigureOf(figure.All("tag").Single(tag => tag.Words("part") == "Cross")));
    }

    [Fact]
    public void The_fault_tree_of_a_sequence_has_its_probability_at_the_top()
    {
        var damage = Leak.Model.Sequences.Single(sequence => sequence.Name == "Damage");
        var top = Svg.Figures(Svg.Page(damage.Model), "fault-tree")[0].All("node").First();
        Assert.Equal(0.002248, Svg.FigureOf(top));
    }

    [Fact]
    public void A_bounded_model_is_drawn_whole()
    {
        var figure = Assert.Single(Svg.Figures(Svg.Page(BoundedVote.Model), "block-diagram"));
        Assert.Equal("8/12", figure.Words("votes"));
        Assert.Equal(12, figure.All("component").Count());
    }

    [Fact]
    public void A_folded_event_is_a_house()
    {
        var figures = Svg.Figures(Svg.Page(FlaggedTree.Model), "fault-tree");
        var house = figures.SelectMany(figure => figure.All("leaf")).Single(leaf => leaf.All("house").Any());
        Assert.Equal("Outage false, folded", $"{house.Words("name")} {house.Words("words")}");
    }

    [Fact]
    public void An_event_that_a_trigger_can_fail_says_so()
    {
        const string Tree = """
            toplevel "Top";
            "Top" and "A" "B";
            "Loss" fdep "Power" "A";
            "A" lambda=0.1;
            "B" lambda=0.1;
            "Power" lambda=0.1;
            """;
        using var file = new MemoryStream(Encoding.UTF8.GetBytes(Tree));
        var html = Svg.Page(ModelFile.Load(file, new() { MissionTime = 1, OnWarning = _ => { } }));
        var leaves = Svg.Figures(html, "fault-tree")[0].All("leaf");
        Assert.Equal(
            ["A: has a trigger", "B: "],
            leaves.Select(leaf => $"{leaf.Words("name")}: {leaf.Words("words")}")
        );
        Assert.Contains("are not drawn. The inputs list them.", html);
        Assert.DoesNotContain("Not to be relied on", html);
    }

    /// <summary>The model with nothing beside its tables, which is all that release 0.1.0 generated.</summary>
    private static CompiledModel TablesAlone(Type model) =>
        (CompiledModel)model.GetMethod("___Load", BindingFlags.NonPublic | BindingFlags.Static)!.Invoke(null, null)!;
}
