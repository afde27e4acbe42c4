using System.Reflection;
using Reliability.Core.Storage;
using Reliability.Testing;
using static Reliability.Modeling.Tests.EventTrees.Plants;

namespace Reliability.Modeling.Tests.EventTrees;

public class MeaningTests
{
    private const string Lognormal =
        "<lognormal-deviate><float value='{0}'/><float value='3'/><float value='0.95'/></lognormal-deviate>";
    private const string Wear = "<exponential><float value='0.001'/><system-mission-time/></exponential>";

    private static string OnA => Tree(Ask("F1", "A", End("OK"), End("S")));

    [Fact]
    public void A_sound_tree_has_no_findings_and_no_frequency_unless_one_is_given()
    {
        var draft = Read(Start + Tree(Ask("F1", "A", End("OK"), Ask("F2", "B", End("OK"), End("S")))));
        Assert.Empty(draft.Check());
        var model = draft.Compile();
        Assert.Equal(["I: S", "I: OK"], model.Sequences.Select(sequence => sequence.ToString()));
        Near.Equal(0.02, model.Sequence("S").Probability());
        Assert.Equal(double.NaN, model.Sequence("S").Frequency());
        Assert.Equal("I {A, B}", Assert.Single(model.Sequence("S").CutSets()).ToString());
    }

    [Fact]
    public void All_sequences_are_evaluated_without_allocating()
    {
        var model = Load(
            Start + Tree(Times(Wear) + Ask("F1", "A", End("OK"), End("S"))),
            new() { EventTrees = true, MissionTime = 5 }
        );
        var p = model.CreateProbabilities();
        var sequence = model.Sequence("S");
        var results = new double[2];
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            p.SetTime(100);
            model.SequenceFrequencies(p, results);
            model.SequenceProbabilities(p, results);
            sequence.Probability(p);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
        Near.Equal(0.1 * (1 - Math.Exp(-0.1)), results[0]);
    }

    [Fact]
    public void An_expression_of_time_is_refused_without_a_time()
    {
        var model = Load(Start + Tree(Times(Wear) + End("S")));
        Assert.Contains(
            "MissionTime",
            Assert.Throws<InvalidOperationException>(() => model.Sequence("S").Probability()).Message
        );
    }

    [Fact]
    public void The_fault_tree_of_a_sequence_takes_the_probabilities_of_the_whole()
    {
        var model = Load(Start + OnA);
        var p = model.CreateProbabilities();
        p.Set("A", 0.4);
        Near.Equal(0.4, model.Sequence("S").Probability(p));
        Near.Equal(0.4, model.Sequence("S").Model.Unavailability(p));
        Assert.Equal("{A}", Assert.Single(model.Sequence("S").Model.MinimalCutSets()).ToString());
    }

    [Fact]
    public void An_event_without_data_is_named()
    {
        var model = Load(Start + Tree(Ask("F1", "Later", End("OK"), End("S"))));
        Assert.Contains(
            "'Later'",
            Assert.Throws<InvalidOperationException>(() => model.Sequence("S").Probability()).Message
        );
    }

    [Fact]
    public void An_initiating_basic_event_gives_the_frequency_and_has_occurred_in_the_fault_trees()
    {
        var leak = $"<define-basic-event name='Leak'>{Number(3)}</define-basic-event>";
        var start =
            "<define-initiating-event name='I' event-tree='T'><basic-event name='Leak'/></define-initiating-event>";
        var gate = "<define-gate name='Flooded'><and><event name='Leak'/><event name='A'/></and></define-gate>";
        var sequence = Load(leak + start + gate + Tree(Ask("F1", "Flooded", End("OK"), End("S")))).Sequence("S");
        Near.Equal(0.1, sequence.Probability());
        Near.Equal(0.3, sequence.Frequency());
    }

    [Fact]
    public void An_initiating_gate_shares_its_events_with_the_tree()
    {
        var gate = "<define-gate name='Lost'><or><event name='A'/><event name='B'/></or></define-gate>";
        var draft = Read(
            gate
                + "<define-initiating-event name='I' event-tree='T'><gate name='Lost'/></define-initiating-event>"
                + OnA
        );
        var sequence = draft.Compile().Sequence("S");
        Near.Equal(0.1 / 0.28, sequence.Probability());
        Near.Equal(0.1, sequence.Frequency());
        Assert.Empty(draft.Check());
    }

    [Fact]
    public void An_event_has_a_variable_for_each_probability_that_paths_give_it()
    {
        var doubled = Set("parameter", "P", "<mul><parameter name='P'/><int value='2'/></mul>");
        var same = Set("basic-event", "C", Number(0.5));
        var onC = Ask("F3", "C", End("OK"), End("S"));
        var model = Load(
            Start + Tree(Ask("F1", "A", Ask("F2", "B", onC, same + onC), Ask("F2", "B", doubled + onC, same + onC)))
        );
        Assert.Equal(["A", "B", "C", "C#2", "C#3"], model.Components.Select(component => component.Name));
        Near.Equal((0.9 * 0.8 * 0.3) + (0.2 * 0.5) + (0.1 * 0.8 * 0.6), model.Sequence("S").Probability());
    }

    [Fact]
    public void Groups_give_a_tree_to_initiating_events_and_consequences_join_their_sequences()
    {
        var model = Load(TwoInitiators(Number(2), Number(0.5)));
        Assert.Equal(["OfI", "OfJ", "Damage"], model.Consequences.Select(consequence => consequence.Name));
        var damage = model.Consequences[^1];
        Assert.Equal(("I, J", "Core damage"), (damage.InitiatingEvent, damage.Label));
        Near.Equal((2 * 0.1) + (0.5 * 0.28), damage.Frequency());
        Near.Equal(damage.Frequency() / 2.5, damage.Probability());
        Assert.Equal(["I {A}", "J {B}", "J {A}"], damage.CutSets().Select(set => set.ToString()));
        Assert.Contains("several", Assert.Throws<InvalidOperationException>(() => damage.Model).Message);
    }

    [Fact]
    public void Uncertainty_draws_the_frequencies_and_gives_all_sequences_the_same_trials()
    {
        var model = Load(
            TwoInitiators(Lognormal.Replace("{0}", "2"), "<mul><parameter name='OfI'/><float value='0.25'/></mul>")
        );
        var options = new UncertaintyOptions { Trials = 4_000, Sampling = Sampling.LatinHypercube };
        var results = model.Consequences.Select(consequence => consequence.Uncertainty(options)).ToList();

        // Both frequencies follow one draw, so their quantiles add. The error factor is the 95th over the median.
        Near.Equal([.. results[0].Samples.Zip(results[1].Samples, (i, j) => i + j)], results[2].Samples);
        Near.Equal(0.34, results[2].Mean, 0.005);
        Near.Equal(3, results[2].Quantile(0.95) / results[2].Quantile(0.5), 0.005);
    }

    [Fact]
    public void A_top_gate_is_weighed_over_the_phases_of_all_alignments()
    {
        var phases = Alignment("Y", 0.25, SetHouse(true)) + Alignment("Z", 0.5, Set("basic-event", "A", Number(0.5)));
        var expected = (0.5 * ((0.75 * 0.1) + (0.25 * 0.28))) + (0.5 * ((0.75 * 0.5) + (0.25 * 0.6)));
        Near.Equal(expected, Load(phases, new()).Unavailability());

        var model = Load(
            phases + Start + Tree(Ask("F1", "G", End("OK"), End("S"))),
            new() { EventTrees = true, Top = "G" }
        );
        var sequence = model.Sequence("S");
        Near.Equal([expected, expected], [model.Unavailability(), sequence.Probability()]);
        Assert.Equal(["Y.Usual", "Y.Other", "Z.Usual", "Z.Other"], sequence.Phases.Select(phase => phase.Phase));
        Near.Equal([0.3, 0.44, 0.145, 0.525], [.. sequence.Phases.Select(phase => phase.Probability())]);
        Assert.Throws<ArgumentException>(() => model.Union(sequence, sequence.Phases[0]));
    }

    [Fact]
    public void A_phase_does_not_shorten_the_mission_time()
    {
        var pump =
            $"<define-gate name='Top'><event name='Pump'/></define-gate><define-basic-event name='Pump'>{Wear}</define-basic-event>";
        var draft = Read(pump + Alignment("Y", 0.25, ""), new() { Top = "Top", MissionTime = 100 });
        Near.Equal(1 - Math.Exp(-0.1), draft.Compile().Unavailability());
        Assert.Contains(draft.Check(), problem => problem.Id == "REL126");
    }

    [Fact]
    public void Forks_of_many_paths_that_exclude_each_other_by_their_meaning_stay_small()
    {
        // Each of the six forks has its own path for one, two and three failures, with nothing to show that they are exclusive.
        const int Forks = 6;
        string Count(int fork, int count) =>
            Formula($"<cardinality min='{count}' max='{count}'>{Members(fork, "event", "")}</cardinality>");
        string Members(int fork, string tag, string content) =>
            string.Concat(Enumerable.Range(0, 3).Select(member => $"<{tag} name='E{fork}{member}'>{content}</{tag}>"));
        string Trees(int fork)
        {
            var paths = Enumerable
                .Range(0, 4)
                .Select(count => Count(fork, count) + End(count < 3 ? $"On{fork}" : $"S{fork}"));
            var link = fork + 1 < Forks ? $"<event-tree name='T{fork + 1}'/>" : "";
            var sequences =
                $"<define-sequence name='On{fork}'>{link}</define-sequence><define-sequence name='S{fork}'/>";
            return Members(fork, "define-basic-event", Number(0.5))
                + Tree(Fork("F1", [.. paths]), sequences, $"T{fork}");
        }

        var draft = Read(
            "<define-initiating-event name='I' event-tree='T0'/>"
                + string.Concat(Enumerable.Range(0, Forks).Select(Trees))
        );
        Assert.Empty(draft.Check());
        Near.Equal(Math.Pow(0.875, Forks - 1) / 8, draft.Compile().Sequence($"S{Forks - 1}").Probability());
    }

    [Fact]
    public void A_tree_whose_successes_collect_nothing_gets_a_diagram_for_each_sequence()
    {
        // Each of the 24 systems ends in a sequence of its own if it fails, so there are 2^24 sets of sequences.
        const int Forks = 24;
        string Trees(int fork)
        {
            var link = fork + 1 < Forks ? $"<event-tree name='T{fork + 1}'/>" : Fails("G");
            var sequences =
                $"<define-sequence name='On{fork}'>{link}</define-sequence><define-sequence name='S{fork}'/>";
            var paths = Fork("F1", End($"On{fork}"), Fails($"E{fork}") + End($"S{fork}"));
            return $"<define-basic-event name='E{fork}'>{Number(0.25)}</define-basic-event>"
                + Tree(paths, sequences, $"T{fork}");
        }

        const string Named = """
            <define-initiating-event name='I' event-tree='T0'/>
            <define-consequence name='X'><initiating-event name='I'/><sequence name='S3'/></define-consequence>
            <define-consequence name='Y'><initiating-event name='I'/><sequence name='On23'/></define-consequence>
            <define-consequence-group name='Z'><consequence name='Y'/><consequence name='X'/></define-consequence-group>
            """;
        var draft = Read(
            Named + Alignment("Mode", 0.5, SetHouse(true)) + string.Concat(Enumerable.Range(0, Forks).Select(Trees))
        );
        Assert.Equal("REL149", Assert.Single(draft.Check()).Id);

        var model = new CompiledModel(StoredTables.Read(draft.Compile().EventTrees!.Tables.Write()), []);
        var all = new double[Forks + 1];
        model.SequenceProbabilities(null, all);
        Near.Equal([.. Enumerable.Repeat(0.25, Forks - 1), 0.19, 0.25], all);
        Near.Equal(1 - (0.75 * 0.81), model.Consequences[^1].Model.Unavailability());
        Near.Equal(1 - (0.75 * 0.72), model.Consequences[^1].Phases[1].Probability());
        Near.Equal(1 - (Math.Pow(0.75, Forks) * 0.81), model.Union(model.Sequences).Probability());
        var other = model.Union(model.Sequences.Take(2));
        Assert.Contains(
            "consequence group",
            Assert.Throws<InvalidOperationException>(() => other.Probability()).Message
        );
    }

    [Fact]
    public void What_needs_a_structure_that_works_or_fails_is_refused()
    {
        // These describe the model, and give no figure of its structure.
        string[] harmless =
        [
            "CreateProbabilities",
            "CreateParameters",
            "Component",
            "ToString",
            "ToDot",
            "Diagram",
            "StateName",
            "CreateBatch",
            "BlockProbabilities",
            "GetHashCode",
            "GetType",
            "Equals",
        ];
        var model = Load(Start + OnA);
        var methods = typeof(CompiledModel)
            .GetMethods(BindingFlags.Public | BindingFlags.Instance)
            .Where(method =>
                !method.IsSpecialName && !harmless.Contains(method.Name) && method.GetParameters().All(CanBeMadeUp)
            );
        Assert.All(methods, method =>
        {
            object?[] arguments =
            [
                .. method.GetParameters().Select(one => one.HasDefaultValue ? Type.Missing : (object)0.5),
            ];
            var thrown = Assert.Throws<TargetInvocationException>(() => method.Invoke(model, arguments));
            Assert.Contains("event tree", Assert.IsType<InvalidOperationException>(thrown.InnerException).Message);
        });

        static bool CanBeMadeUp(ParameterInfo parameter) =>
            parameter.HasDefaultValue || parameter.ParameterType == typeof(double);
    }

    private static string Alignment(string name, double other, string instructions) =>
        FormattableString.Invariant(
            $"""
            <define-alignment name='{name}'>
            <define-phase name='Usual' time-fraction='{1 - other}'/>
            <define-phase name='Other' time-fraction='{other}'>{instructions}</define-phase>
            </define-alignment>
            """
        );

    private static string TwoInitiators(string first, string second) =>
        $"""
            <define-parameter name='OfI'>{first}</define-parameter><define-parameter name='OfJ'>{second}</define-parameter>
            <define-initiating-event name='I'><parameter name='OfI'/></define-initiating-event>
            <define-initiating-event name='J'><parameter name='OfJ'/></define-initiating-event>
            <define-initiating-event-group name='Inner'><initiating-event name='J'/></define-initiating-event-group>
            <define-initiating-event-group name='All' event-tree='T'>
              <initiating-event name='I'/><initiating-event-group name='Inner'/>
            </define-initiating-event-group>
            {Tree($"<if><test-initiating-event name='J'/>{SetHouse(true)}</if>" + Ask("F1", "G", End("OK"), End("S")))}
            <define-consequence name='OfI'><initiating-event name='I'/><sequence name='S'/></define-consequence>
            <define-consequence name='OfJ'><initiating-event name='J'/><sequence name='S'/></define-consequence>
            <define-consequence-group name='Damage'>
              <label>Core damage</label><consequence name='OfI'/><consequence name='OfJ'/>
            </define-consequence-group>
            """;
}
