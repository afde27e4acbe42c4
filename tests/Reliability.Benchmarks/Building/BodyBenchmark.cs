using System.Diagnostics;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>What it costs to write a structure as a query or a loop.</summary>
internal static class BodyBenchmark
{
    private const string Run = """
        bool W { get { var run = 0; foreach (var up in X) { run = up ? 0 : run + 1; if (run == 3) return false; } return true; } }
        """;

    private const string Windows = """
        bool W { get { for (var i = 0; i + 2 < X.Length; i++) if (!X[i] && !X[i + 1] && !X[i + 2]) return false; return true; } }
        """;

    private const string Longest = """
        bool W { get { int run = 0, most = 0;
            foreach (var up in X) { run = up ? 0 : run + 1; most = Math.Max(most, run); }
            return most < 3; } }
        """;

    private const string Ring = """
        bool W => Enumerable.Range(0, X.Length).All(i => Enumerable.Range(i, 3).Any(j => X[j % X.Length]));
        """;

    private static readonly (string Name, string Body, int[] Sizes)[] Cases =
    [
        ("500 out of n, [KOutOfN]", "[KOutOfN(500, nameof(X))] partial bool W { get; }", [1_000]),
        ("500 out of n, Count", "bool W => X.Count(up => up) >= 500;", [1_000]),
        (
            "500 out of n, loop",
            "bool W { get { var n = 0; foreach (var up in X) if (up) n++; return n >= 500; } }",
            [1_000]
        ),
        ("Consecutive 3, loop with a run", Run, [1_000, 10_000]),
        ("Consecutive 3, loop over windows", Windows, [1_000, 10_000]),
        ("Consecutive 3, longest run", Longest, [1_000, 10_000]),
        ("Consecutive 3 in a ring, LINQ", Ring, [1_000, 10_000]),
    ];

    private static int s_runs;

    [Command("bodies", "The generator's time for structures written as queries and loops. Takes a part of a name.")]
    public static void Measure(string[] args)
    {
        Console.WriteLine("| Structure | n | Nodes | Generator, CPU ms |");
        foreach (
            var (name, body, sizes) in Cases.Where(one =>
                args.Length == 0 || one.Name.Contains(args[0], StringComparison.Ordinal)
            )
        )
        {
            foreach (var size in sizes)
            {
                var runs = Enumerable.Range(0, 3).Select(_ => Generate(body, size)).ToList();
                var nodes = runs[0].Run.Load().Single().Model.NodeCount;
                Console.WriteLine($"| {name} | {size:N0} | {nodes:N0} | {runs.Min(run => run.Milliseconds):F0} |");
            }
        }
    }

    private static (GeneratorRun Run, double Milliseconds) Generate(string body, int size)
    {
        // Each run has a budget of its own, so that none finds its diagram in the cache.
        var project = new UserProject(
            $$"""
            [ReliabilityModel(MaxNodes = {{4_000_000 + s_runs++}})] public partial class Subject
            {
                [Component(Availability = 0.9, Count = {{size}})] public partial bool[] X { get; }
                [Structure] {{body}}
            }
            """
        );
        using var process = Process.GetCurrentProcess();
        var before = process.TotalProcessorTime;
        var run = project.Generate();
        process.Refresh();
        return (run, (process.TotalProcessorTime - before).TotalMilliseconds);
    }
}
