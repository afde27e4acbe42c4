using System.Globalization;

namespace Reliability.Benchmarks.Calls;

/// <summary>Models of any size as C# source. Each is a class M whose first component is C0.</summary>
internal static class CallSources
{
    /// <summary>A name for each size, with its number of components. The last two have tables, and no kernels.</summary>
    public static readonly (string Name, string Source)[] BySize =
    [
        ("4 components", Pairs(2)),
        ("40 components", Pairs(20)),
        ("400 components", Pairs(200)),
        ("2,000 components", Pairs(1_000)),
    ];

    /// <summary>Parallel pairs in series, each component with its own rates.</summary>
    public static string Pairs(int count)
    {
        var components = Enumerable
            .Range(0, 2 * count)
            .Select(index =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"[Component(Mttf = {50_000 + (7 * index)}, Mttr = 100)] public partial bool C{index} {{ get; set; }}"
                )
            );
        var pairs = Enumerable
            .Range(0, count)
            .Select(pair =>
                $"[Parallel(\"C{2 * pair}\", \"C{(2 * pair) + 1}\")] public partial bool P{pair} {{ get; }}"
            );
        var names = string.Join(", ", Enumerable.Range(0, count).Select(pair => $"\"P{pair}\""));
        return $$"""
            [ReliabilityModel(MissionTime = 8_760)]
            public partial class M
            {
                {{string.Join('\n', components.Concat(pairs))}}
                [Structure, Series({{names}})] public partial bool Works { get; }
            }
            """;
    }
}
