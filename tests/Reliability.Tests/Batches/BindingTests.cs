using System.Buffers;
using Reliability.Testing;
using Reliability.Tests.Evaluation;

namespace Reliability.Tests.Batches;

public class BindingTests
{
    /// <summary>Several tiles, and a last block that is used in part.</summary>
    private const int Many = 2_011;

    [Fact]
    public void Failure_and_success_mean_the_same_for_a_component_and_for_an_event()
    {
        double[] chances = [0.25, 1, 0];
        var batch = new PumpsAndLeak.Batch(3);
        batch.BindFailure("Pumps[0]", chances);
        batch.BindSuccess("Pumps[1]", chances);
        batch.BindFailure("Leak", new[] { 0.5, 0.125, 0 });
        Near.Equal([0.5 + (0.5 * 0.25 * 0.75), 0.125, 0], Down(batch));

        batch.BindSuccess("Leak", new[] { 1, 0.125, 0 });
        Near.Equal([0.25 * 0.75, 0.875, 1], Down(batch));
    }

    [Fact]
    public void Rare_failures_keep_their_digits()
    {
        var batch = new PumpsAndLeak.Batch(Many);
        batch.BindFailure("Pumps[0]", Column(scenario => 1e-100 * (1 + scenario)));
        batch.BindFailure("Pumps[1]", Column(_ => 3e-100));
        batch.BindFailure("Leak", Column(_ => 1e-200));
        Near.Equal(Column(scenario => (3e-200 * (1 + scenario)) + 1e-200), Down(batch));
    }

    [Fact]
    public void Each_evaluation_reads_what_is_in_the_memory_then_and_allocates_nothing()
    {
        var leak = new double[Many];
        var results = new double[Many];
        var batch = new PumpsAndLeak.Batch(Many);
        batch.BindFailure("Leak", leak);
        PumpsAndLeak.Unavailability(batch, results);
        Near.Equal(Column(_ => 1e-4), results);

        leak[^1] = 1;
        var before = GC.GetAllocatedBytesForCurrentThread();
        batch.BindFailure("Leak", leak);
        PumpsAndLeak.Unavailability(batch, results);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Near.Equal(Column(scenario => scenario == Many - 1 ? 1 : 1e-4), results);
    }

    [Fact]
    public void Slices_and_memory_that_is_no_array_can_be_bound()
    {
        var all = Enumerable.Range(0, 2 * Many).Select(index => index / (2.0 * Many)).ToArray();
        using var other = new OtherMemory(all);
        var batch = new PumpsAndLeak.Batch(Many);
        batch.BindFailure("Pumps[0]", all.AsMemory(Many));
        batch.BindFailure("Pumps[1]", other.Memory.Slice(3, Many));
        batch.BindFailure("Leak", new double[Many]);
        Near.Equal(Column(scenario => all[Many + scenario] * all[3 + scenario]), Down(batch));
    }

    [Fact]
    public void Bound_copied_and_declared_components_go_together()
    {
        var first = Column(scenario => (scenario + 1.0) / Many);
        var second = Column(scenario => 1 / (scenario + 1.0));
        var batch = new PumpsAndLeak.Batch(Many);
        batch.SetColumn("Pumps[1]", Array.ConvertAll(second, Probability.OfFailure));
        batch.BindFailure("Pumps[0]", first);
        Near.Equal(Column(_ => 0.001 + (0.999 / Many)), Down(batch));

        var refusal = Assert.Throws<InvalidOperationException>(() => batch.Set(0, new PumpsAndLeak.Probabilities()));
        Assert.Contains("'Pumps[0]' is bound", refusal.Message);

        // A copied column takes the place of the binding, and then whole scenarios can be set again.
        batch.SetColumn("Pumps[0]", Column(_ => 1));
        batch.Set(Many - 2, new PumpsAndLeak.Probabilities { Leak = 0.5 });
        batch.BindFailure("Pumps[1]", new double[Many]);
        Near.Equal(Column(scenario => scenario == Many - 2 ? 0.5 : 0.001), Down(batch));
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(-1e-300, 700)]
    [InlineData(1.000001, Many - 1)]
    [InlineData(double.PositiveInfinity, 31)]
    public void What_is_no_probability_is_refused_with_its_component_and_scenario(double wrong, int scenario)
    {
        var column = Column(index => index == scenario ? wrong : 0.5);
        var failure = new PumpsAndLeak.Batch(Many);
        failure.BindFailure("Pumps[1]", column);
        var success = new PumpsAndLeak.Batch(Many);
        success.BindSuccess("Pumps[1]", column);
        var copied = new PumpsAndLeak.Batch(Many);
        Action[] calls =
        [
            () => Down(failure),
            () => Down(success),
            () => copied.SetColumn("Pumps[1]", column),
            () => copied.SetColumn("Pumps[1]", Array.ConvertAll(column, Probability.OfFailure)),
        ];
        foreach (var call in calls)
        {
            var message = Assert.Throws<ArgumentOutOfRangeException>(call).Message;
            Assert.StartsWith($"Scenario {scenario}: The probability of 'Pumps[1]' must be from 0 to 1", message);
            Assert.Equal(2, message.Split("(Parameter").Length);
        }

        Assert.All(Down(copied), result => Assert.InRange(result, 0.001, 0.01));
    }

    [Fact]
    public void States_must_sum_to_1_and_are_corrected_as_in_a_set_of_probabilities()
    {
        var dead = Column(_ => 0.25);
        var worn = Column(_ => 0.25);
        var good = Column(_ => 0.5);
        good[40] += 5e-10;
        dead[41] = -0.0;
        worn[41] = 0.5;
        double[] Interleaved() =>
            [.. good.SelectMany((last, scenario) => new[] { dead[scenario], worn[scenario], last })];
        var bound = new Stage.Batch(Many);
        bound.BindStates("Pump", dead, worn, good);
        var copied = new Stage.Batch(Many);
        copied.SetColumn("Pump", Interleaved());
        var results = new double[Many];
        foreach (var batch in new[] { bound, copied })
        {
            Stage.Availability(batch, Grade.Good, results);
            Near.Equal(Column(scenario => 0.9 * good[scenario] / (0.5 + good[scenario])), results, 1e-15);
        }

        good[1_500] = 0.6;
        Action[] calls = [() => Stage.Availability(bound, results), () => copied.SetColumn("Pump", Interleaved())];
        Assert.All(calls, call =>
            Assert.StartsWith(
                "Scenario 1500: The probabilities of 'Pump' sum to",
                Assert.Throws<ArgumentException>(call).Message
            )
        );
    }

    [Fact]
    public void A_column_of_the_wrong_shape_or_kind_is_refused_by_name()
    {
        var batch = new Station.Batch(2);
        var two = new double[2];
        void Refused(string expected, Action call) =>
            Assert.Contains(expected, Assert.Throws<ArgumentException>(call).Message);
        Refused("'Left.Valve' takes 1 for each of 2 scenarios, but 4", () =>
            batch.BindFailure("Left.Valve", new double[4])
        );
        Refused("'Left.Pump' has 3 states", () => batch.BindSuccess("Left.Pump", two));
        Refused("each of its 3 states, but 2", () => batch.BindStates("Left.Pump", two, two));
        Refused("'Left.Pump' takes 1 for each of 2", () => batch.BindStates("Left.Pump", two, two, new double[3]));
        Refused("'Peak' is a condition", () => batch.BindFailure("Peak", two));
        Refused("Did you mean 'Left.Valve'?", () => batch.BindFailure("Left.Valv", two));

        batch.BindStates("Peak", new[] { 1.0, 0 }, new[] { 0, 1.0 });
        Station.Availability(batch, two);
        Near.Equal([1 - (0.1 * 0.1), 0.63 * (1 - (0.19 * 0.19))], two);
    }

    [Fact]
    public void The_results_may_not_overwrite_a_bound_column()
    {
        var memory = new double[10];
        var batch = new PumpsAndLeak.Batch(4);
        batch.BindFailure("Leak", memory.AsMemory(0, 4));
        var refusal = Assert.Throws<ArgumentException>("results", () =>
            PumpsAndLeak.Unavailability(batch, memory.AsSpan(3))
        );
        Assert.Contains("'Leak'", refusal.Message);
        PumpsAndLeak.Unavailability(batch, memory.AsSpan(4));
        Near.Equal(1e-4, memory[7]);
    }

    [Fact]
    public void A_component_without_data_must_be_bound_or_set()
    {
        var batch = new TwoToThree.Batch(1);
        var results = new double[1];
        for (var unit = 0; unit < 5; unit++)
        {
            var refusal = Assert.Throws<InvalidOperationException>(() => TwoToThree.Availability(batch, results));
            Assert.Contains($"'Units[{unit}]'", refusal.Message);
            batch.BindSuccess(unit, new[] { 0.5 });
        }

        TwoToThree.Availability(batch, results);
        Near.Equal(20.0 / 32, results[0]);
    }

    [Fact]
    public void A_batch_of_a_changed_model_starts_from_its_numbers()
    {
        var numbers = PumpsAndLeak.Model.CreateParameters();
        numbers.Set("Leak.Probability", 0.5);
        var changed = PumpsAndLeak.Model.With(numbers);
        var batch = changed.CreateBatch(1);
        batch.BindFailure("Pumps[0]", new[] { 0.5 });
        var results = new double[1];
        changed.Unavailability(batch, default, results);
        Near.Equal(0.5 + (0.5 * 0.5 * 0.01), results[0]);
    }

    [Fact]
    public void A_member_of_a_common_cause_group_is_bound_for_its_own_failure()
    {
        var batch = SharedSupply.Model.CreateBatch(2);
        batch.BindFailure(0, new[] { 0, 1.0 });
        var results = new double[2];
        SharedSupply.Model.Unavailability(batch, default, results);
        Near.Equal([0.001, 0.001 + (0.999 * 0.009)], results);
    }

    [Fact]
    public void Beside_a_dependent_group_only_independent_components_can_be_bound()
    {
        var batch = new Dependence.Station.Batch(2);
        double[] chances = [1, 0.25];
        var refusal = Assert.Throws<InvalidOperationException>(() => batch.BindFailure("North", chances));
        Assert.Contains("of North, South and Spare", refusal.Message);

        batch.BindSuccess("Valve", chances);
        var results = new double[2];
        Dependence.Station.Availability(batch, results);
        Near.Equal([3 * Math.Exp(-2), 0.75 * Math.Exp(-2)], results, 1e-9);
    }

    private static double[] Column(Func<int, double> ofScenario) => [.. Enumerable.Range(0, Many).Select(ofScenario)];

    private static double[] Down(PumpsAndLeak.Batch batch)
    {
        var results = new double[batch.Count];
        PumpsAndLeak.Unavailability(batch, results);
        return results;
    }

    private sealed class OtherMemory(double[] numbers) : MemoryManager<double>
    {
        public override Span<double> GetSpan() => numbers;

        public override MemoryHandle Pin(int elementIndex = 0) => throw new NotSupportedException();

        public override void Unpin() => throw new NotSupportedException();

        protected override void Dispose(bool disposing) { }
    }
}
