using System.Diagnostics;
using Reliability.Core.Chains;
using Reliability.Testing;

namespace Reliability.Benchmarks.Time;

internal static class RepairBenchmarks
{
    [Command("repair", "The life with repair of small and large models, and a large chain without repair")]
    public static void Run(string[] args)
    {
        const string Spare = "[Component(FailureRate = 2e-5)] public partial bool Spare { get; set; }";
        var pairs = string.Join(" && ", Enumerable.Range(0, 200).Select(pair => $"(U{2 * pair} || U{(2 * pair) + 1})"));
        (string Title, string Members)[] models =
        [
            ("10 out of 14 like disks", Vote(10, 14)),
            ("980 out of 1,000 like disks", Vote(980, 1_000)),
            ("200 unlike pairs in series", Units(400) + Works(pairs)),
            ("Two trains of 10 unlike components", Units(20) + Works(Trains(10))),
            ("Two trains of 4, and a spare that is not repaired", Units(8) + Spare + Works(Trains(4) + " || Spare")),
            ("Two trains of 20", Units(40) + Works(Trains(20))),
        ];
        var project = new UserProject([
            .. models.Select(
                (model, index) => $"[ReliabilityModel] public partial class M{index} {{ {model.Members} }}"
            ),
        ]).Load();
        Console.WriteLine("| Model | First MTTF, ms | First time, ms | Then a time, µs | Upper bound / lower - 1 |");
        foreach (var (index, (title, _)) in models.Index())
        {
            var model = project.Model($"M{index}").Model;
            var mean = default(GuaranteedBounds);
            var first = Milliseconds(() => mean = model.MttfWithRepairBounds());
            var firstTime = Milliseconds(() => model.UnreliabilityWithRepairBoundsAt(8_760));
            var next = Stopwatches.Best(() => model.UnreliabilityWithRepairBoundsAt(8_760))[0] / 1e3;
            Console.WriteLine(
                $"| {title} | {first:N0} | {firstTime:N0} | {next:N1} | {(mean.Upper / mean.Lower) - 1:G2} |"
            );
        }

        var solver = new ChainSolver(Unrepaired(components: 16));
        var labels = new double[2];
        var walk = Milliseconds(() => solver.LabelsAt(1e12, labels));
        var each = Stopwatches.Best(() => solver.LabelsAt(5_000, labels))[0] / 1e3;
        Console.WriteLine(
            $"{solver.Chain.StateCount:N0} states without repair: {walk:N0} ms for all time, then {each:N1} µs"
        );
    }

    private static double Milliseconds(Action action)
    {
        var start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static string Works(string expression) => $"[Structure] public bool Works => {expression};";

    private static string Vote(int needed, int count) =>
        $"[Component(Mttf = 1e5, Mttr = 24, Count = {count})] public partial bool[] Disks {{ get; }}"
        + $"[Structure, KOutOfN({needed}, nameof(Disks))] public partial bool Works {{ get; }}";

    private static string Units(int count) =>
        string.Concat(
            Enumerable
                .Range(0, count)
                .Select(i =>
                    $"[Component(Mttf = {9_000 + (37 * i)}, Mttr = {5 + (i % 13)})] public partial bool U{i} {{ get; set; }}"
                )
        );

    private static string Trains(int length)
    {
        string Train(int first) => string.Join(" && ", Enumerable.Range(first, length).Select(i => $"U{i}"));
        return $"({Train(0)}) || ({Train(length)})";
    }

    /// <summary>Every subset of the components can be failed. Their rates span three decades.</summary>
    private static LabelledChain Unrepaired(int components)
    {
        var n = 1 << components;
        var rows = new ChainRows(n);
        for (var state = 0; state < n; state++)
        {
            for (var bit = 0; bit < components; bit++)
            {
                rows.Add(state | (1 << bit), Math.Pow(10, -2 - (3.0 * bit / (components - 1))));
            }

            rows.EndRow();
        }

        return rows.ToChain([1, .. new double[n - 1]], [.. new int[n - 1], 1], labelCount: 2);
    }
}
