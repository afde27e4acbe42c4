using Reliability.Testing;
using static Reliability.Modeling.Tests.EventTrees.Plants;

namespace Reliability.Modeling.Tests.EventTrees;

/// <summary>Sequences follow the numbers that a program gives their model.</summary>
public class NumbersTests
{
    private const string OfP = "<parameter name='P'/>";

    private static string OnC => Ask("F2", "C", End("OK"), End("S"));

    [Fact]
    public void A_parameter_reaches_events_factors_frequencies_and_what_paths_make_of_it()
    {
        var start = $"<define-initiating-event name='I' event-tree='T'>{OfP}</define-initiating-event>";
        var doubled = Set("parameter", "P", $"<mul>{OfP}<int value='2'/></mul>");
        var model = Load(
            start + Tree(Fork("F1", Times(OfP) + doubled + OnC, Times($"<sub><int value='1'/>{OfP}</sub>") + End("OK")))
        );
        Near.Equal(0.3 * 0.3 * 0.6, model.Sequence("S").Frequency());

        var changed = model.With(Changed(model, "P", 0.25)).Sequence("S");
        Near.Equal(0.25 * 0.25 * 0.5, changed.Frequency());
        Near.Equal(0.25 * 0.5, changed.Model.Unavailability());
        Near.Equal(changed.Frequency(), Assert.Single(changed.CutSets()).Frequency);

        var faultTree = model.Sequence("S").Model;
        Near.Equal(0.25 * 0.5, faultTree.With(Changed(faultTree, "P", 0.25)).Unavailability());
        Near.Equal(7 * 0.3 * 0.6, model.With(Changed(model, "I.Frequency", 7)).Sequence("S").Frequency());
    }

    [Fact]
    public void The_fault_tree_of_a_sequence_starts_from_the_numbers_of_its_model()
    {
        var model = Load(Start + Tree(Ask("F1", "A", End("OK"), OnC)));
        var faultTree = model.With(Changed(model, "A", 0.5)).Sequence("S").Model;
        Near.Equal(0.5 * 0.75, faultTree.With(Changed(faultTree, "P", 0.75)).Unavailability());
    }

    [Fact]
    public void A_parameter_cannot_turn_a_choice_that_is_compiled()
    {
        var choice = $"<if><gt>{OfP}<float value='0.5'/></gt>{SetHouse(true)}</if>";
        var model = Load(Start + Tree(choice + Ask("F1", "G", End("OK"), OnC)));
        Near.Equal(0.1 * 0.4, model.With(Changed(model, "P", 0.4)).Sequence("S").Probability());
        Assert.Contains("line 5", Assert.Throws<ArgumentException>(() => model.With(Changed(model, "P", 0.6))).Message);

        var inPhase = Load(
            $"<define-alignment name='Y'><define-phase name='Z' time-fraction='1'>{choice}</define-phase></define-alignment>",
            new()
        );
        Assert.Throws<ArgumentException>(() => inPhase.With(Changed(inPhase, "P", 0.6)));
    }

    [Fact]
    public void A_switch_holds_on_the_paths_that_do_not_set_it()
    {
        var onG = Ask("F2", "G", End("OK"), End("S"));
        var model = Load(
            Start + Tree(Ask("F1", "C", onG, SetHouse(false) + onG)),
            new() { EventTrees = true, Switches = ["H"] }
        );
        var data = model.CreateParameters();
        data.Set("H", true);
        Near.Equal((0.7 * 0.28) + (0.3 * 0.1), model.With(data).Sequence("S").Probability());
    }

    [Fact]
    public void A_sequence_has_derivatives_by_its_parameters()
    {
        var model = Load(Start + Tree(Ask("F1", "A", End("OK"), OnC)));
        Near.Equal(0.1, model.Sensitivity("P", changed => changed.Sequence("S").Probability()).Derivative, 1e-6);
        Near.Equal(
            0.1,
            model.Sequence("S").Model.Sensitivity("P", changed => changed.Unavailability()).Derivative,
            1e-6
        );
    }

    private static ParameterSet Changed(CompiledModel model, string name, double value)
    {
        var data = model.CreateParameters();
        data.Set(name, value);
        return data;
    }
}
