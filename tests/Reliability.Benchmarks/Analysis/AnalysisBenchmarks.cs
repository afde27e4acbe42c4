using System.Diagnostics;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class AnalysisBenchmarks
{
    [Command(
        "importance",
        "Birnbaum for all components by the gradient, against one derivative diagram a component. Takes Aralia names."
    )]
    public static void Importance(string[] args)
    {
        Console.WriteLine("| Model | Nodes | Derivative diagrams µs | Gradient µs | Faster | All of Importance µs |");
        foreach (var name in args.Length > 0 ? args : ["baobab1"])
        {
            var project = ProjectOf(name);
            var body = ModelFiles.Read(project);
            var (structure, model) = (
                CompileCache.Compile(body.Structure, default).Structure!,
                project.Load().Single().Model
            );
            var p = model.CreateProbabilities();
            var probabilities = model.Components.Select(component => p.Get(component.Index).ToArray()).ToArray();
            var (gradient, byDiagrams) = (new double[model.GradientLength], new double[model.GradientLength]);

            // The baseline has the one-pass universal algorithm, and the same modules and order as the gradient.
            void Diagrams()
            {
                for (var variable = 0; variable < byDiagrams.Length; variable++)
                {
                    byDiagrams[variable] = Probability(
                        DerivativeStructure.Build(structure, variable, 1, 0, new(ChangeKind.FallsBelow, 1, 0), default),
                        probabilities
                    );
                }
            }

            // The baseline is long enough to be timed before the JIT has optimised it, so this takes the best of several runs.
            Action[] ways = [Diagrams, () => model.Gradient(p, default, gradient), () => model.Importance(p)];
            var times = Enumerable
                .Range(0, 5)
                .Select(_ => Stopwatches.Best(ways))
                .Aggregate((best, next) => [.. best.Zip(next, Math.Min)]);
            if (gradient.Zip(byDiagrams).Any(pair => Math.Abs(pair.First - pair.Second) > 1e-9 * pair.Second))
            {
                throw new InvalidOperationException($"The two ways disagree on {name}, or it is not coherent.");
            }

            Console.WriteLine(
                $"| {name} | {model.NodeCount} | {times[0] / 1e3:F0} | {times[1] / 1e3:F1} | {times[0] / times[1]:F0} | {times[2] / 1e3:F0} |"
            );
        }
    }

    [Command(
        "analyses",
        "First calls of coherence, cut set counts, importance and Fussell-Vesely on the Aralia trees. Takes their names."
    )]
    public static void Analyses(string[] args)
    {
        Console.WriteLine(
            "| Model | Nodes | Coherence ms | Sets | Count ms | By order ms | 1,000 likeliest ms | Importance ms | Fussell-Vesely ms |"
        );
        var trees = Corpus
            .Rows("aralia", "expected.tsv")
            .Where(row => args.Length > 0 ? args.Contains(row["model"]) : row["minimal_cut_sets"] != "");
        foreach (var (name, expected) in trees.Select(row => (row["model"], row["minimal_cut_sets"])))
        {
            var (model, count) = (ProjectOf(name).Load().Single().Model, "");
            var (coherence, counting) = (
                Time(() => model.IsCoherent),
                Time(() => count = model.PrimeImplicants().Count.ToString(null, null))
            );
            if (expected != "" && count != expected)
            {
                throw new InvalidOperationException($"{name} has {expected} minimal cut sets, not {count}.");
            }

            Console.WriteLine(
                $"| {name} | {model.NodeCount} | {coherence} | {count} | {counting} | {Time(() => model.PrimeImplicants().CountByOrder)} "
                    + $"| {Time(() => model.PrimeImplicants().MostProbableFirst().Take(1_000).ToList())} | {Time(() => model.Importance())} | {Time(() => model.FussellVesely())} |"
            );
        }
    }

    private static UserProject ProjectOf(string name) =>
        new UserProject($"[ReliabilityModel, OpenPsa(\"{name}.xml\")] public partial class Subject;")
        {
            StraightLineTerms = 0,
        }.WithFile(Corpus.PathOf("aralia", name + ".xml"));

    private static string Time<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            work();
            return $"{clock.ElapsedMilliseconds}";
        }
        catch (InvalidOperationException)
        {
            return $"refused after {clock.ElapsedMilliseconds}";
        }
    }

    /// <summary>The top-down pass, module by module.</summary>
    private static double Probability(CompiledStructure structure, double[][] variables)
    {
        var inputs = new List<double[]>(variables);
        foreach (var module in structure.Modules)
        {
            var reach = new double[module.Size];
            reach[module.Roots[0]] = 1;
            for (var node = module.Size - 1; node >= module.Terminals; node--)
            {
                var weights = inputs[module.Inputs[module.PositionOf(node)]];
                var children = module.Children(node);
                for (var state = 0; state < children.Length; state++)
                {
                    reach[children[state]] += reach[node] * weights[state];
                }
            }

            inputs.Add(reach[..module.Terminals]);
        }

        return inputs[^1][1];
    }
}
