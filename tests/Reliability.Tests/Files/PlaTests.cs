using Reliability.Compiler.Problems;
using Reliability.Testing;

namespace Reliability.Tests.Files;

public class PlaTests
{
    private const string HalfAdder = ".i 2\n.o 2\n.ilb a b\n.ob sum carry\n.p 3\n10 10\n01 10\n11 01\n.e\n";

    [Fact]
    public void Random_circuits_agree_with_a_simulation_of_every_fault()
    {
        var random = new Random(4);
        for (var round = 0; round < 40; round++)
        {
            var (inputs, outputs) = (random.Next(1, 4), random.Next(1, 4));
            var rows = Enumerable
                .Range(0, random.Next(0, 6))
                .Select(_ => (In: random.GetString("01-", inputs), Out: random.GetString("0111-~", outputs)))
                .ToList();
            var (gates, expected) = (rows.Count + outputs, 0.0);
            for (var vector = 0; vector < 1 << (inputs + gates); vector++)
            {
                bool Bit(int index) => ((vector >> index) & 1) == 1;
                bool Output(int output, Func<int, bool> works) =>
                    works(rows.Count + output)
                    && rows.Index()
                        .Any(row =>
                            row.Item.Out[output] == '1'
                            && works(row.Index)
                            && row.Item.In.Index()
                                .All(cell => cell.Item == '-' || (cell.Item == '1') == Bit(gates + cell.Index))
                        );
                var isRight = Enumerable
                    .Range(0, outputs)
                    .All(output => Output(output, Bit) == Output(output, _ => true));
                expected += isRight
                    ? Enumerable
                        .Range(0, gates)
                        .Aggregate(1.0 / (1 << inputs), (p, gate) => p * (Bit(gate) ? 0.99 : 0.01))
                    : 0;
            }

            var text = $".i {inputs}\n.o {outputs}\n{string.Join('\n', rows.Select(row => $"{row.In} {row.Out}"))}";
            Near.Equal(expected, FileModels.Of(text, "c.pla").Load().Availability(), 1e-12, text);
        }
    }

    [Fact]
    public void Inputs_are_conditions_that_can_be_fixed()
    {
        var model = FileModels.Of(HalfAdder, "c.pla").Load();
        Assert.Equal(["a", "b"], model.Conditions.Select(condition => condition.Name));
        Assert.Equal(["Row1", "Row2", "Row3", "sum", "carry"], model.Components.Select(component => component.Name));
        var p = model.CreateProbabilities();
        p.Set("a", 1);
        p.Set("b", 1);
        p.Set("Row3", 0.5);
        Near.Equal(0.5 * 0.99, model.Availability(p));
    }

    [Theory]
    [InlineData(".p 3\n", "")]
    [InlineData(".e\n", "")]
    [InlineData(".e\n", ".end\nanything after the end")]
    [InlineData(".p 3\n", "# a comment\n\n.type fr\n.phase 11\n")]
    [InlineData("\n", " \r\n")]
    [InlineData("\n", "\r")]
    [InlineData("10 10", "1 0|1~ # sum")]
    [InlineData("01 10", "\t01\n  1-")]
    [InlineData("11 01", "1134")]
    public void Files_as_they_come_give_the_same_result(string plain, string saved) =>
        Near.Equal(
            0.25 + (0.75 * 0.99 * 0.99),
            FileModels.Of(HalfAdder.Replace(plain, saved), "c.pla").Load().Availability()
        );

    [Theory]
    [InlineData(".i 2\n", "", "REL110", ".ilb", "after .i")]
    [InlineData(".i 2", ".i two", "REL110", ".i two", "whole number")]
    [InlineData("a b", "a", "REL110", ".ilb", "1 names")]
    [InlineData("a b", "a sum", "REL110", ".ob", "'sum' is used twice")]
    [InlineData("a b", "a \uFFFDb", "REL110", ".ilb", "Save the file as UTF-8")]
    [InlineData("01 10", "0x 10", "REL110", "x 10", "an input")]
    [InlineData("01 10", "01 1", "REL110", "01 1\n", "one character for each")]
    [InlineData("11 01", "11 0", "REL110", "11 0", "one character for each")]
    [InlineData("11 01\n", "", "REL110", ".p 3", "there are 2")]
    [InlineData(".p 3", ".type esop", "REL111", ".type", "f, fd, fr or fdr")]
    [InlineData(".p 3", ".mv 3 2 2", "REL111", ".mv", "'.mv'")]
    public void A_mistake_is_one_diagnostic_at_its_place(string plain, string wrong, string id, string at, string says)
    {
        var files = FileModels.Of(HalfAdder.Replace(plain, wrong), "c.pla");
        var problem = Assert.Single(files.Read().Problems);
        Assert.Contains(says, problem.Message);
        Assert.Equal(id, problem.Kind.Id());
        Assert.StartsWith(at, files.TextFrom(problem));
    }
}
