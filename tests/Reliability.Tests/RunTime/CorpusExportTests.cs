using System.Globalization;
using System.Text.RegularExpressions;
using Reliability.Modeling;
using Reliability.Testing;

namespace Reliability.Tests.RunTime;

public class CorpusExportTests
{
    private const double Year = 8_760;

    [CorpusFact]
    public void Every_small_Open_PSA_model_survives_its_own_format()
    {
        var drafts = Trees("open-psa").ToList();
        Assert.Equal(drafts.Count, RoundTrips.ThroughOpenPsa(drafts));
    }

    [CorpusFact, Trait("Category", "Slow")]
    public void The_small_Open_PSA_models_survive_as_classes()
    {
        var drafts = Trees("open-psa").ToList();
        Assert.InRange(RoundTrips.ThroughCSharp(drafts), drafts.Count - 3, drafts.Count);
    }

    [CorpusFact, Trait("Category", "Slow")]
    public void The_industrial_trees_survive_both_formats()
    {
        var aralia = Corpus
            .Rows("aralia", "expected.tsv")
            .Where(row => row["top_probability"].Length > 0 && row["model"] != "nus9601");
        List<ModelDraft> drafts =
        [
            .. aralia.Select(row => Read(Corpus.PathOf("aralia", row["model"] + ".xml"), Year)),
            .. Trees("pwr"),
        ];
        Assert.Equal(drafts.Count, RoundTrips.ThroughOpenPsa(drafts));
        Assert.Equal(drafts.Count, RoundTrips.ThroughCSharp(drafts));
    }

    [CorpusFact, Trait("Category", "Slow")]
    public void A_dynamic_tree_survives_or_is_refused_by_name()
    {
        var files = Directory
            .GetFiles(Corpus.PathOf("galileo"), "*.dft", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal);
        var drafts = files.Select(file => Read(file, missionTime: 1)).Where(IsSound).ToList();
        Assert.InRange(RoundTrips.ThroughOpenPsa(drafts), 3, drafts.Count);
        Assert.InRange(RoundTrips.ThroughCSharp(drafts), 15, drafts.Count);
    }

    [CorpusFact, Trait("Category", "Slow")]
    public void Circuits_and_networks_survive_as_classes()
    {
        string[] circuits = ["con1", "xor5", "rd53", "squar5", "sqrt8", "inc"];
        string[] networks = ["Abilene", "Arpanet196912", "Geant2012", "Globalcenter"];
        var paths = circuits
            .Select(name => Corpus.PathOf("pla", name + ".pla"))
            .Concat(networks.Select(name => Corpus.PathOf("networks", name + ".graphml")));
        var drafts = paths
            .Select(path => ModelFile.Read(path, new() { Availability = 0.99, OnWarning = _ => { } }))
            .ToList();
        Assert.Equal(drafts.Count, RoundTrips.ThroughCSharp(drafts));
        Assert.Equal(0, RoundTrips.ThroughOpenPsa(drafts));
    }

    /// <summary>SCRAM validates what it reads against the standard's schema, and prints six digits.</summary>
    [CorpusFact, Trait("Category", "Slow")]
    public async Task SCRAM_reads_the_export_and_finds_the_same_probability()
    {
        if (Programs.Find("scram") is not { } scram)
        {
            return;
        }

        var folder = Directory.CreateTempSubdirectory("reliability-").FullName;
        try
        {
            var random = Enumerable
                .Range(0, 60)
                .Select(Triplet.Of)
                .Where(model => model.OpenPsa is not null)
                .Select(model => model.Draft);
            foreach (var draft in Trees("open-psa").Concat(Trees("pwr")).Concat(random))
            {
                // Its release 0.16 has no cardinality, and an xor only of two.
                var text = draft.ToOpenPsa();
                if (text.Contains("<cardinality") || text.Contains("<xor"))
                {
                    continue;
                }

                var model = draft.Compile();
                await File.WriteAllTextAsync(Path.Combine(folder, "model.xml"), text);
                var time = model.MissionTime!.Value.ToString(CultureInfo.InvariantCulture);
                var run = await Command.RunAsync(
                    folder,
                    scram,
                    "--bdd",
                    "--probability",
                    "true",
                    "--ccf",
                    "true",
                    "-l",
                    "1",
                    "--mission-time",
                    time,
                    "model.xml"
                );
                var figure = Regex
                    .Match(run.Succeeded(), "<sum-of-products [^>]*probability=\"([^\"]+)\"")
                    .Groups[1]
                    .Value;
                Near.Equal(
                    double.Parse(figure, CultureInfo.InvariantCulture),
                    model.Unavailability(),
                    1e-5,
                    model.Name
                );
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static bool IsSound(ModelDraft draft) =>
        draft.Check().All(problem => problem.Severity != ProblemSeverity.Error);

    private static ModelDraft Read(string path, double missionTime) =>
        ModelFile.Read(path, new() { MissionTime = missionTime, OnWarning = _ => { } });

    private static IEnumerable<ModelDraft> Trees(string folder) =>
        Corpus
            .Rows(folder, "expected.tsv")
            .Select(row =>
                ModelFile.Read(
                    row["files"].Split(' ').Select(file => Corpus.PathOf(folder, file)),
                    new()
                    {
                        Top = row["top"],
                        MissionTime = Year,
                        OnWarning = _ => { },
                    }
                )
            );
}
