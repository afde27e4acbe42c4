using System.Diagnostics;
using DecisionDiagrams;
using Reliability.Diagrams;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ConstructionBenchmark
{
    // A problem is repeated as often as fits into this time, so the largest run once.
    private const double MillisecondsPerProblem = 1_000;
    private const int MostRounds = 15;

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
        var ratios = new List<double>();
        foreach (var problem in problems)
        {
            if (args.Length == 0 || args.Any(part => problem.Name.Contains(part, StringComparison.Ordinal)))
            {
                ratios.Add(Compare(problem));
            }
        }

        if (ratios.Count > 0)
        {
            var mean = Math.Exp(ratios.Average(Math.Log));
            Console.WriteLine($"Times faster: {mean:F1} in geometric mean, and at least {ratios.Min():F1}.");
        }
    }

    /// <summary>Prints a problem's row, and returns how many times faster our best run is than the other package's.</summary>
    private static double Compare(IProblem problem)
    {
        // The first round also checks the results, outside the time that counts.
        var (ours, (ourCount, nodes)) = Time(problem, Ours, (package, root) =>
            (package.Count(root), root.CountNodes())
        );
        var (peer, peerCount) = Time(problem, Peer, (package, root) => package.Count(root));
        var doAgree = Math.Abs((ourCount / peerCount) - 1) < 1e-6;
        if (!doAgree)
        {
            throw new InvalidOperationException($"The packages disagree on {problem.Name}.");
        }

        var rounds = Math.Min(MostRounds, (int)(MillisecondsPerProblem / (ours + peer)));
        for (var round = 1; round < rounds; round++)
        {
            ours = Math.Min(ours, Time(problem, Ours, (_, _) => 0).Milliseconds);
            peer = Math.Min(peer, Time(problem, Peer, (_, _) => 0).Milliseconds);
        }

        Console.WriteLine($"| {problem.Name} | {nodes:N0} | {ours:N1} | {peer:N1} | {peer / ours:F1} |");
        return peer / ours;

        IPackage<Diagram> Ours() => new OurPackage(problem.Variables);

        IPackage<DD> Peer() => new PeerPackage(problem.Variables);
    }

    /// <summary>The time includes making the manager, but not reading the result.</summary>
    private static (double Milliseconds, TRead Read) Time<T, TRead>(
        IProblem problem,
        Func<IPackage<T>> create,
        Func<IPackage<T>, T, TRead> read
    )
    {
        // Spare pages go back to the system first, or one package would use those that the other paid for.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        var start = Stopwatch.GetTimestamp();
        var package = create();
        var root = problem.Build(package);
        var milliseconds = Stopwatch.GetElapsedTime(start).TotalMilliseconds;
        return (milliseconds, read(package, root));
    }
}
