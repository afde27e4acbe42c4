using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ToolBenchmark
{
    private const int MostRuns = 7;
    private const int MillisecondsForTree = 4_000;

    [Command(
        "command",
        "The installed command beside SCRAM, as whole processes, over the Aralia trees. Takes the path of a command to time instead, and names of trees."
    )]
    public static void Run(string[] args)
    {
        var folder = Directory.CreateTempSubdirectory("reliability-").FullName;
        try
        {
            var given = Array.Find(args, File.Exists);
            Compare(given ?? Install(folder), [.. args.Where(argument => argument != given)]);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Packs and installs the command as the manual says to.</summary>
    private static string Install(string folder)
    {
        Command.RunAsync(Repository.Root, "dotnet", "pack", "src/Reliability.Tool", "-o", folder).Result.Succeeded();
        Command
            .RunAsync(folder, "dotnet", "tool", "install", "Reliability.Tool", "--source", ".", "--tool-path", "tools")
            .Result.Succeeded();
        return Path.Combine(folder, "tools", "reliability");
    }

    private static void Compare(string command, string[] names)
    {
        var trees = Corpus.Rows("aralia", "expected.tsv").Where(row => row["scram_nodes"] != "");
        var rows = new List<(string Name, double Ours, double Scram)>();
        Console.WriteLine("| Tree | Ours, ms | SCRAM, ms | Ours / SCRAM |\n|---|---|---|---|");
        foreach (var tree in trees.Where(row => names.Length == 0 || names.Contains(row["model"])))
        {
            var name = tree["model"];
            var path = Corpus.PathOf("aralia", name + ".xml");
            string[] summary = ["analyze", path, "--only", "summary"];
            RequireRightAnswer(command, summary, double.Parse(tree["top_probability"], CultureInfo.InvariantCulture));

            // They take turns, so that other work on the machine falls on both.
            var ours = double.MaxValue;
            var scram = double.MaxValue;
            var clock = Stopwatch.StartNew();
            for (var run = 0; run < MostRuns && clock.ElapsedMilliseconds < MillisecondsForTree; run++)
            {
                ours = Math.Min(ours, Milliseconds(command, summary));
                scram = Math.Min(scram, Milliseconds("scram", "--bdd", "--probability", "true", "-l", "1", path));
            }

            rows.Add((name, ours, scram));
            Console.WriteLine($"| {name} | {ours:N0} | {scram:N0} | {ours / scram:F2} |");
        }

        var oursInAll = rows.Sum(row => row.Ours);
        var scramInAll = rows.Sum(row => row.Scram);
        var worst = rows.MaxBy(row => row.Ours / row.Scram);
        Console.WriteLine($"| All {rows.Count} | {oursInAll:N0} | {scramInAll:N0} | {oursInAll / scramInAll:F2} |");
        Console.WriteLine($"The highest ratio is {worst.Ours / worst.Scram:F2}, on {worst.Name}.");
    }

    private static void RequireRightAnswer(string command, string[] summary, double expected)
    {
        var json = Command.RunAsync(".", command, [.. summary, "--format", "json"]).Result.Succeeded();
        var actual = (double)JsonNode.Parse(json)!["summary"]!["unavailability"]!["value"]!;

        // The largest tree's probability is published with six digits only.
        if (Math.Abs(actual - expected) > 1e-6 * expected)
        {
            throw new InvalidOperationException($"{summary[1]} gives {actual}, not {expected}.");
        }
    }

    private static double Milliseconds(string program, params string[] arguments)
    {
        var start = Stopwatch.GetTimestamp();
        Command.RunAsync(".", program, arguments).Result.Succeeded();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }
}
