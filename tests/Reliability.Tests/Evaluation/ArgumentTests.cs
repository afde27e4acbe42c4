using Reliability.CompilerServices;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

public class ArgumentTests
{
    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-1e-300)]
    [InlineData(1.0000001)]
    [InlineData(double.PositiveInfinity)]
    public void A_probability_is_checked_when_it_is_set(double wrong)
    {
        var p = new Storage.Probabilities();
        Assert.Contains("'Disk2'", Assert.Throws<ArgumentOutOfRangeException>("value", () => p.Disk2 = wrong).Message);
        Assert.Throws<ArgumentOutOfRangeException>("value", () => p.Set("Disk2", Probability.OfFailure(wrong)));
        Assert.Throws<ArgumentOutOfRangeException>("values", () =>
            new Storage.Batch(2).SetColumn("Disk1", [0.5, wrong])
        );
        Assert.Equal(Storage.Availability(), Storage.Availability(p));
    }

    [Fact]
    public void State_probabilities_must_be_as_many_as_the_states_and_sum_to_one()
    {
        var p = new Stage.Probabilities();
        Assert.Contains("sum to", Assert.Throws<ArgumentException>("value", () => p.Pump = [0.1, 0.2, 0.3]).Message);
        Assert.Contains("3 states", Assert.Throws<ArgumentException>("value", () => p.Pump = [0.5, 0.5]).Message);
        Assert.Contains("3 states", Assert.Throws<ArgumentException>("value", () => p.Set("Pump", 0.5)).Message);
        Assert.Contains(
            "Did you mean 'Pump'",
            Assert.Throws<ArgumentException>("name", () => p.Set("Pmup", 0.5)).Message
        );
        Assert.Throws<ArgumentOutOfRangeException>("index", () => p.Set(2, 0.5));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => new Voter.Probabilities().Votes[60] = 0.5);
    }

    [Fact]
    public void Evaluators_name_the_argument_that_is_wrong()
    {
        Assert.Throws<ArgumentNullException>("p", () => Storage.Availability(null!));
        Assert.Throws<ArgumentNullException>("p", () => Voter.Availability(null!));
        Assert.Throws<ArgumentException>("p", () => Storage.Model.Availability(new Stage.Probabilities()));
        Assert.Throws<ArgumentException>("p", () => new Storage.Batch(1).Set(0, new Stage.Probabilities()));
        Assert.Throws<ArgumentException>("batch", () =>
            Storage.Model.Availability(new Stage.Batch(1), default, new double[1])
        );
        Assert.Throws<ArgumentException>("state", () => Storage.Model.StateOf(new Stage()));
        Assert.Throws<ArgumentException>("results", () => Storage.Gradient(new double[3]));
        Assert.Throws<ArgumentException>("results", () => Voter.Gradient(new double[59]));
        Assert.Throws<ArgumentException>("results", () => Stage.StateProbabilities(new double[2]));
        Assert.Throws<ArgumentException>("results", () => Storage.Availability(new Storage.Batch(3), new double[2]));
        Assert.Throws<ArgumentOutOfRangeException>("scenario", () =>
            new Storage.Batch(3).Set(3, new Storage.Probabilities())
        );
        Assert.Throws<ArgumentOutOfRangeException>("count", () => new Storage.Batch(int.MaxValue));
        Assert.Throws<ArgumentOutOfRangeException>("level", () => CutVectorPaper.Availability(4));
        Assert.Throws<ArgumentOutOfRangeException>("level", () => CutVectorPaper.Availability(-1));
        Assert.Throws<ArgumentException>(() => CutVectorPaper.Model.FussellVesely(null, FussellVeselyKind.PathSets));
        Assert.Throws<ArgumentOutOfRangeException>("t", () => Storage.ReliabilityAt(-1));
        Assert.Throws<ArgumentOutOfRangeException>("value", () => new CutVectorPaper { X1 = 3 });
        Assert.Throws<ArgumentOutOfRangeException>("value", () => new Stage { Pump = (Grade)1 });
    }

    [Fact]
    public void A_level_between_two_states_means_the_higher()
    {
        Assert.Equal(Stage.Availability(Grade.Good), Stage.Availability((Grade)6));
        Assert.Equal((1, 0), (Stage.Availability(Grade.Dead), Stage.Unavailability(Grade.Dead)));
    }

    [Fact]
    public void A_component_without_a_value_is_named_until_it_gets_one()
    {
        var (p, batch, results) = (new TwoToThree.Probabilities(), new TwoToThree.Batch(2), new double[2]);
        p.Units[0] = 0.5;
        Assert.Contains(
            "'Units[1]'",
            Assert.Throws<InvalidOperationException>(() => TwoToThree.Availability(p)).Message
        );
        p.Units.Fill(0.5);
        batch.Set(0, p);
        Assert.Contains(
            "scenario 1",
            Assert.Throws<InvalidOperationException>(() => TwoToThree.Availability(batch, results)).Message
        );
        batch.Set(1, p);
        batch.SetColumn("Units[4]", [Probability.Failed, Probability.Working]);
        TwoToThree.Availability(batch, results);
        Near.Equal([10 / 16.0, 10 / 16.0], results);
        Near.Equal(20 / 32.0, TwoToThree.Availability(p));
    }

    [Fact]
    public void A_column_takes_a_multi_state_component_scenario_by_scenario()
    {
        var (batch, results) = (new Stage.Batch(2), new double[2]);
        batch.SetColumn("Pump", [0, 0, 1, 0.5, 0.25, 0.25]);
        Stage.Availability(batch, Grade.Worn, results);
        Near.Equal([0.9, 0.45], results);
    }

    [Fact]
    public void Tables_of_another_version_are_refused() =>
        Assert.Contains("version 3", Assert.Throws<NotSupportedException>(() => Generated.Load(3, [])).Message);
}
