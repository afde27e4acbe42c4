using System.Text;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.Networks;

public class GraphMLTests
{
    public const string Triangle = """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="label" attr.type="string"/>
          <key id="d1" for="edge" attr.name="availability" attr.type="double"/>
          <graph edgedefault="undirected">
            <node id="a"><data key="d0">Oslo</data></node>
            <node id="b"><data key="d0">Bergen</data></node>
            <node id="c"><data key="d0">Bodø</data></node>
            <edge source="a" target="b"><data key="d1">0.8</data></edge>
            <edge source="b" target="c"/>
            <edge source="c" target="a"/>
          </graph>
        </graphml>
        """;

    /// <summary>At least two of the three links work.</summary>
    private const double AllJoined = 0.81 + (0.8 * 2 * 0.9 * 0.1);

    public static ModelDraft Read(string text, ModelFileOptions? options = null) =>
        ModelFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(text)),
            (options ?? Terminals()) with
            {
                OnWarning = _ => { },
            }
        );

    [Fact]
    public void All_vertices_have_to_be_joined_unless_terminals_are_named()
    {
        var model = Read(Triangle).Compile();
        Near.Equal(AllJoined, model.Availability());
        Assert.Equal(["Oslo-Bergen", "Bergen-Bodø", "Bodø-Oslo"], model.Components.Select(link => link.Name));
        Assert.Equal("b", model.Components[0].Attributes["target"]);
        Assert.Empty(Read(Triangle).Check());
        Near.Equal(1 - (0.2 * 0.19), Read(Triangle, Terminals("Oslo", "b")).Compile().Availability());
    }

    [Theory]
    [InlineData(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>",
        "\n\n<?xml version=\"1.1\"?><!DOCTYPE graphml SYSTEM \"graphml.dtd\">"
    )]
    [InlineData(" xmlns=\"http://graphml.graphdrawing.org/xmlns\"", "")]
    [InlineData("attr.name=\"availability\"", "attr.name=\"AVAILABILITY\"")]
    [InlineData("><data key=\"d1\">0.8</data></edge>", " availability=\"0.8\"/>")]
    [InlineData("<data key=\"d1\">0.8", "<data key=\"Unavailability\">\n <![CDATA[2E-1]]> ")]
    [InlineData(
        "<edge source=\"b\" target=\"c\"/>",
        "<Edge Source=\" b \" Target=\"c\"><data key=\"d1\"/><desc>Sea</desc></Edge>"
    )]
    [InlineData(
        "<node id=\"a\">",
        "<node id=\"a\"><port name=\"n\"><data key=\"d1\">0</data></port><x:y xmlns:x=\"u\"><node/></x:y>"
    )]
    [InlineData(
        "<node id=\"c\"><data key=\"d0\">Bodø</data></node>",
        "<node id=\"North\"><graph><node id=\"c\"/></graph></node>"
    )]
    public void Other_ways_to_write_it_mean_the_same(string plain, string written)
    {
        var draft = Read(Edited(plain, written));
        Near.Equal(AllJoined, draft.Compile().Availability());
        Assert.Empty(draft.Check());
    }

    [Fact]
    public void Directed_links_carry_one_way()
    {
        var ring = Edited("undirected", "directed");
        Near.Equal(0.8, Read(ring, Terminals("a", "b")).Compile().Availability());
        Near.Equal(0.81, Read(ring, Terminals("b", "a")).Compile().Availability());
        Near.Equal(0.72, Read(ring, Terminals("a")).Compile().Availability());

        var mixed = Edited("target=\"b\"", "target=\"b\" directed=\"true\"");
        Near.Equal(0.81, Read(mixed, Terminals("b", "a")).Compile().Availability());
    }

    [Fact]
    public void Repeated_labels_and_parallel_links_get_names_of_their_own()
    {
        var text = Edited("Bodø", "Bergen")
            .Replace("</graph>", "<edge source=\"b\" target=\"c\"/></graph>", StringComparison.Ordinal);
        var model = Read(text).Compile();
        Assert.Equal(["Oslo-b", "b-c", "c-Oslo", "b-c#2"], model.Components.Select(link => link.Name));
        Near.Equal((0.99 * 0.98) + (0.01 * 0.72), model.Availability());

        var error = Assert.Single(Read(text, Terminals("Oslo", "Bergen")).Check());
        Assert.Equal("2 vertices have the label 'Bergen'. Name the terminal by its id: 'b' or 'c'.", error.Message);
    }

    [Theory]
    [InlineData("x", "y", "x")]
    [InlineData("0", "0", "Bergen-Bodø")]
    public void Edges_go_by_their_ids_if_those_differ(string one, string other, string name)
    {
        var text = Edited("source=\"b\"", $"id=\"{one}\" source=\"b\"")
            .Replace("source=\"c\"", $"id=\"{other}\" source=\"c\"", StringComparison.Ordinal);
        Assert.Equal(name, Read(text).Compile().Components[1].Name);
    }

    [Fact]
    public void A_label_that_yEd_draws_names_a_vertex()
    {
        const string Shape =
            "<data key=\"g\"><y:ShapeNode xmlns:y=\"y\"><y:Fill/><y:NodeLabel>Oslo\n S<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>";
        Assert.Equal("Oslo S-Bergen", Read(Edited("<data key=\"d0\">Oslo</data>", Shape)).Compile().Components[0].Name);
    }

    [Fact]
    public void Vertices_fail_if_they_have_numbers()
    {
        var relay = Edited("Bodø</data>", "Bodø</data><data key=\"d1\">0.5</data>");
        var model = Read(relay, Terminals("a", "b")).Compile();
        Near.Equal(1 - (0.2 * (1 - 0.405)), model.Availability());
        Assert.Equal("Bodø", model.Components[3].Name);

        var all = Read(relay, Terminals("a", "b") with { VertexAvailability = 0.7 }).Compile();
        Near.Equal(0.49 * model.Availability(), all.Availability());
    }

    [Fact]
    public void Rates_and_defaults_come_from_keys()
    {
        const string Keys = """
            <key id="f" for="edge" attr.name="failure_rate"><default>0.01</default></key>
            <key id="r" for="edge" attr.name="MTTR"><default>25</default></key>
            <graph
            """;
        var text = Edited("<graph\u0020", Keys + " ")
            .Replace("target=\"c\"/>", "target=\"c\"><data key=\"r\">100</data></edge>", StringComparison.Ordinal);
        var model = Read(text, new() { Terminals = ["a", "b"] }).Compile();
        Near.Equal(1 - (0.2 * (1 - (0.5 * 0.8))), model.Availability());
        Near.Equal(0.2 * (1 - Math.Exp(-0.2)), model.UnreliabilityAt(10));
    }

    [Fact]
    public void The_numbers_of_a_link_change_at_run_time()
    {
        var model = Read(Edited("Oslo", "St. Olav"), Terminals("a", "b")).Compile();
        var data = model.CreateParameters();
        data.Set("St. Olav-Bergen.Availability", 0.5);
        Near.Equal(1 - (0.5 * 0.19), model.With(data).Availability());
    }

    [Fact]
    public void Links_without_numbers_get_them_at_run_time()
    {
        var model = Read(Triangle, new()).Compile();
        Assert.Contains("Bergen-Bodø", Assert.Throws<InvalidOperationException>(() => model.Availability()).Message);

        var p = model.CreateProbabilities();
        p.Set("Bergen-Bodø", 0.9);
        p.Set("Bodø-Oslo", 0.9);
        Near.Equal(AllJoined, model.Availability(p));
    }

    [Theory]
    [InlineData("0.8", "0,8", "REL110", 9, 34, "must be a finite number with a decimal point")]
    [InlineData("0.8", "NaN", "REL110", 9, 34, "'NaN'")]
    [InlineData("0.8", "99.9", "REL104", 9, 34, "99.9")]
    [InlineData("0.8</data>", "0.8</data><data key=\"mttf\">5</data>", "REL104", 9, 59, "both Availability and Mttf")]
    [InlineData("<data key=\"d1\">0.8</data>", "0.8", "REL110", 9, 33, "<edge> holds the text '0.8'")]
    [InlineData("target=\"c\"", "target=\"Bodø\"", "REL102", 10, 22, "That is a label")]
    [InlineData(" target=\"c\"", "", "REL110", 10, 6, "needs its 'target'")]
    [InlineData("<edge source=\"b\"", "<egde source=\"b\"", "REL110", 10, 6, "<egde> cannot stand in <graph>")]
    [InlineData("id=\"c\"", "id=\"b\"", "REL110", 8, 6, "on line 7")]
    [InlineData("id=\"d1\"", "id=\"d0\"", "REL110", 4, 8, "on line 3")]
    [InlineData("undirected", "both", "REL110", 5, 10, "must be directed or undirected")]
    [InlineData("</graph>", "<hyperedge/></graph>", "REL111", 12, 4, "hyperedge")]
    [InlineData("</graph>", "</graph><graph/>", "REL111", 12, 12, "second graph")]
    [InlineData("Bodø</data>", "Bodø</data><graph/>", "REL111", 10, 22, "group of nodes")]
    [InlineData("Oslo", "&oslo;", "REL110", 6, 34, "not well-formed")]
    [InlineData("undirected", "directed", "REL107", 1, 1, "set Terminals")]
    public void A_mistake_is_reported_at_its_line_and_column(
        string plain,
        string wrong,
        string id,
        int line,
        int column,
        string message
    )
    {
        var error = Assert.Single(Read(Edited(plain, wrong)).Check());
        Assert.Equal((id, ProblemSeverity.Error, line, column), (error.Id, error.Severity, error.Line, error.Column));
        Assert.Contains(message, error.Message);
    }

    [Theory]
    [InlineData("\"availability\"", "\"reliability\"", "REL127", "'reliability' have no effect")]
    [InlineData("\"availability\"", "\"availabilty\"", "REL127", "'availabilty' have no effect")]
    [InlineData("\"availability\"", "\"MTBF\"", "REL127", "'MTBF' have no effect")]
    [InlineData("</graph>", "<data key=\"d1\">0.5</data></graph>", "REL127", "no link or vertex")]
    [InlineData("\"double\"/>", "\"double\"><default>0.5</default></key>", "REL120", "Availability has no effect")]
    [InlineData(" edgedefault=\"undirected\"", "", "REL126", "carry both ways")]
    [InlineData("</graph>", "<edge source=\"a\" target=\"a\"/></graph>", "REL128", "ends where it starts")]
    [InlineData("</graph>", "<node id=\"Spare\"/></graph>", "REL154", "from 'Oslo' to 'Spare'")]
    public void What_may_not_be_meant_gets_a_finding(string plain, string written, string id, string message)
    {
        var finding = Read(Edited(plain, written)).Check()[0];
        Assert.Equal(id, finding.Id);
        Assert.Contains(message, finding.Message);
    }

    [Theory]
    [InlineData("REL102", "Did you mean 'Bergen'?", "Oslo", "Bergn")]
    [InlineData("REL107", "at least two", "Oslo")]
    [InlineData("REL107", "all different", "Oslo", "a")]
    public void Terminals_are_checked(string id, string message, params string[] names)
    {
        var error = Assert.Single(Read(Triangle, Terminals(names)).Check());
        Assert.Equal(id, error.Id);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_terminal_that_is_an_id_and_a_label_is_the_id_with_a_warning()
    {
        var draft = Read(Edited("Bodø", "b"), Terminals("a", "b"));
        Near.Equal(1 - (0.2 * 0.19), draft.Compile().Availability());
        Assert.Equal("REL126", Assert.Single(draft.Check()).Id);
    }

    [Fact]
    public void The_options_of_graphs_are_refused_elsewhere_and_others_here()
    {
        const string Circuit = ".i 2\n.o 1\n11 1\n";
        Assert.Contains("Terminals", Assert.Single(Read(Circuit, Terminals("a", "b")).Check()).Message);
        Assert.Contains(
            "VertexAvailability",
            Assert.Single(Read(Circuit, new() { VertexAvailability = 1 }).Check()).Message
        );
        Assert.Contains(
            "VertexAvailability is 2",
            Assert.Single(Read(Triangle, new() { VertexAvailability = 2 }).Check()).Message
        );
        Assert.Contains("Top", Assert.Single(Read(Triangle, new() { Top = "a" }).Check()).Message);
    }

    [Fact]
    public void Files_past_a_limit_are_refused()
    {
        var deep = string.Concat(Enumerable.Repeat("<x>", 10_000));
        Assert.Equal("REL113", Assert.Single(Read(Edited("Oslo", deep)).Check()).Id);
        Assert.Equal("REL113", Assert.Single(Read(Edited("id=\"a\"", $"id=\"{new string('a', 1_001)}\"")).Check()).Id);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_long_ring_needs_no_deep_stack(bool hasTwoTerminals)
    {
        const int Length = 10_000;
        const double Availability = 0.9999;
        var ring = new TestGraph(
            Length,
            [.. Enumerable.Range(0, Length).Select(vertex => (vertex, (vertex + 1) % Length, false))]
        )
        {
            Terminals = hasTwoTerminals ? [0, Length / 2] : [],
        };
        var halfFails = 1 - Math.Pow(Availability, Length / 2);
        var atMostOneFails = Math.Pow(Availability, Length - 1) * (Availability + (Length * (1 - Availability)));
        Near.Equal(
            hasTwoTerminals ? 1 - (halfFails * halfFails) : atMostOneFails,
            ring.Load(null, Availability).Availability(),
            1e-11
        );
    }

    [CorpusFact]
    public void Real_networks_have_their_published_unavailability()
    {
        var rows = Corpus.Rows("networks", "expected.tsv").ToList();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var warnings = new List<string>();
            var path = Corpus.PathOf("networks", row["network"] + ".graphml");
            var model = ModelFile.Load(
                path,
                new() { Availability = 0.99, OnWarning = warning => warnings.Add(warning.Id) }
            );
            var expected = double.Parse(
                row["all_terminal_unavailability"],
                System.Globalization.CultureInfo.InvariantCulture
            );
            Near.Equal(expected, model.Unavailability(), 1e-12, path);
            Assert.Equal(row["parts"] == "1" ? [] : ["REL154"], warnings);
        }
    }

    private static ModelFileOptions Terminals(params string[] names) => new() { Availability = 0.9, Terminals = names };

    private static string Edited(string plain, string written)
    {
        Assert.Contains(plain, Triangle);
        return Triangle.Replace(plain, written, StringComparison.Ordinal);
    }
}
