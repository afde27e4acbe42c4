using Microsoft.CodeAnalysis;
using Reliability.Generators.Reading;
using Reliability.Testing;

namespace Reliability.Tests.Generation;

public class NestingTests
{
    [Theory]
    [InlineData("Left", "Right")]
    [InlineData("A", "B")]
    public async Task Half_a_million_components_in_19_levels_are_refused_before_any_large_level_is_built(
        string left,
        string right
    )
    {
        var run = new UserProject(Halves(19, left, right)).Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal("REL113", error.Id);
        Assert.Contains("components in nested subsystems", error.GetMessage(null));
        Assert.Empty(run.CompilerDiagnostics);
        Assert.InRange(run.GeneratedCode.Length, 0, 5_000_000);
        Assert.DoesNotContain(await run.AnalyzeAsync(), diagnostic =>
            diagnostic.Severity >= DiagnosticSeverity.Warning
        );
    }

    [Fact]
    public void A_level_that_was_skipped_is_built_once_the_model_that_holds_it_is_gone()
    {
        var project = new UserProject(Halves(19, "Left", "Right"));
        var whole = project.Compile();
        var driver = project.Driver().RunGenerators(whole);
        string Last(GeneratorDriver ran) =>
            ran.GetRunResult()
                .Results[0]
                .GeneratedSources.Single(source => source.HintName.StartsWith("L12.", StringComparison.Ordinal))
                .SourceText.ToString();
        Assert.Contains("NotBuilt", Last(driver));

        var smaller = whole.RemoveSyntaxTrees(whole.SyntaxTrees[13..20]);
        Assert.DoesNotContain("NotBuilt", Last(driver.RunGenerators(smaller)));
    }

    [Fact]
    public void The_largest_models_that_the_manual_names_are_within_the_limit()
    {
        static string Level(int level, string type, string attribute, int count) =>
            $$"""
                [ReliabilityModel] partial class L{{level}}
                {
                    [{{attribute}}(Count = {{count}})] public partial {{type}}[] Assemblies { get; }
                    [Structure, Series(nameof(Assemblies))] public partial bool Works { get; }
                }
                """;
        string[] tens =
        [
            Level(0, "bool", "Component", 10),
            .. Enumerable.Range(1, 5).Select(level => Level(level, $"L{level - 1}", "Subsystem", 10)),
        ];
        string[] wrapped = [Level(0, "bool", "Component", 1_000_000), Level(1, "L0", "Subsystem", 1)];
        Assert.All([tens, wrapped, Halves(18, "Left", "Right")], (string[] sources) =>
        {
            var compilation = new UserProject(sources).Compile();
            var outermost = compilation.GetTypeByMetadataName($"L{sources.Length - 1}")!;
            Assert.False(new SubsystemSizes(compilation.Assembly).IsPastLimit(outermost));
        });
    }

    private static string[] Halves(int levels, string left, string right) =>
        [
            "[ReliabilityModel] partial class L0 { [Structure, Component(Availability = 0.9)] public partial bool Works { get; set; } }",
            .. Enumerable
                .Range(1, levels)
                .Select(level =>
                    $$"""
                        [ReliabilityModel] partial class L{{level}}
                        {
                            [Subsystem] public partial L{{level - 1}} {{left}} { get; }
                            [Subsystem] public partial L{{level - 1}} {{right}} { get; }
                            [Structure] public bool Works => {{left}}.Works {{(
                            level % 2 == 0 ? "&&" : "||"
                        )}} {{right}}.Works;
                        }
                        """
                ),
        ];
}
