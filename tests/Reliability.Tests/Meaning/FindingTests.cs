using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Analysis;
using Reliability.Core.Chains;
using Reliability.Generators.Hosting;
using Reliability.Testing;

namespace Reliability.Tests.Meaning;

/// <summary>Findings are true, and a model that follows their advice is right.</summary>
public class FindingTests
{
    private const string Train = """
        [ReliabilityModel] public partial class Train
        {
            [Component(Availability = 0.9)] public partial bool Pump { get; set; }
            [Component(Availability = 0.9)] public partial bool Valve { get; set; }
            [Structure] public bool Works => Pump && Valve;
        }
        """;

    private const string Two = """
        [Component(Availability = 0.9)] public partial bool Pump1 { get; set; }
        [Component(Availability = 0.8)] public partial bool Pump2 { get; set; }
        """;

    [Fact]
    public async Task States_and_blocks_that_matter_are_not_called_idle()
    {
        var reviewed = await Reviewed.OfAsync(
            Train,
            """
            [ReliabilityModel] partial class Chain
            {
                [Component(States = 3), Transition(2, 1, 0.001), Transition(1, 0, 0.001)] public partial int Units { get; }
                [Structure] public bool Works => Units > 0;
            }
            [ReliabilityModel] partial class Holder { [Subsystem] public partial Chain C { get; } [Structure] bool W => C.Works; }
            [ReliabilityModel] partial class Levels { [Structure, Component(States = 3)] public partial int N { get; } }
            [ReliabilityModel] partial class OneLevel { [Subsystem] public partial Levels L { get; } [Structure] bool W => L.N > 0; }
            [ReliabilityModel, CommonCause("Left.Pump", "Right.Pump", Beta = 0.1)] partial class Sides
            {
                [Subsystem] public partial Train Left { get; }
                [Subsystem] public partial Train Right { get; }
                [Structure] bool W => Left.Works || Right.Works;
            }
            [ReliabilityModel, CommonCause("T[0].Pump", "T[1].Pump", Beta = 0.1)] partial class Row
            {
                [Subsystem(Count = 2)] public partial Train[] T { get; }
                [Structure] bool W => T[0].Works || T[1].Works;
            }
            [ReliabilityModel] partial class Fixed
            {
                [Component(Probabilities = [0.1, 0.2, 0.7])] public partial int N { get; } // REL002
                [Structure] bool W => N > 0;
            }
            """
        );
        reviewed.AssertMarkedLines("REL002");
        Near.Equal(2_000, reviewed.Run.Load().Model("Chain").Model.Mttf(), 1e-9);
    }

    [Theory]
    [InlineData("", "[Subsystem] public partial Train T { get; } [Structure] bool W => T.Pump;", "Use its subsystem")]
    [InlineData(
        "CommonCause(nameof(X), Alpha = [0.9, 0.07, 0.03])",
        "[Component(Availability = 0.9, Count = 3)] public partial bool[] X { get; } [Structure] bool W => X[0] || X[1];",
        "sets the other members' shares"
    )]
    public async Task An_unused_component_is_not_to_be_removed_where_that_changes_something_else(
        string attribute,
        string members,
        string says
    )
    {
        var reviewed = await Reviewed.OfAsync(
            Train,
            $"[ReliabilityModel, {attribute}] partial class M {{ {members} }}"
        );
        Assert.Contains(says, reviewed.MessageOf("REL002"));
        Assert.DoesNotContain("remove", reviewed.MessageOf("REL002"));
    }

    [Fact]
    public async Task A_single_point_that_needs_a_condition_says_so()
    {
        var reviewed = await Reviewed.OfAsync(
            $"[ReliabilityModel] partial class M {{ {Two} [Condition] public partial bool Peak {{ get; }} "
                + $"[Structure] bool W => Pump1 && (Pump2 || !Peak); }}"
        );
        var messages = Array.ConvertAll(reviewed.With("REL003"), found => found.GetMessage(null));
        Assert.EndsWith("alone fails the system.", messages[0]);
        Assert.EndsWith("under some values of the conditions.", messages[1]);
    }

    [Fact]
    public async Task A_model_that_is_upside_down_is_told_what_true_means()
    {
        var source = $"[ReliabilityModel] partial class M {{ {Two} [TopEvent] bool Top => Pump1 || Pump2; }}";
        var before = await Reviewed.OfAsync(source);
        Assert.Contains("check what true means", before.With("REL001")[0].GetMessage(null));

        var after = await Reviewed.OfAsync(source.Replace("[TopEvent]", "[Structure]"));
        Assert.Empty(after.All);
        Near.Equal(0.98, after.Run.Load().Single().Availability());
    }

    [Fact]
    public async Task The_gain_from_a_member_of_a_group_is_that_from_its_own_failures()
    {
        var reviewed = await Reviewed.OfAsync(
            """
            [ReliabilityModel, Require(Availability = 0.999), CommonCause(nameof(X), Beta = 0.01)] partial class M
            {
                [Component(Availability = 0.9, Count = 2)] public partial bool[] X { get; }
                [Structure] bool W => X[0] || X[1];
            }
            """
        );
        var message = reviewed.MessageOf("REL004");
        Assert.Contains("if it never failed but by a common cause, the availability would be 0.999.", message);
    }

    [Fact]
    public void Only_a_spent_budget_is_too_large()
    {
        var compilation = new UserProject(Train).Generate().Output;
        var findings = new FindingList(
            ReviewCache.ModelOf(compilation.GetTypeByMetadataName("Train")!, compilation, [], default)!
        );
        findings.Run("size", () => new AnalysisBudget("This", "", steps: 1).Spend(2));
        findings.Run("a chain", () => throw new ChainLimitException("It has too many states."));
        findings.Run("a slip", () => _ = Array.Empty<int>().First());
        findings.Run("another", () => throw new ArgumentException("Unforeseen."));
        Assert.Throws<OperationCanceledException>(() =>
            findings.Run("time", () => throw new OperationCanceledException())
        );

        Assert.Equal(["REL009", "REL009", "REL199", "REL199"], findings.Problems.Select(problem => problem.Kind.Id()));
        Assert.Contains("could not be checked for a slip", findings.Problems[2].Message);
        Assert.Contains("no elements", findings.Problems[2].Message);
        Assert.Contains(AnalyzerRun.Analyzers[0].SupportedDiagnostics, descriptor => descriptor.Id == "REL199");
    }

    [Theory]
    [InlineData("[Structure, Parallel(\"Pump1\", \"Pump3\")]", "Did you mean 'Pump2'?", "Pump2")]
    [InlineData("[Structure, Parallel(\"Pump3\")]", "Did you mean 'Pump1' or 'Pump2'?", null)]
    [InlineData("[Structure, Parallel(\"Work\")]", "or subsystem 'Work'.", null)]
    [InlineData("[Structure, Parallel(\"Fans[1]\", \"Fans[2]\")]", "are numbered from 0 to 1.", null)]
    [InlineData(
        "[Derivative(nameof(Fans))] static partial LogicDerivative D { get; } [Structure, Parallel(nameof(Fans))]",
        "'Fans' is an array. Name its components one at a time: from 'Fans[0]' to 'Fans[1]'.",
        null
    )]
    public void A_name_is_suggested_only_where_it_is_likely_right(string attributes, string says, string? suggestion)
    {
        var members =
            $"{Two} [Component(Count = 2)] public partial bool[] Fans {{ get; }} {attributes} public partial bool Works {{ get; }}";
        var error = Assert.Single(
            new UserProject($"[ReliabilityModel] partial class M {{ {members} }}").Generate().Diagnostics
        );
        Assert.EndsWith(says, error.GetMessage(null));
        Assert.Equal(suggestion, error.Properties.GetValueOrDefault("Suggestion"));
    }

    [Fact]
    public async Task Nameof_keeps_a_path_that_holds_the_model_s_name()
    {
        const string Source = """
            [ReliabilityModel] partial class Pump
            {
                [Subsystem] public partial Train Left { get; }
                [Structure, Series("Left.Pump")] public partial bool W { get; }
            }
            """;
        Assert.Contains("nameof(Left.Pump)", (await Reviewed.OfAsync(Train, Source)).MessageOf("REL008"));
        var mended = new UserProject(Train, Source.Replace("\"Left.Pump\"", "nameof(Left.Pump)"));
        Near.Equal(0.9, mended.Load().Model("Pump").Availability());
    }

    /// <summary>Each row has the words that would lead to another error, and the edit that the message does advise.</summary>
    [Theory]
    [InlineData(
        "[Component(States = 3)] public partial int X",
        "failure rate",
        "its Probabilities",
        "States = 3",
        "Probabilities = [0.1, 0.2, 0.7]"
    )]
    [InlineData(
        "[Condition] public partial bool X",
        "failure rate",
        "its Probability",
        "[Condition]",
        "[Condition(Probability = 0.5)]"
    )]
    [InlineData(
        "[Component(States = 2), Transition(1, 0, 1)] public partial int X",
        "repair rate",
        "[Transition] to a better",
        "1)]",
        "1), Transition(0, 1, 1)]"
    )]
    [InlineData(
        "[Component, Lifetime(nameof(Life))] public partial bool X",
        "repair rate",
        "MissionTime",
        "[ReliabilityModel]",
        "[ReliabilityModel(MissionTime = 1)]"
    )]
    [InlineData(
        "[Condition(States = 3, Probability = 0.5)] public partial int X",
        "Transition",
        "Give Probabilities",
        "Probability = 0.5",
        "Probabilities = [0.1, 0.2, 0.7]"
    )]
    [InlineData(
        "[Component(Probabilities = [0.1, 0.2, 0.7], Mttr = 1)] public partial int X",
        "Mttf",
        "Remove Mttr",
        ", Mttr = 1",
        ""
    )]
    [InlineData(
        "[Component(Availability = 0.9, Mttr = 1)] public partial bool X",
        "its Mttf or FailureRate,",
        "in place of Availability",
        "Availability = 0.9",
        "Mttf = 9"
    )]
    public async Task Advice_about_data_is_such_as_the_declaration_can_take(
        string declaration,
        string misleading,
        string says,
        string before,
        string after
    )
    {
        var source = $$"""
            [ReliabilityModel] public partial class M
            {
                [Structure] {{declaration}} { get; }
                static double Life(double t) => Math.Exp(-t);
                public static double Figure() => Availability();
            }
            """;
        var found = Assert.Single((await Reviewed.OfAsync(source)).All, one => one.Severity > DiagnosticSeverity.Info);
        Assert.Contains(says, found.GetMessage(null));
        Assert.DoesNotContain(misleading, found.GetMessage(null));
        Assert.InRange(new UserProject(source.Replace(before, after)).Load().Call<double>("M", "Figure"), 0.3, 0.91);
    }
}
