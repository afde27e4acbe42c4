using Reliability.Modeling.Tests.Loading;
using Reliability.Testing;
using static Reliability.Modeling.Tests.EventTrees.Plants;

namespace Reliability.Modeling.Tests.EventTrees;

public class FindingTests
{
    private const string Deviate = "<uniform-deviate><int value='0'/><int value='1'/></uniform-deviate>";
    private const string Group = """
        <define-CCF-group name='Pumps' model='beta-factor'>
        <members><basic-event name='M'/><basic-event name='N'/></members>
        <distribution><parameter name='P'/></distribution><factor><float value='0.1'/></factor>
        </define-CCF-group>
        """;

    private static string OnA => Ask("F1", "A", End("OK"), End("S"));

    /// <summary>The content, the id, the tag that it is reported at, and a part of its message.</summary>
    public static TheoryData<string, string, string, string> Findings =>
        new()
        {
            {
                Tree(Fork("F1", End("OK"), Fails("A") + End("S"))),
                "REL149",
                "sequence",
                "overlap with probability 0.1."
            },
            {
                Tree(Fork("F1", Times(0.9) + End("OK"), Times(0.2) + End("S"))),
                "REL149",
                "define-event-tree",
                "add up to 1.1"
            },
            {
                Tree(Fork("F1", Times(0.9) + End("OK"), Times(0.01) + End("S"))),
                "REL150",
                "define-event-tree",
                "only 0.91"
            },
            {
                Tree(Fork("F1", Works("G") + Works("B") + End("OK"), Fails("G") + End("S"))),
                "REL150",
                "define-event-tree",
                "0.18"
            },
            {
                Tree(Fork("F1", Fails("A") + End("S"))),
                "REL151",
                "define-event-tree",
                "no path holds with probability 0.9"
            },
            { Tree(OnA) + Tree(End("S"), "", "Spare"), "REL127", "define-event-tree", "'Spare'" },
            { Tree(OnA) + "<define-initiating-event name='J'/>", "REL127", "define-initiating-event", "'J'" },
            {
                Tree($"<if><test-functional-event name='F1' state='s9'/><block/></if>{OnA}"),
                "REL120",
                "test-functional-event",
                "'s9'"
            },
            { Tree(End("Ok")), "REL102", "sequence", "Did you mean 'OK'?" },
            { Tree(SetHouse(true, name: "A") + OnA), "REL102", "set-house-event", "is a basic event" },
            { Tree(SetHouse(true, "sideways") + OnA), "REL110", "set-house-event", "forward, backward or both" },
            { Tree(Fails("A")), "REL110", "initial-state", "has to end in" },
            { Tree(End("S") + End("OK")), "REL110", "sequence", "last element" },
            { Tree("<colect-formula/>" + OnA), "REL110", "colect-formula", "Did you mean <collect-formula>?" },
            { Tree(Ask("F2", "B", End("OK"), OnA)), "REL110", "fork", "'F1' after 'F2'" },
            { Tree(Times(-1) + OnA), "REL104", "float", "0 or more" },
            {
                Tree(Set("gate", "G", "<gate name='G'/>") + Fails("G") + OnA),
                "REL103",
                "gate",
                "'G' depends on itself"
            },
            { Tree($"<if>{Deviate}<block/></if>{OnA}"), "REL111", "uniform-deviate", "deviate" },
            {
                Tree(Fails("C") + Set("parameter", "P", Number(0.5)) + Fails("C") + End("S")),
                "REL111",
                "sequence",
                "'C' with two"
            },
            {
                Group + Tree(Set("parameter", "P", Number(0.5)) + Fails("M") + OnA),
                "REL111",
                "define-CCF-group",
                "'Pumps'"
            },
            { Group + Tree(Set("basic-event", "M", Number(0.5)) + OnA), "REL111", "set-basic-event", "'Pumps'" },
            {
                Tree(OnA) + Substitution("<source><basic-event name='A'/></source>"),
                "REL111",
                "define-substitution",
                "'Swap' has a <source>"
            },
            { Tree(OnA) + Substitution(""), "REL151", "define-event-tree", "with probability 0.08" },
            { Tree(OnA) + Alignment("Y", 0.5, ""), "REL104", "define-alignment", "add up to 0.5" },
            { Tree(OnA) + Alignment("Y", 1, Fails("A")), "REL111", "collect-formula", "only set values" },
            {
                Tree(OnA) + Alignment("Y", 1, SetHouse(true)) + Alignment("Z", 1, SetHouse(false)),
                "REL111",
                "define-phase",
                "'H'"
            },
            {
                Tree(End("OK"))
                    + "<define-consequence name='X'><initiating-event name='I'/><sequence name='S'/></define-consequence>",
                "REL110",
                "sequence",
                "No path from 'I' ends in 'S'"
            },
            {
                Tree(OnA)
                    + "<define-consequence-group name='X'><consequence-group name='X'/></define-consequence-group>",
                "REL103",
                "define-consequence-group",
                "'X'"
            },
        };

    [Theory]
    [MemberData(nameof(Findings))]
    public void A_finding_names_its_cause_and_its_place(string content, string id, string tag, string cause)
    {
        var problem = Assert.Single(Read(Start + content).Check());
        Assert.True(problem.Id == id && problem.Message.Contains(cause, StringComparison.Ordinal), $"{problem}");
        var line = Texts.OpenPsa(Start + content).Split('\n')[problem.Line - 1];
        Assert.StartsWith("<" + tag, line[(problem.Column - 2)..]);
    }

    [Fact]
    public void An_event_tree_that_is_not_asked_for_is_mentioned()
    {
        Assert.Contains(Read(Start + Tree(OnA), new()).Check(), problem => problem is { Id: "REL128", Line: 2 });

        var further = "<define-gate name='Other'><event name='B'/></define-gate>";
        var exception = Assert.Throws<ModelException>(() => Load(Start + Tree(OnA) + further, new()));
        Assert.Contains("EventTrees = true", exception.Message);
    }

    [Fact]
    public void Loading_warns_of_an_event_tree_that_is_not_asked_for_unless_a_gate_is_named()
    {
        var warnings = new List<ModelProblem>();
        CompiledModel LoadWith(string? top)
        {
            const string Gate = "<define-gate name='G'><event name='A'/></define-gate><define-basic-event name='A'/>";
            using var stream = Texts.StreamOf(Texts.OpenPsa(Start + Tree(OnA) + Gate));
            return ModelFile.Load(stream, new() { Top = top, OnWarning = warnings.Add });
        }

        var model = LoadWith(top: null);
        var warning = Assert.Single(warnings, problem => problem.Id == "REL128");
        Assert.Equal(ProblemSeverity.Warning, warning.Severity);
        Assert.Empty(model.Sequences);

        warnings.Clear();
        LoadWith(top: "G");
        Assert.DoesNotContain(warnings, problem => problem.Id == "REL128");
    }

    [Fact]
    public void Every_event_with_a_bad_number_is_reported_at_once()
    {
        const string Events = """
            <define-basic-event name='X'><float value='2'/></define-basic-event>
            <define-basic-event name='Y'><add><parameter name='Lost'/></add></define-basic-event>
            <define-basic-event name='Z'><neg><parameter name='P'/></neg></define-basic-event>
            """;
        var problems = Read(Start + Events + Tree(Fails("X") + Fails("Y") + Fails("Z") + OnA)).Check();
        Assert.Equal(
            [("REL104", 2), ("REL102", 3), ("REL104", 4)],
            problems.Select(problem => (problem.Id, problem.Line))
        );
    }

    [Fact]
    public void Paths_that_multiply_through_links_end_at_the_limit()
    {
        string Doubling(int index) =>
            Tree(
                Fork("F1", End($"L{index}"), End($"L{index}")),
                $"<define-sequence name='L{index}'><event-tree name='T{index + 1}'/></define-sequence>",
                $"T{index}"
            );
        var trees = string.Concat(Enumerable.Range(0, 60).Select(Doubling)) + Tree(End("S"), name: "T60");
        var problem = Assert.Single(Read("<define-initiating-event name='I' event-tree='T0'/>" + trees).Check());
        Assert.Equal("REL113", problem.Id);
        Assert.Contains("100,000 paths", problem.Message);
    }

    [Fact]
    public void Rules_that_multiply_end_at_the_limit()
    {
        string Doubling(int index) =>
            $"<define-rule name='R{index}'><rule name='R{index + 1}'/><rule name='R{index + 1}'/></define-rule>";
        var rules =
            string.Concat(Enumerable.Range(0, 60).Select(Doubling))
            + $"<define-rule name='R60'>{Fails("A")}</define-rule>";
        var problem = Assert.Single(Read(Start + rules + Tree("<rule name='R0'/>" + End("S"))).Check());
        Assert.Equal("REL113", problem.Id);
    }

    [Fact]
    public void Depth_needs_no_stack()
    {
        const int Depth = 9_000;
        var nested =
            string.Concat(Enumerable.Repeat("<block>", Depth))
            + Fails("A")
            + string.Concat(Enumerable.Repeat("</block>", Depth));
        Assert.Equal(0.1, Load(Start + Tree(nested + End("S"))).Sequence("S").Probability());

        var events = string.Concat(
            Enumerable
                .Range(0, Depth)
                .Select(index => $"<define-basic-event name='E{index}'>{Number(0.999)}</define-basic-event>")
        );
        var formulas = string.Concat(Enumerable.Range(0, Depth).Select(index => Fails($"E{index}")));
        Near.Equal(
            Math.Pow(0.999, Depth),
            Load(Start + events + Tree(formulas + End("S"))).Sequence("S").Probability(),
            1e-11
        );
    }

    private static string Substitution(string source) =>
        $"<define-substitution name='Swap'><hypothesis><event name='A'/></hypothesis>{source}"
        + "<target><event name='B'/></target></define-substitution>";

    private static string Alignment(string name, double fraction, string instructions) =>
        FormattableString.Invariant(
            $"<define-alignment name='{name}'><define-phase name='Only' time-fraction='{fraction}'>"
        ) + $"{instructions}</define-phase></define-alignment>";
}
