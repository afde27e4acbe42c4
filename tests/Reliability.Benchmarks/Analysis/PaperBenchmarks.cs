using System.Globalization;
using System.Text;
using Reliability.Benchmarks.Time;
using Reliability.Diagrams;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>The experiments of chapter 5 of Mrena's thesis, on its random diagrams.</summary>
internal static class PaperBenchmarks
{
    private const int Points = 1_000;

    [Command("traversal", "Bottom-up beside top-down probabilities, on random series-parallel and min-max diagrams")]
    public static void Traversal(string[] args)
    {
        Console.WriteLine(
            "| Diagram | Nodes | Availability bottom-up, ms | All states bottom-up, ms | All states top-down, ms |"
        );
        Console.WriteLine("|---|---|---|---|---|");
        Traverse("Series-parallel", variables: 50_000, states: 3, manager =>
            RandomDiagrams.SeriesParallel(manager, seed: 1)
        );
        Traverse("Series-parallel", variables: 10_000, states: 5, manager =>
            RandomDiagrams.SeriesParallel(manager, seed: 1)
        );
        Traverse("Min-max", variables: 40, states: 3, manager =>
            RandomDiagrams.MinMax(manager, terms: 14, termSize: 5, seed: 1)
        );
        Traverse("Min-max", variables: 20, states: 5, manager =>
            RandomDiagrams.MinMax(manager, terms: 14, termSize: 5, seed: 1)
        );
    }

    [Command(
        "symbolic",
        "Reliability at 1,000 times from a formula beside the evaluators, on random series-parallel systems"
    )]
    public static void Symbolic(string[] args)
    {
        Console.WriteLine(
            "| System | Numeric, ns a time | The same in one call | Making the formula, µs | Symbolic, ns a time | Its derivative |"
        );
        Console.WriteLine("|---|---|---|---|---|---|");
        Compare("Storage", TimedStorage.Model);
        foreach (var components in new[] { 10, 20, 30, 40, 400 })
        {
            var system = RandomDiagrams.SeriesParallel(new(components), seed: components);
            Compare($"Series-parallel, {components}", new UserProject(SourceOf(system)).Load().Single().Model);
        }
    }

    private static void Traverse(string name, int variables, int states, Func<DiagramManager, Diagram> generate)
    {
        var diagram = generate(new(Enumerable.Repeat(states, variables)));
        double[][] p = [.. Enumerable.Repeat(Enumerable.Repeat(1.0 / states, states).ToArray(), variables)];
        var nanoseconds = Stopwatches.Best(
            () => diagram.ProbabilityWhere(p, value => value >= 1),
            () => _ = Enumerable.Range(0, states).Sum(value => diagram.Probability(p, value)),
            () => diagram.StateProbabilities(p)
        );
        var times = string.Join(" | ", nanoseconds.Select(time => $"{time / 1e6:F2}"));
        Console.WriteLine($"| {name}, {variables:N0} of {states} states | {diagram.CountNodes():N0} | {times} |");
    }

    private static void Compare(string name, CompiledModel model)
    {
        double[] times = [.. Enumerable.Range(1, Points).Select(point => 10.0 * point)];
        var results = new double[Points];
        var formula = model.Formula(FormulaKind.ReliabilityAt);
        var slope = formula.Derivative();
        if (times.Any(t => Math.Abs((formula.Evaluate(t) / model.ReliabilityAt(t)) - 1) > 1e-12))
        {
            throw new InvalidOperationException($"The two approaches disagree on {name}.");
        }

        var nanoseconds = Stopwatches.Best(
            () => Array.ForEach(times, t => model.ReliabilityAt(t)),
            () => model.ReliabilityAt(times, default, results),
            () => model.Formula(FormulaKind.ReliabilityAt).Evaluate(0),
            () => Array.ForEach(times, t => formula.Evaluate(t)),
            () => Array.ForEach(times, t => slope.Evaluate(t))
        );

        // There are as many points as nanoseconds in a microsecond, so one divisor serves all columns.
        Console.WriteLine($"| {name} | {string.Join(" | ", nanoseconds.Select(time => $"{time / Points:N1}"))} |");
    }

    /// <summary>A model with a property for each node of a monotone Boolean diagram, and random exponential lives.</summary>
    private static string SourceOf(Diagram system)
    {
        var dice = new Random(1);
        var source = new StringBuilder("[ReliabilityModel] public partial class Drawn {");
        for (var variable = 0; variable < system.Manager.Domains.Count; variable++)
        {
            var mttf = dice.Next(5_000, 50_000);
            source.AppendLine(
                CultureInfo.InvariantCulture,
                $"[Component(Mttf = {mttf})] public partial bool X{variable} {{ get; }}"
            );
        }

        var names = new Dictionary<Diagram, string>
        {
            [system.Manager.Constant(0)] = "false",
            [system.Manager.Constant(1)] = "true",
        };
        var root = NameOf(system);
        return $"{source} [Structure] public bool Works => {root}; }}";

        string NameOf(Diagram node)
        {
            if (!names.TryGetValue(node, out var name))
            {
                var variable = node.TopVariable!.Value;
                var body =
                    $"{NameOf(node.Cofactor(variable, 0))} || (X{variable} && {NameOf(node.Cofactor(variable, 1))})";
                name = $"N{names.Count}";
                names.Add(node, name);
                source.AppendLine(CultureInfo.InvariantCulture, $"private bool {name} => {body};");
            }

            return name;
        }
    }
}
