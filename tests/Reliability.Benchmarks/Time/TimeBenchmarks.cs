using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Core.Primitives;

namespace Reliability.Benchmarks.Time;

[ReliabilityModel]
internal sealed partial class TimedStorage
{
    [Component(Mttf = 25_359)]
    public partial bool Disk1 { get; set; }

    [Component(Mttf = 6_246)]
    public partial bool Disk2 { get; set; }

    [Component(Mttf = 4_764)]
    public partial bool Disk3 { get; set; }

    [Component(Mttf = 44_360)]
    public partial bool Disk4 { get; set; }

    [Structure]
    public bool Works => Disk1 || Disk2 || (Disk3 && Disk4);
}

internal static class TimeBenchmarks
{
    private const int Points = 10_000;

    [Command(
        "time",
        "The storage system's reliability at 10,000 times, beside a loop of Math.Exp and the baseline evaluator"
    )]
    public static void Run(string[] args)
    {
        double[] rates = [1 / 25_359.0, 1 / 6_246.0, 1 / 4_764.0, 1 / 44_360.0],
            times = [.. Enumerable.Range(1, Points).Select(point => 5.0 * point)];
        var gates = new GateBuilder();
        var disks = Array.ConvertAll(rates, _ => gates.NewVariable(2));
        var root = gates.Or(disks[0], disks[1], gates.And(disks[2], disks[3]));
        var baseline = new LinkedDiagram(
            new StructureDefinition(
                gates.VariableStates.ToEquatable(),
                gates.Gates.ToEquatable(),
                root,
                IsBoolean: true
            )
        );
        var (slots, expected, many, single) = (
            new double[2 * rates.Length],
            new double[Points],
            new double[Points],
            new double[Points]
        );

        var nanoseconds = Stopwatches.Best(
            () =>
            {
                for (var point = 0; point < times.Length; point++)
                {
                    for (var disk = 0; disk < rates.Length; disk++)
                    {
                        var p = Math.Exp(-rates[disk] * times[point]);
                        (slots[2 * disk], slots[(2 * disk) + 1]) = (1 - p, p);
                    }

                    expected[point] = baseline.Availability(slots);
                }
            },
            () => TimedStorage.ReliabilityAt(times, many),
            () =>
            {
                for (var point = 0; point < times.Length; point++)
                {
                    single[point] = TimedStorage.ReliabilityAt(times[point]);
                }
            }
        );

        Console.WriteLine(
            "| Method | ns a time point | Speed against the baseline | Greatest relative difference |\n|---|---|---|---|"
        );
        foreach (
            var (index, (name, results)) in new[]
            {
                ("Math.Exp and the baseline", expected),
                ("ReliabilityAt(times, results)", many),
                ("ReliabilityAt(t)", single),
            }.Index()
        )
        {
            Console.WriteLine(
                $"| {name} | {nanoseconds[index] / Points:F1} | {nanoseconds[0] / nanoseconds[index]:F1} | {results.Zip(expected, (a, b) => Math.Abs((a / b) - 1)).Max():G2} |"
            );
        }
    }
}
