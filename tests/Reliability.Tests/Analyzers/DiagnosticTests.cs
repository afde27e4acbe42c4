using Microsoft.CodeAnalysis;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Analyzers;

public class DiagnosticTests
{
    private const string Pair =
        "[Component(Availability = 0.9)] public partial bool Alpha { get; set; } [Component(Availability = 0.8)] public partial bool Gamma { get; set; }";
    private const string Pump = "[Component(Probabilities = [0.1, 0.2, 0.7])] public partial int Pump { get; set; }";
    private const string Aging = "[Component(Mttf = 100)] public partial bool Alpha { get; set; }";
    private const string Either = Pair + "[Structure] public bool W => Alpha || Gamma;";

    [Theory]
    [InlineData(
        "REL001",
        "",
        Pair + "[Structure] public bool W => Alpha || !Gamma;",
        "Gamma",
        "repairing Gamma fails the system when Alpha is failed"
    )]
    [InlineData(
        "REL001",
        "",
        Pump + "[Structure] public int W => Pump == 2 ? 1 : Pump * 3;",
        "Pump",
        "raising Pump from 1 to 2 lowers the system from 3 to 1"
    )]
    [InlineData(
        "REL001",
        "",
        "[Component(Count = 4)] public partial bool[] X { get; } [Structure, KOutOfN(1, nameof(X), AtMost = 2)] public partial bool W { get; }",
        "X",
        "4 components are noncoherent"
    )]
    [InlineData("REL002", "", Pair + "[Structure] public bool W => Alpha;", "Gamma", "does not use it")]
    [InlineData("REL002", "", Pair + "[Structure] public bool W => Alpha || Alpha && Gamma;", "Gamma", "never changes")]
    [InlineData("REL002", "", Pump + "[Structure] public bool W => Pump > 0;", "Pump", "States 1 and 2 of 'Pump'")]
    [InlineData(
        "REL002",
        "",
        Either + "[Series(nameof(Alpha), nameof(Gamma))] public partial bool Both { get; }",
        "Both",
        "does not use the block"
    )]
    [InlineData("REL002", "", Either + "public bool Both => Alpha && Gamma;", "Both", "does not use the block")]
    [InlineData("REL002", "", "[Structure] public bool W => true;", "W", "constant: the system is working")]
    [InlineData(
        "REL003",
        "",
        Pair + Pump + "[Structure] public bool W => Alpha && (Gamma || Pump > 0);",
        "Alpha",
        "its failure alone fails the system"
    )]
    [InlineData(
        "REL003",
        "",
        Pump + "[Structure] public int W => Pump;",
        "Pump",
        "its drop to 0 alone takes the system below 1"
    )]
    [InlineData(
        "REL004",
        "Require(Availability = 0.99)",
        Pair + "[Structure] public bool W => Alpha && Gamma;",
        "Require(Availability = 0.99)",
        "is 0.72 (unavailability 0.28), below the required 0.99. Improving 'Gamma' would help most: if it never failed, the availability would be 0.9."
    )]
    [InlineData(
        "REL004",
        "Require(Availability = 0.75, Level = 2)",
        Pump + "[Structure] public int W => Pump;",
        "Require(Availability = 0.75, Level = 2)",
        "at level 2 is 0.7"
    )]
    [InlineData(
        "REL004",
        "Require(Availability = 0.5, Level = 3)",
        Pump + "[Structure] public int W => Pump;",
        "Require(Availability = 0.5, Level = 3)",
        "never reaches"
    )]
    [InlineData(
        "REL004",
        "Require(Availability = 0.5)",
        Aging + "[Structure] public bool W => Alpha;",
        "Require(Availability = 0.5)",
        "cannot be checked: 'Alpha'"
    )]
    [InlineData(
        "REL004",
        "Require(Availability = 0.99999999999999)",
        "[Structure, Component(Unavailability = 2e-14)] public partial bool W { get; set; }",
        "Require(Availability = 0.99999999999999)",
        "2E-14"
    )]
    [InlineData(
        "REL004",
        "Require(ToleratedFailures = 2)",
        Either,
        "Require(ToleratedFailures = 2)",
        "tolerates 1: the cut set {Alpha, Gamma}"
    )]
    [InlineData(
        "REL006",
        "",
        Aging + "[Structure] public bool W => Alpha; double F() => Availability();",
        "Availability()",
        "'Alpha' of 'M' has no probability in the long run"
    )]
    [InlineData(
        "REL006",
        "",
        "[Structure, Component] public partial bool W { get; set; } double F() => Model.Mttf();",
        "Model.Mttf()",
        "no value in time"
    )]
    [InlineData(
        "REL007",
        "",
        Aging + "[Structure] public bool W => !Alpha; double F() => ReliabilityAt(1);",
        "ReliabilityAt(1)",
        "noncoherent"
    )]
    [InlineData(
        "REL008",
        "",
        Pair + "[Structure, Series(\"Alpha\", nameof(Gamma))] public partial bool W { get; }",
        "\"Alpha\"",
        "nameof(Alpha)"
    )]
    public async Task Fires_at_the_exact_span(string id, string attribute, string members, string at, string says)
    {
        var (run, found) = await FindAsync(id, attribute, members);
        Assert.Equal(at, run.TextAt(Assert.Single(found)));
        Assert.Contains(says, found[0].GetMessage(null));
        Assert.EndsWith("#" + id.ToLowerInvariant(), found[0].Descriptor.HelpLinkUri);
    }

    [Theory]
    [InlineData("REL001", "", Pair + "[Structure] public bool W => Alpha || !Alpha && Gamma;")]
    [InlineData(
        "REL001",
        "",
        Pair
            + "[Condition] public partial bool Peak { get; set; } [Structure] public bool W => Peak ? Alpha && Gamma : Alpha || Gamma;"
    )]
    [InlineData("REL001", "", "[BasicEvent] public partial bool A { get; set; } [TopEvent] public bool Top => A;")]
    [InlineData(
        "REL002",
        "",
        Either + "public bool Failed => !W; public string Label => \"x\"; public int Serial { get; set; }"
    )]
    [InlineData("REL002", "", Pump + Pair + "[Structure] public bool W => Pump > 1 || Pump > 0 && Alpha && Gamma;")]
    [InlineData("REL003", "", Either)]
    [InlineData("REL004", "Require(Availability = 0.98, ToleratedFailures = 1)", Either)]
    [InlineData("REL004", "Require(Availability = 0.9, Level = 1)", Pump + "[Structure] public int W => Pump;")]
    [InlineData(
        "REL006",
        "",
        Aging
            + "[Structure] public bool W => Alpha; double F() => Availability(new Probabilities()) + ReliabilityAt(5);"
    )]
    [InlineData(
        "REL006",
        "",
        Either + "[Component] public partial bool Unused { get; set; } double F() => Availability();"
    )]
    [InlineData("REL007", "", Aging + "[Structure] public bool W => !Alpha; double F() => AvailabilityAt(1);")]
    [InlineData(
        "REL008",
        "",
        "[Component(Count = 2)] public partial bool[] X { get; } [Structure, Series(\"X[0]\", \"X[1]\")] public partial bool W { get; }"
    )]
    public async Task Stays_silent_on_a_near_miss(string id, string attribute, string members) =>
        Assert.Empty((await FindAsync(id, attribute, members)).Found);

    [Theory]
    [InlineData("[ReliabilityModel(Noncoherent = true)]")]
    [InlineData("#pragma warning disable REL001\n[ReliabilityModel]")]
    [InlineData("[ReliabilityModel, System.Diagnostics.CodeAnalysis.SuppressMessage(\"Reliability\", \"REL001\")]")]
    public async Task A_warning_can_be_silenced_in_source_and_for_a_file(string header)
    {
        var run = new UserProject(
            $"{header} partial class M {{ {Pair} [Structure] public bool W => Alpha ^ Gamma; }}",
            $"{header} [OpenPsa(\"t.xml\")] partial class T;"
        )
            .WithFile("t.xml", Tree("xor", 2))
            .Generate();
        Assert.Empty(run.Diagnostics);
        Assert.DoesNotContain(await run.AnalyzeAsync(), diagnostic => diagnostic.Id == "REL001");
    }

    [Fact]
    public async Task A_finding_in_a_file_points_at_its_line_and_many_become_one()
    {
        var run = new UserProject(
            "[ReliabilityModel, OpenPsa(\"few.xml\")] partial class Few; [ReliabilityModel, OpenPsa(\"many.xml\")] partial class Many;"
        )
            .WithFile("few.xml", Tree("or", 2))
            .WithFile("many.xml", Tree("or", 300))
            .Generate();
        var found = await run.AnalyzeAsync();
        Assert.Equal(
            [("few.xml", 1), ("few.xml", 2), ("many.xml", 1)],
            found
                .Select(diagnostic => diagnostic.Location.GetLineSpan())
                .Select(span => (span.Path, span.StartLinePosition.Line))
        );
        Assert.StartsWith("300 components are single points of failure: e0, e1,", found[2].GetMessage(null));
    }

    private static string Tree(string gate, int events) =>
        $"<opsa-mef><define-fault-tree name=\"t\"><define-gate name=\"top\"><{gate}>{string.Concat(Enumerable.Range(0, events).Select(i => $"<basic-event name=\"e{i}\"/>"))}</{gate}></define-gate>"
        + string.Concat(
            Enumerable
                .Range(0, events)
                .Select(i => $"\n<define-basic-event name=\"e{i}\"><float value=\"0.1\"/></define-basic-event>")
        )
        + "</define-fault-tree></opsa-mef>";

    private static async Task<(GeneratorRun Run, Diagnostic[] Found)> FindAsync(
        string id,
        string attribute,
        string members
    )
    {
        var run = new UserProject($"[ReliabilityModel, {attribute}] partial class M {{ {members} }}").Generate();
        var all = await run.AnalyzeAsync();
        Assert.Empty(run.Diagnostics.Concat(all.Where(diagnostic => diagnostic.Id == "AD0001")));
        return (run, [.. all.Where(diagnostic => diagnostic.Id == id)]);
    }
}
