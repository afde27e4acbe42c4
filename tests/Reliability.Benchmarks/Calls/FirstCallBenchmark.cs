using System.Diagnostics;
using System.Globalization;
using Microsoft.CodeAnalysis;
using Reliability.Testing;

namespace Reliability.Benchmarks.Calls;

/// <summary>Starts a program for each first call, which times that call itself: loading, the JIT and all.</summary>
internal static class FirstCallBenchmark
{
    private const int Runs = 5;

    private static readonly (string Name, string Body)[] Calls =
    [
        ("Availability()", "return M.Availability();"),
        ("ReliabilityAt(t)", "return M.ReliabilityAt(1_000);"),
        ("Set one and evaluate", "var p = new M.Probabilities { C0 = 0.5 }; return M.Availability(p);"),
        ("Model.Availability()", "return M.Model.Availability();"),
    ];

    [Command("first-call", "A program's first call, over the time that a program takes which only prints a line")]
    public static void Run(string[] args)
    {
        var folder = Directory.CreateTempSubdirectory("reliability-").FullName;
        try
        {
            Console.WriteLine("Each cell has the call's ms, then its ratio to the start.");
            Console.WriteLine($"| Model | Start, ms | {string.Join(" | ", Calls.Select(call => call.Name))} |");
            Console.WriteLine("|---|---|---|---|---|---|");
            foreach (var (name, source) in CallSources.BySize)
            {
                Install(folder, source);
                var start = Best(() => Start(folder, "none").Whole);
                var times = Calls.Select((_, index) => Best(() => Start(folder, $"{index}").Call));
                var cells = times.Select(time => $"{time:F1}, {time / start:F2}");
                Console.WriteLine($"| {name} | {start:F1} | {string.Join(" | ", cells)} |");
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static double Best(Func<double> time) => Enumerable.Range(0, Runs).Min(_ => time());

    private static void Install(string folder, string model)
    {
        var arms = Calls.Select((_, index) => $"\"{index}\" => Call{index}(),");
        var methods = Calls.Select((call, index) => $"static double Call{index}() {{ {call.Body} }}");
        var main = $$"""
            public static class Program
            {
                public static int Main(string[] args)
                {
                    var start = System.Diagnostics.Stopwatch.GetTimestamp();
                    var result = args[0] switch { {{string.Concat(arms)}} _ => 1 };
                    Console.WriteLine(System.Diagnostics.Stopwatch.GetTimestamp() - start);
                    return result > 0 ? 0 : 1;
                }

                {{string.Concat(methods)}}
            }
            """;
        var project = new UserProject(model, main) { Name = "User", Kind = OutputKind.ConsoleApplication };
        File.WriteAllBytes(Path.Combine(folder, "User.dll"), project.Generate().Emit());
        File.WriteAllText(
            Path.Combine(folder, "User.runtimeconfig.json"),
            """{ "runtimeOptions": { "framework": { "name": "Microsoft.NETCore.App", "version": "10.0.0" } } }"""
        );

        // The libraries beside this program are partly the generator's .NET Standard copies, which no user's program has.
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name;
        var libraries = Repository.PathOf("src", "Reliability.Runtime", "bin", configuration, "net10.0");
        foreach (var library in Directory.GetFiles(libraries, "*.dll"))
        {
            File.Copy(library, Path.Combine(folder, Path.GetFileName(library)), overwrite: true);
        }
    }

    /// <summary>The milliseconds of the whole process, and of its call.</summary>
    private static (double Whole, double Call) Start(string folder, string call)
    {
        var info = new ProcessStartInfo("dotnet", [Path.Combine(folder, "User.dll"), call])
        {
            RedirectStandardOutput = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(info)!;
        var ticks = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        var whole = clock.Elapsed.TotalMilliseconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"The program failed in call {call}.");
        }

        return (whole, 1e3 * long.Parse(ticks, CultureInfo.InvariantCulture) / Stopwatch.Frequency);
    }
}
