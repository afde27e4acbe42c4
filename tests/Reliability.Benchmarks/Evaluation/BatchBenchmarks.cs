namespace Reliability.Benchmarks;

internal static class BatchBenchmarks
{
    /// <summary>A large batch has about this many probabilities, or 64 MB, which no cache holds.</summary>
    private const int SlotsInLargeBatch = 8_000_000;

    private static IEnumerable<string> Names => ["2-out-of-4", .. EvaluationCase.Names];

    [Command(
        "batches",
        "Filling a batch from the caller's arrays and evaluating it, over the kernel alone. Takes model names."
    )]
    public static void Filling(string[] args)
    {
        Console.WriteLine(
            "| Model | Scenarios | Kernel alone, ns a scenario | With SetColumn, times that | Bound, times that |"
        );
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var name in args.Length > 0 ? args : Names)
        {
            var subject = new EvaluationCase(name, withBaseline: false);
            foreach (var scenarios in new[] { EvaluationCase.Scenarios, LargeCount(subject) })
            {
                var batch = new BatchCase(subject, scenarios);
                var times = Stopwatches.Best(batch.KernelAlone, batch.WithSetColumn, batch.Bound);
                Console.WriteLine(
                    $"| {name} | {scenarios:N0} | {times[0] / scenarios:F1} | {times[1] / times[0]:F2} | {times[2] / times[0]:F2} |"
                );
            }
        }
    }

    [Command("cores", "A large batch on two cores, over one core. Takes model names.")]
    public static void Cores(string[] args)
    {
        Console.WriteLine(
            "| Model | Scenarios | Copied: one core, ms | Two cores, times as fast | Bound: one core, ms | Two cores, times as fast |"
        );
        Console.WriteLine("|---|---|---|---|---|---|");
        var two = new ParallelOptions { MaxDegreeOfParallelism = 2 };
        foreach (var name in args.Length > 0 ? args : Names)
        {
            var subject = new EvaluationCase(name, withBaseline: false);
            var scenarios = LargeCount(subject);
            var batch = new BatchCase(subject, scenarios);
            var times = Stopwatches.Best(
                batch.KernelAlone,
                () => batch.KernelAlone(two),
                batch.Bound,
                () => batch.Bound(two)
            );
            Console.WriteLine(
                $"| {name} | {scenarios:N0} | {times[0] / 1e6:F1} | {times[0] / times[1]:F2} | {times[2] / 1e6:F1} | {times[2] / times[3]:F2} |"
            );
        }
    }

    private static int LargeCount(EvaluationCase subject) => SlotsInLargeBatch / subject.View.SlotCount / 1_000 * 1_000;
}
