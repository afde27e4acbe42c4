using System.Diagnostics;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>A whole <c>dotnet build</c> without the compiler server, so the generator starts cold and has nothing cached.</summary>
internal static class BuildBenchmark
{
    [Command(
        "build",
        "dotnet build of a project with one Aralia tree, beside an empty project. Takes the trees' names."
    )]
    public static void Run(string[] args)
    {
        var folder = Directory.CreateTempSubdirectory("reliability-").FullName;
        string Items(string kind, params string[] names) =>
            string.Concat(
                names.Select(name =>
                    $"<{kind} Include=\"{Path.Combine(AppContext.BaseDirectory, $"Reliability.{name}.dll")}\" />"
                )
            );
        double Seconds(string? tree)
        {
            var items = tree is null
                ? ""
                : Items("Reference", "Attributes", "Runtime", "Diagrams")
                    + Items("Analyzer", "Generators", "Diagrams")
                    + $"<AdditionalFiles Include=\"{Corpus.PathOf("aralia", tree + ".xml")}\" />";
            File.WriteAllText(
                Path.Combine(folder, "User.csproj"),
                $"<Project Sdk=\"Microsoft.NET.Sdk\"><PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup><ItemGroup>{items}</ItemGroup></Project>"
            );
            File.WriteAllText(
                Path.Combine(folder, "Tree.cs"),
                (tree is null ? "" : $"[Reliability.ReliabilityModel, Reliability.OpenPsa(\"{tree}.xml\")] ")
                    + "public partial class Tree;"
            );
            var clock = Stopwatch.StartNew();
            Command
                .RunAsync(folder, "dotnet", "build", "--no-incremental", "-p:UseSharedCompilation=false")
                .Result.Succeeded();
            return clock.Elapsed.TotalSeconds;
        }

        Console.WriteLine("| Tree | Empty project s | With the tree s | Difference |");
        foreach (
            var tree in args.Length > 0
                ? args
                : ["chinese", "baobab1", "das9601", "edf9202", "edf9206", "cea9601", "das9701"]
        )
        {
            // The two take turns, so that a slow spell of the machine falls on both.
            var rounds = Enumerable.Range(0, 3).Select(_ => (Empty: Seconds(null), Full: Seconds(tree))).ToList();
            var (empty, full) = (rounds.Min(round => round.Empty), rounds.Min(round => round.Full));
            Console.WriteLine($"| {tree} | {empty:F1} | {full:F1} | {full - empty:F1} |");
        }

        Directory.Delete(folder, recursive: true);
    }
}
