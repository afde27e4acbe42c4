using Reliability.Testing;

namespace Reliability.Diagrams.Tests;

public class TextTests
{
    [Fact]
    public void A_circuit_is_read_with_comments_separators_and_rows_over_two_lines()
    {
        var outputs = DiagramManager.FromPla(
            "\uFEFF# adder\r\n.i 2\r\n.o 3\r\n.type fd\r\n.ilb a b\r\n1 0|1~0\r\n01 1-0 # sum\r\n11\r\n010\r\n.e\r\nanything"
        );
        Assert.Equal(
            [
                [0, 1, 1, 0],
                [0, 0, 0, 1],
                [0, 0, 0, 0],
            ],
            outputs.Select(output => output.ToTruthVector())
        );
    }

    [Theory]
    [InlineData("An and gate\n------\n.i 2\n.o 1")]
    [InlineData(".i 2 .o 1")]
    [InlineData(".i 2\n.o 1\n.i 2")]
    [InlineData(".i 2\n.o 1\n.ilb RD# \\\n WR#\n.ob\nCS#")]
    [InlineData(".i 2\n.o 1\n.phase 1\n.author someone")]
    public void A_header_that_Espresso_accepts_is_read(string header) =>
        Assert.Equal([0, 0, 0, 1], Assert.Single(DiagramManager.FromPla(header + "\n11 1\n")).ToTruthVector());

    [Theory]
    [InlineData("10 1\n.i 2\n.o 1", "Line 1 of the PLA: the .i and .o lines must come before")]
    [InlineData("", "needs .i and .o")]
    [InlineData("10 1", "Line 1 of the PLA: the .i and .o lines must come before")]
    [InlineData(".i two", "Line 1 of the PLA: .i needs a number")]
    [InlineData(".i 2\n.o 1\n1x 1", "Line 3 of the PLA: 'x' cannot be the value of an input")]
    [InlineData(".i 2\n.o 1\n10", "the last row is too short")]
    [InlineData(".i 2\n.i 3", "Line 2 of the PLA: .i is given twice")]
    [InlineData(".i 2\n.o 1\n.type r", "only the types")]
    [InlineData(".mv 3 1 2 2", ".mv is not supported")]
    public void A_bad_circuit_is_refused_with_its_line(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<FormatException>(() => DiagramManager.FromPla(text)).Message,
            StringComparison.Ordinal
        );

    [CorpusFact]
    public void Public_circuits_compute_what_they_are_named_for()
    {
        var parity = Assert.Single(Read("xor5"));
        Assert.Equal(Enumerable.Range(0, 32).Select(bits => int.PopCount(bits) % 2), parity.ToTruthVector());
        Assert.Equal([6, 16, 20], Read("rd53").Select(output => (int)output.SatisfyCount()).Order());
        Assert.Equal(109, Read("cps").Count);

        static IReadOnlyList<Diagram> Read(string name) =>
            DiagramManager.FromPla(File.ReadAllText(Corpus.PathOf("pla", name + ".pla")));
    }

    [Fact]
    public void Dot_shows_each_node_once_and_keeps_names_as_text()
    {
        var manager = new DiagramManager([2, 3]);
        var dot = manager.Variable(0).Apply(Operation.Min, manager.Variable(1)).ToDot(["a \"b\" \\N", "c\n&lt;"]);
        Assert.Equal(
            """
            digraph {
              f0 [shape=plaintext]; f0 -> n0;
              n0 [label="a \"b\" \\N"];
              n0 -> n1 [style=dashed];
              n0 -> n2;
              { rank=same; n0; }
              n2 [label="c\n&amp;lt;"];
              n2 -> n1 [label="0"];
              n2 -> n3 [label="1,2"];
              { rank=same; n2; }
              n1 [shape=box, label="0"];
              n3 [shape=box, label="1"];
              { rank=same; n1; n3; }
            }

            """.ReplaceLineEndings("\n"),
            dot
        );
    }
}
