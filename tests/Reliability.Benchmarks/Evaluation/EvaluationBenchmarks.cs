using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Reliability.Benchmarks;

[MemoryDiagnoser(displayGenColumns: false)]
public class EvaluationBenchmarks
{
    private static readonly Dictionary<string, EvaluationCase> Cases = [];

    private EvaluationCase _case = null!;

    public static IEnumerable<string> Names => EvaluationCase.Names;

    [ParamsSource(nameof(Names))]
    public string Model { get; set; } = "";

    [Command("evaluate", "One evaluation, a batch and the gradient against the papers' method, by BenchmarkDotNet.")]
    public static void Run(string[] args) =>
        BenchmarkRunner.Run<EvaluationBenchmarks>(
            DefaultConfig.Instance.AddJob(
                Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
                    .WithIterationTime(TimeInterval.FromMilliseconds(100))
                    .WithWarmupCount(6)
                    .WithIterationCount(12)
            ),
            args
        );

    [Command("ratios", "The same as ratios, in a few seconds. Takes model names, such as isp9605 or 20-out-of-40.")]
    public static void Ratios(string[] args)
    {
        Console.WriteLine(
            "| Model | Plain nodes | Our nodes | Baseline ns | One ns | Batch ns | Gradient ns | One faster | Batch faster | Gradient / one |"
        );
        var speedups = new List<(double One, double Batch)>();
        foreach (var name in args.Length > 0 ? args : Names)
        {
            var subject = new EvaluationCase(name);
            var times = Stopwatches.Best(subject.Baseline, subject.One, subject.Batch, subject.Gradient);
            var (baseline, one, batch, gradient) = (times[0], times[1], times[2] / EvaluationCase.Scenarios, times[3]);
            speedups.Add((baseline / one, baseline / batch));
            Console.WriteLine(
                $"| {name} | {subject.PlainNodes} | {subject.Model.NodeCount} | {baseline:F0} | {one:F1} | {batch:F1} | {gradient:F0} | {baseline / one:F1} | {baseline / batch:F1} | {gradient / one:F1} |"
            );
        }

        Console.WriteLine(
            $"Geometric means: one {Math.Exp(speedups.Average(ratio => Math.Log(ratio.One))):F1}, batch {Math.Exp(speedups.Average(ratio => Math.Log(ratio.Batch))):F1}"
        );
    }

    [Command("crossover", "Straight-line code against tables as diagrams grow, with the cost of the first call.")]
    public static void Crossover(string[] args)
    {
        Console.WriteLine(
            "| Model | Nodes | Straight-line ns | Table ns | Straight-line first call ms | Gradient: straight-line ns | table ns |"
        );
        foreach (
            var name in args.Length > 0
                ? args
                :
                [
                    "4-to-6-of-10",
                    "10-to-12-of-22",
                    "16-to-18-of-34",
                    "22-to-24-of-46",
                    "30-to-32-of-62",
                    "40-to-42-of-82",
                    "50-to-52-of-102",
                ]
        )
        {
            var (lines, tables) = (
                new EvaluationCase(name, int.MaxValue, withBaseline: false),
                new EvaluationCase(name, 0, withBaseline: false)
            );
            var clock = System.Diagnostics.Stopwatch.StartNew();
            lines.One();
            var first = clock.Elapsed.TotalMilliseconds;
            var times = Stopwatches.Best(lines.One, tables.One, lines.Gradient, tables.Gradient);
            Console.WriteLine(
                $"| {name} | {lines.Model.NodeCount} | {times[0]:F0} | {times[1]:F0} | {first:F1} | {times[2]:F0} | {times[3]:F0} |"
            );
        }
    }

    /// <summary>Runs the evaluators until the JIT has settled, which takes longer than BenchmarkDotNet's own warm-up.</summary>
    [GlobalSetup]
    public void Setup()
    {
        _case = Cases.TryGetValue(Model, out var known) ? known : Cases[Model] = new(Model);
        Stopwatches.Best(_case.Baseline, _case.One, _case.Batch, _case.Gradient);
    }

    [Benchmark(Baseline = true)]
    public void Baseline() => _case.Baseline();

    [Benchmark]
    public void One() => _case.One();

    [Benchmark(OperationsPerInvoke = EvaluationCase.Scenarios)]
    public void Batch() => _case.Batch();

    [Benchmark]
    public void Gradient() => _case.Gradient();
}
