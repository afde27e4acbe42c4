using System.Globalization;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class PlantBenchmark
{
    private static readonly ModelFileOptions s_options = new() { EventTrees = true };

    [Command(
        "plant",
        "SCRAM and the warm library, from file to every sequence, over the reactor's event trees. Takes their names."
    )]
    public static void Run(string[] args)
    {
        var sequences = Corpus
            .Rows("plant", "expected.tsv")
            .Where(row => row["initiating_event"].Length > 0 && !row["sequence"].StartsWith('('));
        var files = sequences.GroupBy(row => row["file"]).Where(file => args.Length == 0 || args.Contains(file.Key));
        Repeated.WarmUp(() => Solve(Corpus.PathOf("plant", "FRI-MCR-1.xml")));

        Console.WriteLine(
            "| File | Sequences | Nodes | Ours, ms | SCRAM's process, ms | Worst relative error | All sequences again, µs |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|");
        var oursInAll = 0.0;
        var scramInAll = 0.0;
        foreach (var file in files)
        {
            var path = Corpus.PathOf("plant", file.Key);
            var ((model, values), ours) = Repeated.Best(() => Solve(path));
            var (_, scram) = Repeated.Best(() => RunScram(path));
            var again = Stopwatches.Best(() => model.SequenceProbabilities(null, values))[0] / 1e3;
            var byName = model.Sequences.Zip(values).ToDictionary(pair => pair.First.Name, pair => pair.Second);
            var error = file.Max(row => RelativeError(row["value"], byName[row["sequence"]]));
            Console.WriteLine(
                $"| {file.Key} | {values.Length} | {model.NodeCount:N0} | {ours:N0} | {scram:N0} | {error:0.0e0} | {again:N1} |"
            );
            oursInAll += ours;
            scramInAll += scram;
        }

        Console.WriteLine($"| Total | | | {oursInAll:N0} | {scramInAll:N0} | | |");
    }

    private static (CompiledModel Model, double[] Values) Solve(string path)
    {
        var model = ModelFile.Load(path, s_options);
        var values = new double[model.Sequences.Count];
        model.SequenceProbabilities(null, values);
        return (model, values);
    }

    private static string RunScram(string path) =>
        Command.RunAsync(".", "scram", "--bdd", "--probability", "true", "-l", "1", path).Result.Succeeded();

    private static double RelativeError(string expected, double actual)
    {
        var value = double.Parse(expected, CultureInfo.InvariantCulture);
        return value == actual ? 0 : Math.Abs(actual - value) / value;
    }
}
