using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Reliability.Testing;

namespace Reliability.Benchmarks.Uncertainty;

internal static partial class UncertaintyBenchmarks
{
    private const int PeerTrials = 50_000;
    private const int Trials = 200_000;

    [Command(
        "uncertainty",
        "Monte Carlo on an Aralia tree (baobab1 unless one is named) with lognormal events, beside SCRAM"
    )]
    public static void Run(string[] args)
    {
        var text = Constant()
            .Replace(
                File.ReadAllText(Corpus.PathOf("aralia", args.FirstOrDefault("baobab1") + ".xml")),
                """<lognormal-deviate>$0<float value="3"/><float value="0.95"/></lognormal-deviate>"""
            );
        var model = new UserProject("""[ReliabilityModel, OpenPsa("tree.xml")] public partial class Tree;""")
            .WithFile("tree.xml", text)
            .Load()
            .Single()
            .Model;
        var report = RunScram(text);
        double Figure(string element, string attribute = "value") =>
            (double)report.Descendants(element).Single().Attribute(attribute)!;
        double Quantile(int number) =>
            (double)
                report
                    .Descendants("quantile")
                    .Single(quantile => (int)quantile.Attribute("number")! == number)
                    .Attribute("upper-bound")!;
        var peerRate = PeerTrials / (double)report.Descendants("calculation-time").Single().Element("uncertainty")!;

        Console.WriteLine(
            "| Run | Trials a second | Against SCRAM | Mean | From SCRAM's, in standard errors | Median | 95% |\n|---|---|---|---|---|---|---|"
        );
        Console.WriteLine(
            $"| SCRAM | {peerRate:N0} | 1 | {Figure("mean"):G5} | | {Quantile(10):G4} | {Quantile(19):G4} |"
        );
        (string Name, UncertaintyOptions Options)[] runs =
        [
            ("Monte Carlo, one thread", new() { Trials = Trials, MaxThreads = 1 }),
            ($"Monte Carlo, {Environment.ProcessorCount} threads", new() { Trials = Trials }),
            (
                $"Latin hypercube, {Environment.ProcessorCount} threads",
                new() { Trials = Trials, Sampling = Sampling.LatinHypercube }
            ),
        ];
        foreach (var (name, options) in runs)
        {
            var (result, seconds) = Enumerable
                .Range(0, 3)
                .Select(_ =>
                {
                    var clock = Stopwatch.StartNew();
                    return (Result: model.Uncertainty(options), Seconds: clock.Elapsed.TotalSeconds);
                })
                .MinBy(run => run.Seconds);
            var error = double.Hypot(result.StandardError, Figure("standard-deviation") / Math.Sqrt(PeerTrials));
            Console.WriteLine(
                $"| {name} | {Trials / seconds:N0} | {Trials / seconds / peerRate:F1} | {result.Mean:G5} | {(result.Mean - Figure("mean")) / error:F1} "
                    + $"| {result.Quantile(0.5):G4} | {result.Quantile(0.95):G4} |"
            );
        }
    }

    /// <summary>SCRAM's report, which times the trials apart from reading and compiling.</summary>
    private static XDocument RunScram(string text)
    {
        var path = Path.Combine(Path.GetTempPath(), $"uncertainty-{Guid.NewGuid():N}.xml");
        File.WriteAllText(path, text);
        try
        {
            string[] arguments =
            [
                "--bdd",
                "--probability",
                "true",
                "--uncertainty",
                "true",
                "-l",
                "1",
                "--num-trials",
                PeerTrials.ToString(CultureInfo.InvariantCulture),
                path,
            ];
            using var scram = Process.Start(
                new ProcessStartInfo("scram", arguments) { RedirectStandardOutput = true }
            )!;
            return XDocument.Parse(scram.StandardOutput.ReadToEnd());
        }
        finally
        {
            File.Delete(path);
        }
    }

    [GeneratedRegex("<float [^>]*/>")]
    private static partial Regex Constant();
}
