using System.Text;
using Reliability.Core.Structure;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Benchmarks;

/// <summary>A model, run through the generator, with its generated evaluators and the baseline side by side.</summary>
internal sealed class EvaluationCase
{
    public const int Scenarios = 256;

    public EvaluationCase(string name, int? straightLineTerms = null, bool withBaseline = true)
    {
        var isMultiState = name.StartsWith("4-state", StringComparison.Ordinal);
        var level = isMultiState ? ", 2" : "";
        Level = isMultiState ? 2 : 1;
        var project = ProjectOf(name) with { StraightLineTerms = straightLineTerms };
        project = project with
        {
            Sources =
            [
                .. project.Sources,
                $$"""
                    public static class Calls
                    {
                        public static double Result;
                        public static Action[] Make(Subject.Probabilities p)
                        {
                            var batch = new Subject.Batch({{Scenarios}});
                            for (var scenario = 0; scenario < batch.Count; scenario++) batch.Set(scenario, p);
                            var results = new double[Math.Max({{Scenarios}}, Subject.Model.GradientLength)];
                            return [() => Result = Subject.Availability(p{{level}}), () => Subject.Availability(batch{{level}}, results), () => Subject.Gradient(p{{level}}, results)];
                        }
                    }
                    """,
            ],
        };
        var loaded = project.Load();
        var p = loaded.Single().NewProbabilities();
        Model = loaded.Single().Model;
        (One, Batch, Gradient) = loaded.Call<Action[]>("Calls", "Make", p) is var calls
            ? (calls[0], calls[1], calls[2])
            : default;
        var structure = ModelFiles.Read(project).Structure;
        View = CompileCache.Compile(structure, default).Structure!.AtLevel(Level);
        if (withBaseline)
        {
            var diagram = new LinkedDiagram(structure, Level);
            var slots = Model.Components.SelectMany(component => p.Get(component.Index).ToArray()).ToArray();
            (Baseline, PlainNodes) = (() => diagram.Availability(slots), diagram.NodeCount);
            if (Math.Abs((diagram.Availability(slots) / Model.Availability(p, Level)) - 1) > 1e-11)
            {
                throw new InvalidOperationException($"The baseline and the generated code disagree on {name}.");
            }
        }
    }

    /// <summary>The fault trees need the corpus.</summary>
    public static IEnumerable<string> Names =>
        [
            .. Corpus.Root is null ? [] : new[] { "chinese", "baobab2", "baobab1", "das9601" },
            "50-out-of-100",
            "4-state-500",
        ];

    public CompiledModel Model { get; }

    public int Level { get; }

    /// <summary>The diagrams of the level that is evaluated.</summary>
    public CompiledStructure View { get; }

    public int PlainNodes { get; }

    public Action Baseline { get; } = () => { };

    public Action One { get; }

    public Action Batch { get; }

    public Action Gradient { get; }

    private static UserProject ProjectOf(string name) =>
        name.Split('-') switch
        {
            [var k, "out", "of", var n] => new(
                $$"""
                [ReliabilityModel] public partial class Subject
                {
                    [Component(Availability = 0.55, Count = {{n}})] public partial bool[] X { get; }
                    [Structure, KOutOfN({{k}}, nameof(X))] public partial bool Works { get; }
                }
                """
            ),
            [var k, "to", var l, "of", var n] => new(
                $$"""
                [ReliabilityModel] public partial class Subject
                {
                    [Component(Availability = 0.55, Count = {{n}})] public partial bool[] X { get; }
                    [Structure, KOutOfN({{k}}, nameof(X), AtMost = {{l}})] public partial bool Works { get; }
                }
                """
            ),
            ["4", "state", var n] => new(
                SeriesParallel(int.Parse(n, null), "int", "Probabilities = [0.1, 0.2, 0.3, 0.4]")
            ),
            _ => new UserProject($"[ReliabilityModel, OpenPsa(\"{name}.xml\")] public partial class Subject;").WithFile(
                Corpus.PathOf("aralia", name + ".xml")
            ),
        };

    /// <summary>A seeded random binary tree of series and parallel blocks, as in the thesis.</summary>
    public static string SeriesParallel(int components, string type, string data)
    {
        var (random, text, blocks) = (new Random(1), new StringBuilder(), 0);
        string Tree(int first, int count)
        {
            if (count == 1)
            {
                return $"X[{first}]";
            }

            var left = random.Next(1, count);
            var members = $"\"{Tree(first, left)}\", \"{Tree(first + left, count - left)}\"";
            text.AppendLine(
                null,
                $"[{(random.Next(2) == 0 ? "Series" : "Parallel")}({members})] public partial {type} B{++blocks} {{ get; }}"
            );
            return $"B{blocks}";
        }

        var top = Tree(0, components);
        return $"[ReliabilityModel] public partial class Subject {{ [Component({data}, Count = {components})] public partial {type}[] X {{ get; }}\n{text}[Structure] public {type} Top => {top}; }}";
    }
}
