using System.Diagnostics;
using System.Reflection;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>Independent groups never multiply a chain, so ten times as many may cost at most twelve times as much.</summary>
internal static class StandbyBenchmark
{
    private const int Rounds = 3;
    private const double Time = 1_000;

    private static readonly int[] Sizes = [100, 1_000];

    [Command(
        "standby",
        "Generator, first call and evaluation for 100 and 1,000 standby pairs, each with its own rate."
    )]
    public static void Run(string[] args)
    {
        Console.WriteLine("| Cost | 100 pairs | 1,000 pairs | Ratio |");
        Console.WriteLine("|---|---|---|---|");

        // Another number of pairs in each round keeps the generator's caches from answering.
        var runs = Compare("Generator, ms", (size, roundsLeft) => Project(Sizes[size] - roundsLeft).Generate());

        // The generated loader gives a new model each time.
        var loaders = Array.ConvertAll(runs, run =>
            run.Load().Single().Type.GetMethod("___Load", BindingFlags.NonPublic | BindingFlags.Static)!
        );
        var models = Compare("First call, ms", (size, _) => FirstCall(loaders[size]));

        var nanoseconds = Stopwatches.Best(
            () => models[0].UnreliabilityAt(Time),
            () => models[1].UnreliabilityAt(Time)
        );
        Row("Evaluation, µs", nanoseconds[0] / 1_000, nanoseconds[1] / 1_000);
    }

    private static void Row(string cost, double few, double many) =>
        Console.WriteLine($"| {cost} | {few:F1} | {many:F1} | {many / few:F1} |");

    /// <summary>Prints the best time for each size. They take turns, so that the JIT favours neither. Returns the last results.</summary>
    private static T[] Compare<T>(string cost, Func<int, int, T> action)
    {
        var results = new T[Sizes.Length];
        double[] best = [double.MaxValue, double.MaxValue];
        for (var roundsLeft = Rounds - 1; roundsLeft >= 0; roundsLeft--)
        {
            for (var size = 0; size < Sizes.Length; size++)
            {
                GC.Collect();
                var clock = Stopwatch.StartNew();
                results[size] = action(size, roundsLeft);
                best[size] = Math.Min(best[size], clock.Elapsed.TotalMilliseconds);
            }
        }

        Row(cost, best[0], best[1]);
        return results;
    }

    private static CompiledModel FirstCall(MethodInfo loader)
    {
        var model = (CompiledModel)loader.Invoke(null, null)!;
        model.UnreliabilityAt(Time);
        return model;
    }

    private static UserProject Project(int pairs) => new(Source(pairs)) { Optimization = OptimizationLevel.Debug };

    /// <summary>No two pairs have the same rate, so none can share another's chain.</summary>
    private static string Source(int pairs)
    {
        static string Pair(int i) =>
            $"[Component(Mttf = {100_000 + i}, Count = 2)] public partial bool[] Units{i} {{ get; }}\n"
            + $"[Standby(nameof(Units{i}), Dormancy = 0.2, Switch = 0.99)] public partial bool Pair{i} {{ get; }}\n";

        var numbers = Enumerable.Range(0, pairs).ToList();
        var names = string.Join(", ", numbers.Select(i => $"nameof(Pair{i})"));
        return $"[ReliabilityModel] public partial class Plant {{ {string.Concat(numbers.Select(Pair))}"
            + $"[Structure, Series({names})] public partial bool Works {{ get; }} }}";
    }
}
