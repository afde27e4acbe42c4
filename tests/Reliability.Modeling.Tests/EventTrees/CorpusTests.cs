using System.Globalization;
using System.Xml.Linq;
using Reliability.Modeling.Tests.Loading;
using Reliability.Testing;

namespace Reliability.Modeling.Tests.EventTrees;

/// <summary>SCRAM's examples and tests of validity, and the event trees of a reactor.</summary>
public class CorpusTests
{
    private const string Gate = "gate:";

    /// <summary>The expected values have twelve digits.</summary>
    private const double Digits = 1e-10;

    /// <summary>Files that SCRAM refuses and the standard allows, as docs/event-trees.md lists them.</summary>
    private static readonly string[] s_allowedByStandard =
    [
        "eta/invalid_collect_formula.xml",
        "eta/mixing_collect_instructions.xml",
        "eta/mixing_collect_instructions_fork.xml",
        "eta/mixing_collect_instructions_link.xml",
        "eta/undefined_arg_collect_formula.xml",
    ];

    private static readonly ModelFileOptions s_quiet = new() { MissionTime = 8_760, OnWarning = _ => { } };

    [CorpusFact]
    public void The_examples_give_their_values()
    {
        foreach (var row in Corpus.Rows("event-trees", "expected.tsv"))
        {
            var actual = row["sequence"].StartsWith(Gate, StringComparison.Ordinal) ? OfGate(row) : OfSequence(row);
            Near.Equal(ValueOf(row), actual, Digits, string.Join(" ", row.Values));
        }
    }

    [CorpusFact]
    public void A_file_is_refused_with_a_reason_where_SCRAM_refuses_it_unless_the_standard_allows_it()
    {
        foreach (var row in Corpus.Rows("event-trees", "validity.tsv"))
        {
            var file = row["file"];
            var problems = ModelFile
                .Read(Corpus.PathOf("event-trees", file), s_quiet with { EventTrees = true })
                .Check();
            var errors = problems.Where(problem => problem.Severity == ProblemSeverity.Error).ToList();
            var isValid = row["scram"] == "accepted" || s_allowedByStandard.Contains(file);
            Assert.True(isValid == (errors.Count == 0), $"{file}: {string.Join("\n", problems)}");
            Assert.All(errors, error => Assert.True(error is { Line: > 0, Column: > 0, Id: not "REL199" }, $"{error}"));
        }
    }

    [CorpusTheory]
    [InlineData("collect_after_link", 0.1, "REL120")]
    [InlineData("delete_term_on_expression", 0.49, "REL126")]
    [InlineData("factor_above_one", 0.3, "REL151")]
    [InlineData("frequency_above_one", 1.5, "REL149")]
    [InlineData("frequency_parameter", 0.1, "REL151")]
    [InlineData("house_backward", 0.28, "REL151")]
    [InlineData("house_set_after", 0.1, "REL151")]
    [InlineData("house_set_before", 0.28, "REL151")]
    [InlineData("house_through_link", 0.28, "REL151")]
    [InlineData("house_two_copies", 0.18, "REL151")]
    [InlineData("overlapping_paths", 0.28, "REL149")]
    [InlineData("path_that_collects_nothing", 1, "REL126")]
    [InlineData("set_parameter", 0.25, "REL151")]
    [InlineData("test_initiator_inside_expression", 0.3, "REL151")]
    [InlineData("test_inside_basic_event", 0.3, "REL126")]
    [InlineData("test_inside_expression", 0.3, "REL126")]
    [InlineData("test_through_link", 0.1, "REL126")]
    public void The_corners_of_the_format_have_their_documented_meaning(string file, double expected, string finding)
    {
        var draft = ModelFile.Read(
            Corpus.PathOf("event-trees", "corners", file + ".xml"),
            s_quiet with
            {
                EventTrees = true,
            }
        );
        Near.Equal(expected, Assert.Single(draft.Compile().Sequences).Probability());
        Assert.Contains(draft.Check(), problem => problem.Id == finding);
    }

    [CorpusTheory]
    [InlineData("ISL-RHR-HL-1.xml")]
    [InlineData("ISL-RHR-CL-1.xml")]
    [InlineData("LLOCA-1.xml")]
    [InlineData("MLOCA-1.xml")]
    [InlineData("FRI-MCR-1.xml")]
    [InlineData("LSSB-2.xml")]
    [InlineData("SLOCA-1.xml")]
    public void The_smaller_trees_of_the_reactor_give_their_values(string file) => CheckPlant(file);

    [CorpusTheory]
    [Trait("Category", "Slow")]
    [InlineData("SGTR-1.xml")]
    [InlineData("LOMFW-1.xml")]
    [InlineData("TRANS-1.xml")]
    [InlineData("LOOPPC-1.xml")]
    [InlineData("EQK-BIN4-1.xml")]
    public void The_larger_trees_of_the_reactor_give_their_values(string file) => CheckPlant(file);

    [CorpusTheory]
    [Trait("Category", "Slow")]
    [InlineData("SGTR-1.xml")]
    [InlineData("LOMFW-1.xml")]
    [InlineData("TRANS-1.xml")]
    public void The_sequences_keep_their_values_with_flags_written_as_basic_events(string file)
    {
        var document = XDocument.Load(Corpus.PathOf("plant", file));
        document.Descendants("house-event").ToList().ForEach(reference => reference.Name = "basic-event");
        foreach (var house in document.Descendants("define-house-event").ToList())
        {
            var isTrue = (bool?)house.Element("constant")?.Attribute("value") == true;
            house.Name = "define-basic-event";
            house.ReplaceNodes(new XElement("float", new XAttribute("value", isTrue ? 1 : 0)));
        }

        using var stream = Texts.StreamOf(document.ToString());
        var model = ModelFile.Load(stream, s_quiet with { EventTrees = true });
        var expected = Corpus
            .Rows("plant", "expected.tsv")
            .Where(row => row["file"] == file)
            .ToDictionary(row => row["sequence"], ValueOf);
        Assert.NotEmpty(model.FoldedEvents);
        Assert.All(model.Sequences, sequence => Near.Equal(expected[sequence.Name], sequence.Probability(), Digits));
        Near.Equal(expected["(any sequence)"], model.Union(model.Sequences).Model.Unavailability(), Digits);
    }

    private static void CheckPlant(string file)
    {
        var path = Corpus.PathOf("plant", file);
        var model = ModelFile.Load(path, s_quiet with { EventTrees = true });
        var all = new double[model.Sequences.Count];
        model.SequenceProbabilities(null, all);
        var byName = model.Sequences.Zip(all).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        var damage = model.Union(model.Sequences);
        byName.Add("(any sequence)", damage.Probability());

        var rows = Corpus.Rows("plant", "expected.tsv").Where(row => row["file"] == file).ToList();
        Assert.Equal(byName.Count, rows.Count(row => row["initiating_event"].Length > 0));
        foreach (var row in rows)
        {
            var name = row["sequence"];
            var actual = name.StartsWith(Gate, StringComparison.Ordinal)
                ? ModelFile.Load(path, s_quiet with { Top = name[Gate.Length..] }).Unavailability()
                : byName[name];
            Near.Equal(ValueOf(row), actual, Digits, name);
        }

        Near.Equal(damage.Probability(), damage.Model.Unavailability());
        Assert.InRange(damage.CutSets().First().Probability, double.Epsilon, 1);
        Assert.Contains(damage.Importance(), row => row.Criticality > 0);
    }

    private static double ValueOf(Dictionary<string, string> row) =>
        double.Parse(row["value"], CultureInfo.InvariantCulture);

    private static double OfSequence(Dictionary<string, string> row)
    {
        var total = Load(row, s_quiet with { EventTrees = true }).Sequence(row["sequence"], row["initiating_event"]);
        return (row["phase"].Length == 0 ? total : total.Phases.Single(one => one.Phase == row["phase"])).Probability();
    }

    private static double OfGate(Dictionary<string, string> row)
    {
        var words = row["sequence"][Gate.Length..].Split(' ');
        if (words is [_, "PFDavg"])
        {
            return Load(row, s_quiet).AverageUnavailability(0, 8_760);
        }

        var model = Load(row, s_quiet with { Top = words[0] });
        var p = model.CreateProbabilities();
        if (row["phase"].Split('.') is [var name, var phase])
        {
            var alignment = model.Component(name);
            p.Set(
                name,
                [
                    .. Enumerable
                        .Range(0, alignment.States)
                        .Select(state => alignment.StateName(state) == phase ? 1.0 : 0),
                ]
            );
        }

        return model.Unavailability(p);
    }

    private static CompiledModel Load(Dictionary<string, string> row, ModelFileOptions options)
    {
        KeyValuePair<string, Stream> Open(string file)
        {
            var document = XDocument.Load(Corpus.PathOf("event-trees", file));
            if (row["common_cause"] == "off")
            {
                document.Descendants("define-CCF-group").ToList().ForEach(MakeIndependent);
            }

            return new(file, Texts.StreamOf(document.ToString()));
        }

        return ModelFile.Load(row["files"].Split(' ').Select(Open), options);
    }

    /// <summary>SCRAM applies a group only if it is asked to. Otherwise each member has the group's whole probability.</summary>
    private static void MakeIndependent(XElement group)
    {
        var probability = group.Element("distribution")!.Elements().Single();
        var members = group.Element("members")!.Elements();
        group.ReplaceWith(
            members.Select(member => new XElement("define-basic-event", member.Attribute("name"), probability)).ToList()
        );
    }
}
