using System.Xml.Linq;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.RunTime;

public class ExportTests
{
    private static readonly ModelOptions s_quiet = new() { MissionTime = 1, OnWarning = _ => { } };

    private readonly ModelBuilder _design = new("Plant");

    [Fact]
    public void Random_models_survive_as_classes_unless_they_have_a_method()
    {
        var models = Enumerable.Range(100, 36).Select(Triplet.Of).ToList();
        var withoutMethod = models.Count(model => !model.Source.Contains("Lifetime("));
        Assert.Equal(withoutMethod, RoundTrips.ThroughCSharp(models.Select(model => model.Draft)));
    }

    [Fact]
    public void Random_fault_trees_survive_as_Open_PSA()
    {
        var trees = Enumerable.Range(0, 120).Select(Triplet.Of).Where(model => model.OpenPsa is not null).ToList();
        var drafts = trees
            .SelectMany(tree => new[] { tree.Draft, RoundTrips.Read(tree.OpenPsa!, tree.MissionTime) })
            .ToList();
        Assert.Equal(drafts.Count, RoundTrips.ThroughOpenPsa(drafts));
    }

    [Fact]
    public void A_block_diagram_becomes_the_fault_tree_of_its_failures()
    {
        var train = new ModelBuilder("Train");
        var pump = train.Component("Pump", mttf: 4).Uncertain(errorFactor: 3, shared: "Make", acrossCopies: true);
        train.CommonCause([pump], beta: 0.1, name: "Pumps", acrossCopies: true);
        var trains = _design.Subsystem(
            "Trains",
            train.Draft(train.Series(pump, train.Component("Valve").Weibull(3, 2))),
            count: 3
        );
        var grid = _design.Component("Grid", failureRate: 0.1, mttr: 0.5);
        var draft = _design.Draft(
            _design.Series(_design.KOutOfN(3, trains, grid, grid), _design.Parallel(trains[0], grid)),
            s_quiet
        );

        Assert.DoesNotContain("<not>", draft.ToOpenPsa());
        Assert.Equal(1, RoundTrips.ThroughOpenPsa([draft]));
    }

    [Fact]
    public void A_file_keeps_its_gates_house_events_parameters_and_labels()
    {
        var draft = RoundTrips.Read(
            """
            <opsa-mef><define-fault-tree name="T">
              <define-gate name="Lost"><label>No flow</label><or><basic-event name="A"/><gate name="InTest"/></or></define-gate>
              <define-gate name="InTest"><and><house-event name="Testing"/><basic-event name="B"/></and></define-gate>
              <define-house-event name="Testing"><constant value="false"/></define-house-event>
              <define-basic-event name="A"><exponential><parameter name="Lambda"/><system-mission-time/></exponential></define-basic-event>
              <define-basic-event name="B"><exponential><parameter name="Lambda"/><system-mission-time/></exponential></define-basic-event>
              <define-parameter name="Lambda"><gamma-deviate><float value="4"/><float value="0.25"/></gamma-deviate></define-parameter>
            </define-fault-tree></opsa-mef>
            """,
            missionTime: 1
        );
        var definitions = XDocument.Parse(draft.ToOpenPsa()).Root!.Elements().Single().Elements();
        Assert.Equal(
            ["A", "B", "InTest", "Lambda", "Lost", "Testing"],
            definitions.Select(definition => definition.Attribute("name")!.Value).Order()
        );
        Assert.Equal(
            """
            using Reliability;

            [ReliabilityModel(MissionTime = 1)]
            public partial class Unnamed
            {
                private const double Lambda = 1;

                [BasicEvent(FailureRate = Lambda)]
                [Uncertain(Distribution.Gamma, StandardDeviation = 0.5, Of = "FailureRate", Shared = "Lambda")]
                public partial bool A { get; set; }

                [BasicEvent(FailureRate = Lambda)]
                [Uncertain(Distribution.Gamma, StandardDeviation = 0.5, Of = "FailureRate", Shared = "Lambda")]
                public partial bool B { get; set; }

                public bool Testing => false;

                public bool InTest => Testing && B;

                /// <summary>No flow</summary>
                [TopEvent]
                public bool Lost => A || InTest;
            }

            """.ReplaceLineEndings("\n"),
            draft.ToCSharp()
        );
    }

    [Fact]
    public void Any_name_stays_text()
    {
        string[] names =
        [
            "class",
            "field",
            "Model",
            "Availability",
            "Distribution",
            "Plant",
            "get_X",
            "X",
            "___Load",
            "1st",
            "a.b",
            "a_b",
            "a-b",
            "a b",
            "\"); Evil(); //",
            "*/ <x> & ]]> -->",
            "line\nbreak\u2028\u0000",
            "\ud800",
            "Kühler",
            "\u202Eright",
            new('x', 2_000),
        ];
        var events = names.Select((name, index) => _design.BasicEvent(name, probability: 0.01 * (index + 1))).ToList();
        events[0].Uncertain(Distribution.Beta, standardDeviation: 0.001, shared: "\"\n");
        var pair = _design.BasicEvent("Pair", probability: 0.1, count: 2);
        _design.CommonCause([pair], beta: 0.1, name: "\"]\n");
        var draft = _design.Draft(_design.KOutOfN(3, [.. events, pair]).Named("</summary>\r#error"), s_quiet);

        var expected = draft.Compile();
        var run = new UserProject(draft.ToCSharp()).Generate();
        Assert.Empty(run.CompilerDiagnostics);
        CompiledModel[] exports = [run.Load().Single().Model, RoundTrips.Read(draft.ToOpenPsa(), 1).Compile()];
        Assert.All(exports, export => Assert.Equal(expected.Components.Count, export.Components.Count));
        Assert.All(exports, export => Near.Equal(expected.Unavailability(), export.Unavailability()));
        Assert.All(exports, export => Assert.Equal(11, export.Component("a_b").Index));
    }

    [Fact]
    public void Rarer_blocks_and_laws_survive_as_a_class()
    {
        var worn = _design.Component<Flow>("Worn").Weibull(3, 2, level: Flow.Partial).Weibull(2, 2, level: Flow.Full);
        var aged = _design.Component("Aged").LogNormal(1, 2);
        var flips = _design.BasicEvent("Flips").Transition(false, true, 0.5).Transition(true, false, 2);
        var first = _design.Component("First", failureRate: 0.2).PeriodicTest(0.5, firstTest: 0.25);
        var second = _design.Component("Second", failureRate: 0.2).PeriodicTest(0.5);
        _design.CommonCause([first, second], beta: 0.1, splitRate: true);
        var shifted = _design.Sum(first, second, _design.Constant(-1));
        var table = _design.TruthVector(
            [shifted, aged],
            [Flow.Stopped, Flow.Stopped, Flow.Stopped, Flow.Partial, Flow.Partial, Flow.Full]
        );
        var top = _design.If(flips, table, _design.Parallel(table, worn));
        _design.Require(availability: 0, level: Flow.Full);
        var timed = _design.Draft(top, s_quiet with { Order = ["Flips", "Aged"], Noncoherent = true });

        var unit = new ModelBuilder("Unit");
        var level = unit.Draft(unit.Structure(unit.Sum(unit.Component("Fans", mttf: 2, mttr: 0.1, count: 2)), 2));
        var site = new ModelBuilder("Site");
        var beside = site.Series(site.Subsystem("Unit", level), site.Component("Grid", mttr: 1).Weibull(3, 2));
        Assert.Equal(2, RoundTrips.ThroughCSharp([timed, site.Draft(beside, s_quiet with { MissionTime = null })]));
    }

    [Fact]
    public void Each_part_that_a_format_cannot_hold_is_named()
    {
        var own = _design.Component("Own").Lifetime(t => Math.Exp(-t));
        var worn = _design.Component("Worn").Gamma(2, 3);
        var units = _design.Component("Units", mttf: 5, mttr: 1, count: 2);
        var peak = _design.Condition("Peak", 0.5);
        var spare = _design.Standby([units]).Named("Spare");
        var draft = _design.Draft(
            _design.And(own, worn, spare, _design.Threshold([peak, worn], min: 1).Named("Enough")),
            s_quiet
        );

        string[] Refused(Func<string> export) =>
            [.. Assert.Throws<ModelException>(export).Problems.Select(problem => problem.Declaration!).Order()];
        Assert.Equal(
            ["Plant.Enough", "Plant.Own", "Plant.Peak", "Plant.Spare", "Plant.Worn"],
            Refused(draft.ToOpenPsa)
        );
        Assert.Equal(["Plant.Own"], Refused(draft.ToCSharp));
    }

    [Theory]
    [InlineData("\"T\" por \"A\" \"B\";", "'T'")]
    [InlineData("\"T\" and \"A\" \"B\"; \"D\" fdep \"A\" \"B\";", "'D'")]
    [InlineData("\"T\" and \"S\" \"B\"; \"S\" wsp \"A\" \"B\";", "'S'")]
    public void A_dynamic_gate_that_no_attribute_matches_is_named(string gates, string name)
    {
        var draft = RoundTrips.Read(
            $"toplevel \"T\"; {gates} \"A\" lambda=1 dorm=0.5; \"B\" lambda=1 dorm=0.5;",
            missionTime: 1
        );
        Assert.Contains(name, Assert.Throws<ModelException>(draft.ToCSharp).Message);
        Assert.Contains(name, Assert.Throws<ModelException>(draft.ToOpenPsa).Message);
    }

    [Fact]
    public void What_Open_PSA_leaves_out_is_warned_of()
    {
        var warnings = new List<ModelProblem>();
        _design.Require(availability: 0.5);
        _design
            .Draft(
                _design.Series(_design.Component("Pump", mttf: 9), _design.Component("Valve", availability: 0.9)),
                new() { MissionTime = 2, OnWarning = warnings.Add }
            )
            .ToOpenPsa();
        Assert.Equal(
            ["REL046 Plant", "REL046 Plant.Valve", "REL046 Plant.Require1"],
            warnings.Select(warning => $"{warning.Id} {warning.Declaration}")
        );
    }

    [Fact]
    public void A_deeply_nested_file_is_exported_without_recursion()
    {
        const int Depth = 4_000;
        string Repeat(string text) => string.Concat(Enumerable.Repeat(text, Depth));
        var formula =
            $"{Repeat("<or><basic-event name=\"B\"/><and><basic-event name=\"A\"/>")}<basic-event name=\"C\"/>{Repeat("</and></or>")}";
        var number =
            $"{Repeat("<abs>")}<beta-deviate><float value=\"1\"/><float value=\"3\"/></beta-deviate>{Repeat("</abs>")}";
        var events = string.Concat(
            "ABC".Select(name => $"<define-basic-event name=\"{name}\">{number}</define-basic-event>")
        );
        var draft = RoundTrips.Read(
            $"<opsa-mef><define-fault-tree name=\"T\"><define-gate name=\"G\">{formula}</define-gate>"
                + $"{events}</define-fault-tree></opsa-mef>"
        );
        Near.Equal(draft.Compile().Unavailability(), RoundTrips.Read(draft.ToOpenPsa()).Compile().Unavailability());
    }
}
