using System.Diagnostics;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class GateBenchmark
{
    [Command("gates", "The cost of every gate's probability, and of cut sets without successes. Takes Aralia names.")]
    public static void Run(string[] args)
    {
        Console.WriteLine("| Tree | Top alone, ms | All gates, ms | Gates | Their probabilities, ms | Cut sets | ms |");
        var names = args.Length > 0 ? args : Corpus.Rows("aralia", "expected.tsv").Select(row => row["model"]);
        foreach (var name in names)
        {
            var path = Corpus.PathOf("aralia", $"{name}.xml");
            Console.WriteLine($"| {name} | {Measure(path)} |");
        }
    }

    private static string Measure(string path)
    {
        var options = new ModelFileOptions { OnWarning = _ => { } };
        var cells = new List<string>();
        try
        {
            var top = Timed(() => ModelFile.Load(path, options), cells);
            var all = Timed(() => ModelFile.Load(path, options with { BlockProbabilities = true }), cells);
            cells.Add($"{all.Blocks.Count(block => block.Name.Length > 0)}");
            Timed(() => all.BlockProbabilities(), cells);
            var sets = Timed(() => top.CutSetsWithoutSuccesses(), cells);
            cells.Insert(cells.Count - 1, $"{sets.Count}");
        }
        catch (ModelException refusal)
        {
            cells.Add(refusal.Problems[0].Id);
        }

        return string.Join(" | ", cells);
    }

    private static T Timed<T>(Func<T> work, List<string> cells)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        cells.Add($"{Stopwatch.GetElapsedTime(start).TotalMilliseconds:F1}");
        return result;
    }
}
