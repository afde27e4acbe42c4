using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Core.Storage;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class CompilerBenchmarks
{
    [Command("scram", "SCRAM and the warm generator, from file to tables, over the Aralia trees. Takes their names.")]
    public static void Scram(string[] args)
    {
        Repeated.WarmUp(() =>
            Array.ForEach(["baobab2", "das9201", "isp9603"], name => Tables(Corpus.PathOf("aralia", name + ".xml")))
        );
        var rows = new List<(double Ours, double Process, double Analysis, double Size)>();
        Console.WriteLine(
            "| Tree | Nodes | SCRAM's nodes | Ours, ms | SCRAM's process, ms | Of that its analysis, ms | Times faster than the process |\n|---|---|---|---|---|---|---|"
        );
        foreach (
            var row in Corpus
                .Rows("aralia", "expected.tsv")
                .Where(row => row["scram_nodes"] != "" && (args.Length == 0 || args.Contains(row["model"])))
        )
        {
            var (path, peerNodes) = (
                Corpus.PathOf("aralia", row["model"] + ".xml"),
                int.Parse(row["scram_nodes"], CultureInfo.InvariantCulture)
            );
            var ((nodes, ours), (analysis, process)) = (
                Repeated.Best(() => Tables(path)),
                Repeated.Best(() => RunScram(path))
            );
            rows.Add((ours, process, analysis, (double)nodes / peerNodes));
            Console.WriteLine(
                $"| {row["model"]} | {nodes:N0} | {peerNodes:N0} | {ours:N1} | {process:N0} | {analysis:N1} | {process / ours:F1} |"
            );
        }

        var (oursInAll, processInAll) = (rows.Sum(row => row.Ours), rows.Sum(row => row.Process));
        Console.WriteLine(
            $"| Total | | | {oursInAll:N0} | {processInAll:N0} | {rows.Sum(row => row.Analysis):N0} | {processInAll / oursInAll:F1} |"
        );
        Console.WriteLine(
            $"Nodes against SCRAM's, in geometric mean: {Math.Exp(rows.Average(row => Math.Log(row.Size))):F2}. Peak memory: {PeakMegabytes:N0} MB."
        );
    }

    [Command(
        "compile",
        "The compiler alone, warm, on large structures, networks, circuits and the hardest trees. Takes parts of their names."
    )]
    public static void Compile(string[] args)
    {
        (string Name, Func<StructureDefinition> Define)[] models =
        [
            .. from size in (int[])[100, 1_000, 10_000, 100_000]
            select Model($"Series-parallel, {size:N0}", () => SampleStructures.SeriesParallel(size)),
            Model("Series-parallel, 10,000 of 4 states", () => SampleStructures.SeriesParallel(10_000, 4)),
            .. from size in (int[])[2_000, 20_000]
            from shares in (bool[])[false, true]
            select Model($"Chain of {size:N0} gates{(shares ? " without modules" : "")}", () =>
                SampleStructures.Chain(size, shares)
            ),
            Model("Expression of 5,000 terms", () => SampleStructures.Expression(5_000)),
            Model("Sum of 5,000 terms, at least 5", () => SampleStructures.Expression(5_000, 5)),
            Model("500 out of 1,000", () => SampleStructures.KOutOfN(500, 1_000)),
            .. from size in ((int Rows, int Columns)[])[(5, 5), (6, 6), (2, 100), (8, 8), (10, 10)]
            from all in (bool[])[false, true]
            select Model($"Grid {size.Rows} x {size.Columns}, {(all ? "all vertices" : "corners")}", () =>
                SampleStructures.Grid(size.Rows, size.Columns, all)
            ),
            Model("Flow over a 5 x 5 grid of 3 states", () =>
                SampleStructures.Grid(5, 5, kind: GateKind.MaxFlow, states: 3)
            ),
            .. from name in (string[])(
                Corpus.Root is null ? [] : ["rd53", "sqrt8", "o64", "cps", "ex4p", "alu4", "apex2"]
            )
            select Model($"Circuit {name}", () => ModelFiles.Read(Corpus.PathOf("pla", name + ".pla")).Structure),
            .. from tree in ((string Folder, string Name, string? Top)[])(
                Corpus.Root is null
                    ? []
                    : [("pwr", "ISL-RHR-CL", "FT166.G759"), ("aralia", "das9701", null), ("aralia", "nus9601", null)]
            )
            select Model($"Tree {tree.Name}", () =>
                ModelFiles.Read(Corpus.PathOf(tree.Folder, tree.Name + ".xml"), tree.Top).Structure
            ),
        ];
        StructureDefinition[] warmers =
        [
            SampleStructures.SeriesParallel(200),
            SampleStructures.SeriesParallel(50, 4),
            SampleStructures.Chain(100, true),
            SampleStructures.Expression(100, 5),
            SampleStructures.Grid(4, 4),
        ];
        Repeated.WarmUp(() => Array.ForEach(warmers, definition => StructureCompiler.Compile(definition, default)));
        Console.WriteLine("| Model | Nodes | Compiling, ms | Peak memory so far, MB |\n|---|---|---|---|");
        foreach (
            var (name, define) in models.Where(model =>
                args.Length == 0 || args.Any(part => model.Name.Contains(part, StringComparison.Ordinal))
            )
        )
        {
            var definition = define();
            var (result, time) = Repeated.Best(() => StructureCompiler.Compile(definition, default));
            Console.WriteLine(
                $"| {name} | {result.Structure?.NodeCount.ToString("N0", CultureInfo.InvariantCulture) ?? result.Failure.ToString()} | {time:N1} | {PeakMegabytes:N0} |"
            );
        }

        static (string, Func<StructureDefinition>) Model(string name, Func<StructureDefinition> define) =>
            (name, define);
    }

    [Command(
        "cancellation",
        "How soon the compiler stops after it is cancelled, at many moments of building huge diagrams."
    )]
    public static void Cancellation(string[] args)
    {
        (string Name, StructureDefinition Definition)[] models =
        [
            ("2,000 out of 4,000", SampleStructures.KOutOfN(2_000, 4_000) with { MaxNodes = 8_000_000 }),
            ("Grid 10 x 10", SampleStructures.Grid(10, 10)),
            ("Series-parallel, 100,000", SampleStructures.SeriesParallel(100_000)),
            .. from name in args select (name, ModelFiles.Read(Corpus.PathOf("aralia", name + ".xml")).Structure),
        ];
        Console.WriteLine("| Model | Median delay, ms | Longest delay, ms |\n|---|---|---|");
        foreach (var (name, definition) in models)
        {
            var delays = Enumerable
                .Range(1, 15)
                .Select(moment => DelayOfCancelling(definition, moment * 70))
                .OfType<double>()
                .Order()
                .ToList();
            Console.WriteLine(
                delays.Count == 0 ? $"| {name} | | |" : $"| {name} | {delays[delays.Count / 2]:F1} | {delays[^1]:F1} |"
            );
        }
    }

    private static long PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

    /// <summary>Null if the compiler was done first.</summary>
    private static double? DelayOfCancelling(StructureDefinition definition, int afterMilliseconds)
    {
        GC.Collect();
        using var source = new CancellationTokenSource();
        var stopped = Task.Run(() => StructureCompiler.Compile(definition, source.Token))
            .ContinueWith(_ => Stopwatch.GetTimestamp(), TaskScheduler.Default);
        if (stopped.Wait(afterMilliseconds))
        {
            return null;
        }

        var cancelled = Stopwatch.GetTimestamp();
        source.Cancel();
        return Stopwatch.GetElapsedTime(cancelled, stopped.Result).TotalMilliseconds;
    }

    /// <summary>Reads, compiles and serializes, and returns the number of nodes.</summary>
    private static int Tables(string path)
    {
        var body = ModelFiles.Read(path);
        var structure = StructureCompiler.Compile(body.Structure, default).Structure!;
        new StoredTables(structure, body.Description, body.Data).Write();
        return structure.NodeCount;
    }

    /// <summary>The milliseconds that SCRAM reports for its analysis, which leave out starting up and reading the file.</summary>
    private static double RunScram(string path)
    {
        var report = Command
            .RunAsync(".", "scram", "--bdd", "--probability", "true", "-l", "1", path)
            .Result.Succeeded();
        return 1e3 * XDocument.Parse(report).Descendants("calculation-time").Elements().Sum(part => (double)part);
    }
}
