using Reliability.Modeling;

namespace Reliability.Benchmarks.Calls;

/// <summary>A call for one time, beside what a programmer would write with <see cref="Math.Exp"/>.</summary>
internal static class TimeCallBenchmark
{
    private const int Points = 1_000;

    private static readonly double[] Times = [.. Enumerable.Range(1, Points).Select(point => 20.0 * point)];

    /// <summary>A struct, so that each function gets a loop of its own, into which it can be inlined.</summary>
    private interface IPair
    {
        double ByHand(double t);

        double Ours(double t);
    }

    [Command("one-time", "ReliabilityAt(t) and its like, beside the formula written with Math.Exp")]
    public static void Run(string[] args)
    {
        Console.WriteLine("| Model and call | By hand, ns | Ours, ns | Ratio | Greatest relative difference |");
        Console.WriteLine("|---|---|---|---|---|");
        Compare("Four disks, ReliabilityAt", default(DiskReliability));
        Compare("Four disks, UnreliabilityAt", default(DiskUnreliability));
        Compare("Two out of three like channels, ReliabilityAt", default(VoterReliability));
        Compare("Repaired pumps and a valve, AvailabilityAt", default(PumpAvailability));
        Compare("Two Weibull lives and a constant rate, ReliabilityAt", default(GearReliability));
        Compare("Two valves with periodic tests, UnavailabilityAt", default(ValveUnavailability));
        Compare("Four disks from With, ReliabilityAt", new ChangedDisks(Disks.Model.With(new Disks.Parameters())));
        foreach (var pairs in (int[])[2, 50, 5_000])
        {
            Compare($"{2 * pairs:N0} unlike components, built at run time", new Pairs(pairs));
        }
    }

    private static void Compare<T>(string name, T pair)
        where T : struct, IPair
    {
        var expected = new double[Points];
        var actual = new double[Points];
        var count = pair is Pairs { Rates.Length: > 1_000 } ? Points / 100 : Points;
        var nanoseconds = Stopwatches.Best(() => ByHand(pair, expected, count), () => Ours(pair, actual, count));
        var difference = actual.Zip(expected, (a, b) => Math.Abs((a / b) - 1)).Take(count).Max();
        var byHand = nanoseconds[0] / count;
        var ours = nanoseconds[1] / count;
        Console.WriteLine($"| {name} | {byHand:N1} | {ours:N1} | {ours / byHand:F2} | {difference:G2} |");
    }

    private static void ByHand<T>(T pair, double[] results, int count)
        where T : struct, IPair
    {
        for (var point = 0; point < count; point++)
        {
            results[point] = pair.ByHand(Times[point]);
        }
    }

    private static void Ours<T>(T pair, double[] results, int count)
        where T : struct, IPair
    {
        for (var point = 0; point < count; point++)
        {
            results[point] = pair.Ours(Times[point]);
        }
    }

    private static double DisksFail(double t)
    {
        var mirrorFails = (1 - Math.Exp(t * (-1 / 25_359.0))) * (1 - Math.Exp(t * (-1 / 6_246.0)));
        return mirrorFails * (1 - (Math.Exp(t * (-1 / 4_764.0)) * Math.Exp(t * (-1 / 44_360.0))));
    }

    private readonly struct DiskReliability : IPair
    {
        public double ByHand(double t) => 1 - DisksFail(t);

        public double Ours(double t) => Disks.ReliabilityAt(t);
    }

    private readonly struct DiskUnreliability : IPair
    {
        public double ByHand(double t) => DisksFail(t);

        public double Ours(double t) => Disks.UnreliabilityAt(t);
    }

    private readonly struct ChangedDisks(CompiledModel model) : IPair
    {
        public double ByHand(double t) => 1 - DisksFail(t);

        public double Ours(double t) => model.ReliabilityAt(t);
    }

    private readonly struct VoterReliability : IPair
    {
        public double ByHand(double t)
        {
            var p = Math.Exp(t * (-1 / 20_000.0));
            return p * p * (3 - (2 * p));
        }

        public double Ours(double t) => Voters.ReliabilityAt(t);
    }

    private readonly struct PumpAvailability : IPair
    {
        public double ByHand(double t)
        {
            var pump = Down(1 / 4_000.0, 1 / 400.0, t);
            return (1 - (pump * pump)) * (1 - Down(1 / 50_000.0, 1 / 900.0, t));
        }

        public double Ours(double t) => RepairedPumps.AvailabilityAt(t);

        private static double Down(double rate, double repairRate, double t) =>
            rate / (rate + repairRate) * (1 - Math.Exp(-(rate + repairRate) * t));
    }

    private readonly struct GearReliability : IPair
    {
        public double ByHand(double t)
        {
            var gear = Math.Exp(-Math.Pow(t / 30_000, 2.5));
            var bearing = Math.Exp(-Math.Pow(t / 18_000, 1.3));
            return gear * (1 - ((1 - bearing) * (1 - Math.Exp(t * (-1 / 40_000.0)))));
        }

        public double Ours(double t) => WornGears.ReliabilityAt(t);
    }

    private readonly struct ValveUnavailability : IPair
    {
        public double ByHand(double t) => (1 - Math.Exp(-2e-6 * (t % 4_381))) * (1 - Math.Exp(-3e-6 * (t % 8_761)));

        public double Ours(double t) => TestedValves.UnavailabilityAt(t);
    }

    /// <summary>Parallel pairs in series, each component with its own rate.</summary>
    private readonly struct Pairs : IPair
    {
        private readonly CompiledModel _model;

        public Pairs(int count)
        {
            Rates = [.. Enumerable.Range(0, 2 * count).Select(index => 1 / (1e5 + (7.0 * index)))];
            var design = new ModelBuilder("Pairs");
            var parts = Rates.Select((rate, index) => design.Component($"C{index}", failureRate: rate)).ToArray();
            _model = design.Build(design.Series([.. parts.Chunk(2).Select(pair => design.Parallel(pair))]));
        }

        public double[] Rates { get; }

        public double ByHand(double t)
        {
            var works = 1.0;
            for (var first = 0; first < Rates.Length; first += 2)
            {
                works *= 1 - ((1 - Math.Exp(-Rates[first] * t)) * (1 - Math.Exp(-Rates[first + 1] * t)));
            }

            return works;
        }

        public double Ours(double t) => _model.ReliabilityAt(t);
    }
}
