using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>What the generator and the analyzers cost on each keystroke, in a project of 20 models of 100 components.</summary>
internal sealed class EditingBenchmark
{
    private const int Models = 20;
    private const int Components = 100;

    private GeneratorDriver _driver;
    private CSharpCompilation _compilation;

    private EditingBenchmark()
    {
        var project = new UserProject([
            .. Enumerable.Range(0, Models).Select(index => Model(index, index)),
            "class Other { }",
        ]);
        (_driver, _compilation) = (project.Driver(trackSteps: false), project.Compile());
    }

    [Command("editing", "The cost of an edit, how soon cancellation is honoured, and memory over 1,000 edits.")]
    public static void Run(string[] args)
    {
        var session = new EditingBenchmark();
        for (var edit = 0; edit < 100; edit++)
        {
            session.Edit(0, Model(0, 500 + edit), analyze: edit % 25 == 0);
        }

        Console.WriteLine("| Edit | Generator ms | Analyzers ms | Together ms |");
        foreach (
            var (name, file, text) in new (string, int, Func<int, string>)[]
            {
                ("Unrelated", Models, edit => $"class Other {{ int Member{edit}() => {edit}; }}"),
                ("A probability", 0, edit => Model(0, 0).Replace("0.91", $"0.9{edit}1")),
                ("Structural", 0, edit => Model(0, 100 + edit)),
            }
        )
        {
            var costs = Enumerable
                .Range(0, 7)
                .Select(edit => session.Edit(file, text(edit), analyze: true))
                .OrderBy(cost => cost.Generator + cost.Analyzers)
                .ToList();
            var (generator, analyzers) = costs[costs.Count / 2];
            Console.WriteLine($"| {name} | {generator:F1} | {analyzers:F1} | {generator + analyzers:F1} |");
        }

        var delays = Enumerable
            .Range(1, 10)
            .Select(step => CancellationDelay(TimeSpan.FromMilliseconds(200 * step)))
            .ToList();
        Console.WriteLine(
            $"Cancellation in a huge diagram: median {delays.Order().ElementAt(5):F1} ms, worst {delays.Max():F1} ms"
        );
        for (var edit = 0; edit <= 1_000; edit++)
        {
            session.Edit(edit % Models, Model(edit % Models, 1_000 + edit), analyze: edit % 250 == 0);
            if (edit % 250 == 0)
            {
                Console.WriteLine(
                    $"Memory after {edit} structural edits: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} MB"
                );
            }
        }
    }

    /// <summary>Trains of shared components under voting blocks, so that the model does not fall apart into small modules.</summary>
    private static string Model(int index, int seed)
    {
        var random = new Random(seed);
        string Names(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"nameof({name})"));
        var components = Enumerable
            .Range(0, Components)
            .Select(i => $"[Component(Availability = 0.91)] public partial bool C{i} {{ get; set; }}");
        var trains = Enumerable
            .Range(0, Components / 4)
            .Select(i =>
                $"[KOutOfN({random.Next(2, 5)}, {Names(Enumerable.Range(4 * i, 4).Append(((4 * i) + random.Next(4, 12)) % Components).Select(c => $"C{c}"))})] public partial bool T{i} {{ get; }}"
            );
        var groups = Enumerable
            .Range(0, 5)
            .Select(i =>
                $"[KOutOfN({random.Next(2, 5)}, {Names(Enumerable.Range(5 * i, 5).Select(t => $"T{t}"))})] public partial bool G{i} {{ get; }}"
            );
        return $"[ReliabilityModel] public partial class Model{index}\n{{\n{string.Join('\n', components.Concat(trains).Concat(groups))}\n[Structure] public bool Works => G0 && G1 || G2 && (G3 || G4);\n}}";
    }

    private static double CancellationDelay(TimeSpan after)
    {
        // With every X above every Y, the diagram of these products has 2^40 nodes.
        var project = new UserProject(
            $$"""
            [ReliabilityModel(MaxNodes = 50_000_000, Order = ["X", "Y"])] partial class Huge
            {
                [Component(Count = 40)] public partial bool[] X { get; }
                [Component(Count = 40)] public partial bool[] Y { get; }
                [Structure] bool Works => {{string.Join(
                " || ",
                Enumerable.Range(0, 40).Select(i => $"X[{i}] && Y[{i}] && Y[{(i + 1) % 40}]")
            )}};
            }
            """
        );
        var (driver, compilation) = (project.Driver(), project.Compile());
        using var source = new CancellationTokenSource();
        var work = Task.Run(() =>
        {
            try
            {
                driver.RunGenerators(compilation, source.Token);
                throw new InvalidOperationException("The generator finished before it was cancelled.");
            }
            catch (OperationCanceledException)
            {
                return Stopwatch.GetTimestamp();
            }
        });
        Thread.Sleep(after);
        var cancelled = Stopwatch.GetTimestamp();
        source.Cancel();
        return Stopwatch.GetElapsedTime(cancelled, work.Result).TotalMilliseconds;
    }

    /// <summary>The generator driver's time, and our analyzers' as the compiler measures it. Parsing and binding the project are in neither.</summary>
    private (double Generator, double Analyzers) Edit(int file, string text, bool analyze)
    {
        var tree = _compilation.SyntaxTrees[file];
        _compilation = _compilation.ReplaceSyntaxTree(
            tree,
            CSharpSyntaxTree.ParseText(text, UserProject.ParseOptions, tree.FilePath)
        );
        var clock = Stopwatch.StartNew();
        _driver = _driver.RunGenerators(_compilation);
        var generator = clock.Elapsed.TotalMilliseconds;
        var errors = _driver.GetRunResult().Diagnostics;
        if (!errors.IsEmpty)
        {
            throw new InvalidOperationException(errors[0].ToString());
        }

        var options = new CompilationWithAnalyzersOptions(
            new([]),
            onAnalyzerException: null,
            concurrentAnalysis: false,
            logAnalyzerExecutionTime: true
        );
        var result = analyze
            ? _compilation
                .AddSyntaxTrees(_driver.GetRunResult().GeneratedTrees)
                .WithAnalyzers(AnalyzerRun.Analyzers, options)
                .GetAnalysisResultAsync(default)
                .Result
            : null;
        return (
            generator,
            result?.AnalyzerTelemetryInfo.Values.Sum(analyzer => analyzer.ExecutionTime.TotalMilliseconds) ?? 0
        );
    }
}
