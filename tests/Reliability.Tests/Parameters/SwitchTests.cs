using System.Text;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.Parameters;

public class SwitchTests
{
    private const string Tree = """
        <opsa-mef><define-fault-tree name="T">
          <define-gate name="Top"><and><gate name="NoA"/><basic-event name="B"/><house-event name="Running"/></and></define-gate>
          <define-gate name="NoA"><or><basic-event name="A"/><house-event name="Maintenance"/></or></define-gate>
          <define-basic-event name="A"><float value="0.1"/></define-basic-event>
          <define-basic-event name="B"><float value="0.2"/></define-basic-event>
          <define-house-event name="Maintenance"/>
          <define-house-event name="Running"><constant value="true"/></define-house-event>
          <define-house-event name="Idle"/>
        </define-fault-tree></opsa-mef>
        """;

    [Fact]
    public void A_switch_is_a_condition_that_starts_as_its_file_says()
    {
        var project = new UserProject(
            """
            [ReliabilityModel, OpenPsa("t.xml", Switches = ["Maintenance", "Running"])] public partial class M
            {
                public static double[] All()
                {
                    var data = new Parameters();
                    data.Set("Maintenance", true);
                    var always = Model.With(data).Unavailability();
                    data.Maintenance.Probability = 0.5;
                    var halfTheTime = Unavailability(new Probabilities(data));
                    return [Unavailability(), always, halfTheTime, Unavailability(new Probabilities { Running = 0 })];
                }
            }
            """
        ).WithFile("t.xml", Tree).Load();

        Near.Equal([0.02, 0.2, 0.11, 0], project.Call<double[]>("M", "All"));
        Assert.Equal(["Maintenance", "Running"], project.Single().Model.Conditions.Select(condition => condition.Name));
    }

    [Fact]
    public void A_new_state_vector_has_each_switch_as_its_file_says()
    {
        var project = new UserProject(
            """
            [ReliabilityModel, OpenPsa("t.xml", Switches = ["Maintenance", "Running"])] public partial class M
            {
                public static bool[] All() => [new M().Running, new M().Maintenance, new M { A = true, B = true }.TopEvent];
            }
            """
        ).WithFile("t.xml", Tree).Load();

        Assert.Equal([true, false, true], project.Call<bool[]>("M", "All"));
    }

    [Theory]
    [InlineData("Maintainance", "'Maintenance'")]
    [InlineData("A", "'A'")]
    [InlineData("Running,Running", "named twice")]
    [InlineData("Idle", "has no effect")]
    public void A_name_that_switches_nothing_is_reported(string names, string words)
    {
        var draft = ModelFile.Read(
            new MemoryStream(Encoding.UTF8.GetBytes(Tree)),
            new() { Switches = names.Split(',') }
        );

        Assert.Contains(draft.Check(), problem =>
            problem.Severity > ProblemSeverity.Info && problem.Message.Contains(words)
        );
    }
}
