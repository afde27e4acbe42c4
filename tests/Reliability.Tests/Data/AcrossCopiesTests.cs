using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Tests.Data;

/// <summary>A group that a subsystem declares across its copies is the group that their holder could have listed.</summary>
public class AcrossCopiesTests
{
    private const string Factors = "Name = \"Make\", Beta = 0.2, SplitRate = true";
    private const string Spanning = $"[CommonCause(nameof(Pump), {Factors}, AcrossCopies = true)]";
    private const string Rate = "Uncertain(ErrorFactor = 2, Shared = \"rate\", AcrossCopies = true)";
    private const string Beta =
        "[Uncertain(Distribution.Uniform, HalfWidth = 0.1, Shared = \"beta\", AcrossCopies = true)]";

    private const string Listed =
        $"[CommonCause(\"A.Lines[0].Pump\", \"A.Lines[1].Pump\", \"B.Lines[0].Pump\", \"B.Lines[1].Pump\", \"Pump\", {Factors})]";

    [Fact]
    public async Task A_group_across_copies_and_assemblies_gives_the_figures_of_one_that_lists_its_members()
    {
        var library = new UserProject(Line("Joined", Spanning + Beta), Line("Listed", "")).Generate().Emit();
        var user = new UserProject(Plant("Joined", Spanning + Beta), Plant("Listed", Listed + Beta))
        {
            References = [MetadataReference.CreateFromImage(library)],
        };
        var run = user.Generate();
        Assert.DoesNotContain(run.Diagnostics.Concat(await run.AnalyzeAsync()), one => one.Id != "REL003");

        var project = run.Load(library);
        var joined = project.Model("Joined");
        var listed = project.Model("Listed").Model;
        Near.Equal(Figures(listed), Figures(joined.Model));
        Near.Equal(Mean(listed), Mean(joined.Model), 2e-3);
        Assert.Equal(
            "Make[all copies]",
            joined.Model.Components.Single(one => one.IsRelevant && one.Name.Contains("Make")).Name
        );

        var p = joined.NewProbabilities();
        foreach (var site in new[] { "A", "B" })
        {
            var part = (ProbabilitySet)p.GetType().GetProperty(site)!.GetValue(p)!;
            Assert.Throws<InvalidOperationException>(() => project.Model("JoinedSite").Availability(part));
            Assert.Throws<InvalidOperationException>(() => part.SetTime(5));
            part.SetTime(300);
        }

        Near.Equal(listed.Unavailability(), joined.Unavailability(p));
    }

    [Fact]
    public void A_group_across_copies_joins_members_that_share_a_crew()
    {
        static string Models(string name, string inner, string outer) =>
            $$"""
                [ReliabilityModel, RepairCrew(nameof(Pump), nameof(Valve), Size = 1)] {{inner}}
                public partial class {{name}}Line
                {
                    [Component(Mttf = 500, Mttr = 40)] public partial bool Pump { get; set; }
                    [Component(Mttf = 300, Mttr = 20)] public partial bool Valve { get; set; }
                    [Structure] public bool Works => Pump && Valve;
                }
                [ReliabilityModel] {{outer}}
                public partial class {{name}}
                {
                    [Subsystem(Count = 2)] public partial {{name}}Line[] Lines { get; }
                    [Structure, Parallel(nameof(Lines))] public partial bool Works { get; }
                }
                """;
        var project = new UserProject(
            Models("Joined", Spanning, ""),
            Models("Listed", "", $"[CommonCause(\"Lines[0].Pump\", \"Lines[1].Pump\", {Factors})]")
        ).Load();
        Near.Equal(project.Model("Listed").Unavailability(), project.Model("Joined").Unavailability(), 1e-9);
    }

    [Fact]
    public void A_group_across_copies_needs_a_name_a_beta_factor_and_one_event()
    {
        var run = new UserProject(
            Line("Nameless", "[CommonCause(nameof(Pump), Beta = 0.1, AcrossCopies = true)]"),
            Line("Greek", "[CommonCause(nameof(Pump), Name = \"Make\", Mgl = [0.1], AcrossCopies = true)]"),
            Line("Unlike", Spanning) + Plant("Unlike", Spanning.Replace("0.2", "0.3"))
        ).Generate();
        Assert.Collection(
            run.Diagnostics.OrderBy(one => one.Location.GetLineSpan().Path, StringComparer.Ordinal)
                .Select(one => one.GetMessage(CultureInfo.InvariantCulture)),
            nameless => Assert.Contains("needs a Name", nameless),
            greek => Assert.Contains("and a Beta", greek),
            unlike => Assert.Contains("'Make' holds across copies, but its event differs", unlike)
        );
    }

    private static double[] Figures(CompiledModel model)
    {
        var live = model.CreateLiveState();
        live.Set("B.Lines[1].Pump", 0);
        live.SetAge(200);
        return
        [
            model.Unavailability(),
            model.Mttf(),
            live.FailureProbability(24),
            (double)model.MinimalCutSets().Count,
        ];
    }

    private static double Mean(CompiledModel model) =>
        model.Uncertainty(new() { Trials = 100_000, Sampling = Sampling.LatinHypercube }).Mean;

    private static string Line(string name, string group) =>
        $$"""
            [ReliabilityModel(MissionTime = 300)] {{group}}
            public partial class {{name}}Line
            {
                [Component(FailureRate = 1e-3), {{Rate}}] public partial bool Pump { get; set; }
                [Component(FailureRate = 2e-4)] public partial bool Valve { get; set; }
                [Structure] public bool Works => Pump && Valve;
            }
            """;

    private static string Plant(string name, string group) =>
        $$"""
            [ReliabilityModel(MissionTime = 300)]
            public partial class {{name}}Site
            {
                [Subsystem(Count = 2)] public partial {{name}}Line[] Lines { get; }
                [Structure, Parallel(nameof(Lines))] public partial bool Works { get; }
            }
            [ReliabilityModel(MissionTime = 300)] {{group}}
            public partial class {{name}}
            {
                [Subsystem] public partial {{name}}Site A { get; }
                [Subsystem] public partial {{name}}Site B { get; }
                [Component(FailureRate = 1e-3), {{Rate}}] public partial bool Pump { get; set; }
                [Structure] public bool Works => A.Works || (B.Works && Pump);
            }
            """;
}
