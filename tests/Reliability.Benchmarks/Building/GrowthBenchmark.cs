using System.Diagnostics;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>How the cost of each stage grows with the model.</summary>
internal static class GrowthBenchmark
{
    private const string Data = "Availability = 0.9";

    [Command(
        "growth",
        "Generator, C# compiler, first call and evaluation for very large models. Takes a part of a model's name."
    )]
    public static void Run(string[] args)
    {
        var models = new (string Name, Func<string> Source)[]
        {
            ("Series-parallel, 1,000", () => EvaluationCase.SeriesParallel(1_000, "bool", Data)),
            ("Series-parallel, 10,000", () => EvaluationCase.SeriesParallel(10_000, "bool", Data)),
            ("Series-parallel, 100,000", () => SeriesOfSubsystems(100_000)),
            ("Chain of 20,000 gates", () =>
                Model(
                    20_001,
                    "[Structure] bool W => B20000; bool B0 => X[0];\n"
                        + string.Concat(
                            Enumerable
                                .Range(1, 20_000)
                                .Select(i => $"bool B{i} => B{i - 1} {(i % 2 == 0 ? "&&" : "||")} X[{i}];\n")
                        )
                )
            ),
            ("Expression of 5,000 terms", () =>
                Model(
                    5_001,
                    $"[Structure] bool W => {string.Join(" || ", Enumerable.Range(0, 5_000).Select(i => $"X[{i}] && X[{i + 1}]"))};"
                )
            ),
            ("500 out of 1,000", () =>
                Model(1_000, "[Structure, KOutOfN(500, nameof(X))] public partial bool W { get; }")
            ),
        };
        new UserProject(EvaluationCase.SeriesParallel(2_000, "bool", Data)).Load().Single().Availability();
        Console.WriteLine("| Model | Nodes | Generator s | C# compiler s | First call ms | Evaluation µs |");
        foreach (
            var (name, source) in models.Where(model =>
                args.Length == 0 || model.Name.Contains(args[0], StringComparison.Ordinal)
            )
        )
        {
            var project = new UserProject(source());
            var (run, generating) = Timed(project.Generate);
            var (model, compiling) = Timed(() => run.Load().Model("Subject"));
            var (compiled, first) = Timed(() => model.Availability() >= 0 ? model.Model : null!);
            var microseconds = WholeEvaluation(compiled) / 1e3;
            Console.WriteLine(
                $"| {name} | {compiled.NodeCount:N0} | {generating:F2} | {compiling:F2} | {first * 1e3:F0} | {microseconds:F1} |"
            );
        }
    }

    /// <summary>Nanoseconds. A large model keeps its answer for the latest set, so two sets take turns.</summary>
    private static double WholeEvaluation(CompiledModel model)
    {
        var one = model.CreateProbabilities();
        var other = model.CreateProbabilities();
        return Stopwatches.Best(() => _ = model.Availability(one) + model.Availability(other))[0] / 2;
    }

    private static string Model(int count, string members) =>
        $"[ReliabilityModel] public partial class Subject {{ [Component({Data}, Count = {count})] public partial bool[] X {{ get; }} {members} }}";

    /// <summary>A class cannot hold 100,000 properties, so this is a series of copies of a series-parallel subsystem of 100.</summary>
    private static string SeriesOfSubsystems(int components) =>
        EvaluationCase
            .SeriesParallel(100, "bool", "Availability = 0.9999")
            .Replace("[ReliabilityModel] public partial class Subject", "[ReliabilityModel] public partial class Part")
        + $"[ReliabilityModel] public partial class Subject {{ [Subsystem(Count = {components / 100})] public partial Part[] Parts {{ get; }} [Structure, Series(nameof(Parts))] public partial bool W {{ get; }} }}";

    private static (T Result, double Seconds) Timed<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        return (work(), clock.Elapsed.TotalSeconds);
    }
}
