using System.Diagnostics;
using System.Globalization;
using System.Runtime.Intrinsics;

namespace Reliability.Benchmarks;

/// <summary>The width of vectors is fixed when a process starts, so a second process times the batches without 512 bits.</summary>
internal static class LaneBenchmark
{
    private const string AsSecondProcess = "--times-only";

    [Command(
        "lanes",
        "Batches on a processor with AVX-512, over the same with vectors of 256 bits. Takes model names."
    )]
    public static void Run(string[] args)
    {
        if (args is [AsSecondProcess, .. var given])
        {
            Array.ForEach(given, name => Console.WriteLine(Time(name).Work.ToString(CultureInfo.InvariantCulture)));
            return;
        }

        if (!Vector512.IsHardwareAccelerated)
        {
            Console.WriteLine("This processor has no vectors of 512 bits.");
            return;
        }

        string[] names = args.Length > 0 ? args : [.. EvaluationCase.Names];
        var narrow = TimeWithNarrowVectors(names);
        Console.WriteLine("| Model | 8 lanes, ns a scenario | Times as fast as 4 lanes |");
        Console.WriteLine("|---|---|---|");
        foreach (var (index, name) in names.Index())
        {
            var (nanoseconds, work) = Time(name);
            Console.WriteLine($"| {name} | {nanoseconds / EvaluationCase.Scenarios:F1} | {narrow[index] / work:F2} |");
        }
    }

    /// <summary>The work is the time over that of a bare loop, which takes out the changes of the clock between processes.</summary>
    private static (double Nanoseconds, double Work) Time(string name)
    {
        var times = Stopwatches.Best(new EvaluationCase(name, withBaseline: false).Batch, BareLoops.MultiplyAddScalars);
        return (times[0], times[0] / times[1]);
    }

    private static double[] TimeWithNarrowVectors(string[] names)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(LaneBenchmark).Assembly.Location, "lanes", AsSecondProcess, .. names]
        )
        {
            RedirectStandardOutput = true,
        };
        start.Environment["DOTNET_PreferredVectorBitWidth"] = "256";
        using var process = Process.Start(start)!;
        var lines = process.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
        process.WaitForExit();
        return Array.ConvertAll(lines, line => double.Parse(line, CultureInfo.InvariantCulture));
    }
}
