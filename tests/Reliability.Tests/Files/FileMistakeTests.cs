using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;
using Reliability.Testing;
using static Reliability.Tests.Files.FileModels;

namespace Reliability.Tests.Files;

public class FileMistakeTests
{
    private const string Includes = "<opsa-mef xmlns:xi='http://www.w3.org/2001/XInclude'>";

    /// <summary>The file, the diagnostic, the text at which it points, and a part of its message.</summary>
    public static TheoryData<string, string, string, string> Mistakes =>
        new()
        {
            { "", "REL110", "", "not well-formed" },
            { "<opsa-mef>\n  <model-data></opsa-mef>", "REL110", "opsa-mef>", "not well-formed" },
            { "<html/>", "REL110", "html", "root element" },
            { "<opsa-mef/>", "REL106", "[attribute]", "no gate" },
            { "<!DOCTYPE opsa-mef [<!ENTITY e 'text'>]><opsa-mef>&e;</opsa-mef>", "REL110", "e;", "never resolved" },
            {
                Tree(Refs("a"), Event("K\uFFFDhler", "0.1")),
                "REL110",
                "define-basic-event name='K",
                "Save the file as UTF-8"
            },
            { Tree(Refs("A")), "REL125", "event name='A'", "did you mean 'a'?" },
            { Tree("<gate name='a'/>"), "REL102", "gate name='a'", "is a basic event" },
            {
                Tree(Refs("p"), $"<define-component name='C' role='private'>{Event("p", "0.1")}</define-component>"),
                "REL102",
                "event name='p'",
                "'T.C.p'"
            },
            {
                Tree(Refs("a"), Event("a", "0.5")),
                "REL110",
                "define-basic-event name='a'><float value='0.5'",
                "already defined, as a basic event (model.xml, line 1)"
            },
            {
                Tree(Refs("g"), $"<define-gate name='g'><or>{Refs("a top")}</or></define-gate>"),
                "REL103",
                "event name='top'",
                "top → g → top"
            },
            {
                Tree(Refs("a"), $"<define-gate name='other'>{Refs("b")}</define-gate>"),
                "REL106",
                "[attribute]",
                "2 top gates: top, other"
            },
            { Tree($"<adn>{Refs("a")}</adn>"), "REL110", "adn", "Did you mean <and>?" },
            { Tree("<and/>"), "REL110", "and", "at least 1 element" },
            { Tree($"<not>{Refs("a b")}</not>"), "REL110", "not", "takes 1 element" },
            { Tree(Refs("a b")), "REL110", "define-gate", "takes 1 element" },
            { Tree($"<atleast>{Refs("a b")}</atleast>"), "REL110", "atleast", "'min'" },
            { Tree($"<atleast min='3'>{Refs("a b")}</atleast>"), "REL110", "atleast", "has only 2" },
            { Tree($"<atleast min='2'>{Refs("a b a")}</atleast>"), "REL110", "event name='a'/></atleast>", "twice" },
            {
                Tree(Refs("a"), "<define-house-event name='h'>true</define-house-event>"),
                "REL110",
                "define-house-event",
                "holds the text 'true'"
            },
            { Tree(Refs("a"), "<define-gat name='g'/>"), "REL110", "define-gat ", "<define-gate>" },
            {
                Tree(Refs("a"), "<define-component name='C' role='privat'/>"),
                "REL110",
                "define-component",
                "public or private"
            },
            { Tree(Refs("a"), "<define-substitution name='s'/>"), "REL111", "define-substitution", "'s'" },
            {
                Tree(Refs("a")).Replace("</opsa-mef>", "<define-alignment name='shift'/></opsa-mef>"),
                "REL111",
                "define-alignment",
                "'shift'"
            },
            { Single("<extern-function name='f'/>"), "REL111", "extern-function", "'f'" },
            { Single(Floats("1.5")), "REL104", "float value='1.5'", "'x' is 1.5, but must be from 0 to 1" },
            { Single(Floats("0,5")), "REL110", "float value='0,5'", "decimal point" },
            { Single(Floats("NaN")), "REL110", "float value='NaN'", "finite" },
            { Single($"<div>{Floats("1 0")}</div>"), "REL104", "div", "no finite value" },
            {
                Single($"<mul>{Floats("1e-3 t")}</mul>"),
                "REL104",
                "define-basic-event name='x'",
                "at the mission time is 8.76"
            },
            { Single($"<exponential>{Floats("-1 t")}</exponential>"), "REL104", "float value='-1'", "0 or more" },
            { Single($"<exponential>{Floats("1")}</exponential>"), "REL110", "exponential", "takes 2 elements" },
            {
                Single($"<periodic-test>{Floats("1e-4 0.1 0 5 t")}</periodic-test>"),
                "REL104",
                "float value='0'",
                "above 0"
            },
            { Single($"<periodic-test>{Floats("1e-4 t")}</periodic-test>"), "REL110", "periodic-test", "4, 5 or 11" },
            {
                Single($"<uniform-deviate>{Floats("0.2 0.1")}</uniform-deviate>"),
                "REL104",
                "uniform-deviate",
                "lower bound"
            },
            {
                Single($"<lognormal-deviate>{Floats("0.01 3 95")}</lognormal-deviate>"),
                "REL104",
                "float value='95'",
                "confidence level"
            },
            { Single("<parameter name='q'/>"), "REL102", "parameter", "No parameter 'q'" },
            {
                Single(
                    "<parameter name='q'/>",
                    "<define-parameter name='q'><neg><parameter name='q'/></neg></define-parameter>"
                ),
                "REL103",
                "parameter name='q'/></neg>",
                "'q' depends on itself"
            },
            {
                Single(
                    "<parameter name='q'/>",
                    $"<define-parameter name='q' unit='fit'>{Floats("0.5")}</define-parameter>"
                ),
                "REL112",
                "define-parameter",
                "'q' is in fit"
            },
            {
                Single(
                    "<parameter name='q' unit='years-1'/>",
                    $"<define-parameter name='q' unit='hours-1'>{Floats("0.5")}</define-parameter>"
                ),
                "REL112",
                "parameter name='q' unit='y",
                "used here in years-1"
            },
            { Group("beta-factor", "<factor level='4'>0.1</factor>"), "REL110", "factor level", "start at 3" },
            {
                Group("phi-factor", "<factor>0.5</factor><factor>0.4</factor>"),
                "REL104",
                "define-CCF-group",
                "sum to 0.9"
            },
            {
                Group("MGL", "<factor>0.1</factor><factor>0.1</factor><factor>0.1</factor>"),
                "REL104",
                "define-CCF-group",
                "at most 2 factors"
            },
            { Group("alpha", "<factor>0.1</factor>"), "REL110", "define-CCF-group", "alpha-factor" },
            {
                Group("beta-factor", "<factor>0.1</factor>").Replace("name='q'", "name='p'"),
                "REL110",
                "basic-event name='p'/><basic-event name='r'/>",
                "one common-cause group only"
            },
            {
                $"{Includes}<xi:include href='data/events.xml'><xi:fallback/></xi:include></opsa-mef>",
                "REL109",
                "xi:include",
                "<AdditionalFiles Include=\"data/events.xml\" />"
            },
            { $"{Includes}<xi:include href='model.xml'/></opsa-mef>", "REL103", "xi:include", "includes itself" },
            {
                $"{Includes}<xi:include href='other.xml' xpointer='element(/1/1)'/></opsa-mef>",
                "REL111",
                "xi:include",
                "plain path"
            },
            {
                $"{Includes}<xi:include href='other.xml' xpointer='xpointer(/opsa-mef/model-data)'/></opsa-mef>",
                "REL110",
                "xi:include",
                "selects nothing"
            },
        };

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_is_one_diagnostic_at_its_place(string text, string id, string at, string says)
    {
        var files = Of(("model.xml", text), ("other.xml", "<opsa-mef/>"));
        var (body, problems) = files.Read();
        var problem = Assert.Single(problems);
        Assert.Contains(says, problem.Message);
        Assert.Equal(id, problem.Kind.Id());
        Assert.StartsWith(at, files.TextFrom(problem));
        Assert.Equal(problem.IsError, body is null);
    }

    [Fact]
    public void The_generator_reports_the_files_line_and_column_and_builds_the_other_models()
    {
        var run = new UserProject(
            """
            [ReliabilityModel, OpenPsa("bad.xml")] public partial class Bad;
            [ReliabilityModel, OpenPsa("trees/absent.xml")] public partial class Absent;
            [ReliabilityModel, OpenPsa("good.xml", Top = "tpo")] public partial class Misspelt;
            [ReliabilityModel, OpenPsa("good.xml")] public partial class Good;
            """
        ).WithFile("bad.xml", Tree("\r\n\r\n\t <gate name='nowhere'/>")).WithFile("good.xml", Tree(Refs("a"))).Generate();
        var errors = run.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error).ToList();
        Assert.Equal(["gate", "\"trees/absent.xml\"", "Top = \"tpo\""], errors.Select(run.TextAt));
        Assert.Equal("bad.xml: (2,3)-(2,7)", errors[0].Location.GetLineSpan().ToString());
        Assert.Contains("<AdditionalFiles Include=\"trees/absent.xml\" />", errors[1].ToString());
        Assert.Contains("Did you mean 'top'?", errors[2].ToString());
        Assert.Empty(run.CompilerDiagnostics);
    }

    [Fact]
    public void The_attribute_chooses_how_histograms_are_read()
    {
        var histogram = $"<histogram>{Floats("0")}<bin>{Floats("0.5 0.02")}</bin></histogram>";
        var loaded = new UserProject(
            """
            [ReliabilityModel, OpenPsa("h.xml", StandardHistograms = true)] public partial class Standard;
            [ReliabilityModel, OpenPsa("h.xml", StandardHistograms = false)] public partial class Scram;
            [ReliabilityModel, OpenPsa("h.xml")] public partial class Undecided;
            """
        ).WithFile("h.xml", Single(histogram)).Generate();
        Assert.Equal("REL126", Assert.Single(loaded.Diagnostics).Id);
        var models = loaded.Load();
        Near.Equal(0.02, models.Model("Standard").Unavailability());
        Near.Equal(0.25, models.Model("Scram").Unavailability());
        Near.Equal(0.25, models.Model("Undecided").Unavailability());
    }

    [Fact]
    public void A_name_that_fits_two_files_is_refused() =>
        Assert.Contains(
            "a/t.xml, b/t.xml",
            Assert.Single((Of(("a/t.xml", ""), ("b/t.xml", "")) with { Names = ["t.xml"] }).Read().Problems).Message
        );

    [Fact]
    public void Past_a_limit_the_refusal_says_so()
    {
        var members = string.Concat(Enumerable.Range(0, 40).Select(i => $"<basic-event name='m{i}'/>"));
        var factors = string.Concat(Enumerable.Repeat($"<factor>{Floats("0.1")}</factor>", 30));
        FileModels[] past =
        [
            Of(Tree(string.Concat(Enumerable.Repeat("<not>", 1_000_000)))),
            Of(
                Tree(
                    Refs("a"),
                    string.Concat(Enumerable.Repeat("<define-component name='c'>", 2_000))
                        + string.Concat(Enumerable.Repeat("</define-component>", 2_000))
                )
            ),
            Of(
                Tree(
                    Refs("m0"),
                    $"<define-CCF-group name='G' model='MGL'><members>{members}</members><distribution>{Floats("0.1")}</distribution><factors>{factors}</factors></define-CCF-group>"
                )
            ),
            Of([
                .. Enumerable
                    .Range(0, 40)
                    .Select(i => ($"f{i}.xml", $"{Includes}<xi:include href='f{i + 1}.xml'/></opsa-mef>")),
            ]),
            Of([
                .. Enumerable
                    .Range(0, 9)
                    .Select(i =>
                        (
                            $"f{i}.xml",
                            $"{Includes}{string.Concat(Enumerable.Repeat($"<xi:include href='f{i + 1}.xml'/>", 10))}</opsa-mef>"
                        )
                    ),
                ("f9.xml", "<opsa-mef/>" + new string(' ', 100_000)),
            ]),
            Of(".i 2000000000\n.o 1\n", "wide.pla"),
        ];
        Assert.All(past, files => Assert.Equal("REL113", Assert.Single(files.Read().Problems).Kind.Id()));
    }

    [Fact]
    public void Cancellation_passes_through() =>
        Assert.Throws<OperationCanceledException>(() =>
            Of(Tree(Refs("a"))).Read(new CancellationToken(canceled: true))
        );

    private static string Group(string model, string factors) =>
        Tree(
            Refs("p"),
            $"<define-CCF-group name='G' model='{model}'><members><basic-event name='p'/><basic-event name='q'/><basic-event name='r'/></members><distribution>{Floats("0.1")}</distribution>"
                + $"<factors>{System.Text.RegularExpressions.Regex.Replace(factors, ">([0-9.]+)<", "><float value='$1'/><")}</factors></define-CCF-group>"
        );
}
