namespace Reliability.Production.Tests.Pictures;

/// <summary>What is read back from a picture has the model's truth table, and each figure in it is that of its gate.</summary>
public class TruthTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_built_fault_tree_is_drawn_as_it_is(int seed)
    {
        var (model, top, chances) = RandomLogic.Built(seed, isFaultTree: true);
        var tree = new DrawnTree(Svg.Page(model, MostNodes(seed)));
        AssertSame(top, tree.Top, tree.Stated, chances);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_loaded_fault_tree_is_drawn_as_it_is(int seed)
    {
        var (model, top, chances) = RandomLogic.Loaded(seed);
        var tree = new DrawnTree(Svg.Page(model, MostNodes(seed)));
        AssertSame(top, tree.Top, tree.Stated, chances);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_wires_of_a_block_diagram_conduct_while_the_system_works(int seed)
    {
        var (model, top, chances) = RandomLogic.Built(seed + 100, isFaultTree: false);
        var diagram = new DrawnDiagram(Svg.Page(model, MostNodes(seed)));
        AssertSame(top, diagram.Top, diagram.Stated, chances);
    }

    [Fact]
    public void Written_blocks_are_drawn_as_votes_series_and_parallels()
    {
        var diagram = new DrawnDiagram(Svg.Page(WrittenDiagram.Model));
        var chances = Enumerable.Range(0, 5).ToDictionary(node => $"Nodes[{node}]", _ => 4_000 / 4_024.0);
        chances["Switches[0]"] = chances["Switches[1]"] = 50_000 / 50_008.0;
        chances["Flood"] = 0.001;
        chances["Night"] = 0.3;
        static bool Works(IReadOnlyDictionary<string, bool> values) =>
            new WrittenDiagram
            {
                Nodes = [.. Enumerable.Range(0, 5).Select(node => values[$"Nodes[{node}]"])],
                Switches = [values["Switches[0]"], values["Switches[1]"]],
                Flood = values["Flood"],
                Night = values["Night"],
            }.Works;
        AssertSame(Works, diagram.Top, diagram.Stated, chances);
        Assert.Empty(diagram.Figures[0].All("closed"));
    }

    [Fact]
    public void Common_causes_stand_under_each_member_also_inside_subsystems()
    {
        const string Cause = "CommonCause[Left.Pump, Right.Pump]";
        var tree = new DrawnTree(Svg.Page(MixedTree.Model));
        var chances = Enumerable.Range(0, 3).ToDictionary(sensor => $"SensorFaults[{sensor}]", _ => 0.01);
        chances["Left.Pump"] = chances["Right.Pump"] = 1 - 0.018;
        chances["Left.Valve"] = chances["Right.Valve"] = 0.995;
        chances["TankEmpty"] = 0.001;
        chances[Cause] = 0.002;
        static bool NoCooling(IReadOnlyDictionary<string, bool> values)
        {
            bool Works(string side) => values[$"{side}.Pump"] && !values[Cause] && values[$"{side}.Valve"];
            var faults = Enumerable.Range(0, 3).Count(sensor => values[$"SensorFaults[{sensor}]"]);
            return values["TankEmpty"] || faults >= 2 || !(Works("Left") || Works("Right"));
        }

        AssertSame(NoCooling, tree.Top, tree.Stated, chances);
        Assert.Empty(tree.Figures[0].All("bubble"));
    }

    [Fact]
    public void A_member_of_a_group_is_in_series_with_its_common_cause()
    {
        const string Cause = "CommonCause[Disks[0], Disks[1]]";
        var diagram = new DrawnDiagram(Svg.Page(Mirror.Model));
        var chances = new Dictionary<string, double>
        {
            ["Disks[0]"] = 0.991,
            ["Disks[1]"] = 0.991,
            [Cause] = 0.001,
        };
        AssertSame(
            values => !values[Cause] && (values["Disks[0]"] || values["Disks[1]"]),
            diagram.Top,
            diagram.Stated,
            chances
        );
    }

    /// <summary>Small pages make for many transfers.</summary>
    private static int MostNodes(int seed) => new[] { 40, 500, 6, 2 }[seed % 4];

    private static void AssertSame(
        Rule model,
        Rule drawn,
        IEnumerable<(Rule Event, double? Probability)> stated,
        Dictionary<string, double> chances
    )
    {
        var vectors = RandomLogic.Vectors(chances);
        Assert.Equal(vectors.Select(vector => model(vector.Values)), vectors.Select(vector => drawn(vector.Values)));
        foreach (var (occurs, shown) in stated)
        {
            // A figure has four digits.
            var exact = vectors.Where(vector => occurs(vector.Values)).Sum(vector => vector.Weight);
            Assert.Equal(exact, Assert.NotNull(shown), tolerance: 6e-4 * exact);
        }
    }
}
