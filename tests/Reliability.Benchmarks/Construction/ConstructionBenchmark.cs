using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ConstructionBenchmark
{
    private static readonly string[] Trees = ["baobab1", "das9601", "das9207", "edf9202", "edfpa14b", "edfpa14r", "edfpa15b", "edf9204", "cea9601"];

    [Command("construction", "Reliability.Diagrams beside the DecisionDiagrams package, on the same operations in the same order. Takes parts of names.")]
    public static void Run(string[] args)
    {
        IProblem[] problems =
        [
            new Queens(8), new Queens(10), new Queens(11), new Vote(50, 100), new Vote(500, 1_000),
            .. from name in Corpus.Root is null ? [] : Trees select new PlainTree(name, ModelFiles.Read(Corpus.PathOf("aralia", name + ".xml")).Structure),
        ];
        Repeated.WarmUp(() => Array.ForEach<IProblem>([new Queens(6), new Vote(20, 40)], problem =>
        {
            problem.Build(new OurPackage(problem.Variables));
            problem.Build(new PeerPackage(problem.Variables));
        }));
        Console.WriteLine("| Problem | Nodes | Reliability.Diagrams, ms | DecisionDiagrams, ms | Times faster |\n|---|---|---|---|---|");
        foreach (var problem in problems.Where(problem => args.Length == 0 || args.Any(part => problem.Name.Contains(part, StringComparison.Ordinal))))
        {
            var (ours, peer) = (Time(problem, () => new OurPackage(problem.Variables)), Time(problem, () => new PeerPackage(problem.Variables)));
            var agreement = Math.Abs((ours.Count / peer.Count) - 1) < 1e-6 ? "" : $" The counts differ: {ours.Count:G6} and {peer.Count:G6}.";
            Console.WriteLine($"| {problem.Name} | {ours.Root.CountNodes():N0} | {ours.Time:N1} | {peer.Time:N1} | {peer.Time / ours.Time:F1} |{agreement}");
        }
    }

    /// <summary>The time includes making the manager.</summary>
    private static (T Root, double Count, double Time) Time<T>(IProblem problem, Func<IPackage<T>> create)
    {
        var ((package, root), time) = Repeated.Best(() => create() is var own ? (own, problem.Build(own)) : default);
        return (root, package.Count(root), time);
    }
}
