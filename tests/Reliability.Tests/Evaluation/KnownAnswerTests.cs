using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

public class KnownAnswerTests
{
    private static readonly double[] PaperProbabilities = [0.9, 0.8, 0.7, 0.6, 0.5];

    [Fact]
    public void Storage_reliability_and_importance()
    {
        double[] times = [1_000, 10_000, 50_000],
            expected = [0.998813518912608, 0.765302718699878, 0.13951684416824],
            results = new double[4];
        Near.Equal(expected, Array.ConvertAll(times, Storage.ReliabilityAt));
        Storage.ReliabilityAt(times, results);
        Near.Equal(expected, results[..3]);
        Near.Equal(Storage.ReliabilityAt(8_760), Storage.Availability());

        var p = new Storage.Probabilities();
        p.SetTime(10_000);
        Storage.Gradient(p, results);
        Near.Equal([0.720210052899323, 0.293992568874867, 0.207643486652945, 0.0318862381276161], results);
        Assert.True(new Storage { Disk1 = false }.Works);
        Assert.False(
            new Storage
            {
                Disk1 = false,
                Disk2 = false,
                Disk4 = false,
            }.Works
        );
    }

    [Fact]
    public void Double_threshold()
    {
        var p = Filled(new DoubleThreshold.Probabilities());
        var gradient = new double[5];
        DoubleThreshold.Gradient(p, gradient);
        Near.Equal(0.332, DoubleThreshold.Availability(p));
        Assert.Equal(0, gradient[0], 15);
        Near.Equal([0.023 - 0.233, 0.202 - 0.442, 0.154 - 0.434, 0.1292 - 0.5348], gradient[1..]);
    }

    [Fact]
    public void Two_to_three_out_of_five() =>
        Near.Equal(0.4548, TwoToThree.Availability(Filled(new TwoToThree.Probabilities())));

    [Fact]
    public void Cut_vector_paper()
    {
        double[] states = new double[4],
            gradient = new double[5];
        CutVectorPaper.StateProbabilities(states);
        CutVectorPaper.Gradient(3, gradient);
        Near.Equal([0.024, 0.292, 0.348, 0.336], states);
        Near.Equal([0, 0.56, 0.42, 0, 0.48], gradient);
        Near.Equal(0.976, CutVectorPaper.Availability());
        Near.Equal(0.316, CutVectorPaper.Unavailability(level: 2));
        Near.Equal(0.292 + (2 * 0.348) + (3 * 0.336), CutVectorPaper.ExpectedPerformance());
    }

    [Fact]
    public void Sizes()
    {
        Assert.Equal(33 * (60 - 33 + 1), Voter.Model.NodeCount);
        var parity = string.Join(" ^ ", Enumerable.Range(0, 20).Select(i => $"X[{i}]"));
        var model = new UserProject(
            $"[ReliabilityModel] partial class M {{ [Component(Count = 20)] public partial bool[] X {{ get; }} [Structure] bool Odd => {parity}; }}"
        )
            .Load()
            .Single();
        Assert.Equal((2 * 20) - 1, model.Model.NodeCount);
    }

    [Fact]
    public void Rare_events_keep_their_digits()
    {
        Near.Equal(
            [5.9999200003e-10, 3.99997e-15, 1e-20],
            [RareSurvivors.Unavailability(3), RareSurvivors.Unavailability(2), RareSurvivors.Unavailability(1)]
        );
        Near.Equal(5e-21, RareWithNegation.Unavailability());
        Near.Equal(1e-15, Lone.UnreliabilityAt(1));

        var p = new Storage.Probabilities();
        p.Disk1 = p.Disk2 = p.Disk3 = p.Disk4 = Probability.OfFailure(1e-70);
        Near.Equal(2e-210, Storage.Unavailability(p));
        Near.Equal(2e-210, Storage.Model.Unavailability(p));
    }

    [Fact]
    public void Cases_that_other_tools_got_wrong()
    {
        var gradient = new double[2];
        Near.Equal(0.3, RepeatedEvent.Unavailability());
        Assert.False(RepeatedEvent.Model.Component("B").IsRelevant);
        AAndNotB.Gradient(gradient);
        Near.Equal([0.8, -0.1], gradient);
        Lone.Gradient(new() { Unit = 0.5 }, gradient);
        Assert.Equal(1, gradient[0]);
        Assert.Equal((1, 0), (Tautology.Unavailability(), Tautology.Availability()));
    }

    [Fact]
    public void Certainties_give_no_NaN()
    {
        var (p, gradient) = (
            new Storage.Probabilities
            {
                Disk1 = Probability.Failed,
                Disk2 = 0,
                Disk3 = Probability.Working,
                Disk4 = 1,
            },
            new double[4]
        );
        Storage.Gradient(p, gradient);
        Assert.Equal([0, 0, 1, 1], gradient);
        Assert.Equal((1, 0), (Storage.Availability(p), Storage.Unavailability(p)));
    }

    [Fact]
    public void Subsystems_are_independent_copies_and_conditions_have_no_importance()
    {
        Near.Equal((0.25 * 0.63 * (1 - (0.19 * 0.19))) + (0.75 * (1 - (0.1 * 0.1))), Station.Availability());
        Assert.Equal(
            ["Left.Pump", "Left.Valve", "Spares[0].Pump", "Spares[0].Valve", "Spares[1].Pump", "Spares[1].Valve"],
            Station.Model.Components.Select(component => component.Name)
        );
        Assert.Equal(9, Station.Model.GradientLength);

        var p = new Station.Probabilities { Peak = 1 };
        p.Left.Pump = [0, 0.5, 0.5];
        p.Spares[0].Valve = Probability.Failed;
        Near.Equal(0.45 * 0.81, Station.Availability(p));
        Near.Equal(0.45, Stage.Availability(p.Left, Grade.Good));

        var state = new Station { Peak = true };
        state.Left.Pump = Grade.Worn;
        Assert.Equal((false, 0), (state.Works, Station.Model.StateOf(state)));
    }

    [Fact]
    public void A_basic_event_takes_a_plain_number_as_its_own_probability()
    {
        var p = new AAndNotB.Probabilities { A = 0.25, B = Probability.Working };
        Assert.Equal((0.25, 0.25, 0.75), (AAndNotB.Unavailability(p), (double)p.A, p.A.Availability));
        Assert.False(new AAndNotB().A);
        Assert.True(new AAndNotB { A = true }.Top);
    }

    private static T Filled<T>(T p)
        where T : ProbabilitySet
    {
        for (var index = 0; index < PaperProbabilities.Length; index++)
        {
            p.Set(index, PaperProbabilities[index]);
        }

        return p;
    }
}
