using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ParameterBenchmarks
{
    [Command(
        "parameters",
        "Setting a number, With and one evaluation, against loading and compiling the tree. Takes Aralia trees' names."
    )]
    public static void Run(string[] args)
    {
        Console.WriteLine(
            "| Tree | Load and compile, ms | Set, With and evaluate, µs | Of that the evaluation, µs | Times faster |"
        );
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var name in args.Length > 0 ? args : ["baobab1"])
        {
            var path = Corpus.PathOf("aralia", name + ".xml");
            var model = ModelFile.Load(path);
            var parameters = model.CreateParameters();
            var changed = model.Components[0].Name;
            var calls = 0;

            void Change()
            {
                parameters.Set(changed, 1e-3 * (1 + (calls++ % 100)));
                model.With(parameters).Unavailability();
            }

            var times = Stopwatches.Best(() => ModelFile.Load(path), Change, () => model.Unavailability());
            Console.WriteLine(
                $"| {name} | {times[0] / 1e6:N1} | {times[1] / 1e3:N1} | {times[2] / 1e3:N1} | {times[0] / times[1]:N0} |"
            );
        }
    }
}
