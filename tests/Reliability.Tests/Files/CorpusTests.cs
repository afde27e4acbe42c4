using System.Globalization;
using Reliability.Core.Structure;
using Reliability.Testing;

namespace Reliability.Tests.Files;

/// <summary>Every published figure of the public models, from source text through the generator to a loaded assembly.</summary>
public class CorpusTests
{
    private static readonly string[] SlowTrees = ["cea9601", "das9701", "nus9601"];

    [CorpusFact]
    public void Small_models_give_the_six_digits_of_SCRAM() =>
        Check("open-psa", [.. Corpus.Rows("open-psa", "expected.tsv")], 44);

    [CorpusFact]
    public void Reactor_trees_beside_event_trees_give_the_six_digits_of_SCRAM() =>
        Check("pwr", [.. Corpus.Rows("pwr", "expected.tsv")], 11);

    [CorpusFact]
    public void Aralia_trees_give_eleven_digits() =>
        Check("aralia", [.. Aralia().Where(row => !SlowTrees.Contains(row["model"]))], 29);

    [CorpusTheory]
    [Trait("Category", "Slow")]
    [InlineData("cea9601")]
    [InlineData("das9701")]
    public void The_largest_Aralia_trees_give_their_digits(string name) =>
        Check("aralia", [.. Aralia().Where(row => row["model"] == name)], 1);

    [CorpusFact]
    public void Circuits_give_their_known_availability()
    {
        (string Name, int Gates, double Availability)[] known =
        [
            ("con1", 11, 0.9792030442266),
            ("xor5", 17, 0.99005),
            ("rd53", 35, 0.9749270643751),
            ("squar5", 40, 0.9646385896095),
            ("sqrt8", 44, 0.9609406394483),
        ];
        var project = new UserProject([
            .. known.Select(circuit =>
                $"""[ReliabilityModel, Pla("{circuit.Name}.pla", Availability = 0.99)] public partial class @{circuit.Name};"""
            ),
        ]);
        var loaded = known
            .Aggregate(project with { StraightLineTerms = 0 }, (all, circuit) =>
                all.WithFile(Corpus.PathOf("pla", circuit.Name + ".pla"))
            )
            .Load();
        foreach (var (name, gates, availability) in known)
        {
            Assert.Equal(gates, loaded.Model(name).Model.Components.Count);
            Near.Equal(availability, loaded.Model(name).Availability(), 1e-13, name);
        }
    }

    [CorpusTheory]
    [InlineData("alu4", 14, 1_028, 8)]
    [InlineData("apex2", 39, 1_035, 3)]
    [InlineData("cps", 24, 654, 109)]
    [InlineData("ex4p", 128, 620, 28)]
    [InlineData("inc", 7, 34, 9)]
    [InlineData("o64", 130, 65, 1)]
    public void Other_circuits_are_read_as_they_come(string name, int inputs, int rows, int outputs)
    {
        var variables = FileModels.OnDisk(Corpus.PathOf("pla", name + ".pla")).Read().Body!.Description.Variables;
        Assert.Equal(
            (inputs, rows + outputs),
            (variables.Count(variable => variable.IsCondition), variables.Count(variable => !variable.IsCondition))
        );
    }

    private static IEnumerable<Dictionary<string, string>> Aralia() =>
        Corpus
            .Rows("aralia", "expected.tsv")
            .Select(row => new Dictionary<string, string>(row) { ["files"] = row["model"] + ".xml" });

    private static void Check(string folder, List<Dictionary<string, string>> rows, int count)
    {
        Assert.Equal(count, rows.Count);
        var project = new UserProject([
            .. rows.Select(
                (row, index) =>
                    $"""[ReliabilityModel(MissionTime = 8_760), OpenPsa("{row["files"].Replace(" ", "\", \"")}"{(row.TryGetValue("top", out var top) ? $", Top = \"{top}\"" : "")})] public partial class M{index};"""
            ),
        ]);
        var loaded = Directory
            .GetFiles(Corpus.PathOf(folder), "*.xml")
            .Aggregate(project with { StraightLineTerms = 0 }, (all, path) => all.WithFile(path))
            .Load();
        foreach (var (index, row) in rows.Index())
        {
            var (model, expected) = (
                loaded.Model($"M{index}"),
                double.Parse(row["top_probability"], CultureInfo.InvariantCulture)
            );
            var actual = model.Unavailability();
            var isExact = row["top_probability"].Length > 15;
            Near.Equal(
                expected,
                isExact
                    ? actual
                    : double.Parse(actual.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture),
                1e-11,
                row["files"]
            );
            if (row.TryGetValue("events", out var events))
            {
                Assert.Equal(int.Parse(events, CultureInfo.InvariantCulture), model.Model.Components.Count);
            }
        }
    }
}
