using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>What the generator and the analyzers cost on each keystroke, in a project of 20 models.</summary>
internal sealed class EditingBenchmark
{
    private const int Models = 20;
    private const int Groups = 5;
    private const int TrainSize = 4;

    /// <summary>Running the analyzers makes Roslyn bind the whole project, which takes far longer than what is timed.</summary>
    private const int AnalyzerRounds = 5;
    private const int GeneratorRounds = 41;

    private readonly int _components;
    private readonly int _otherFile;
    private GeneratorDriver _driver;
    private CSharpCompilation _compilation;
    private int _round;

    private EditingBenchmark(int components, int models = Models)
    {
        _components = components;
        _otherFile = models;
        var sources = Enumerable.Range(0, models).Select(index => Model(index, index));
        var project = new UserProject([.. sources, "class Other { }"]);
        _driver = project.Driver(trackSteps: false);
        _compilation = project.Compile();
    }

    [Command("editing", "The cost of an edit among 20 small, medium and large models.")]
    public static void Run(string[] args)
    {
        // An editor runs for hours, so its code is fully optimised. These rounds give the JIT that chance.
        var warming = new EditingBenchmark(components: 20, models: 2);
        warming.Medians(rounds: 15, analyze: true);
        warming.Medians(rounds: 300, analyze: false);

        Console.WriteLine("| Components of a model | Edit | Generator ms | Analyzers ms | Over an unrelated edit |");
        foreach (var components in args.Length > 0 ? Array.ConvertAll(args, int.Parse) : [20, 100, 300])
        {
            var session = new EditingBenchmark(components);
            var analyzers = session.Medians(AnalyzerRounds, analyze: true);
            var generator = session.Medians(GeneratorRounds, analyze: false);
            string[] kinds = ["Unrelated", "A probability", "Structural"];
            for (var kind = 0; kind < kinds.Length; kind++)
            {
                var ratio = (generator[kind] + analyzers[kind]) / (generator[0] + analyzers[0]);
                Console.WriteLine(
                    $"| {components} | {kinds[kind]} | {generator[kind]:F1} | {analyzers[kind]:F1} | {ratio:F1} |"
                );
            }
        }
    }

    [Command("session", "How soon the generator honours cancellation, and its memory over 1,000 edits.")]
    public static void RunLongSession(string[] args)
    {
        var delays = Enumerable
            .Range(1, 10)
            .Select(step => CancellationDelay(TimeSpan.FromMilliseconds(200 * step)))
            .ToList();
        Console.WriteLine(
            $"Cancellation in a huge diagram: median {delays.Order().ElementAt(5):F1} ms, worst {delays.Max():F1} ms"
        );

        var session = new EditingBenchmark(100);
        for (var edit = 0; edit <= 1_000; edit++)
        {
            session.Edit(edit % Models, session.Model(edit % Models, 1_000 + edit), analyze: edit % 250 == 0);
            if (edit % 250 == 0)
            {
                Console.WriteLine(
                    $"Memory after {edit} structural edits: {GC.GetTotalMemory(forceFullCollection: true) / 1e6:F1} MB"
                );
            }
        }
    }

    /// <summary>For each kind of edit, the median time of the analyzers or else of the generator.</summary>
    private double[] Medians(int rounds, bool analyze)
    {
        var costs = Enumerable.Range(0, rounds).Select(_ => EditEachWay(analyze)).ToList();
        double Median(int kind)
        {
            var times = costs.Select(round => analyze ? round[kind].Analyzers : round[kind].Generator);
            return times.Order().ElementAt(rounds / 2);
        }

        return [Median(0), Median(1), Median(2)];
    }

    /// <summary>The three kinds take turns, so that a slow moment of the machine does not skew their ratios.</summary>
    private Cost[] EditEachWay(bool analyze)
    {
        _round++;
        return
        [
            Edit(_otherFile, $"class Other {{ int Member{_round}() => {_round}; }}", analyze),
            Edit(0, Model(0, 0, firstAvailability: $"0.9{_round}1"), analyze),
            Edit(1, Model(1, 100 + _round), analyze),
        ];
    }

    /// <summary>Trains of shared components under voting blocks, so that the model does not fall apart into small modules.</summary>
    private string Model(int index, int seed, string firstAvailability = "0.91")
    {
        var random = new Random(seed);
        var members = new List<string>();
        void AddVote(string name, string prefix, List<int> voters)
        {
            var needed = Math.Min(voters.Count, random.Next(2, 5));
            var names = string.Join(", ", voters.Select(voter => $"nameof({prefix}{voter})"));
            members.Add($"[KOutOfN({needed}, {names})] public partial bool {name} {{ get; }}");
        }

        for (var component = 0; component < _components; component++)
        {
            var availability = component == 0 ? firstAvailability : "0.91";
            members.Add($"[Component(Availability = {availability})] public partial bool C{component} {{ get; set; }}");
        }

        var trains = _components / TrainSize;
        for (var train = 0; train < trains; train++)
        {
            var first = TrainSize * train;
            var shared = (first + random.Next(TrainSize, 3 * TrainSize)) % _components;
            AddVote($"T{train}", "C", [.. Enumerable.Range(first, TrainSize), shared]);
        }

        var trainsInGroup = trains / Groups;
        for (var group = 0; group < Groups; group++)
        {
            AddVote($"G{group}", "T", [.. Enumerable.Range(trainsInGroup * group, trainsInGroup)]);
        }

        members.Add("[Structure] public bool Works => G0 && G1 || G2 && (G3 || G4);");
        return $"[ReliabilityModel] public partial class Model{index}\n{{\n{string.Join('\n', members)}\n}}";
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
    private Cost Edit(int file, string text, bool analyze)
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
        return new(
            generator,
            result?.AnalyzerTelemetryInfo.Values.Sum(analyzer => analyzer.ExecutionTime.TotalMilliseconds) ?? 0
        );
    }

    private readonly record struct Cost(double Generator, double Analyzers);
}
