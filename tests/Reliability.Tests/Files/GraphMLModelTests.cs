using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Files;

public class GraphMLModelTests
{
    private const string Bridge = """
        <graphml><key id="n" for="node" attr.name="label"/><graph edgedefault="undirected">
        <node id="s"><data key="n">St. "York"[0] &lt;*/</data></node><node id="1"/><node id="2"/><node id="t"/>
        <edge source="s" target="1"/><edge source="s" target="2"/><edge source="1" target="2" id="class"/>
        <edge source="1" target="t"/><edge source="2" target="t"/>
        </graph></graphml>
        """;

    [Fact]
    public void A_network_runs_as_generated_code()
    {
        var run = new UserProject(
            """
            [ReliabilityModel, GraphML("bridge.graphml", Availability = 0.9, Terminals = ["s", "t"])] public partial class Ends;
            [ReliabilityModel, GraphML("bridge.graphml", Availability = 0.9, VertexAvailability = 0.5)] public partial class All;
            """
        ).WithFile("bridge.graphml", Bridge).Generate();
        Assert.DoesNotContain(run.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Empty(run.CompilerDiagnostics);

        var loaded = run.Load();
        Near.Equal(1 - 0.97848, loaded.Model("Ends").Unavailability(), 1e-12);
        var importance = loaded.Model("Ends").Model.Importance().Select(row => row.Birnbaum).ToList();
        Near.Equal([0.1062, 0.1062, 0.0162, 0.1062, 0.1062], importance);

        // Any four links join all vertices, and so do the eight spanning trees.
        var joined = Math.Pow(0.9, 5) + (5 * Math.Pow(0.9, 4) * 0.1) + (8 * Math.Pow(0.9, 3) * 0.01);
        Near.Equal(joined / 16, loaded.Model("All").Model.Availability());
    }

    [Fact]
    public void Mistakes_are_reported_where_they_are()
    {
        var run = new UserProject(
            """
            [ReliabilityModel, GraphML("bad.graphml")] public partial class Bad;
            [ReliabilityModel, GraphML("bridge.graphml", Terminals = ["s", "u"])] public partial class Unknown;
            [ReliabilityModel, GraphML("bridge.graphml", VertexAvailability = 99)] public partial class Percent;
            """
        ).WithFile("bridge.graphml", Bridge).WithFile("bad.graphml", Bridge.Replace("<node id=\"t\"/>", "")).Generate();
        Assert.Equal(["REL102", "REL102", "REL104"], run.Diagnostics.Select(diagnostic => diagnostic.Id).Order());
        Assert.Contains(run.Diagnostics, diagnostic =>
            diagnostic.Location.GetLineSpan().ToString() == "bad.graphml: (3,17)-(3,23)"
        );
    }
}
