using System.Diagnostics;
using System.Globalization;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class BoundsBenchmark
{
    /// <summary>The exact values are from a published figure for the whole tree, which has six digits for the gate.</summary>
    private static readonly Case[] Cases =
    [
        new("g8", ["aralia", "nus9601.xml"], new() { Top = "g8" }, 1.33535e-5),
        new("nus9601", ["aralia", "nus9601.xml"], new(), 9.94453321e-6),
        new("apex2", ["pla", "apex2.pla"], new() { Availability = 0.99 }, null),
    ];

    [Command("bounds", "Bounds of the models that do not fit. Takes g8, nus9601 or apex2, and a number for MaxNodes.")]
    public static void Bounds(string[] args)
    {
        var maxNodes = args.Select(arg => int.TryParse(arg, out var nodes) ? nodes : (int?)null).Max();
        var named = Array.FindAll(Cases, one => args.Contains(one.Name));
        Console.WriteLine("| Model | Lower | Upper | Upper over lower | Holds | Nodes | Seconds | CPU seconds |");
        foreach (var (name, path, options, exact) in named.Length > 0 ? named : Cases)
        {
            var (model, time) = Load(Corpus.PathOf(path), options with { Bounds = true, MaxNodes = maxNodes });
            var (lower, upper) = model.UnavailabilityBounds();
            var holds = exact is { } value ? $"{lower <= value && value <= upper}" : "";
            Console.WriteLine(
                $"| {name} | {lower:E6} | {upper:E6} | {upper / lower:F6} | {holds} | {model.NodeCount:N0} | {time} |"
            );
        }
    }

    [Command(
        "flags",
        "The plant files whose flags are basic events, with the attempt that fails before they are folded."
    )]
    public static void Flags(string[] args)
    {
        Console.WriteLine("| File | Folded events | Relative error | Nodes | Seconds | CPU seconds |");
        var rows = Corpus.Rows("plant", "expected.tsv");
        foreach (var row in rows.Where(row => row["file"].StartsWith("flags-as-events", StringComparison.Ordinal)))
        {
            var (model, time) = Load(Corpus.PathOf("plant", row["file"]), new() { Top = "T" });
            var error = (model.Unavailability() / double.Parse(row["value"], CultureInfo.InvariantCulture)) - 1;
            Console.WriteLine(
                $"| {row["file"]} | {model.FoldedEvents.Count} | {error:E1} | {model.NodeCount:N0} | {time} |"
            );
        }
    }

    private static (CompiledModel Model, string Time) Load(string path, ModelFileOptions options)
    {
        var start = Stopwatch.GetTimestamp();
        var cpuBefore = Environment.CpuUsage.TotalTime;
        var model = ModelFile.Load(path, options with { OnWarning = _ => { } });
        var cpu = Environment.CpuUsage.TotalTime - cpuBefore;
        return (model, $"{Stopwatch.GetElapsedTime(start).TotalSeconds:F1} | {cpu.TotalSeconds:F1}");
    }

    private sealed record Case(string Name, string[] Path, ModelFileOptions Options, double? Exact);
}
