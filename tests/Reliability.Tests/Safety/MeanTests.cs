using System.Numerics;
using Reliability.Testing;
using static System.FormattableString;
using static Reliability.Tests.Safety.KnifeEdgeTests;

namespace Reliability.Tests.Safety;

public partial class MeanTests
{
    private const string T = "<system-mission-time/>";

    [Fact]
    public async Task Random_loops_agree_with_the_oracle_at_run_time_and_at_build_time()
    {
        var random = new Random(61_508);
        var loops = Enumerable.Range(0, 30).Select(index => Loop.Draw(random, index)).ToList();
        string[] sources = [.. loops.Select(loop => loop.Source())];
        var run = new UserProject(sources).Generate();
        var project = run.Load();
        var misses = (await run.AnalyzeAsync()).Where(finding => finding.Id == "REL004").ToList();
        foreach (var loop in loops)
        {
            var model = project.Model($"M{loop.Index}").Model;
            var (pfd, pfh, undetected) = LoopOracle.Means(loop.Channels, loop.Works, loop.From, loop.Mission);
            double[] found =
            [
                model.AverageUnavailability(loop.From, loop.Mission),
                model.AverageFailureFrequency(loop.From, loop.Mission),
                model.AverageUndetectedFailureFrequency(loop.From, loop.Mission),
            ];
            Near.Equal([pfd, pfh, undetected], found, 1e-9, sources[loop.Index]);

            // Each model requires a little more than it reaches on line 1, and a little less on line 2.
            var own = misses.Where(miss => miss.Location.SourceTree!.FilePath == $"Source{loop.Index}.cs");
            Assert.Equal([1, 1], own.Select(miss => miss.Location.GetLineSpan().StartLinePosition.Line));
        }
    }

    [Fact]
    public void The_mean_follows_the_edges_and_layers_of_any_law()
    {
        static string Chosen(string condition) => $"<ite>{condition}{F(1, 0)}</ite>";
        static double Gone(double x) => 1 - Math.Exp(-x);

        // An expression, and its integral from 0 to 1,000.
        (string Expression, double Integral)[] cases =
        [
            ($"<GLM>{F(1, 0, 1e6)}{T}</GLM>", 1e-6),
            ($"<GLM>{F(0, 1e-3, 1e6)}{T}</GLM>", 1e-3 / (1e6 + 1e-3) * (1_000 - 1e-6)),
            ($"<Weibull>{F(100, 0.5, 600)}{T}</Weibull>", 400 - (200 * (1 - (3 * Math.Exp(-2))))),
            (Chosen($"<and><gt>{T}{F(500)}</gt><lt>{T}{F(500.5)}</lt></and>"), 0.5),
            (Chosen($"<lt><mod>{T}{F(100)}</mod>{F(2)}</lt>"), 20),
            ($"<max>{F(0)}<sub>{F(1)}<abs><sub>{T}{F(500)}</sub></abs></sub></max>", 1),
            ($"<periodic-test>{F(0, 0, 1, 100, 50, 0, 0.25, 0, 1, 0)}{T}</periodic-test>", 2.5),
            ($"<periodic-test>{F(0.01, 100, 100)}<mul>{F(2)}{T}</mul></periodic-test>", 1_000 * (1 - Gone(1))),
            ($"<periodic-test>{F(100, 1e-3, 1e-3)}{T}</periodic-test>", 1_000 * (1 - (Gone(0.1) / 0.1))),
        ];
        var models = OneEventModels([
            .. cases.Select(one => one.Expression),
            Chosen($"<lt><sin>{T}</sin>{F(-0.999999)}</lt>"),
        ]);
        foreach (var ((expression, integral), model) in cases.Zip(models))
        {
            Near.Equal(integral / 1_000, model.AverageUnavailability(0, 1_000), 1e-9, expression);
        }

        Assert.Contains(
            "'a' of M9",
            Assert.Throws<InvalidOperationException>(() => models[^1].AverageUnavailability(0, 1_000)).Message
        );
        Assert.Contains(
            "'a' of M3",
            Assert.Throws<InvalidOperationException>(() => models[3].AverageFailureFrequency(0, 1_000)).Message
        );
        Near.Equal(
            Gone(Math.Sqrt(4)) / 1_000,
            OneEventModels($"<Weibull>{F(250, 0.5, 0)}{T}</Weibull>")[0].AverageFailureFrequency(0, 1_000),
            1e-9
        );
        Near.Equal(0.001, Sudden.Model.AverageUnavailability(0, 1_000), 1e-9);
        Near.Equal(0.001, Sharp.Model.AverageFailureFrequency(0, 1_000), 1e-9);
    }

    [Fact]
    public void Skipping_periods_gives_the_sum_of_them_all()
    {
        const int Parts = 40;
        const double Length = 3_001.7;
        var parts = Enumerable
            .Range(0, Parts)
            .Select(part => Channels.Model.AverageUnavailability(part * Length, (part + 1) * Length));
        Near.Equal(parts.Average(), Channels.Model.AverageUnavailability(0, Parts * Length), 1e-9);
    }

    [Fact]
    public async Task A_standby_pair_beside_a_tested_valve_has_its_means_at_run_time_and_at_build_time()
    {
        // A cold pair at rate a lasts with exp(-a t) (1 + a t). The valve, at rate b, is new at 0, 400 and 800.
        const double A = 1e-3;
        const double B = 2e-4;
        var up = 0.0;
        var failures = 0.0;
        foreach (var (start, end) in new[] { (0, 400), (400, 800), (800, 1_000) })
        {
            double Works(double t) => Math.Exp((-A * t) - (B * (t - start))) * (1 + (A * t));
            up += MathNet.Numerics.Integrate.GaussLegendre(Works, start, end, 32);
            failures += Works(start) - Works(end);
        }

        var pfd = 1 - (up / 1_000);
        var pfh = failures / 1_000;
        string Require(double factor) => Invariant($"[Require(PfdAverage = {pfd * factor}, Pfh = {pfh * factor})]");
        var run = new UserProject(
            $$"""
            {{Require(1 - 1e-8)}}
            {{Require(1 + 1e-8)}}
            [ReliabilityModel(MissionTime = 1_000)]
            public partial class M
            {
                [Component(FailureRate = 1e-3, Count = 2)] public partial bool[] Pumps { get; }
                [Component(FailureRate = 2e-4), PeriodicTest(Interval = 400, Detected = 0)] public partial bool Valve { get; set; }
                [Standby(nameof(Pumps))] public partial bool Pumping { get; }
                [Structure] public bool W => Pumping && Valve;
            }
            """
        ).Generate();
        var model = run.Load().Single().Model;
        Near.Equal([pfd, pfh], [model.AverageUnavailability(0, 1_000), model.AverageFailureFrequency(0, 1_000)], 1e-9);
        var misses = (await run.AnalyzeAsync()).Where(finding => finding.Id == "REL004");
        Assert.Equal([0, 0], misses.Select(miss => miss.Location.GetLineSpan().StartLinePosition.Line));
    }

    [Fact]
    public void A_stretch_is_checked_and_may_be_an_instant()
    {
        var model = Channels.Model;
        Near.Equal(model.UnavailabilityAt(7), model.AverageUnavailability(7, 7));
        Assert.Throws<ArgumentOutOfRangeException>("from", () => model.AverageUnavailability(-1, 5));
        Assert.Throws<ArgumentOutOfRangeException>("to", () => model.AverageUnavailability(5, 4));
        Assert.Throws<ArgumentOutOfRangeException>("to", () =>
            model.AverageFailureFrequency(0, double.PositiveInfinity)
        );
        Assert.Throws<ArgumentOutOfRangeException>("to", () => model.AverageFailureFrequency(0, double.NaN));
        Assert.Contains(
            "too many tests",
            Assert.Throws<InvalidOperationException>(() => model.AverageUnavailability(1e20, 1e21)).Message
        );
    }

    [ReliabilityModel]
    internal sealed partial class Channels
    {
        [Component(FailureRate = 1e-4, Mttr = 2), PeriodicTest(Interval = 24, Detected = 0.5, Coverage = 0.7)]
        public partial bool Daily { get; set; }

        [Component(FailureRate = 2e-4), PeriodicTest(Interval = 36, FirstTest = 5)]
        public partial bool Staggered { get; set; }

        [Component, Weibull(Scale = 50_000, Shape = 2, Location = 20_000)]
        public partial bool Worn { get; set; }

        [Structure, KOutOfN(2, nameof(Daily), nameof(Staggered), nameof(Worn))]
        public partial bool Works { get; }
    }

    [ReliabilityModel]
    internal sealed partial class Sudden
    {
        [Component, Lifetime(nameof(Survives))]
        public partial bool Part { get; set; }

        [Structure]
        public bool Works => Part;

        private static double Survives(double t) => t < 999 ? 1 : 0;
    }

    [ReliabilityModel]
    internal sealed partial class Sharp
    {
        [Component, LogNormal(Mu = 6, Sigma = 1e-4)]
        public partial bool Part { get; set; }

        [Structure]
        public bool Works => Part;
    }

    /// <summary>A vote among the first channels, in series with any others.</summary>
    private sealed record Loop(int Index, Channel[] Channels, int Voters, int Needed, int From, int Mission)
    {
        public static Loop Draw(Random random, int index)
        {
            double Share(double usual) => random.Next(3) == 0 ? usual : Math.Round(random.NextDouble(), 2);
            Channel DrawChannel() =>
                new(
                    Rate: Math.Pow(10, -0.5 - (6 * random.NextDouble())),
                    Detected: Share(0),
                    Coverage: Share(1),
                    Repair: random.Next(4) == 0 ? null : Math.Pow(10, -2 * random.NextDouble()),
                    Interval: random.Next(3, 40),
                    First: random.Next(0, 30)
                );
            var voters = random.Next(1, 5);
            Channel[] channels = [.. Enumerable.Range(0, voters + random.Next(2)).Select(_ => DrawChannel())];
            return new(index, channels, voters, random.Next(1, voters + 1), random.Next(0, 20), random.Next(30, 70));
        }

        public bool Works(int up) =>
            BitOperations.PopCount((uint)up & ((1u << Voters) - 1)) >= Needed
            && (Channels.Length == Voters || up >> Voters == 1);

        public string Source()
        {
            var (pfd, pfh, _) = LoopOracle.Means(Channels, Works, 0, Mission);
            string Require(double factor) => Invariant($"[Require(PfdAverage = {pfd * factor}, Pfh = {pfh * factor})]");
            var voters = string.Join(", ", Enumerable.Range(0, Voters).Select(i => $"nameof(C{i})"));
            var rest = Channels.Length > Voters ? $" && C{Voters}" : "";
            return $$"""
                [ReliabilityModel(MissionTime = {{Mission}})]
                {{Require(1 - 1e-8)}}
                {{Require(1 + 1e-8)}}
                public partial class M{{Index}}
                {
                    {{string.Concat(Channels.Select(Declaration))}}
                    [KOutOfN({{Needed}}, {{voters}})] public partial bool Vote { get; }
                    [Structure] public bool W => Vote{{rest}};
                }
                """;
        }

        private static string Declaration(Channel channel, int index)
        {
            var repair = channel.Repair is { } rate ? Invariant($", RepairRate = {rate}") : "";
            var shares = channel is { Detected: 0, Coverage: 1 }
                ? ""
                : Invariant($", Detected = {channel.Detected}, Coverage = {channel.Coverage}");
            return Invariant($"[Component(FailureRate = {channel.Rate}{repair})]")
                + $"[PeriodicTest(Interval = {channel.Interval}, FirstTest = {channel.First}{shares})]"
                + $"public partial bool C{index} {{ get; set; }}\n";
        }
    }
}
