using Reliability.Testing;

namespace Reliability.Production.Tests.Evaluation;

/// <summary>
/// Every fast way to a figure, on models that the build generated. They need no compiler at run time, so these tests also
/// run as native code. The expected figures come from a recurrence over the units, which knows no diagram.
/// </summary>
public class BuiltModelTests
{
    public static TheoryData<string> Models => [nameof(SmallRing), nameof(LargeRing), nameof(WideVote)];

    [Theory]
    [MemberData(nameof(Models))]
    public void One_scenario_is_right_after_each_change_of_one_probability(string name)
    {
        var (model, oracle) = Find(name);
        var random = new Random(1);
        var failures = RandomFailures(model, random);
        var p = SetOf(model, failures);
        for (var change = 0; change < 40; change++)
        {
            Near.Equal(oracle(failures), model.Unavailability(p));

            var unit = random.Next(failures.Length);
            failures[unit] = RandomFailure(random);
            p.Set(unit, Probability.OfFailure(failures[unit]));
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_batch_is_right_whether_bound_copied_or_shared_among_threads(string name)
    {
        // No width of vector or block divides this count.
        const int Count = 1_003;
        var (model, oracle) = Find(name);
        var random = new Random(2);
        var scenarios = Enumerable.Range(0, Count).Select(_ => RandomFailures(model, random)).ToArray();
        var bound = model.CreateBatch(Count);
        var copied = model.CreateBatch(Count);
        for (var unit = 0; unit < model.Components.Count; unit++)
        {
            var column = Array.ConvertAll(scenarios, failures => failures[unit]);
            bound.BindFailure(unit, column);
            copied.SetColumn(unit, Array.ConvertAll(column, Probability.OfFailure));
        }

        var expected = Array.ConvertAll(scenarios, failures => oracle(failures));
        var results = new double[Count];
        model.Unavailability(copied, default, results);
        Near.Equal(expected, results);
        model.Unavailability(bound, default, results);
        Near.Equal(expected, results);

        var shared = new double[Count];
        model.Unavailability(bound, default, shared, new ParallelOptions());
        Assert.Equal(results, shared);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Importance_is_right_as_a_list_and_in_a_span(string name)
    {
        var (model, oracle) = Find(name);
        var failures = RandomFailures(model, new(3));
        var p = SetOf(model, failures);
        var rows = new ImportanceMeasures[model.GradientLength];
        model.Importance(p, default, rows);
        var listed = model.Importance(p);
        for (var unit = 0; unit < failures.Length; unit++)
        {
            double[] withUnitFailed = [.. failures];
            withUnitFailed[unit] = 1;
            var achievementWorth = oracle(withUnitFailed) / oracle(failures);
            Near.Equal(achievementWorth, rows[unit].Raw, 1e-9);
            Near.Equal(achievementWorth, listed[unit].Raw, 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_time_is_right_alone_and_in_a_curve(string name)
    {
        var (model, oracle) = Find(name);
        double[] times = [1e-6, 0.01, 1, 3, 10, 30, 100, 300, 1_000];
        var expected = Array.ConvertAll(times, t => oracle([.. model.Components.Select(_ => FailureBy(t))]));
        var curve = new double[times.Length];
        model.UnreliabilityAt(times, default, curve);

        Near.Equal(expected, curve);
        Near.Equal(expected, Array.ConvertAll(times, t => model.UnreliabilityAt(t)));
    }

    [Fact]
    public void The_static_methods_of_a_small_model_are_right()
    {
        double[] AllAt(double t) => [.. Enumerable.Repeat(FailureBy(t), 5)];

        Near.Equal(RingFails(AllAt(100)), SmallRing.Unavailability());
        Near.Equal(RingFails(AllAt(1e-6)), SmallRing.UnreliabilityAt(1e-6));
        Near.Equal(1 - RingFails(AllAt(500)), SmallRing.ReliabilityAt(500));
    }

    private static (CompiledModel Model, Func<double[], double> Oracle) Find(string name) =>
        name switch
        {
            nameof(SmallRing) => (SmallRing.Model, RingFails),
            nameof(LargeRing) => (LargeRing.Model, RingFails),
            _ => (WideVote.Model, VoteFails),
        };

    /// <summary>1 - exp(-x), written so that a small x keeps its digits.</summary>
    private static double FailureBy(double t) => 2 * Math.Exp(-t * 1e-3 / 2) * Math.Sinh(t * 1e-3 / 2);

    private static double RandomFailure(Random random) => Math.Pow(10, -0.5 - (8 * random.NextDouble()));

    private static double[] RandomFailures(CompiledModel model, Random random) =>
        [.. model.Components.Select(_ => RandomFailure(random))];

    private static ProbabilitySet SetOf(CompiledModel model, double[] failures)
    {
        var p = model.CreateProbabilities();
        for (var unit = 0; unit < failures.Length; unit++)
        {
            p.Set(unit, Probability.OfFailure(failures[unit]));
        }

        return p;
    }

    private static double RingFails(double[] failures) =>
        (failures[0] * RingFailsGiven(failures, firstFailed: true))
        + ((1 - failures[0]) * RingFailsGiven(failures, firstFailed: false));

    /// <summary>Goes round the ring with the chances that it is still whole and its latest unit is up, or down.</summary>
    private static double RingFailsGiven(double[] failures, bool firstFailed)
    {
        var down = firstFailed ? 1.0 : 0.0;
        var up = 1 - down;
        var broken = 0.0;
        foreach (var failure in failures.Skip(1))
        {
            broken += down * failure;
            var nextDown = up * failure;
            up = (up + down) * (1 - failure);
            down = nextDown;
        }

        return firstFailed ? broken + down : broken;
    }

    private static double VoteFails(double[] failures)
    {
        const int Fatal = 21;
        var byCount = new double[Fatal + 1];
        byCount[0] = 1;
        foreach (var failure in failures)
        {
            byCount[Fatal] += byCount[Fatal - 1] * failure;
            for (var count = Fatal - 1; count > 0; count--)
            {
                byCount[count] = (byCount[count] * (1 - failure)) + (byCount[count - 1] * failure);
            }

            byCount[0] *= 1 - failure;
        }

        return byCount[Fatal];
    }
}
