using Reliability.Testing;

namespace Reliability.Tests.Dependence;

/// <summary>The errors and findings of dependent models.</summary>
public class DeclarationTests
{
    private const string Parts = """
        [Component(Mttf = 1000)] public partial bool A { get; }
        [Component(Mttf = 1000)] public partial bool B { get; }
        [Component(Mttf = 1000)] public partial bool C { get; }
        """;

    private const string Block = "public partial bool W { get; }";
    private const string Any = "[Structure] public bool W => A || B || C;";

    [Theory]
    [InlineData("", $"[Structure, Standby(\"A\", \"B\", Dormancy = 2)] {Block}", "REL104", "Dormancy of 'W' is 2")]
    [InlineData("", $"[Structure, Standby(\"A\", \"B\", Switch = -1)] {Block}", "REL104", "Switch of 'W' is -1")]
    [InlineData("", $"[Structure, Standby(\"A\", \"B\", Running = 3)] {Block}", "REL107", "Running is 3")]
    [InlineData("", $"[Structure, Standby(\"A\", \"A\")] {Block}", "REL107", "'A' twice")]
    [InlineData("", $"[Structure, Standby] {Block}", "REL107", "at least one member")]
    [InlineData("", $"[Structure, Standby(\"A\", \"B\", SwitchedBy = \"Z\")] {Block}", "REL102", "'Z'")]
    [InlineData("", $"[Structure, Standby(\"A\", \"X\")] {Block} bool X => !B;", "REL107", "true while it works")]
    [InlineData("", $"[Structure, Standby(\"A\", \"X\")] {Block} bool X => B ^ C;", "REL132", "member of 'W'")]
    [InlineData("", $"[TopEvent, PriorityAnd(\"A\", \"B\")] {Block}", "REL107", "'A' is true while it works")]
    [InlineData("", $"[TopEvent, Standby(\"A\", \"B\")] {Block}", "REL132", "in the system's favour")]
    [InlineData(", RepairCrew(\"A\", Size = 0)", Any, "REL107", "Size is 0")]
    [InlineData(", RepairCrew(\"A\", \"B\"), RepairCrew(\"B\", \"C\")", Any, "REL107", "'B' already has a repair crew")]
    [InlineData(", LoadSharing(\"A\", \"B\")", Any, "REL107", "0 Factors")]
    [InlineData(", LoadSharing(\"A\", \"B\", Factors = [2, 3])", Any, "REL107", "2 Factors")]
    [InlineData(", LoadSharing(\"A\", \"W\", Factors = [2])", Any, "REL107", "cannot act on 'W'")]
    [InlineData(
        ", CommonCause(\"A\", \"B\", Beta = 0.1)",
        $"[Structure, Standby(\"A\", \"B\")] {Block}",
        "REL132",
        "SplitRate"
    )]
    public void A_mistake_is_named(string attributes, string members, string id, string words)
    {
        var error = Assert.Single(Project(attributes, members).Generate().Diagnostics);
        Assert.Equal(id, error.Id);
        Assert.Contains(words, error.GetMessage(null));
    }

    [Theory]
    [InlineData("[Component, Weibull(Scale = 1000, Shape = 2)]", "Weibull lifetime")]
    [InlineData("[Component, Gamma(Scale = 1000, Shape = 2.5)]", "gamma lifetime")]
    [InlineData("[Component(Mttf = 1000), PeriodicTest(Interval = 100)]", "periodic tests")]
    [InlineData("[Component]", "no data")]
    [InlineData("[Condition(Probability = 0.5)]", "condition")]
    public void A_law_that_no_chain_holds_is_refused(string law, string words)
    {
        var run = Project("", $"{law} public partial bool X {{ get; }} [Structure, Standby(\"A\", \"X\")] {Block}")
            .Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal(("REL132", "X"), (error.Id, run.TextAt(error)));
        Assert.Contains(words, error.GetMessage(null));
    }

    [Theory]
    [InlineData("\"A\", \"C\"", "\"B\", \"C\", Dormancy = 0.5", "one dormancy")]
    [InlineData("\"A\", \"B\"", "\"A\", \"C\"", "both start on 'A'")]
    [InlineData("\"A\", \"B\", Dormancy = 0.5", "\"C\", \"X\"", "one dormancy")]
    public void Blocks_that_disagree_about_a_member_are_refused(string first, string second, string words)
    {
        var error = Assert.Single(Project("", TwoBlocks(first, second)).Generate().Diagnostics);
        Assert.Equal("REL132", error.Id);
        Assert.Contains(words, error.GetMessage(null));
    }

    [Fact]
    public void A_group_that_is_read_in_too_many_places_is_named()
    {
        var branches = string.Join(" || ", Enumerable.Range(0, 12).Select(i => $"U[{i}] && V[{i}]"));
        var members = $$"""
            [Component(Mttf = 1000, Mttr = 10, Count = 12)] public partial bool[] U { get; }
            [Component(Count = 12), Weibull(Scale = 1000, Shape = 2)] public partial bool[] V { get; }
            [Structure] public bool W => {{branches}};
            """;
        var error = Assert.Single(Project(", RepairCrew(\"U\")", members).Generate().Diagnostics);
        Assert.Equal("REL133", error.Id);
        Assert.Contains("the dependent group of U[0], U[1], U[2] and 9 more", error.GetMessage(null));
    }

    [Fact]
    public async Task The_analyzers_find_what_can_never_happen()
    {
        const string Order = """
            bool LostA => !A; bool LostB => !B;
            [Standby("A", "B")] public partial bool X { get; }
            [PriorityAnd("LostB", "LostA")] public partial bool Y { get; }
            [Structure] public bool W => (X || C) && !Y;
            """;
        Assert.Equal(["REL038"], await Warnings("", $"[Structure, Standby(\"A\", \"B\", \"C\", Switch = 0)] {Block}"));
        Assert.Equal(["REL038"], await Warnings("", $"[Structure, Standby(\"A\", \"B\", \"C\", Running = 3)] {Block}"));
        Assert.Equal(["REL038"], await Warnings("", TwoBlocks("\"A\", \"B\"", "\"B\", \"C\"")));
        Assert.Equal(["REL039"], await Warnings(", RepairCrew(\"A\", \"B\")", Any));
        Assert.Contains("REL040", await Warnings("", Order));
        Assert.DoesNotContain("REL040", await Warnings("", Order.Replace("\"B\")]", "\"B\", Dormancy = 0.1)]")));

        // C is not read by the structure, but its failure loads the others.
        Assert.Empty(
            await Warnings(", LoadSharing(\"A\", \"C\", Factors = [2])", "[Structure] public bool W => A || B;")
        );
    }

    [Fact]
    public async Task A_requirement_is_judged_on_the_chain()
    {
        // Three cold units reach 0.9197, where three that all run reach 0.7474.
        const string Standby = $"[Structure, Standby(nameof(A), nameof(B), nameof(C))] {Block}";
        Assert.Empty(await Warnings(", Require(Availability = 0.919, ToleratedFailures = 2)", Standby));

        var findings = await Project(", Require(Availability = 0.92)", Standby).Generate().AnalyzeAsync();
        var message = Assert.Single(findings).GetMessage(null);
        Assert.Contains("0.9196986", message);
        Assert.Contains("Improving the dependent group 'W' of A, B and C", message);
    }

    [Fact]
    public async Task A_call_that_needs_independence_is_flagged()
    {
        const string Calls =
            "public static object[] Calls() => [Model.Formula(), Model.FussellVesely(), Model.Importance()];";
        Assert.Equal(
            ["REL007", "REL007"],
            await Warnings("", $"[Structure, Standby(\"A\", \"B\", \"C\")] {Block} {Calls}")
        );
    }

    [Fact]
    public void A_group_with_too_many_labels_takes_in_the_blocks_that_read_it()
    {
        // Twelve lines of two units each, of which one is enough. All the first units share a load that changes nothing.
        var lines = string.Join(" || ", Enumerable.Range(0, 12).Select(i => $"U[{i}] && V[{i}]"));
        var members = $$"""
            [Component(Mttf = 1000, Count = 12)] public partial bool[] U { get; }
            [Component(Mttf = 2000, Count = 12)] public partial bool[] V { get; }
            [Structure] public bool W => {{lines}};
            """;
        var model = Project(", LoadSharing(\"U\", Factors = [1])", members).Load().Single();
        Near.Equal(Math.Pow(1 - Math.Exp(-1.5), 12), model.Unavailability(), 1e-9);
    }

    [Fact]
    public void A_switch_expression_over_a_standby_block_is_checked_for_both_its_values()
    {
        const string Standby = "[Standby(\"A\", \"B\")] public partial bool X { get; }";
        const string Whole =
            "[Structure(Level = 2)] public int W => (X, C) switch { (true, true) => 2, (true, false) => 1, (false, _) => 0 };";
        Near.Equal(2 * Math.Exp(-2), Project("", Standby + Whole).Load().Single().Availability(), 1e-9);

        var partial = Project("", Standby + Whole.Replace("(false, _)", "(false, true)")).Generate();
        Assert.Equal("REL105", Assert.Single(partial.Diagnostics).Id);
    }

    [Fact]
    public async Task A_component_that_matters_only_after_a_miss_counts()
    {
        // By hand, with C, the spare can still be used once the switch has missed.
        const string Members = """
            [Standby("A", "B", Dormancy = 1, Switch = 0.5)] public partial bool X { get; }
            [Structure] public bool W => X || (B && C);
            """;
        var works = Math.Exp(-1);
        var expected = works + ((1 - works) * works * (0.5 + (0.5 * works)));
        var loaded = Project("", Members).Load().Single();
        var live = loaded.Model.CreateLiveState();
        live.Set(loaded.NewState());

        Near.Equal(expected, loaded.Availability(), 1e-9);
        Near.Equal(expected, live.SurvivalProbability(1_000), 1e-9);
        Assert.Empty(await Warnings("", Members));
    }

    private static string TwoBlocks(string first, string second) =>
        $$"""
            [Standby({{first}})] public partial bool X { get; }
            [Standby({{second}})] public partial bool Y { get; }
            [Structure] public bool W => X && Y;
            """;

    private static UserProject Project(string attributes, string members) =>
        new($"[ReliabilityModel(MissionTime = 1000){attributes}] public partial class M {{ {Parts} {members} }}");

    private static async Task<string[]> Warnings(string attributes, string members)
    {
        var run = Project(attributes, members).Generate();
        Assert.Empty(run.Diagnostics);
        var findings = await run.AnalyzeAsync();
        return
        [
            .. findings
                .Where(found => found.Severity > Microsoft.CodeAnalysis.DiagnosticSeverity.Info)
                .Select(found => found.Id),
        ];
    }
}
