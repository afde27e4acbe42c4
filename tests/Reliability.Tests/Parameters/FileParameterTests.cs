using System.Text;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Parameters;

/// <summary>A file whose numbers are changed agrees with the file that has them.</summary>
public class FileParameterTests
{
    private const string Tree = """
        <opsa-mef><define-fault-tree name="T">
          <define-gate name="Top"><or><gate name="Pumps"/><gate name="Others"/><basic-event name="Plain"/></or></define-gate>
          <define-gate name="Pumps">
            <atleast min="2"><basic-event name="P1"/><basic-event name="P2"/><basic-event name="P3"/></atleast>
          </define-gate>
          <define-gate name="Others">
            <and><basic-event name="Valve"/><basic-event name="Tested"/><basic-event name="Twice"/><basic-event name="Vague"/></and>
          </define-gate>
          <define-CCF-group name="Make" model="MGL">
            <members><basic-event name="P1"/><basic-event name="P2"/><basic-event name="P3"/></members>
            <distribution><exponential><parameter name="lambda"/><system-mission-time/></exponential></distribution>
            <factors><factor level="2"><parameter name="beta"/></factor><factor level="3"><float value="{2}"/></factor></factors>
          </define-CCF-group>
          <define-basic-event name="Plain"><float value="{3}"/></define-basic-event>
          <define-basic-event name="Valve">
            <GLM><float value="0.01"/><parameter name="lambda"/><float value="{4}"/><system-mission-time/></GLM>
          </define-basic-event>
          <define-basic-event name="Tested">
            <periodic-test><float value="{5}"/><float value="0.1"/><float value="{6}"/><float value="5"/>
              <system-mission-time/></periodic-test>
          </define-basic-event>
          <define-basic-event name="Twice"><parameter name="double"/></define-basic-event>
          <define-basic-event name="Vague">
            <lognormal-deviate><float value="{7}"/><float value="3"/><float value="0.95"/></lognormal-deviate>
          </define-basic-event>
          <define-parameter name="lambda"><float value="{0}"/></define-parameter>
          <define-parameter name="beta"><float value="{1}"/></define-parameter>
          <define-parameter name="double"><mul><int value="2"/><parameter name="beta"/></mul></define-parameter>
        </define-fault-tree></opsa-mef>
        """;

    private const string Dynamic = """
        toplevel T; T or S D; S wsp A B; D and C E; F pdep={0} A C;
        A lambda={1}; B lambda={2} dorm={3}; C lambda=0.001 prob={4}; E prob={5};
        """;

    private const string Sequences = """
        <opsa-mef>
          <define-initiating-event name="Leak" event-tree="E"><parameter name="f"/></define-initiating-event>
          <define-event-tree name="E">
            <define-functional-event name="F"/><define-sequence name="Safe"/><define-sequence name="Lost"/>
            <initial-state><fork functional-event="F">
              <path state="ok"><collect-formula><not><basic-event name="A"/></not></collect-formula><sequence name="Safe"/></path>
              <path state="no">
                <collect-formula><basic-event name="A"/></collect-formula>
                <collect-expression><parameter name="q"/></collect-expression><sequence name="Lost"/>
              </path>
            </fork></initial-state>
          </define-event-tree>
          <model-data>
            <define-basic-event name="A"><float value="0.1"/></define-basic-event>
            <define-parameter name="f"><float value="2"/></define-parameter>
            <define-parameter name="q"><float value="1"/></define-parameter>
          </model-data>
        </opsa-mef>
        """;

    [Fact]
    public void The_frequencies_and_factors_of_event_trees_follow_their_parameters()
    {
        var model = ModelFile.Load(
            new MemoryStream(Encoding.UTF8.GetBytes(Sequences)),
            new() { EventTrees = true, OnWarning = _ => { } }
        );
        var data = model.CreateParameters();
        data.BindJson("""{ "f": 30, "q": 0.5, "A": 0.2 }""");
        var site = model.With(data);

        Near.Equal([24, 3], [.. site.Sequences.Select(sequence => sequence.Frequency())]);
        Near.Equal(3, model.Sequences[1].Frequency(site.CreateProbabilities()));
        Near.Equal(0.2, model.Sequences[1].Frequency());
        Assert.Throws<ArgumentException>(() => site.Sequences[1].Frequency(model.CreateProbabilities()));
    }

    [Fact]
    public void An_Open_PSA_file_agrees_with_its_twin() =>
        AssertTwins(
            Tree,
            [
                "lambda",
                "beta",
                "Make.Mgl[1]",
                "Plain",
                "Valve.RepairRate",
                "Tested.FailureRate",
                "Tested.Interval",
                "Vague.Probability",
            ],
            [1e-3, 0, 1, 0, 0, 1e-3, 30, 0.01],
            [2e-4, 0.2, 0.3, 1e-3, 0.05, 4e-3, 45, 0.03]
        );

    [Fact]
    public void A_Galileo_file_agrees_with_its_twin() =>
        AssertTwins(
            Dynamic,
            ["F.Probability", "A.FailureRate", "B.FailureRate", "B.Dormancy", "C.Susceptibility", "E"],
            [1, 1e-3, 2e-3, 1, 0.5, 0],
            [0.4, 3e-3, 1e-3, 0.2, 0.7, 0.3]
        );

    [Fact]
    public void An_event_that_a_parameter_decides_is_not_listed_but_can_be_set_apart()
    {
        var model = Load(Tree, [1e-3, 0.1, 1, 0, 0, 1e-3, 30, 0.01]);
        var data = model.CreateParameters();
        Assert.DoesNotContain(data, number => number.Key is "Valve.FailureRate" or "Twice.Probability");

        data.Set("beta", 0.2);
        data.Set("Valve.Mttf", 100);
        Assert.Contains(
            "'Valve' takes FailureRate",
            Assert.Throws<ArgumentException>(() => data.Set("Valve", 1e-4)).Message
        );
        Assert.Equal(
            [0.4, 0.4, 0.01, 1e-3],
            new[] { "double", "Twice", "Valve.FailureRate", "P1.FailureRate" }.Select(data.Get)
        );
    }

    [Theory]
    [InlineData("beta", 0.6, "The probability of 'Twice' is 1.2, but must be from 0 to 1.")]
    [InlineData("lambda", -1, "is -1, but must be a finite number, 0 or more.")]
    public void A_parameter_is_judged_where_it_is_used(string name, double value, string words)
    {
        var model = Load(Tree, [1e-3, 0.1, 1, 0, 0, 1e-3, 30, 0.01]);
        var data = model.CreateParameters();
        data.Set(name, value);

        Assert.Contains(words, Assert.Throws<ArgumentException>(() => model.With(data)).Message);
    }

    [Fact]
    public void A_mission_time_at_which_shares_of_a_probability_no_longer_hold_is_refused()
    {
        var model = Load(Tree, [1e-3, 0.1, 1, 0, 0, 1e-3, 30, 0.01]);
        var data = model.CreateParameters();
        data.MissionTime = 1e4;

        Assert.Contains(
            "holds only while failure is unlikely",
            Assert.Throws<ArgumentException>(() => model.With(data)).Message
        );
    }

    [Fact]
    public void The_gates_of_a_circuit_have_availabilities()
    {
        var model = ModelFile.Load(new MemoryStream(".i 1\n.o 1\n1 1\n.e\n"u8.ToArray()), new() { Availability = 1 });
        var data = model.CreateParameters();
        data.Set("Row1.Availability", 0.5);
        data.Set("Input1", true);

        Near.Equal(0.5, model.With(data).Availability());
    }

    private static void AssertTwins(string text, string[] names, double[] first, double[] second)
    {
        foreach (var (declared, changed) in new[] { (first, second), (second, first) })
        {
            var model = Load(text, declared);
            var data = model.CreateParameters();
            Assert.Equal(declared, names.Select(data.Get));

            names.Zip(changed).ToList().ForEach(number => data.Set(number.First, number.Second));
            Assert.True(Figures.AssertSame(Load(text, changed), model.With(data), string.Join(", ", changed)) > 50);
        }
    }

    private static CompiledModel Load(string text, double[] numbers)
    {
        var filled = string.Format(
            System.Globalization.CultureInfo.InvariantCulture,
            text,
            [.. numbers.Cast<object>()]
        );
        return ModelFile.Load(
            new MemoryStream(Encoding.UTF8.GetBytes(filled)),
            new() { MissionTime = 100, OnWarning = _ => { } }
        );
    }
}
