using Reliability.Testing;

namespace Reliability.Tests.Meaning;

/// <summary>An exception names the real cause, and a mend that works.</summary>
public partial class RefusalTests
{
    [Fact]
    public void A_default_probability_is_called_unset()
    {
        var p = new Cluster.Probabilities();
        var unset = Assert.Throws<ArgumentOutOfRangeException>(() => p.Power = default);
        Assert.Contains("default(Probability)", unset.Message);
        Assert.Null(unset.ActualValue);

        var column = Assert.Throws<ArgumentOutOfRangeException>(() =>
            new Cluster.Batch(1).SetColumn("Power", new Probability[1])
        );
        Assert.Contains("default(Probability)", column.Message);
        Assert.Contains(
            "is 2 for failure",
            Assert.Throws<ArgumentOutOfRangeException>(() => p.Power = Probability.OfFailure(2)).Message
        );
    }

    [Theory]
    [InlineData("Nodes", "'Nodes' is an array. Name its components one at a time: from 'Nodes[0]' to 'Nodes[2]'.")]
    [InlineData("Nodes[3]", "The elements of 'Nodes' are numbered from 0 to 2.")]
    [InlineData("Quorum", "'Quorum' is a block")]
    [InlineData("Cooling", "'Cooling' is a subsystem or group. Name its components one at a time: 'Cooling.Fan'.")]
    [InlineData("Pwoer", "Did you mean 'Power'?")]
    public void A_name_that_is_no_single_component_is_explained(string name, string says)
    {
        var p = new Cluster.Probabilities();
        Assert.Contains(says, Assert.Throws<ArgumentException>(() => p.Set(name, 0.5)).Message);
        Assert.Contains(
            says,
            Assert.Throws<ArgumentException>(() => Cluster.Model.CreateLiveState().Set(name, 0)).Message
        );
    }

    [Fact]
    public void SetTime_is_advised_only_where_it_answers_the_same_question()
    {
        var model = Cluster.Model;
        Assert.DoesNotContain("SetTime", Refusal(() => model.Availability()));
        Assert.DoesNotContain("SetTime", Refusal(() => model.ReliabilityAt(10)));
        Assert.Contains("SetTime", Refusal(() => model.AvailabilityAt(10)));

        var p = new Cluster.Probabilities { Power = 0.5 };
        p.SetTime(0);
        Near.Equal(0.5, model.Availability(p));
    }

    [Fact]
    public void Observing_a_component_is_advised_only_where_that_is_enough()
    {
        var live = Cluster.Model.CreateLiveState();
        Assert.Contains("give it a failure rate", Refusal(() => live.FailureProbability(1)));
        Assert.Contains("set its state", Refusal(() => live.FailureProbability(0)));
        live.Set(new Cluster());
        Assert.Equal(0, live.FailureProbability(0));
    }

    [Fact]
    public void Prime_implicants_are_not_advised_where_they_are_refused_too()
    {
        var model = Peaked.Model;
        Assert.Contains("Derivative", Refusal(() => model.MinimalCutSets()));
        Assert.Contains("Derivative", Refusal(() => model.MinimalPathSets()));
        Assert.Equal(1, model.Derivative("Speed", 1, 2).TruthDensity);
    }

    [Fact]
    public void A_chain_without_a_long_run_is_to_get_a_transition()
    {
        Assert.Contains("Give it a [Transition] to a better state", Refusal(() => Cooler.Model.Mtbf()));
    }

    private static string Refusal(Func<object> call) => Assert.Throws<InvalidOperationException>(call).Message;

    [ReliabilityModel]
    public partial class Cooler
    {
        [Structure]
        [Component]
        [Transition(true, false, 0.01)]
        public partial bool Fan { get; set; }
    }

    [ReliabilityModel]
    public partial class Cluster
    {
        [Component]
        public partial bool Power { get; set; }

        [Component(Mttf = 100, Mttr = 1, Count = 3)]
        public partial bool[] Nodes { get; }

        [Subsystem]
        public partial Cooler Cooling { get; }

        [KOutOfN(2, nameof(Nodes))]
        public partial bool Quorum { get; }

        [Structure]
        public bool Works => Power && Quorum && Cooling.Fan;
    }

    [ReliabilityModel(Noncoherent = true)]
    public partial class Peaked
    {
        [Component(States = 3)]
        public partial int Speed { get; set; }

        [Structure]
        public bool Works => Speed == 1;
    }
}
