using Reliability.Testing;

namespace Reliability.Tests.Dependence;

/// <summary>Each analysis is right for a dependent model, or refuses it by name.</summary>
public class AnalysisTests
{
    private const double Accuracy = 1e-9;

    [Fact]
    public void Cut_sets_know_that_a_shared_spare_serves_only_one_line()
    {
        string[] expected = ["{North, South}", "{North, Spare}", "{South, Spare}", "{Valve}"];
        Assert.Equal(
            expected,
            Station.Model.MinimalCutSets().Select(set => set.ToString()).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            ["{Main, Relay}", "{Main, Spare}"],
            RelayPair.Model.MinimalCutSets().Select(set => set.ToString()).Order()
        );
        Assert.True(Station.Model.IsCoherent);
        Assert.Equal(16, Station.Model.StateVectorCounts().Sum(count => (int)count));
    }

    [Fact]
    public void The_properties_agree_with_the_diagrams()
    {
        for (var bits = 0; bits < 8; bits++)
        {
            bool Bit(int position) => (bits >> position) % 2 == 1;
            var station = new Station
            {
                North = Bit(0),
                South = Bit(1),
                Spare = Bit(2),
            };
            var relay = new RelayPair
            {
                Main = Bit(0),
                Spare = Bit(1),
                Relay = Bit(2),
            };
            var fire = new Fire { AlarmFails = Bit(0), FireStarts = Bit(1) };

            Assert.Equal(int.PopCount(bits) >= 2, station.Works);
            Assert.Equal(station.Works, Station.Model.StateOf(station) == 1);
            Assert.Equal(Bit(0) || (Bit(1) && Bit(2)), relay.Works);
            Assert.Equal(relay.Works, RelayPair.Model.StateOf(relay) == 1);
            Assert.Equal(Bit(0) && Bit(1), fire.Unnoticed);
            Assert.Equal(fire.Unnoticed, Fire.Model.StateOf(fire) == 0);
        }
    }

    [Fact]
    public void Importance_conditions_on_a_members_state_in_the_chain()
    {
        var p = new ColdPair.Probabilities();
        p.SetTime(1_000);
        var down = 1 - (2 * Math.Exp(-1));
        var mainFailed = 1 - Math.Exp(-1);

        var rows = ColdPair.Model.Importance(p);
        Assert.Equal(["Main", "Spare"], rows.Select(row => row.Name));
        Near.Equal(down / mainFailed, rows[0].Birnbaum, Accuracy);
        Near.Equal(1 / mainFailed, rows[0].Raw, Accuracy);
        Near.Equal(1, rows[1].Birnbaum, Accuracy);
        Near.Equal(1, rows[1].Diagnostic, Accuracy);
        Near.Equal(down, p.Spare.Unavailability, Accuracy);
        Near.Equal(down, ColdPair.Unavailability(p), Accuracy);

        var gradient = new double[2];
        ColdPair.Gradient(p, gradient);
        Near.Equal([down / mainFailed, 1], gradient, Accuracy);
    }

    [Fact]
    public void Independent_components_can_be_set_singly_and_in_batches()
    {
        var pumps = 3 * Math.Exp(-2);
        var p = new Station.Probabilities { Valve = 0.5 };
        Near.Equal(0.5 * pumps, Station.Availability(p), Accuracy);

        var batch = new Station.Batch(3);
        batch.SetColumn(nameof(Station.Valve), [1.0, 0.25, 0]);
        p.SetTime(500);
        batch.Set(2, p);
        var results = new double[3];
        Station.Availability(batch, results);
        Near.Equal([pumps, 0.25 * pumps, 2 * Math.Exp(-1.05)], results, Accuracy);

        Station.ReliabilityAt([0, 500, 1_000], results);
        Near.Equal([1, 2 * Math.Exp(-1.05), 3 * Math.Exp(-2.1)], results, Accuracy);
    }

    [Fact]
    public void Uncertainty_makes_the_chain_of_each_trial()
    {
        // The mean of 1 - (1 + x) exp(-x) over x from 0 to 2.
        var result = UncertainPair.Model.Uncertainty(new() { Trials = 500, Sampling = Sampling.LatinHypercube });
        Near.Equal(2 * Math.Exp(-2), result.Mean, 1e-3);
    }

    [Fact]
    public void Evaluation_at_a_time_allocates_nothing()
    {
        var p = new Station.Probabilities();
        double Evaluate(double t)
        {
            p.SetTime(t);
            return Station.ReliabilityAt(t) + Station.Availability(p) + Need3Of5Crew1.UnavailabilityAt(t);
        }

        Evaluate(5_000);
        Evaluate(700);
        var before = GC.GetAllocatedBytesForCurrentThread();
        Evaluate(700);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void A_live_state_is_over_the_members()
    {
        var live = Station.Model.CreateLiveState();
        live.Set(nameof(Station.North), 0);
        var critical = new ComponentInfo[4];

        Assert.True(live.Works());
        Assert.Equal(
            ["South", "Spare", "Valve"],
            critical[..live.CriticalComponents(critical)].Select(part => part.Name)
        );
    }

    [Fact]
    public void Live_risk_starts_the_chain_from_what_is_observed()
    {
        var live = Station.Model.CreateLiveState();
        live.Set(new Station());
        Near.Equal(3 * Math.Exp(-2.1), live.SurvivalProbability(1_000), Accuracy);

        // The spare now runs in the place of the north pump.
        live.Set(nameof(Station.North), 0);
        Near.Equal(Math.Exp(-2.1), live.SurvivalProbability(1_000), Accuracy);
        var advice = live.BestRepair(1_000)!.Value;
        Assert.Equal("North", advice.Component.Name);
        Near.Equal(1 - (3 * Math.Exp(-2.1)), advice.FailureProbability, Accuracy);

        live.Set(nameof(Station.South), 0);
        Assert.Contains(
            "shared spare",
            Assert.Throws<InvalidOperationException>(() => live.FailureProbability(1)).Message
        );

        var switched = SwitchedPair.Model.CreateLiveState();
        switched.Set(new SwitchedPair { Main = false });
        Assert.Contains(
            "missed",
            Assert.Throws<InvalidOperationException>(() => switched.FailureProbability(1)).Message
        );
    }

    [Fact]
    public void What_needs_independence_names_the_group()
    {
        var model = Station.Model;
        Action[] calls =
        [
            () => model.Formula(),
            () => model.FussellVesely(),
            () => model.MinimalCutSets().MostProbableFirst(),
            () => model.MinimalCutSets().First().Probability(),
            () => model.Derivative(nameof(Station.Valve), 1, 0).Probability(),
            () => model.CreateLiveState().FailureProbability(10),
            () => new Station.Probabilities().Spare = 0.5,
            () => model.CreateProbabilities().Set(nameof(Station.North), 0.5),
            () => model.CreateBatch(1).SetColumn(nameof(Station.North), [0.5]),
        ];
        Assert.All(calls, call =>
            Assert.Contains("of North, South and Spare", Assert.Throws<InvalidOperationException>(call).Message)
        );
    }

    [Fact]
    public void A_subsystems_part_of_the_probabilities_neither_sets_nor_evaluates_a_group()
    {
        var p = new ThreePairs.Probabilities();
        Near.Equal(Math.Exp(-1), p.Pairs[1].Main, Accuracy);
        Assert.Contains(
            "'Pairs[1].Main'",
            Assert.Throws<InvalidOperationException>(() => p.Pairs[1].Main = 0.5).Message
        );
        Assert.Throws<InvalidOperationException>(() => ColdPair.Availability(p.Pairs[1]));
        Assert.Throws<InvalidOperationException>(() => p.Pairs[1].SetTime(5));

        var trains = new StandbyTrains.Probabilities();
        trains.SetTime(100);
        Assert.Throws<InvalidOperationException>(() => Train.Availability(trains.Trains[3]));
    }

    [Fact]
    public void A_group_that_is_never_repaired_has_no_long_run()
    {
        var model = new LoadedModel(typeof(ColdPair)).Model;
        Assert.Contains("'Main'", Assert.Throws<InvalidOperationException>(() => model.Availability()).Message);
        Assert.Contains("'Main'", Assert.Throws<InvalidOperationException>(() => model.FailureFrequency()).Message);
        Assert.Throws<InvalidOperationException>(() =>
            model.Availability(model.CreateBatch(1), default, new double[1])
        );
    }
}
