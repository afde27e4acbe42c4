using System.Globalization;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class LoadedBenchmark
{
    private static double s_result;

    [Command("loaded", "Evaluating a model that is loaded at run time, beside a generated one with tables")]
    public static void Run(string[] args)
    {
        Console.WriteLine(
            "| Model | Generated, ns | Loaded, ns | Loaded / generated | The same for a batch | For a gradient |"
        );
        Console.WriteLine("|---|---|---|---|---|---|");
        foreach (var name in args.Length > 0 ? args : ["chinese", "baobab2", "baobab1", "das9601"])
        {
            var generated = new EvaluationCase(name, straightLineTerms: 0, withBaseline: false);
            var model = ModelFile.Load(Corpus.PathOf("aralia", name + ".xml"));
            var p = model.CreateProbabilities();
            var batch = model.CreateBatch(EvaluationCase.Scenarios);
            for (var scenario = 0; scenario < batch.Count; scenario++)
            {
                batch.Set(scenario, p);
            }

            var results = new double[Math.Max(EvaluationCase.Scenarios, model.GradientLength)];
            var times = Stopwatches.Best(
                generated.One,
                () => s_result = model.Availability(p),
                generated.Batch,
                () => model.Availability(batch, default, results),
                generated.Gradient,
                () => model.Gradient(p, default, results)
            );
            if (s_result != generated.Model.Availability())
            {
                throw new InvalidOperationException($"The loaded and the generated model disagree on {name}.");
            }

            var ratios = times
                .Chunk(2)
                .Select(pair => (pair[1] / pair[0]).ToString("F2", CultureInfo.InvariantCulture));
            Console.WriteLine(
                FormattableString.Invariant(
                    $"| {name} | {times[0]:N0} | {times[1]:N0} | {string.Join(" | ", ratios)} |"
                )
            );
        }
    }
}
