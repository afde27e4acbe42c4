using System.Globalization;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Bounding;

public class BoundedModelTests
{
    /// <summary>What a bounded model still answers. None of it reads the diagram.</summary>
    private static readonly string[] NeedNoDiagram =
    [
        nameof(CompiledModel.UnavailabilityBounds),
        nameof(CompiledModel.IsBounded),
        nameof(CompiledModel.FoldedEvents),
        nameof(CompiledModel.Name),
        nameof(CompiledModel.ToString),
        nameof(CompiledModel.Label),
        nameof(CompiledModel.Attributes),
        nameof(CompiledModel.Component),
        nameof(CompiledModel.Components),
        nameof(CompiledModel.Conditions),
        nameof(CompiledModel.Blocks),
        nameof(CompiledModel.Top),
        nameof(CompiledModel.States),
        nameof(CompiledModel.StateName),
        nameof(CompiledModel.LowestWorkingState),
        nameof(CompiledModel.NodeCount),
        nameof(CompiledModel.MissionTime),
        nameof(CompiledModel.GradientLength),
        nameof(CompiledModel.IsFaultTree),
        nameof(CompiledModel.IsUncertain),
        nameof(CompiledModel.HasBlockProbabilities),
        nameof(CompiledModel.CreateProbabilities),
        nameof(CompiledModel.CreateBatch),
        nameof(CompiledModel.CreateParameters),
        nameof(CompiledModel.With),
        nameof(CompiledModel.Sensitivity),
        nameof(CompiledModel.Sweep),
        nameof(CompiledModel.FindLimit),
        // A model with event trees is never bounded, so these find none.
        nameof(CompiledModel.IsEventTree),
        nameof(CompiledModel.Sequences),
        nameof(CompiledModel.Consequences),
        nameof(CompiledModel.Union),
        nameof(CompiledModel.SequenceProbabilities),
        nameof(CompiledModel.SequenceFrequencies),
    ];

    private static readonly Lazy<LoadedModel> Bounded = new(() => new UserProject(Vote(maxNodes: 60)).Load().Single());

    [Fact]
    public void Random_classes_have_bounds_that_hold_at_random_probabilities()
    {
        var models = RandomModel.Many(firstSeed: 7_000, count: 60);
        var whole = new UserProject([.. models.Select(model => model.Source)]).Load();
        string Options(RandomModel model) =>
            $"(Bounds = true, MaxNodes = {Math.Max(1, whole.Model(model.Name).Model.NodeCount - 1)})";
        var sources = models.Select(model =>
            model.Source.Replace("[ReliabilityModel]", $"[ReliabilityModel{Options(model)}]")
        );
        var project = new UserProject([.. sources]).Load();
        var random = new Random(1);
        var telling = 0;
        foreach (var model in models)
        {
            var compiled = project.Model(model.Name).Model;
            var p = compiled.CreateProbabilities();
            for (var round = 0; round < 6; round++)
            {
                var numbers = Array.ConvertAll(model.States, states => RandomModel.Distribution(random, states));
                foreach (var (index, own) in numbers.Index())
                {
                    p.Set(index, own);
                }

                foreach (var level in model.Values)
                {
                    var exact = model.Probability(numbers, vector => model.StateAt(vector) < level);
                    var bounds = Contains(exact, compiled.UnavailabilityBounds(p, level));
                    telling += compiled.IsBounded && bounds is { Lower: > 0, Upper: < 1 } ? 1 : 0;
                }

                if (model.Values.Length > 1)
                {
                    var inWorst = model.Probability(numbers, vector => model.StateAt(vector) == model.Values[0]);
                    Contains(inWorst, compiled.UnavailabilityBounds(p));
                }
            }
        }

        Assert.InRange(telling, 12, int.MaxValue);
    }

    [Fact]
    public void A_larger_budget_narrows_the_bounds_until_they_are_equal()
    {
        int[] budgets = [1, 60, 120, 10_000];
        var sources = budgets.Select(nodes => Vote(nodes).Replace("class Vote", $"class Vote{nodes}"));
        var project = new UserProject([.. sources]).Load();

        var all = Array.ConvertAll(budgets, nodes => project.Call<GuaranteedBounds>($"Vote{nodes}", "Bounds"));

        var widths = Array.ConvertAll(all, bounds => Contains(VoteFails(0.1), bounds).Upper - bounds.Lower);
        Assert.Equal(widths.Distinct().OrderDescending(), widths);
        Assert.Equal(0, widths[^1]);
        Assert.False(project.Model("Vote10000").Model.IsBounded);
    }

    [Fact]
    public void Every_member_that_promises_an_exact_figure_is_refused_by_name()
    {
        var loaded = Bounded.Value;
        const BindingFlags Own = BindingFlags.Public | BindingFlags.DeclaredOnly;
        var ofModel = typeof(CompiledModel).GetMethods(Own | BindingFlags.Instance);
        var generated = loaded
            .Type.GetMethods(Own | BindingFlags.Static)
            .Where(method => method.Name is not ("get_Model" or "Bounds"));
        var wrong = new List<string>();
        var refused = 0;
        foreach (var method in ofModel.Concat(generated))
        {
            var name = method.Name.Replace("get_", "");
            if (NeedNoDiagram.Contains(name))
            {
                continue;
            }

            var error = Record.Exception(() => AnyCall.Invoke(method, loaded));
            var isNamed =
                error is InvalidOperationException
                && error.Message.StartsWith($"{name} needs the exact diagram, and Vote ", StringComparison.Ordinal);
            refused++;
            if (!isNamed)
            {
                wrong.Add($"{method}: {error?.Message ?? "gives an answer"}");
            }
        }

        Assert.True(wrong.Count == 0, $"Start these with RequireExact():\n{string.Join("\n", wrong)}");
        Assert.InRange(refused, 70, int.MaxValue);
    }

    [Fact]
    public void Other_parameters_give_a_model_that_is_bounded_too()
    {
        var model = Bounded.Value.Model;
        var data = model.CreateParameters();
        data.Set("Units.Unavailability", 0.2);

        var site = model.With(data);

        Assert.NotEqual(model.UnavailabilityBounds(), Contains(VoteFails(0.2), site.UnavailabilityBounds()));
        Assert.Throws<InvalidOperationException>(() => site.Unavailability());
    }

    [Fact]
    public void A_limit_on_the_upper_bound_holds_for_the_true_figure()
    {
        var limit = Bounded.Value.Model.FindLimit(
            "Units.Unavailability",
            1e-4,
            0.5,
            site => site.UnavailabilityBounds().Upper,
            atMost: 0.5
        );

        Assert.InRange(VoteFails(limit.Value), 0, 0.5);
        Assert.InRange(limit.Result, 0.499, 0.5);
    }

    [Fact]
    public void A_network_that_is_built_in_code_gets_close_bounds()
    {
        CompiledModel Grid(ModelOptions options)
        {
            const int Side = 6;
            var design = new ModelBuilder("Grid");
            var vertices = Enumerable.Range(0, Side * Side);
            var across = vertices.Where(at => at % Side > 0).Select(at => (From: at - 1, To: at));
            var down = vertices.Skip(Side).Select(at => (From: at - Side, To: at));
            var links = across
                .Concat(down)
                .Select(link =>
                    design
                        .Component($"L{link.From}to{link.To}", availability: 0.99)
                        .Link($"V{link.From}", $"V{link.To}")
                );
            return design.Build(design.Connected([.. links]), options);
        }

        var bounded = Grid(new() { Bounds = true, MaxNodes = 1_500 });

        var bounds = Contains(Grid(new()).Unavailability(), bounded.UnavailabilityBounds());
        Assert.True(bounded.IsBounded);
        Assert.InRange(bounds.Upper / bounds.Lower, 1, 1.1);
    }

    [Fact]
    public void Bounds_allocate_nothing_after_the_first_call()
    {
        var model = Bounded.Value.Model;
        var p = model.CreateProbabilities();
        model.UnavailabilityBounds(p);
        var before = GC.GetAllocatedBytesForCurrentThread();
        model.UnavailabilityBounds(p);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void The_diagrams_follow_the_declared_data()
    {
        CompiledModel Declaring(double unavailability) =>
            new UserProject(Vote(100, unavailability)).Load().Single().Model;
        static double WidthAt(CompiledModel model, double unavailability)
        {
            var p = model.CreateProbabilities();
            foreach (var component in model.Components)
            {
                p.Set(component.Index, 1 - unavailability);
            }

            var bounds = Contains(VoteFails(unavailability), model.UnavailabilityBounds(p));
            return bounds.Upper - bounds.Lower;
        }

        var good = Declaring(0.1);
        var poor = Declaring(0.6);

        Assert.True(WidthAt(good, 0.1) < WidthAt(poor, 0.1));
        Assert.True(WidthAt(poor, 0.6) < WidthAt(good, 0.6));
    }

    [Fact]
    public void The_error_of_a_model_past_its_budget_names_the_option()
    {
        var run = new UserProject(Vote(60).Replace("Bounds = true, ", "")).Generate();
        var error = Assert.Single(run.Diagnostics);
        Assert.Equal("REL005", error.Id);
        Assert.Contains("Bounds = true", error.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("Availability = 0.5", null)]
    [InlineData("PfdAverage = 0.5", null)]
    [InlineData("ToleratedFailures = 0", null)]
    [InlineData("Availability = 0.9995", "judged on the worse one. The availability")]
    [InlineData("PfdAverage = 0.0005", "judged on the worse one. The mean probability")]
    [InlineData("ToleratedFailures = 9", "judged on the worse one. 'Vote' must tolerate 9")]
    [InlineData("Pfh = 1", "they do not bound a frequency")]
    public async Task A_requirement_is_judged_on_the_worse_end(string requirement, string? message)
    {
        // The exact model meets them all: it tolerates 9 failures, and its unavailability is below 0.0005.
        Assert.InRange(VoteFails(0.1), 0, 0.0005);
        var run = new UserProject($"[Require({requirement})] {Vote(60)}").Generate();

        var findings = await run.AnalyzeAsync();

        Assert.Equal(
            ("REL076", DiagnosticSeverity.Info),
            run.Diagnostics.Select(found => (found.Id, found.Severity)).Single()
        );
        Assert.Equal(message is null ? [] : ["REL004"], findings.Select(finding => finding.Id));
        Assert.All(findings, finding => Assert.Contains(message!, finding.GetMessage(CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task A_call_that_will_throw_and_a_derivative_are_reported()
    {
        var run = new UserProject(
            Vote(60),
            "static class Use { static double U() => Vote.Unavailability(); }"
        ).Generate();
        Assert.Equal("REL007", Assert.Single(await run.AnalyzeAsync()).Id);

        const string Derivative =
            "partial class Vote { [Derivative(\"Units[0]\")] static partial LogicDerivative D { get; } }";
        var error = Assert.Single(new UserProject(Vote(60), Derivative).Generate().Diagnostics, found =>
            found.Id == "REL005"
        );
        Assert.Contains("has only bounds", error.GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("[CommonCause(nameof(Units), Beta = 0.01)]", "")]
    [InlineData("[RepairCrew(nameof(Pumps))]", "")]
    [InlineData("", "[Standby(nameof(Pumps))] public partial bool Fed { get; }")]
    public void Common_causes_and_dependent_groups_are_bounded_too(string attribute, string standby)
    {
        string Source(string name, string options) =>
            $$"""
                [ReliabilityModel({{options}})] {{attribute}}
                public partial class {{name}}
                {
                    [Component(Mttf = 90, Mttr = 10, Count = 20)] public partial bool[] Units { get; }
                    [Component(Mttf = 500, Mttr = 10, Count = 2)] public partial bool[] Pumps { get; }
                    [KOutOfN(13, nameof(Units))] public partial bool Enough { get; }
                    {{(standby.Length > 0 ? standby : "public bool Fed => Pumps[0] || Pumps[1];")}}
                    [Structure] public bool Works => Enough && Fed;
                }
                """;
        var project = new UserProject(Source("Whole", ""), Source("Cut", "Bounds = true, MaxNodes = 90")).Load();
        var cut = project.Model("Cut").Model;

        var bounds = Contains(project.Model("Whole").Unavailability(), cut.UnavailabilityBounds());

        Assert.True(cut.IsBounded);
        Assert.InRange(bounds.Lower, double.Epsilon, bounds.Upper);
        Assert.InRange(bounds.Upper, bounds.Lower, 0.5);
        var p = cut.CreateProbabilities();
        p.SetTime(5);
        Contains(project.Model("Whole").Model.UnavailabilityAt(5), cut.UnavailabilityBounds(p));
    }

    /// <summary>21 out of 30, whose exact diagram has 210 nodes.</summary>
    private static string Vote(int maxNodes, double unavailability = 0.1) =>
        string.Create(
            CultureInfo.InvariantCulture,
            $$"""
            [ReliabilityModel(Bounds = true, MaxNodes = {{maxNodes}}, MissionTime = 10)]
            public partial class Vote
            {
                [Component(Unavailability = {{unavailability}}, Count = 30)] public partial bool[] Units { get; }
                [Structure, KOutOfN(21, nameof(Units))] public partial bool Works { get; }
                public static GuaranteedBounds Bounds() => UnavailabilityBounds(new Probabilities());
            }
            """
        );

    private static double VoteFails(double q) =>
        Enumerable.Range(10, 21).Sum(failed => MathNet.Numerics.Distributions.Binomial.PMF(q, 30, failed));

    private static GuaranteedBounds Contains(double exact, GuaranteedBounds bounds)
    {
        const double Rounding = 1e-11;
        Assert.InRange(exact, bounds.Lower * (1 - Rounding), bounds.Upper * (1 + Rounding));
        return bounds;
    }
}
