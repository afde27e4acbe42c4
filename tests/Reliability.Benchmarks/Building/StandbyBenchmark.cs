using System.Diagnostics;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>Independent groups never multiply a chain, so ten times as many may cost at most twelve times as much.</summary>
internal static class StandbyBenchmark
{
    private const int Rounds = 3;

    [Command(
        "standby",
        "Generator, first call and evaluation for 100 and 1,000 standby pairs, each with its own rate."
    )]
    public static void Run(string[] args)
    {
        // The first run is for the JIT.
        Measure(200);
        var few = Measure(100);
        var many = Measure(1_000);
        Console.WriteLine("| Pairs | Generator ms | First call ms | Evaluation µs |");
        Console.WriteLine("|---|---|---|---|");
        Console.WriteLine($"| 100 | {few.Generator:F0} | {few.FirstCall:F1} | {few.Evaluation:F1} |");
        Console.WriteLine($"| 1,000 | {many.Generator:F0} | {many.FirstCall:F1} | {many.Evaluation:F1} |");
        Console.WriteLine(
            $"| Ratio | {many.Generator / few.Generator:F1} | {many.FirstCall / few.FirstCall:F1} | {many.Evaluation / few.Evaluation:F1} |"
        );
    }

    private static Costs Measure(int pairs)
    {
        var generator = double.MaxValue;
        var firstCall = double.MaxValue;
        CompiledModel? model = null;
        for (var round = 0; round < Rounds; round++)
        {
            // Another number of pairs in each round keeps the generator's caches from answering.
            var project = new UserProject(Source(pairs - round));
            var clock = Stopwatch.StartNew();
            var run = project.Generate();
            generator = Math.Min(generator, clock.Elapsed.TotalMilliseconds);

            var loaded = run.Load().Single();
            var state = loaded.NewState();
            clock.Restart();
            model = state.Model;
            model.UnreliabilityAt(1_000);
            firstCall = Math.Min(firstCall, clock.Elapsed.TotalMilliseconds);
        }

        var nanoseconds = Stopwatches.Best(() => model!.UnreliabilityAt(1_000))[0];
        return new(generator, firstCall, nanoseconds / 1_000);
    }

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

    private sealed record Costs(double Generator, double FirstCall, double Evaluation);
}
