using Reliability.Compiler.Problems;
using Reliability.Testing;
using static Reliability.Compiler.Tests.Files.FileSet;

namespace Reliability.Compiler.Tests.Files;

public class GalileoTests
{
    private const string Plain = """
        toplevel "Dry";
        "Dry" or "Tank" "Pumps";
        "Pumps" 2of3 "P1" "P2" "P3";
        "Tank" prob=0.25;
        "P1" lambda=0.5 dorm=0;
        "P2" lambda=0.5 dorm=0;
        "P3" lambda=0.5 dorm=0;
        """;

    private const string Events = "A lambda=1 dorm=0; B lambda=2 dorm=0;";

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", " ")]
    [InlineData("\n", "\r")]
    [InlineData(" ", "\r\n\t")]
    [InlineData("\"", "")]
    [InlineData("\" \"", "\"\"")]
    [InlineData("\"Dry\"", "“Dry”")]
    [InlineData("\"Tank\"", "\"The tank; // or /* = its pipe\"")]
    [InlineData(";", "; // \"not\" this;")]
    [InlineData(";", "/* nor\n this; */;;")]
    [InlineData("=", " = ")]
    [InlineData("=0.5", "=1/2")]
    [InlineData("=0.5", "=.5E+0")]
    [InlineData("2of3", "VOT2")]
    [InlineData("dorm=0", "cov=0 res=0 repl=1 phases=1 repair=0")]
    [InlineData("toplevel", "page \"Dry\"; param unused; TopLevel")]
    public void A_static_tree_is_read_however_it_is_written(string plain, string written)
    {
        var model = Galileo(Plain.Replace(plain, written, StringComparison.Ordinal)).Load();
        var r = Math.Exp(-0.5);
        Near.Equal(0.75 * ((3 * r * r) - (2 * r * r * r)), model.ReliabilityAt(1));
        Assert.Equal(["P1", "P2", "P3"], model.Components.Skip(1).Select(component => component.Name));
    }

    [Fact]
    public void Each_lifetime_has_its_law()
    {
        static double AtOne(string attributes, params string[] ids) =>
            Galileo($"toplevel E; E {attributes};").Load(ids).UnavailabilityAt(1);

        Near.Equal(1 - (5 * Math.Exp(-2)), AtOne("lambda=2 phases=3"));
        Near.Equal(1 - Math.Exp(-0.25), AtOne("shape=2 rate=2"));
        Near.Equal(1 - Math.Exp(-4), AtOne("shape=2 rate=0.5", "REL126"));
        Near.Equal(1 - Math.Exp(-4), AtOne("shape=2 scale=0.5"));
        Near.Equal(0.5, AtOne("mean=0 stddev=3"));
        Near.Equal(0.25 * (1 - Math.Exp(-4)), AtOne("lambda=1 repair=3"));
        Near.Equal(1 - Math.Exp(-1), AtOne("lambda=4 res=0.75", "REL126"));
        Near.Equal(0.3 * (1 - Math.Exp(-2)), AtOne("lambda=2 prob=0.3"), 1e-9);
        Near.Equal(0.3 * (1 - (3 * Math.Exp(-2))), AtOne("lambda=2 prob=0.3 phases=2"), 1e-9);
    }

    /// <summary>A fails at the rate 1 and B at 2, and neither fails while it waits.</summary>
    [Theory]
    [InlineData("T and A B;", 7.0 / 6)]
    [InlineData("T csp A B;", 1.5)]
    [InlineData("T wsp A C; C lambda=2 dorm=0.5; U or B;", 1.25, "REL128")]
    [InlineData("T wsp A C; C lambda=2; U or B;", 7.0 / 6, "REL126", "REL128")]
    [InlineData("T hsp A B;", 1.5, "REL128")]
    [InlineData("T wsp A C; U wsp B C; C lambda=4 dorm=0;", 1 + (1.0 / 12))]
    [InlineData("T sand A B;", 1.5)]
    [InlineData("T seq A B;", 1.5)]
    [InlineData("T or S; S seq A B;", 1.5)]
    [InlineData("T or S A; S seq A B;", 1, "REL126")]
    [InlineData("T sand A G; G and B C; C lambda=2;", 1.75)]
    [InlineData("T and A B; S seq A B;", 1.5)]
    [InlineData("T or A F; F fdep B A;", 1.0 / 3)]
    [InlineData("T and A F; F fdep B A;", 1.0 / 3, "REL126")]
    [InlineData("T or A; F pdep=0.5 B A;", 2.0 / 3)]
    [InlineData("T and A C; F fdep B T; C lambda=1;", (2.0 / 3) - 0.25)]
    [InlineData("T or A B; M mutex A B;", 1.0 / 3)]
    public void A_dynamic_tree_has_its_mean_life(string gates, double mttf, params string[] ids) =>
        Near.Equal(mttf, Galileo($"toplevel T; {gates} {Events}").Load(ids).Mttf(), 1e-9);

    [Theory]
    [InlineData("T pand A B;", 1.0 / 3)]
    [InlineData("T por B A;", 2.0 / 3)]
    [InlineData("T or A; M mutex A B;", 1.0 / 3)]
    [InlineData("T pand G A; G or A B;", 1, "REL126")]
    [InlineData("T pand<= G A; G or A B;", 1)]
    [InlineData("T pand-excl G A; G or A B;", 2.0 / 3)]
    [InlineData("T por-incl G A; G or A B;", 1)]
    [InlineData("T por< G A; G or A B;", 2.0 / 3)]
    public void An_order_has_its_probability(string gates, double ever, params string[] ids) =>
        Near.Equal(ever, Galileo($"toplevel T; {gates} {Events}").Load(ids).UnreliabilityAt(100), 1e-9);

    [Fact]
    public void Of_two_orders_of_dependents_the_worse_is_taken_with_a_warning()
    {
        const string Text = "toplevel T; T pand A B; F fdep C B A; A lambda=0; B lambda=0; C lambda=1;";
        Near.Equal(1 - Math.Exp(-1), Galileo(Text).Load("REL041").UnreliabilityAt(1), 1e-9);
    }

    [Fact]
    public void A_repair_unit_is_one_crew()
    {
        var model = Galileo("toplevel T; T and A B; R ru_f A B; A lambda=1 repair=2; B lambda=1 repair=2;").Load();
        Near.Equal(0.2, model.UnavailabilityAt(100), 1e-9);
    }

    [Theory]
    [InlineData("T or A; F fdep B A;")]
    [InlineData("T or A; S seq B A;")]
    [InlineData("T wsp A C; U wsp B C; C lambda=4 dorm=0;")]
    [InlineData("T por A B;")]
    [InlineData("T or P G; P pand C A; G and A B; F pdep=0.5 A C; C lambda=1;")]
    [InlineData("T and A C; F fdep B T; C lambda=1;")]
    public void An_event_that_acts_from_outside_draws_no_warning(string gates) =>
        Assert.All(Galileo($"toplevel T; {gates} {Events}").Review(), finding =>
            Assert.Equal(Severity.Info, finding.Kind.DefaultSeverity())
        );

    [Fact]
    public void Another_gate_can_be_the_top() =>
        Assert.Equal(3, (Galileo(Plain) with { Top = "Pumps" }).Load().Components.Count);

    [Fact]
    public void A_deep_tree_needs_no_deep_stack()
    {
        var chain = Enumerable.Range(0, 50_000).Select(gate => $"G{gate} or G{gate + 1};");
        var (definition, _) = Galileo($"toplevel G0; {string.Concat(chain)} G50000 prob=0.5;").Read();
        Assert.Single(definition!.Description.Variables);
    }

    [Theory]
    [InlineData("toplevel \"Dry\";", "", "REL106", 1, 1, "names no top")]
    [InlineData("toplevel \"Dry\";", "toplevel \"Dry\"", "REL110", 1, 1, "';' missing")]
    [InlineData("\"Tank\" prob", "toplevel P1; \"Tank\" prob", "REL110", 4, 1, "already given, on line 1")]
    [InlineData("\"Pumps\";", "\"Pumps\"", "REL110", 3, 9, "';' missing")]
    [InlineData("\"P3\";", "\"P3\"", "REL110", 4, 1, "';' missing")]
    [InlineData("0.25;", "0.25", "REL110", 5, 1, "';' missing")]
    [InlineData("\"P3\" lambda=0.5 dorm=0;", "\"P3\" lambda=0.", "REL110", 7, 13, "cut short")]
    [InlineData("\"Tank\" prob", "/* \"Tank\" prob", "REL110", 4, 1, "never closed")]
    [InlineData("\"Tank\" prob", "\"Tank prob", "REL110", 4, 1, "not closed")]
    [InlineData("\"Tank\" prob", "\"T\uFFFDnk\" prob", "REL110", 4, 1, "UTF-8")]
    [InlineData("or \"Tank\"", "or \"Tnak\"", "REL102", 2, 10, "Did you mean 'Tank'?")]
    [InlineData("\"P2\" lambda", "\"P1\" lambda", "REL110", 6, 1, "already defined, on line 5")]
    [InlineData("\"P3\";", "\"Dry\";", "REL103", 3, 1, "Dry → Pumps → Dry")]
    [InlineData("\"P3\";", "\"P1\";", "REL110", 3, 1, "counts 'P1' twice")]
    [InlineData("2of3", "2of4", "REL110", 3, 9, "has 3")]
    [InlineData("2of3", "vot4", "REL110", 3, 9, "from 1 to")]
    [InlineData("2of3", "adn", "REL110", 3, 9, "Did you mean and")]
    [InlineData("2of3", "2insp0.5", "REL111", 3, 9, "an inspection")]
    [InlineData("2of3", "insp12", "REL111", 3, 9, "an inspection")]
    [InlineData("2of3", "3rep1", "REL111", 3, 9, "replacement")]
    [InlineData("2of3", "ru_p", "REL111", 3, 9, "'ru_p'")]
    [InlineData(" or ", " fdep ", "REL110", 2, 1, "no output")]
    [InlineData("2of3 \"P1\"", "sand \"Tank\"", "REL111", 3, 1, "nothing else uses")]
    [InlineData("0.25", "0,25", "REL110", 4, 13, "decimal point")]
    [InlineData("0.25", "1.25", "REL104", 4, 13, "from 0 to 1")]
    [InlineData("0.25;", "2*x; param x;", "REL110", 4, 13, "finite number")]
    [InlineData("\"Tank\" prob=0.25", "param x; \"Tank\" prob=2*x", "REL111", 4, 22, "symbolic")]
    [InlineData("prob=0.25", "lambda=-1", "REL104", 4, 15, "lambda of 'Tank'")]
    [InlineData("prob=0.25", "lambda=1 dorm=-1", "REL104", 4, 22, "dormancy")]
    [InlineData("prob=0.25", "lambda=1 phases=2.5", "REL104", 4, 24, "whole number")]
    [InlineData("prob=0.25", "lambda=1 lambda=2", "REL110", 4, 17, "twice")]
    [InlineData("prob=0.25", "lambda=1 shape=2", "REL110", 4, 1, "both lambda and shape")]
    [InlineData("prob=0.25", "lambda=0 prob=0.25", "REL110", 4, 22, "could never fail")]
    [InlineData("prob=0.25", "lamda=1", "REL110", 4, 1, "needs lambda")]
    [InlineData("prob=0.25", "lambda=1 repl=2", "REL111", 4, 22, "replication")]
    [InlineData("prob=0.25", "aph=\"a.aph\"", "REL111", 4, 8, "aph")]
    public void A_mistake_has_its_line_and_column(
        string plain,
        string wrong,
        string id,
        int line,
        int column,
        string says
    )
    {
        var error = Galileo(Plain.Replace(plain, wrong, StringComparison.Ordinal)).Error();
        Assert.Contains(says, error.Message);
        Assert.Equal((id, line, column), (error.Kind.Id(), error.Place.Start.Line + 1, error.Place.Start.Column + 1));
    }

    [Theory]
    [InlineData("drom=0", "REL127", "Did you mean dorm?")]
    [InlineData("cov=0.9", "REL127", "'P1', 'P2', 'P3'")]
    [InlineData("interval=2", "REL128", "no effect")]
    public void An_attribute_with_no_effect_is_reported(string attribute, string id, string says)
    {
        var problem = Galileo(Plain.Replace("dorm=0", attribute, StringComparison.Ordinal)).Read().Problems[0];
        Assert.Equal(id, problem.Kind.Id());
        Assert.Contains(says, problem.Message);
    }

    [Fact]
    public void A_long_name_is_past_the_limit() =>
        Assert.Equal(ProblemKind.PastLimit, Galileo($"toplevel {new string('x', 1_001)};").Error().Kind);
}
