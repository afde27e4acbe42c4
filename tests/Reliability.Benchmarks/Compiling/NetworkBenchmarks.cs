using System.Diagnostics;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class NetworkBenchmarks
{
    private static long PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 >> 20;

    [Command("networks", "The compiler alone, warm, on real networks and grids, with the default budget.")]
    public static void Compile(string[] args)
    {
        static StructureDefinition Real(string name) =>
            ModelFiles.Read(Corpus.PathOf("networks", name + ".graphml")).Structure;

        (string Name, StructureDefinition Definition)[] models =
        [
            ("Geant2012", Real("Geant2012")),
            ("Interoute", Real("Interoute")),
            ("Kdl", Real("Kdl")),
            ("Grid 10 x 10, corners", SampleStructures.Grid(10, 10)),
            ("Grid 11 x 11, corners", SampleStructures.Grid(11, 11)),
        ];
        var warmer = SampleStructures.Grid(6, 6);
        Repeated.WarmUp(() =>
        {
            StructureCompiler.Compile(warmer, default);
            StructureCompiler.Compile(models[1].Definition, default);
        });
        Console.WriteLine("| Model | Nodes | Compiling, ms | Peak memory so far, MB |\n|---|---|---|---|");
        foreach (var (name, definition) in models)
        {
            var (nodes, time) = Repeated.Best(() =>
                StructureCompiler.Compile(definition, default).Structure!.NodeCount
            );
            Console.WriteLine($"| {name} | {nodes:N0} | {time:N1} | {PeakMegabytes:N0} |");
        }
    }

    [Command(
        "grid",
        "A square grid from GraphML through the generator and the C# compiler to a number. Takes its side; 11 by default."
    )]
    public static void Grid(string[] args)
    {
        var side = args is [var given] ? int.Parse(given, System.Globalization.CultureInfo.InvariantCulture) : 11;
        var network = SampleStructures.Grid(side, side).Gates[^1].Network!;
        var nodes = Enumerable.Range(0, network.VertexCount).Select(vertex => $"<node id=\"{vertex}\"/>");
        var edges = network.Links.Select(link => $"<edge source=\"{link.From}\" target=\"{link.To}\"/>");
        var text = $"<graphml><graph edgedefault=\"undirected\">{string.Concat(nodes.Concat(edges))}</graph></graphml>";
        var corners = string.Join(", ", network.Terminals.Select(corner => $"\"{corner}\""));
        var project = new UserProject(
            $"[ReliabilityModel, GraphML(\"grid.graphml\", Availability = 0.99, Terminals = [{corners}])] public partial class Subject;"
        ).WithFile("grid.graphml", text);

        Console.WriteLine("| Stage | Seconds | Peak memory so far, MB |\n|---|---|---|");
        var run = Stage("Generator", project.Generate);
        var model = Stage("C# compiler", () => run.Load().Model("Subject"));
        var unavailability = Stage("First call", () => model.Unavailability());
        Console.WriteLine($"Unavailability {unavailability:E12} from {model.Model.NodeCount:N0} nodes.");
    }

    private static T Stage<T>(string name, Func<T> work)
    {
        var start = Stopwatch.GetTimestamp();
        var result = work();
        Console.WriteLine($"| {name} | {Stopwatch.GetElapsedTime(start).TotalSeconds:F1} | {PeakMegabytes:N0} |");
        return result;
    }
}
