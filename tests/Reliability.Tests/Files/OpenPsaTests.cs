using System.Globalization;
using System.Text;
using Reliability.Compiler.Definitions;
using Reliability.Testing;
using static Reliability.Tests.Files.FileModels;

namespace Reliability.Tests.Files;

public class OpenPsaTests
{
    private const string XInclude = "xmlns:xi='http://www.w3.org/2001/XInclude'";

    [Theory]
    [InlineData("and", "a b c", 0.006)]
    [InlineData("or", "a b c", 0.496)]
    [InlineData("or", "a", 0.1)]
    [InlineData("and", "b b", 0.2)]
    [InlineData("not", "a", 0.9)]
    [InlineData("nand", "a b", 0.98)]
    [InlineData("nor", "a b", 0.72)]
    [InlineData("xor", "a b", 0.26)]
    [InlineData("xor", "a b c", 0.404)]
    [InlineData("iff", "a b", 0.74)]
    [InlineData("iff", "a b c", 0.404)]
    [InlineData("imply", "a b", 0.92)]
    [InlineData("atleast min='2'", "a b c", 0.098)]
    [InlineData("atleast min='0'", "a b", 1)]
    [InlineData("cardinality min='1' max='2'", "a b c", 0.49)]
    [InlineData("cardinality min='0' max='0'", "a b", 0.72)]
    public void Connectives_mean_what_the_format_says(string connective, string arguments, double expected) =>
        Near.Equal(
            expected,
            Of(Tree($"<{connective}>{Refs(arguments)}</{connective.Split(' ')[0]}>")).Load().Unavailability()
        );

    [Fact]
    public void Nested_formulas_constants_and_house_events_combine()
    {
        const string Houses =
            "<define-house-event name='off'/><define-house-event name='on'><constant value='true'/></define-house-event>";
        var formula =
            $"<or><and>{Refs("a on")}<not>{Refs("b")}</not></and><and>{Refs("c off")}</and><constant value='false'/></or>";
        Near.Equal(0.08, Of(Tree(formula, Houses)).Load().Unavailability());
        Assert.Equal(1, Of(Tree("<house-event name='on'/>", Houses)).Load().Unavailability());
    }

    [Fact]
    public void The_variables_are_the_events_that_the_top_reaches_in_the_order_of_the_file() =>
        Assert.Equal(
            ["a", "c"],
            Of(Tree($"<and>{Refs("c a")}</and>")).Load().Components.Select(component => component.Name)
        );

    // The figures are SCRAM's.
    [Theory]
    [InlineData("exponential", "1e-5 t", 8_760, 0.0838727)]
    [InlineData("Weibull", "10000 2 100 t", 8_760, 0.527613)]
    [InlineData("Weibull", "10000 2 100 t", 50, 0)]
    [InlineData("GLM", "0.01 1e-4 1e-3 t", 8_760, 0.0909038)]
    [InlineData("periodic-test", "1e-4 720 100 t", 8_760, 0.001998)]
    [InlineData("periodic-test", "1e-4 720 120 t", 8_760, 0.0694691)]
    [InlineData("periodic-test", "1e-4 0.01 720 100 t", 8_760, 0.0582623)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 1 0.9 0.02 t", 8_760, 0.0821217)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 1 0.9 0.02 t", 825, 0.0809812)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 0 0.9 0.02 t", 820, 1)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 0 0.9 0.02 t", 825, 0.999999)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 0 0.9 0.02 t", 830, 0.999998)]
    [InlineData("periodic-test", "1e-4 2e-4 0.01 720 100 0.01 10 0 0.9 0.02 t", 100, 0.00995017)]
    [InlineData("lognormal-deviate", "-5 0.5", 1, 0.00763509)]
    [InlineData("lognormal-deviate", "0.002 3 0.95", 1, 0.002)]
    [InlineData("uniform-deviate", "0.1 0.4", 1, 0.25)]
    [InlineData("normal-deviate", "0.1 0.01", 1, 0.1)]
    [InlineData("gamma-deviate", "2 0.01", 1, 0.02)]
    [InlineData("beta-deviate", "1 3", 1, 0.25)]
    public void Laws_and_deviates_have_their_known_values(string law, string arguments, double t, double expected)
    {
        var model = (Of(Single($"<{law}>{Floats(arguments)}</{law}>")) with { MissionTime = t }).Load();
        var many = new double[1];
        model.UnavailabilityAt([t], default, many);
        Assert.Equal(
            expected,
            double.Parse(
                model.Unavailability().ToString("G6", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
        );
        Near.Equal([model.Unavailability(), model.Unavailability()], [model.UnavailabilityAt(t), many[0]]);
    }

    [Theory]
    [InlineData("neg", "-0.25", 0.25)]
    [InlineData("add", "0.1 0.2 0.3", 0.6)]
    [InlineData("sub", "1 0.2 0.3", 0.5)]
    [InlineData("mul", "2 0.2 0.5", 0.2)]
    [InlineData("div", "t 87600 2", 0.05)]
    [InlineData("abs", "-0.5", 0.5)]
    [InlineData("acos", "0.8", 0.6435011087932843)]
    [InlineData("asin", "0.6", 0.6435011087932844)]
    [InlineData("atan", "0.75", 0.6435011087932844)]
    [InlineData("cos", "1", 0.5403023058681398)]
    [InlineData("cosh", "0", 1)]
    [InlineData("sin", "1", 0.8414709848078965)]
    [InlineData("sinh", "0.5", 0.5210953054937474)]
    [InlineData("tan", "0.5", 0.5463024898437905)]
    [InlineData("tanh", "0.5", 0.4621171572600098)]
    [InlineData("exp", "-1", 0.36787944117144233)]
    [InlineData("log", "2", 0.6931471805599453)]
    [InlineData("log10", "2", 0.3010299956639812)]
    [InlineData("mod", "7.5 2.5", 1)]
    [InlineData("pow", "0.5 3", 0.125)]
    [InlineData("sqrt", "0.25", 0.5)]
    [InlineData("ceil", "0.25", 1)]
    [InlineData("floor", "0.75", 0)]
    [InlineData("min", "0.3 0.1 0.2", 0.1)]
    [InlineData("max", "0.3 0.4 0.2", 0.4)]
    [InlineData("mean", "0.3 0.4 0.2", 0.3)]
    [InlineData("not", "2", 0)]
    [InlineData("and", "2 -1", 1)]
    [InlineData("and", "2 0", 0)]
    [InlineData("or", "0 -3", 1)]
    [InlineData("or", "0 0", 0)]
    [InlineData("eq", "t 8760", 1)]
    [InlineData("df", "t 8760", 0)]
    [InlineData("lt", "1 2", 1)]
    [InlineData("gt", "1 2", 0)]
    [InlineData("leq", "2 2", 1)]
    [InlineData("leq", "3 2", 0)]
    [InlineData("geq", "1 2", 0)]
    [InlineData("geq", "2 2", 1)]
    [InlineData("ite", "0 0.1 0.2", 0.2)]
    public void Operators_compute_what_their_names_say(string name, string arguments, double expected) =>
        Near.Equal(expected, Of(Single($"<{name}>{Floats(arguments)}</{name}>")).Load().Unavailability());

    [Fact]
    public void A_switch_takes_its_first_true_case_at_each_time()
    {
        var model = Of(
                Single(
                    $"<switch><case><lt>{Floats("t 10")}</lt>{Floats("0.1")}</case><case><lt>{Floats("t 20")}</lt>{Floats("0.2")}</case><div><pi/><int value='10'/></div></switch>"
                )
            )
            .Load();
        var results = new double[3];
        model.UnavailabilityAt([5, 15, 25], default, results);
        Near.Equal([0.1, 0.2, Math.PI / 10], results);
    }

    [Fact]
    public void Without_a_mission_time_repair_has_a_long_run_and_a_lifetime_has_none()
    {
        Near.Equal(
            1 / 11.0,
            (Of(Single($"<GLM>{Floats("0.5 1e-4 1e-3 t")}</GLM>")) with { MissionTime = null }).Load().Unavailability()
        );
        foreach (
            var law in new[]
            {
                $"<exponential>{Floats("1e-4 t")}</exponential>",
                $"<periodic-test>{Floats("1e-4 720 0 t")}</periodic-test>",
                $"<ite><lt>{Floats("t 5")}</lt>{Floats("0.1 0.2")}</ite>",
            }
        )
        {
            var model = (Of(Single(law)) with { MissionTime = null }).Load();
            Assert.Contains(
                "MissionTime",
                Assert.Throws<InvalidOperationException>(() => model.Unavailability()).Message
            );
            Assert.InRange(model.UnavailabilityAt(100), 0.009, 0.2);
        }
    }

    [Fact]
    public void An_expression_that_leaves_its_range_later_is_refused_then()
    {
        var model = Of(Single($"<mul>{Floats("1e-4 t")}</mul>")).Load();
        Assert.Contains(
            "'x' of Sample has no probability from 0 to 1 at t = 20000",
            Assert.Throws<InvalidOperationException>(() => model.UnavailabilityAt(20_000)).Message
        );
        Assert.Contains(
            "t = 20000",
            Assert
                .Throws<InvalidOperationException>(() => model.UnavailabilityAt([1, 2, 20_000], default, new double[3]))
                .Message
        );
    }

    [Fact]
    public void A_private_name_resolves_in_its_own_container_first_and_elsewhere_by_its_path()
    {
        var model = Of(
                $"""
                <opsa-mef>
                  <define-fault-tree name='T'>
                    <define-gate name='top'><and>{Refs("x T.C.g")}</and></define-gate>
                    <define-component name='C' role='private'>
                      <define-gate name='g'><or>{Refs("x X")}</or></define-gate>
                      <define-basic-event name='x'><parameter name='p'/></define-basic-event>
                      <define-parameter name='p'>{Floats("0.2")}</define-parameter>
                    </define-component>
                  </define-fault-tree>
                  <model-data>{Event("x", "0.1")}{Event("X", "0.5")}<define-parameter name='p'>{Floats(
                    "0.9"
                )}</define-parameter></model-data>
                </opsa-mef>
                """
            )
            .Load();
        Assert.Equal(["T.C.x", "x", "X"], model.Components.Select(component => component.Name));
        Near.Equal(0.06, model.Unavailability());
    }

    [Theory]
    [InlineData("xpointer='xpointer(/opsa-mef/*)'")]
    [InlineData("xpointer='xpointer(/opsa-mef/model-data)'")]
    [InlineData("")]
    public void Files_merge_and_include_one_another(string attribute)
    {
        var files = Of(
            (
                "p/trees/top.xml",
                $"<opsa-mef {XInclude}><define-fault-tree name='T'><define-gate name='top'><and>{Refs("a b")}</and></define-gate></define-fault-tree><xi:include href='../data/my%20a.xml' {attribute}/></opsa-mef>"
            ),
            ("p/data/my a.xml", $"<opsa-mef><model-data>{Event("a", "0.1")}</model-data></opsa-mef>"),
            (
                "p/data/b.xml",
                $"<opsa-mef {XInclude}><model-data><xi:include href='part.xml' xpointer=\"xpointer(/model-data/define-basic-event[@name='b'])\"/></model-data></opsa-mef>"
            ),
            ("p/data/part.xml", $"<model-data>{Event("a", "0.9")}{Event("b", "0.2")}</model-data>")
        );
        Near.Equal(0.02, (files with { Names = [@"Trees\top.xml", "b.xml"] }).Load().Unavailability());
    }

    [Theory]
    [InlineData("utf-8", false, "Kühler")]
    [InlineData("utf-8", true, "Kühler")]
    [InlineData("utf-16", true, "Насос")]
    [InlineData("utf-16", false, "Kühler")]
    [InlineData("utf-16BE", false, "Насос")]
    [InlineData("iso-8859-1", false, "Kühler")]
    [InlineData("windows-1251", false, "Насос")]
    [InlineData("shift_jis", false, "ポンプ")]
    public void Files_in_any_declared_encoding_keep_their_names(string name, bool withMark, string word)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        var path = Path.Combine(Path.GetTempPath(), Guid.NewGuid().ToString("N") + ".xml");
        File.WriteAllBytes(
            path,
            [
                .. withMark ? encoding.GetPreamble() : [],
                .. encoding.GetBytes(
                    $"<?xml version='1.0' encoding='{name}'?>\r\n{Tree(Refs(word), Event(word, "0.4"))}\r\n"
                ),
            ]
        );
        try
        {
            Assert.Equal(word, OnDisk(path).Load().Components.Single().Name);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Theory]
    [InlineData("<opsa-mef>", "<opsa-mef xmlns='http://www.open-psa.org/'>")]
    [InlineData("opsa-mef", "open-psa")]
    [InlineData(
        "<opsa-mef>",
        "\n\n<?xml version='1.0'?>\n<!DOCTYPE opsa-mef SYSTEM 'absent.dtd'>\n<opsa-mef><label>A <b>plant</b></label>"
    )]
    [InlineData("'0.1'", "' +1.0E-001 '")]
    [InlineData("'a'", "'1 pump-\"a\" &lt;/*'")]
    [InlineData("<and>", "<label/><attributes><attribute name='k' value='v'/></attributes><!-- remark --><and>")]
    [InlineData(
        "</opsa-mef>",
        "<define-event-tree name='E'><initial-state><sequence name='s'/></initial-state></define-event-tree></opsa-mef>"
    )]
    public void Files_as_people_save_them_give_the_same_result(string plain, string saved) =>
        Near.Equal(0.02, Of(Tree($"<and>{Refs("a b")}</and>").Replace(plain, saved)).Load().Unavailability());

    [Fact]
    public void Depth_needs_no_stack()
    {
        const int Length = 20_000,
            Depth = 9_000;
        var chain = string.Concat(
            Enumerable
                .Range(0, Length)
                .Select(i =>
                    $"<define-gate name='g{i}'><not>{Refs($"g{i + 1}")}</not></define-gate><define-parameter name='p{i}'><parameter name='p{i + 1}'/></define-parameter>"
                )
        );
        string Nested(string tag, string inner) =>
            string.Concat(Enumerable.Repeat($"<{tag}>", Depth))
            + inner
            + string.Concat(Enumerable.Repeat($"</{tag}>", Depth));
        var files = Of(
            Tree(
                Nested("not", Refs("g0")),
                $"{chain}<define-basic-event name='g{Length}'><parameter name='p0'/></define-basic-event><define-parameter name='p{Length}'>{Nested("neg", Floats("0.25"))}</define-parameter>"
            )
        );
        var body = default(SystemDefinition);
        var thread = new Thread(() => body = files.Read().Body, 256 * 1_024);
        thread.Start();
        thread.Join();
        Assert.Equal(0.25, Load(body!).Unavailability());
    }
}
