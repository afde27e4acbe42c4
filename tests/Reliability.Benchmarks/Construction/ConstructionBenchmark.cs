using System.Diagnostics;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ConstructionBenchmark
{
    private static readonly string[] Trees =
    [
        "baobab1",
        "das9601",
        "das9207",
        "edf9202",
        "edfpa14b",
        "edfpa14r",
        "edfpa15b",
        "edf9204",
        "cea9601",
    ];

    [Command(
        "construction",
        "Reliability.Diagrams beside the DecisionDiagrams package, on the same operations in the same order. Takes parts of names."
    )]
    public static void Run(string[] args)
    {
        IProblem[] problems =
        [
            new Queens(8),
            new Queens(10),
            new Queens(11),
            new Vote(50, 100),
            new Vote(500, 1_000),
            .. from name in Corpus.Root is null ? [] : Trees
            select new PlainTree(name, ModelFiles.Read(Corpus.PathOf("aralia", name + ".xml")).Structure),
        ];
        Repeated.WarmUp(() => Array.ForEach<IProblem>([new Queens(6), new Vote(20, 40)], problem =>
            {
                problem.Build(new OurPackage(problem.Variables));
                problem.Build(new PeerPackage(problem.Variables));
            }));
        Console.WriteLine(
            "| Problem | Nodes | Reliability.Diagrams, ms | DecisionDiagrams, ms | Times faster |\n|---|---|---|---|---|"
        );
        foreach (
            var problem in problems.Where(problem =>
                args.Length == 0 || args.Any(part => problem.Name.Contains(part, StringComparison.Ordinal))
            )
        )
        {
            var (ours, peer) = (double.MaxValue, double.MaxValue);
            for (
                var (round, clock) = (0, Stopwatch.StartNew());
                round < 3 || (round < 15 && clock.Elapsed.TotalSeconds < 3);
                round++
            )
            {
                ours = Math.Min(ours, Time(problem, () => new OurPackage(problem.Variables)));
                peer = Math.Min(peer, Time(problem, () => new PeerPackage(problem.Variables)));
            }

            Console.WriteLine(
                $"| {problem.Name} | {CheckedNodes(problem):N0} | {ours:N1} | {peer:N1} | {peer / ours:F1} |"
            );
        }
    }

    /// <summary>The time includes making the manager. Spare pages go back to the system first, or one package would use those that the other paid for.</summary>
    private static double Time<T>(IProblem problem, Func<IPackage<T>> create)
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var start = Stopwatch.GetTimestamp();
        problem.Build(create());
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static int CheckedNodes(IProblem problem)
    {
        var (ours, peer) = (new OurPackage(problem.Variables), new PeerPackage(problem.Variables));
        var root = problem.Build(ours);
        return Math.Abs((ours.Count(root) / peer.Count(problem.Build(peer))) - 1) < 1e-6
            ? root.CountNodes()
            : throw new InvalidOperationException($"The packages disagree on {problem.Name}.");
    }
}
