using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Files;

public class GalileoModelTests
{
    private const string Pumps = """
        toplevel "Dry";
        "Dry" or "Pumps" "Tank";
        "Pumps" wsp "Main" "Spare";
        "Trip" fdep "Power" "Main" "Spare";
        "Main" lambda=1e-3;
        "Spare" lambda=1e-3 dorm=0;
        "Power" lambda=1e-4;
        "Tank" prob=0.01;
        """;

    [Fact]
    public void A_dynamic_tree_runs_as_generated_code()
    {
        var run = new UserProject(
            """
            [ReliabilityModel(MissionTime = 1_000), Galileo("pumps.dft")] public partial class Plant;
            [ReliabilityModel(MissionTime = 1_000), Galileo("pumps.dft", Top = "Pumps")] public partial class Train;
            """
        ).WithFile("pumps.dft", Pumps).Generate();
        Assert.DoesNotContain(run.Diagnostics, diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Empty(run.CompilerDiagnostics);

        var loaded = run.Load();
        var pumps = 2 * Math.Exp(-1.1);
        Near.Equal(1 - (0.99 * pumps), loaded.Model("Plant").Unavailability(), 1e-9);
        Near.Equal(pumps, loaded.Model("Train").Model.ReliabilityAt(1_000), 1e-9);
    }

    [Fact]
    public void Mistakes_are_reported_where_they_are()
    {
        var run = new UserProject(
            """
            [ReliabilityModel, Galileo("bad.dft")] public partial class Bad;
            [ReliabilityModel, Galileo("pumps.dft"), Pla("c.pla")] public partial class Twice;
            [Galileo("pumps.dft")] public partial class Unmarked;
            """
        ).WithFile("pumps.dft", Pumps).WithFile("bad.dft", Pumps.Replace("fdep", "2insp4")).Generate();
        Assert.Equal(["REL107", "REL107", "REL111"], run.Diagnostics.Select(diagnostic => diagnostic.Id).Order());
        var inspection = run.Diagnostics.Single(diagnostic => diagnostic.Id == "REL111");
        Assert.Equal("bad.dft: (3,7)-(3,13)", inspection.Location.GetLineSpan().ToString());
    }
}
