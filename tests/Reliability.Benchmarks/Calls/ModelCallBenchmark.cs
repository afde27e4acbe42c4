using Reliability.Testing;

namespace Reliability.Benchmarks.Calls;

/// <summary>The members of <c>Model</c> beside the generated static methods of the same name.</summary>
internal static class ModelCallBenchmark
{
    private const string Levels = """
        [ReliabilityModel(MissionTime = 8_760)]
        public partial class M
        {
            [Component(Mttf = 9_000, Mttr = 100, Count = 6)] public partial bool[] Units { get; }
            [Structure, Sum(nameof(Units))] public partial int Output { get; }
        }
        """;

    [Command("model-calls", "Calls through Model, over the generated static methods")]
    public static void Run(string[] args)
    {
        Console.WriteLine("Each cell has the static method's ns, then the ratio of the call through Model to it.");
        Console.WriteLine(
            "| Model | Availability() | Availability(p) | Unavailability(p) | States | Gradient | ReliabilityAt | Batch of 256 |"
        );
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (var (name, source) in CallSources.BySize.SkipLast(1))
        {
            Print(name, source, level: null);
        }

        Print("6 units, at level 4", Levels, level: "4");
    }

    private static void Print(string name, string source, string? level)
    {
        var given = level is null ? "" : ", " + level;
        var either = ", " + (level ?? "default");
        string[] calls =
        [
            $"r[0] = M.Availability({level})",
            $"r[0] = M.Model.Availability(null{given})",
            $"r[0] = M.Availability(p{given})",
            $"r[0] = M.Model.Availability(p{given})",
            $"r[0] = M.Unavailability(p{given})",
            $"r[0] = M.Model.Unavailability(p{given})",
            "M.StateProbabilities(p, r)",
            "M.Model.StateProbabilities(p, r)",
            $"M.Gradient(p{given}, r)",
            $"M.Model.Gradient(p{either}, r)",
            $"r[0] = M.ReliabilityAt(t{given})",
            $"r[0] = M.Model.ReliabilityAt(t{given})",
            $"M.Availability(batch{given}, r)",
            $"M.Model.Availability(batch{either}, r)",
        ];

        // Each call stands in a delegate of its own, so that the JIT cannot move any of its work out of the timing loop.
        var program = $$"""
            public static class Calls
            {
                public static Action[] All()
                {
                    var p = new M.Probabilities();
                    var batch = new M.Batch(256);
                    var r = new double[1_000];
                    var t = 1_000.0;
                    return [{{string.Join(", ", calls.Select(call => "() => " + call))}}];
                }
            }
            """;
        var times = Stopwatches.Best(new UserProject(source, program).Load().Call<Action[]>("Calls", "All"));
        var cells = times.Chunk(2).Select(pair => $"{pair[0]:N1}, {pair[1] / pair[0]:F2}");
        Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
    }
}
