using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Effect;

public class IdleDeclarationTests
{
    private const string Pair = """
        [Component(Availability = 0.9)] public partial bool A { get; set; }
        [Component(Availability = 0.9)] public partial bool B { get; set; }
        [Structure] public bool Works => A || B;
        """;

    [Fact]
    public async Task Each_is_reported_with_its_cause()
    {
        (string Source, string Finding)[] cases =
        [
            (
                "[ReliabilityModel, OpenPsa(\"t.xml\"), Uncertain(Of = \"nonsense\", ErrorFactor = 3)] partial class M;",
                "REL107 [OpenPsa] takes the whole model from its files, so it cannot go with [Uncertain]."
            ),
            (
                $"[Require(Availability = 1)] class Base; [ReliabilityModel] partial class M : Base {{ {Pair} }}",
                "REL107 'M' does not inherit the [Require] of 'Base'."
            ),
            (
                "[Require(Availability = 1)] class Plain;",
                "REL028 [Require] does nothing here, because 'Plain' is no model."
            ),
            ($"[ReliabilityModel] partial class M {{ [Link(\"a\", \"b\")] {Pair} }}", "REL120 [Link] has no effect"),
            (
                "[ReliabilityModel(MissionTime = 5), Pla(\"c.pla\")] partial class M;",
                "REL120 MissionTime has no effect"
            ),
            (
                $"[ReliabilityModel, Require(Availability = 1, Level = 0)] partial class M {{ {Pair} }}",
                "REL028 This requirement checks nothing"
            ),
            (
                """
                [ReliabilityModel] partial class M
                {
                    [TopEvent, BasicEvent, Lifetime(nameof(Survives), OfFailure = false)] public partial bool E { get; set; }
                    static double Survives(double t) => 1 / (1 + t);
                }
                """,
                "REL120 OfFailure = false has no effect on 'E'"
            ),
            (
                """
                [ReliabilityModel] partial class M
                {
                    [Transition(2, 1, 0.1, Name = "Wear"), Transition(1, 0, 0.1, Name = "Wear"), Uncertain(Of = "Wear", ErrorFactor = 3)]
                    [Structure, Component(States = 3)] public partial int P { get; set; }
                }
                """,
                "REL120 Several numbers of 'P' are called \"Wear\""
            ),
        ];
        var outcomes = await Outcomes.OfAsync(cases.Select(one => one.Source));
        Assert.All(cases, one =>
            Assert.Contains(outcomes[one.Source].Findings, finding =>
                finding.StartsWith(one.Finding, StringComparison.Ordinal)
            )
        );
    }

    [Fact]
    public void A_base_type_from_another_assembly_is_checked_at_the_model()
    {
        var library = new UserProject(
            "[Require(Availability = 1)] public class Strict; public interface IPumped { [Component(Mttf = 5)] bool A { get; } }"
        );
        var run = new UserProject(
            $"[ReliabilityModel] partial class One : Strict {{ {Pair} }}",
            $"[ReliabilityModel] partial class Two : IPumped {{ {Pair} }}"
        )
        {
            References = [MetadataReference.CreateFromImage(library.Generate().Emit())],
        }.Generate();
        Assert.Equal(
            [("REL107", "One"), ("REL120", "Two")],
            run.Diagnostics.Select(found => (found.Id, run.TextAt(found))).Order()
        );
    }
}
