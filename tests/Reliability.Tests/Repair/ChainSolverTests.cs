using Reliability.Core.Chains;
using Reliability.Testing;

namespace Reliability.Tests.Repair;

public class ChainSolverTests
{
    [Fact]
    public void Random_stiff_chains_agree_with_high_precision()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            var n = random.Next(2, 8);
            var exact = new ExactChain(n);
            var rows = new ChainRows(n);
            var flows = new double[n * n];
            for (var from = 0; from < n; from++)
            {
                foreach (var to in Enumerable.Range(0, n).Where(to => to != from && random.Next(3) == 0))
                {
                    flows[(from * n) + to] = Math.Pow(10, -9 * random.NextDouble());
                    rows.Add(to, flows[(from * n) + to]);
                    exact.Add(from, to, flows[(from * n) + to]);
                }

                rows.EndRow();
            }

            double[] initial = [0.75, .. new double[n - 2], 0.25];
            var solver = new ChainSolver(rows.ToChain(initial, [.. Enumerable.Range(0, n)], n));
            foreach (var t in (double[])[0, 1e-3, 7, 3e5, 1e11, double.PositiveInfinity])
            {
                var expected = exact.At(initial, Math.Min(t, 1e60));
                var actual = Labels(solver, t);
                var actualFlows = new double[n * n];
                solver.FlowsAt(t, actualFlows);
                foreach (var state in Enumerable.Range(0, n))
                {
                    // The oracle's own error is absolute.
                    var context = $"Seed {seed}, time {t}, state {state}: {actual[state]} for {expected[state]}.";
                    Assert.True(
                        Math.Abs(actual[state] - expected[state]) <= (1e-11 * expected[state]) + 1e-60,
                        context
                    );
                    Near.Equal(actual[state] * flows[state * n], actualFlows[state * n]);
                }
            }
        }
    }

    [Theory]
    [InlineData(7)]
    [InlineData(11)]
    public void A_large_chain_without_repair_follows_its_components(int count)
    {
        // The rates span five decades, so the walk ends only because its pace falls.
        double[] rates = [.. Enumerable.Range(0, count).Select(i => Math.Pow(10, -5.0 * i / count))];
        var solver = new ChainSolver(Independent(rates, repair: 0, isDown: failed => failed == count));
        foreach (var t in (double[])[1e-6, 0.3, 40, 2e4, 1e6, 1e7])
        {
            var logDown = rates.Sum(rate =>
                Math.Log(2 * Math.Sinh(Math.Min(rate * t, 80) / 2)) - (Math.Min(rate * t, 80) / 2)
            );
            var up = t < 1e5 ? 1 - Math.Exp(logDown) : AnyWorks(rates, t);
            Near.Equal([Math.Exp(logDown), up], Labels(solver, t), 1e-10, $"At {t}.");
        }

        // The trapezoid rule over the logarithm of time converges faster than any power.
        var times = Enumerable.Range(-300, 500).Select(step => Math.Exp(step / 10.0));
        Near.Equal(solver.MeanTimeTo([true, false]), times.Sum(t => t * Labels(solver, t)[1] / 10), 1e-10);

        var states = new double[1 << count];
        solver.StatesAt(3, states);
        Near.Equal(Math.Exp(-3 * rates.Sum()), states[0], 1e-11);
    }

    [Theory]
    [InlineData(1e-9, 2)]
    [InlineData(1e-9, 4)]
    [InlineData(0.02, 6)]
    public void A_large_chain_with_fast_repair_agrees_with_its_count_of_failures(double rate, int fatal)
    {
        const int Count = 11;
        var whole = Independent([.. Enumerable.Repeat(rate, Count)], repair: 1, isDown: failed => failed >= fatal);
        var solver = new ChainSolver(ChainOutcome.StoppedAt(whole, [true, false]));
        var exact = new ExactChain(fatal + 1);
        for (var failed = 0; failed < fatal; failed++)
        {
            exact.Add(failed, failed + 1, (Count - failed) * rate);
            exact.Add(failed, Math.Max(0, failed - 1), failed);
        }

        double[] initial = [1, .. new double[fatal]];
        var mean = exact.MeanTime(initial);
        Near.Equal(mean, new ChainSolver(whole).MeanTimeTo([true, false]), 1e-12);
        foreach (var t in (double[])[0.01, 5, 1e4, mean, 30 * mean])
        {
            var expected = exact.At(initial, t);
            Near.Equal([expected[fatal], expected[..fatal].Sum()], Labels(solver, t), 1e-10, $"At {t}.");
        }

        Assert.Equal(Count + 1, AlikeStates.Merge(whole).Chain.StateCount);
        var longRun = new double[whole.StateCount];
        new ChainSolver(whole).StatesAt(double.PositiveInfinity, longRun);
        Near.Equal(Math.Pow(rate / (1 + rate), Count), longRun[^1], 1e-12);
    }

    [Fact]
    public void A_drift_too_slow_to_see_is_not_taken_for_a_settled_chain()
    {
        // Two fast rings, both occupied from the start, with a slow and uneven exchange between them.
        const int Ring = 30;
        var rows = new ChainRows(2 * Ring);
        for (var state = 0; state < 2 * Ring; state++)
        {
            rows.Add((state / Ring * Ring) + ((state + 1) % Ring), 1);
            rows.Add((state + Ring) % (2 * Ring), state < Ring ? 1e-20 : 3e-20);
            rows.EndRow();
        }

        double[] initial = [.. Enumerable.Repeat(0.5 / Ring, 2 * Ring)];
        var solver = new ChainSolver(rows.ToChain(initial, [.. initial.Select((_, state) => state / Ring)], 2));
        Near.Equal(0.75 - (0.25 * Math.Exp(-4)), Labels(solver, 1e20)[0], 1e-10);
    }

    [Fact]
    public void A_time_past_the_limit_is_refused_and_earlier_ones_are_still_served()
    {
        var chain = Independent([.. Enumerable.Repeat(1.0, 11)], repair: 1e-9, isDown: failed => failed == 0);
        var solver = new ChainSolver(chain, "The group 'Pumps'", mostWork: 1_000_000);
        Assert.StartsWith(
            "The group 'Pumps' has 2,048 states",
            Assert.Throws<ChainLimitException>(() => Labels(solver, 1e9)).Message
        );
        Near.Equal(Math.Exp(-1.1), Labels(solver, 0.1)[0], 1e-9);
    }

    [Fact]
    public void Results_depend_neither_on_the_order_of_calls_nor_on_threads()
    {
        var chain = Independent([1, 0.3, 0.01, 1e-3, 1e-4, 1e-6], repair: 1e-5, isDown: failed => failed > 4);
        double[] times = [.. Enumerable.Range(0, 64).Select(step => Math.Pow(1.5, step - 10))];
        var inOrder = new ChainSolver(chain);
        var atOnce = new ChainSolver(chain);
        var results = new double[times.Length];
        Parallel.For(1, times.Length + 1, step => results[^step] = Labels(atOnce, times[^step])[0]);
        Assert.Equal(times.Select(t => Labels(inOrder, t)[0]), results);
    }

    [Fact]
    public void A_covered_time_allocates_nothing()
    {
        foreach (var count in (int[])[3, 7])
        {
            var solver = new ChainSolver(Independent([.. Enumerable.Repeat(1e-3, count)], 1, failed => failed > 1));
            var labels = new double[2];
            solver.LabelsAt(1e30, labels);
            var before = GC.GetAllocatedBytesForCurrentThread();
            for (var t = 1e-3; t < 1e30; t *= 7)
            {
                solver.LabelsAt(t, labels);
            }

            Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        }
    }

    private static double AnyWorks(double[] rates, double t) =>
        rates.Aggregate(0.0, (any, rate) => any + ((1 - any) * Math.Exp(-rate * t)));

    private static double[] Labels(ChainSolver solver, double t)
    {
        var labels = new double[solver.Chain.LabelCount];
        solver.LabelsAt(t, labels);
        return labels;
    }

    /// <summary>A bit of the state is set while its component is failed. Label 0 is down.</summary>
    private static LabelledChain Independent(double[] rates, double repair, Func<int, bool> isDown)
    {
        var n = 1 << rates.Length;
        var rows = new ChainRows(n);
        for (var state = 0; state < n; state++)
        {
            for (var bit = 0; bit < rates.Length; bit++)
            {
                rows.Add(state ^ (1 << bit), ((state >> bit) & 1) == 0 ? rates[bit] : repair);
            }

            rows.EndRow();
        }

        int[] labels = [.. Enumerable.Range(0, n).Select(state => isDown(int.PopCount(state)) ? 0 : 1)];
        return rows.ToChain([1, .. new double[n - 1]], labels, 2);
    }
}
