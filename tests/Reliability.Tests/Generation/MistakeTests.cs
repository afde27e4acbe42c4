using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

public class MistakeTests
{
    private const string Parts = """
        [Component(Availability = 0.9)] public partial bool Alpha { get; set; }
        [Component(Availability = 0.9)] public partial bool Beta { get; set; }
        [Component(States = 3)] public partial int Pump { get; set; }
        [Component(Count = 2)] public partial bool[] Fans { get; }
        """;

    private const string Sound =
        "[ReliabilityModel] partial class Sound { [Structure, Component(Availability = 0.5)] public partial bool Only { get; set; } }";

    private const string User =
        "static class User { static double Use() => M.Availability(new M.Probabilities { Alpha = 0.5 }) + Sound.Availability() + M.Model.NodeCount; }";

    [Theory]
    [InlineData(
        "[Structure, Series(\"Alpha\", \"Bata\")] public partial bool W { get; }",
        "REL102",
        "\"Bata\"",
        "Did you mean 'Beta'"
    )]
    [InlineData(
        "[Structure, Series([\"Alpha\", \"Fans[2]\"])] public partial bool W { get; }",
        "REL102",
        "\"Fans[2]\"",
        "no component"
    )]
    [InlineData(
        "[Structure] public bool W => Alpha && Beta && Pump > 0 && Fans[2];",
        "REL105",
        "Fans[2]",
        "outside the array"
    )]
    [InlineData(
        "[Structure, Series(nameof(V))] public partial bool W { get; } public bool V => Alpha && W;",
        "REL103",
        "W",
        "W → V → W"
    )]
    [InlineData("[Structure] public bool W => W;", "REL103", "W", "W → W")]
    [InlineData(
        "[Structure, Component(Availability = 1.5)] public partial bool W { get; set; }",
        "REL104",
        "Availability = 1.5",
        "0 to 1"
    )]
    [InlineData(
        "[Structure, Component(Probabilities = [0.5, 0.6])] public partial int W { get; set; }",
        "REL104",
        "Probabilities = [0.5, 0.6]",
        "1.1"
    )]
    [InlineData(
        "[Structure, Component(States = 3, Probabilities = [0.5, 0.5])] public partial int W { get; set; }",
        "REL104",
        "Probabilities = [0.5, 0.5]",
        "3 states"
    )]
    [InlineData("[Structure] public bool W => Alpha && 2 / Pump > 0;", "REL105", "2 / Pump", "Pump is 0")]
    [InlineData("[Structure] public bool W => Fans[Pump];", "REL105", "Fans[Pump]", "when Pump is 2")]
    [InlineData(
        "[Structure] public bool W => Alpha && Environment.Is64BitProcess;",
        "REL105",
        "Environment.Is64BitProcess",
        "no component"
    )]
    [InlineData("static int Need = 1; [Structure] public bool W => Pump >= Need;", "REL105", "Need", "const")]
    [InlineData(
        "[Structure] public int W => Pump switch { 0 => 0, 1 => 5, _ => throw new Exception() };",
        "REL105",
        "throw new Exception()",
        "when Pump is 2"
    )]
    [InlineData(
        "[Structure] public int W => Math.Clamp(1, Pump, 1);",
        "REL105",
        "Math.Clamp(1, Pump, 1)",
        "when Pump is 2"
    )]
    [InlineData(
        "[Structure] public int W => checked(Pump * int.MaxValue);",
        "REL105",
        "Pump * int.MaxValue",
        "overflow"
    )]
    [InlineData("public bool W => Alpha;", "REL106", "M", "no structure")]
    [InlineData(
        "[Structure] public bool W => Alpha; [TopEvent] public bool V => Beta;",
        "REL106",
        "TopEvent",
        "only one"
    )]
    [InlineData("[Structure, Component] public bool W { get; set; }", "REL101", "W", "partial")]
    [InlineData(
        "public bool V { get; set; } [Structure] public bool W => V;",
        "REL107",
        "V",
        "neither a component nor a block"
    )]
    [InlineData("[Structure, Component] public partial int W { get; set; }", "REL107", "Component", "number of states")]
    [InlineData(
        "[Component] public partial double V { get; set; } [Structure] public bool W => Alpha;",
        "REL107",
        "V",
        "bool, int or an enum"
    )]
    [InlineData(
        "[Component] public partial bool[] V { get; } [Structure] public bool W => V[0];",
        "REL107",
        "Component",
        "Count"
    )]
    [InlineData(
        "[Component(Count = 2_000_000)] public partial bool[] V { get; } [Structure] public bool W => V[0];",
        "REL113",
        "Count = 2_000_000",
        "limit"
    )]
    [InlineData(
        "[Structure, Component(States = 5_000)] public partial int W { get; set; }",
        "REL113",
        "States = 5_000",
        "1,024"
    )]
    [InlineData(
        "[Structure, KOutOfN(3, nameof(Fans))] public partial bool W { get; }",
        "REL107",
        "3",
        "number of members, 2"
    )]
    [InlineData(
        "[Structure, KOutOfN(2, nameof(Fans), AtMost = 1)] public partial bool W { get; }",
        "REL107",
        "AtMost = 1",
        "from k"
    )]
    [InlineData(
        "[Structure, Series(nameof(Alpha), nameof(Pump))] public partial bool W { get; }",
        "REL107",
        "nameof(Pump)",
        "'Pump' is int"
    )]
    [InlineData("[Structure, Series] public partial bool W { get; }", "REL107", "Series", "at least one")]
    [InlineData(
        "[Structure, Series(nameof(Fans)), Parallel(nameof(Fans))] public partial bool W { get; }",
        "REL107",
        "Parallel(nameof(Fans))",
        "both"
    )]
    [InlineData(
        "[Structure, Series(nameof(Fans)), Weibull(Scale = 1, Shape = 2)] public partial bool W { get; }",
        "REL107",
        "Weibull(Scale = 1, Shape = 2)",
        "describes a component"
    )]
    [InlineData(
        "[Structure, Threshold(nameof(Fans), Weights = [1], Min = 1)] public partial bool W { get; }",
        "REL107",
        "Weights = [1]",
        "2 members"
    )]
    [InlineData(
        "[Structure, Threshold(nameof(Fans))] public partial bool W { get; }",
        "REL107",
        "Threshold(nameof(Fans))",
        "Min, Max"
    )]
    [InlineData(
        "[Structure, Threshold(nameof(Fans), Weights = [1e-20, 1], Min = 1)] public partial bool W { get; }",
        "REL113",
        "Weights = [1e-20, 1]",
        "18 digits"
    )]
    [InlineData(
        "[Structure, TruthVector(nameof(Pump), Values = [0, 1])] public partial int W { get; }",
        "REL107",
        "Values = [0, 1]",
        "3 combinations"
    )]
    [InlineData(
        "[Structure, TruthVector(nameof(Alpha), Values = [0, 2])] public partial bool W { get; }",
        "REL107",
        "2",
        "not a value"
    )]
    [InlineData("[Structure, Subsystem] public partial string W { get; }", "REL107", "W", "bool, int or an enum")]
    [InlineData(
        "[Subsystem] public partial M Inner { get; } [Structure] public bool W => Inner.Alpha;",
        "REL103",
        "Inner",
        "M → M"
    )]
    [InlineData(
        "[Structure, Connected(\"a\", \"b\")] public partial bool W { get; }",
        "REL107",
        "Connected(\"a\", \"b\")",
        "[Link"
    )]
    [InlineData(
        "[Component, Link(\"west\", \"east\")] public partial bool V { get; set; } [Structure, Connected(\"west\", \"eats\")] public partial bool W { get; }",
        "REL102",
        "\"eats\"",
        "'east'"
    )]
    [InlineData(
        "[Structure, Component] public partial bool Gradient { get; set; }",
        "REL108",
        "Gradient",
        "generated member"
    )]
    [InlineData(
        "[Structure, Component] public partial bool Batch { get; set; }",
        "REL108",
        "Batch",
        "generated member"
    )]
    public void A_mistake_is_one_error_at_its_place_and_other_models_still_generate(
        string members,
        string id,
        string at,
        string says
    )
    {
        var run = new UserProject(
            $"[ReliabilityModel] partial class M {{ {Parts} {members} }}",
            Sound,
            User
        ).Generate();
        AssertOne(run, id, at, says);
        Assert.Empty(run.CompilerDiagnostics);
        Assert.Contains(
            "___Availability(",
            run.Result.GeneratedSources.Single(source => source.HintName.StartsWith("Sound", StringComparison.Ordinal))
                .SourceText.ToString()
        );
    }

    [Theory]
    [InlineData("[ReliabilityModel(MissionTime = -1)] partial class M", "REL104", "MissionTime = -1", "not negative")]
    [InlineData("[ReliabilityModel(MaxNodes = 0)] partial class M", "REL107", "MaxNodes = 0", "from 1")]
    [InlineData("[ReliabilityModel(Order = [\"Beta\", \"Alpah\"])] partial class M", "REL102", "\"Alpah\"", "'Alpha'")]
    [InlineData(
        "[ReliabilityModel(Order = [\"Fans\", \"Fans[1]\"])] partial class M",
        "REL107",
        "\"Fans[1]\"",
        "twice"
    )]
    [InlineData("[ReliabilityModel, Require] partial class M", "REL107", "Require", "needs Availability")]
    [InlineData("[ReliabilityModel] partial class M : Sound", "REL107", "M", "[Subsystem]")]
    [InlineData("[ReliabilityModel(MaxNodes = 2)] partial class M", "REL005", "W", "at 'W'. Raise MaxNodes")]
    public void A_mistake_on_the_class_is_one_error(string header, string id, string at, string says)
    {
        var run = new UserProject(
            $"{header} {{ {Parts} [Structure, KOutOfN(2, nameof(Alpha), nameof(Beta), nameof(Fans))] public partial bool W {{ get; }} }}",
            Sound,
            User
        ).Generate();
        AssertOne(run, id, at, says);
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void A_class_that_is_not_partial_costs_one_compiler_error_however_many_properties_it_has()
    {
        var run = new UserProject(
            $"[ReliabilityModel] class M {{ {Parts} [Structure] public bool W => Alpha; }}",
            Sound,
            User
        ).Generate();
        AssertOne(run, "REL101", "M", "partial");
        Assert.Equal("CS0260", Assert.Single(run.CompilerDiagnostics).Id);
    }

    [Theory]
    [InlineData(
        "[ReliabilityModel] file partial class M { [Structure] public bool W => true; }",
        "REL107",
        "M",
        "Remove 'file'"
    )]
    [InlineData(
        "class Outer { [ReliabilityModel] partial class M { [Structure] public bool W => true; } }",
        "REL101",
        "Outer",
        "partial"
    )]
    [InlineData("[ReliabilityModel] static partial class M { }", "REL107", "M", "static")]
    [InlineData("partial class M { [Structure] public bool W => true; }", "REL107", "M", "[ReliabilityModel]")]
    [InlineData(
        "[ReliabilityModel] partial class M { [Component] public partial bool Alpha { get; set; } [Structure] public bool W => Alhpa; }",
        "REL102",
        "Alhpa",
        "'Alpha'"
    )]
    public void A_class_that_cannot_take_code_says_why(string source, string id, string at, string says) =>
        AssertOne(new UserProject(source).Generate(), id, at, says);

    [Fact]
    public void A_misspelt_nameof_is_one_error()
    {
        var run = new UserProject(
            $"[ReliabilityModel] partial class M {{ {Parts} [Structure, Series(nameof(Bata))] public partial bool W {{ get; }} }}",
            Sound,
            User
        ).Generate();
        Assert.All(run.Diagnostics.Concat(run.CompilerDiagnostics), diagnostic =>
            Assert.Contains("Bata", run.TextAt(diagnostic))
        );
        Assert.Single(run.CompilerDiagnostics);
    }

    [Fact]
    public void A_subsystem_with_a_mistake_is_reported_only_where_it_is_declared()
    {
        var run = new UserProject(
            "[ReliabilityModel] partial class Inner { [Structure, Component(Availability = 2)] public partial bool A { get; set; } }",
            "[ReliabilityModel] partial class Outer { [Subsystem] public partial Inner Part { get; } [Structure] public bool W => Part.A; }"
        ).Generate();
        AssertOne(run, "REL104", "Availability = 2", "0 to 1");
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void Subsystems_that_multiply_past_the_limit_are_one_error_at_the_first_model_that_is_too_large()
    {
        static string Level(int level, int count) =>
            $"[ReliabilityModel] partial class P{level} {{ [Subsystem(Count = {count})] public partial P{level - 1}[] X {{ get; }} [Structure, Series(nameof(X))] public partial bool W {{ get; }} }}";
        var run = new UserProject([
            "[ReliabilityModel] partial class P0 { [Component(Count = 100)] public partial bool[] X { get; } [Structure, Series(nameof(X))] public partial bool W { get; } }",
            Level(1, 10_001),
            .. Enumerable.Range(2, 40).Select(level => Level(level, int.MaxValue)),
        ]).Generate();
        AssertOne(run, "REL113", "Count = 10001", "1,000,000 components");
        Assert.Empty(run.CompilerDiagnostics);
    }

    private static void AssertOne(GeneratorRun run, string id, string at, string says)
    {
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal(
            (id, DiagnosticSeverity.Error, at, true),
            (error.Id, error.Severity, run.TextAt(error), error.Location.IsInSource)
        );
        Assert.Contains(says, error.GetMessage(null));
    }
}
