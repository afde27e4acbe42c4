using Microsoft.CodeAnalysis;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Evaluation;

public class HotPathTests
{
    private const string Source = """
        public enum Grade { Dead, Worn, Good }

        [ReliabilityModel(MissionTime = 100)] public partial class Small
        {
            [Component(Mttf = 1_000, Mttr = 5, Count = 5)] public partial bool[] X { get; }
            [Structure, KOutOfN(3, nameof(X))] public partial bool Works { get; }
        }

        [ReliabilityModel(MissionTime = 100, Noncoherent = true)] public partial class Large
        {
            [Component(Mttf = 200, Mttr = 50, Count = 150)] public partial bool[] X { get; }
            [Structure, KOutOfN(70, nameof(X), AtMost = 120)] public partial bool Works { get; }
        }

        [ReliabilityModel] public partial class Graded
        {
            [Component(Probabilities = [0.1, 0.2, 0.7], Count = 5)] public partial Grade[] X { get; }
            [Structure, KOutOfN(2, nameof(X))] public partial Grade Level { get; }
        }

        [ReliabilityModel] public partial class Summed
        {
            [Component(Probabilities = [0.1, 0.2, 0.7], Count = 30)] public partial int[] X { get; }
            [Structure, Sum(nameof(X))] public partial int Total { get; }
        }
        """;

    private static readonly (string Model, string[] Levels)[] Models =
    [
        ("Small", [""]),
        ("Large", [""]),
        ("Graded", [", Grade.Worn", ", Grade.Good"]),
        ("Summed", [", 7", ", 44"]),
    ];

    private static readonly string[] Calls =
    [
        "r[0] = M.Availability()",
        "r[0] = M.Availability(pL)",
        "r[0] = M.Unavailability(pL)",
        "r[0] = M.ExpectedPerformance(p)",
        "M.StateProbabilities(p, r)",
        "M.Availability(batchL, r)",
        "M.Unavailability(batchL, r)",
        "M.Gradient(pL, r)",
        "r[0] = M.ReliabilityAt(9L)",
        "r[0] = M.UnreliabilityAt(9L)",
        "r[0] = M.AvailabilityAt(9L)",
        "r[0] = M.UnavailabilityAt(9L)",
        "M.ReliabilityAt(timesL, r)",
        "M.UnreliabilityAt(timesL, r)",
        "M.AvailabilityAt(timesL, r)",
        "M.UnavailabilityAt(timesL, r)",
        "batch.Set(3, p)",
        "p.SetTime(100)",
        "r[0] = M.Model.StateOf(state)",
    ];

    [Theory]
    [InlineData(OptimizationLevel.Debug)]
    [InlineData(OptimizationLevel.Release)]
    public void No_evaluator_allocates_after_its_first_call(OptimizationLevel optimization)
    {
        var results = new double[200];
        foreach (var (name, atEachLevel) in Load(optimization).Call<List<(string, Action<double[]>[])>>("Calls", "All"))
        {
            atEachLevel[0](results);
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (var call in atEachLevel)
            {
                call(results);
                call(results);
            }

            var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(allocated == 0, $"{name} allocated {allocated} bytes.");
        }
    }

    [Fact]
    public void Many_threads_at_once_get_the_results_of_one_even_on_the_first_call()
    {
        var run = Project(OptimizationLevel.Release).Generate();
        static double[][] Results(List<(string Name, Action<double[]>[] Calls)> calls) =>
            [
                .. calls
                    .Where(call => !call.Name.Contains("Set", StringComparison.Ordinal))
                    .SelectMany(call => call.Calls)
                    .Select(call =>
                    {
                        var results = new double[200];
                        call(results);
                        return results;
                    }),
            ];

        var expected = Results(run.Load().Call<List<(string, Action<double[]>[])>>("Calls", "All"));
        var shared = run.Load().Call<List<(string, Action<double[]>[])>>("Calls", "All");
        using var start = new Barrier(8);
        var threads = Enumerable
            .Range(0, 8)
            .Select(_ =>
                Task.Factory.StartNew(
                    () =>
                    {
                        start.SignalAndWait();
                        return Enumerable.Range(0, 10).Select(_ => Results(shared)).ToList();
                    },
                    CancellationToken.None,
                    TaskCreationOptions.LongRunning,
                    TaskScheduler.Default
                )
            )
            .ToList();
        Assert.All(threads.SelectMany(thread => thread.Result), actual => Assert.Equal(expected, actual));
    }

    private static LoadedProject Load(OptimizationLevel optimization) => Project(optimization).Load();

    private static UserProject Project(OptimizationLevel optimization)
    {
        var blocks = Models.Select(model =>
            $$"""
                {
                    var (p, batch, state, times) = (new {{model.Model}}.Probabilities(), new {{model.Model}}.Batch(37), new {{model.Model}}(), new double[] { 0, 1, 20, 300, 4_000 });
                    {{string.Concat(
                    Calls.Select(call =>
                        $"all.Add((\"{model.Model}: {call}\", [{string.Join(", ", model.Levels.Select(level => "r => " + call.Replace("M.", model.Model + ".").Replace("L,", level + ",").Replace("L)", level + ")")))}]));\n"
                    )
                )}}
                }
                """
        );
        return new(
            Source,
            $"public static class Calls {{ public static object All() {{ var all = new List<(string, Action<double[]>[])>(); {string.Concat(blocks)} return all; }} }}"
        )
        {
            Optimization = optimization,
        };
    }
}
