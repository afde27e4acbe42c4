using Reliability.Testing;
using static System.FormattableString;

namespace Reliability.Tests.Safety;

/// <summary>Three channels with a common cause and tests at different times, against the one chain of all three.</summary>
public class StaggeredCauseTests
{
    private const int Interval = 30;
    private const int Mission = 100;
    private const double Beta = 0.2;

    // A channel's states, which are the digits of a state of the chain.
    private const int Working = 0;
    private const int Hidden = 1;
    private const int InRepair = 2;

    private static readonly int[] s_digits = [1, 3, 9];

    [Fact]
    public void The_means_are_those_of_a_chain_that_mends_channel_by_channel()
    {
        Loop[] loops =
        [
            new(1, 0.01, null, [10, 20, 30]),
            new(2, 0.01, null, [10, 20, 30]),
            new(3, 0.01, null, [10, 20, 30]),
            new(2, 1e-6, null, [47, 0, 47]),
            new(1, 1e-4, 0.5, [10, 20, 30]),
            new(2, 1e-4, 0.5, [3, 20, 41]),
            new(2, 1e-5, 0.02, [3, 20, 41]),
        ];
        var project = new UserProject([
            .. loops.Select((loop, index) => Source(loop, index, "SplitRate = true")),
        ]).Load();
        foreach (var (index, loop) in loops.Index())
        {
            var model = project.Model($"M{index}").Model;
            var (pfd, pfh) = WholeChain(loop);
            double[] found = [model.AverageUnavailability(0, Mission), model.AverageFailureFrequency(0, Mission)];

            // The two differ only where a second failure meets a channel that is down, which is this likely at most.
            var meeting = loop.Repair is { } repair ? loop.Rate * (Interval + (1 / repair)) : 0;
            Near.Equal([pfd, pfh], found, 1e-9 + meeting, loop.ToString());
            Assert.True(found[0] >= pfd * (1 - 1e-9));
        }

        // Without repair the tests make no difference. Three in series fail at their own rates and the common one.
        var series = project.Model("M2").Model;
        var rate = 0.01 * ((3 * (1 - Beta)) + Beta);
        Near.Equal(Math.Exp(-rate * 70), series.ReliabilityAt(70));
        Near.Equal(1 / rate, series.Mttf(), 1e-9);
    }

    [Fact]
    public void With_diagnostics_a_stagger_of_nothing_gives_the_figures_of_tests_together()
    {
        static string Diagnosed(int index, double first) =>
            Source(new(2, 1e-5, 1, [30, 30, first]), index, "BetaDetected = 0.1")
                .Replace(
                    "PeriodicTest(",
                    "PeriodicTest(Detected = 0.6, Coverage = 0.9, SafeFailureRate = 1e-4, ",
                    StringComparison.Ordinal
                )
                .Replace("Interval = 30", "Interval = 3_000", StringComparison.Ordinal);
        static double[] Figures(CompiledModel model) =>
            [
                model.AverageUnavailability(0, 9_000),
                model.AverageFailureFrequency(0, 9_000),
                model.AverageUndetectedFailureFrequency(0, 9_000),
                model.SpuriousTripRate(),
                model.ReliabilityAt(9_000),
            ];

        var project = new UserProject(Diagnosed(0, 30), Diagnosed(1, 30.001)).Load();
        Near.Equal(Figures(project.Model("M0").Model), Figures(project.Model("M1").Model), 1e-3);
    }

    [Fact]
    public void A_share_of_a_probability_is_refused()
    {
        var error = Assert.Single(
            new UserProject(Source(new(2, 0.01, null, [10, 20, 30]), 0, "SplitRate = false")).Generate().Diagnostics
        );
        Assert.Contains("different first tests, which needs Beta, with SplitRate = true", error.GetMessage(null));
    }

    private static string Source(Loop loop, int index, string sharing)
    {
        var repair = loop.Repair is { } rate ? Invariant($", RepairRate = {rate}") : "";
        string Channel(double first, int channel) =>
            Invariant(
                $"[Component(FailureRate = {loop.Rate}{repair}), PeriodicTest(Interval = {Interval}, FirstTest = {first})]"
            ) + $"public partial bool C{channel} {{ get; set; }}";
        return Invariant(
            $$"""
            [ReliabilityModel, CommonCause("C0", "C1", "C2", Beta = {{Beta}}, {{sharing}})]
            public partial class M{{index}}
            {
                {{string.Concat(loop.FirstTests.Select(Channel))}}
                [Structure, KOutOfN({{loop.Needed}}, "C0", "C1", "C2")] public partial bool W { get; }
            }
            """
        );
    }

    /// <summary>Sums the Taylor series of the chain, and of its integral, over each unit of time.</summary>
    private static (double Pfd, double Pfh) WholeChain(Loop loop)
    {
        bool Works(int state) => s_digits.Count(digit => state / digit % 3 == Working) >= loop.Needed;
        var moves = Enumerable.Range(0, 27).SelectMany(state => MovesFrom(state, loop)).ToList();
        var p = new double[27];
        p[0] = 1;
        var timeIn = new double[27];
        for (var time = 0; time < Mission; time++)
        {
            var term = AfterTests(p, loop, time);
            p = new double[27];
            for (var order = 1; order <= 30; order++)
            {
                var next = new double[27];
                foreach (var (from, to, rate) in moves)
                {
                    next[from] -= term[from] * rate / order;
                    next[to] += term[from] * rate / order;
                }

                for (var state = 0; state < p.Length; state++)
                {
                    p[state] += term[state];
                    timeIn[state] += term[state] / order;
                }

                term = next;
            }
        }

        var failures = moves
            .Where(move => Works(move.From) && !Works(move.To))
            .Sum(move => timeIn[move.From] * move.Rate);
        return (timeIn.Where((_, state) => !Works(state)).Sum() / Mission, failures / Mission);
    }

    private static IEnumerable<(int From, int To, double Rate)> MovesFrom(int state, Loop loop)
    {
        var working = s_digits.Where(digit => state / digit % 3 == Working).ToList();
        var repairing = s_digits.Where(digit => state / digit % 3 == InRepair);
        return
        [
            (state, state + (Hidden * working.Sum()), Beta * loop.Rate),
            .. working.Select(digit => (state, state + (Hidden * digit), (1 - Beta) * loop.Rate)),
            .. repairing.Select(digit => (state, state - (InRepair * digit), loop.Repair ?? 0)),
        ];
    }

    private static double[] AfterTests(double[] p, Loop loop, int time)
    {
        var tested = s_digits
            .Where((_, i) => time >= loop.FirstTests[i] && (time - loop.FirstTests[i]) % Interval == 0)
            .ToList();
        var change = (loop.Repair is null ? Working : InRepair) - Hidden;
        var after = new double[p.Length];
        for (var state = 0; state < p.Length; state++)
        {
            after[state + (change * tested.Where(digit => state / digit % 3 == Hidden).Sum())] += p[state];
        }

        return after;
    }

    private sealed record Loop(int Needed, double Rate, double? Repair, double[] FirstTests);
}
