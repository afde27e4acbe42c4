using Reliability.Compiler.Problems;
using Reliability.Testing;
using static Reliability.Compiler.Tests.Files.FileSet;

namespace Reliability.Compiler.Tests.Files;

public class OrdinaryPlaTests
{
    private const string Selector = ".i 3\n.o 1\n.ilb s x y\n.ob z\n11- 1\n0-1 1\n.e\n";

    [Theory]
    [InlineData(".i 3", "A selector, 2 to 1\n-------\n.i 3")]
    [InlineData(".o 1", "drawn by hand\n.o 1")]
    [InlineData("s x y", "s\n  x # the first\n\ny")]
    [InlineData("s x y", "s x \\\ny")]
    [InlineData(".ob z", ".ob\nz")]
    [InlineData(".i 3\n.o 1", ".i 3 .o\n1")]
    [InlineData(".i 3\n.o 1", ".mv 4 3 1")]
    [InlineData(".o 1", ".o 1\n.i 3")]
    [InlineData(".ob z", ".ob z\n.type FD\n.pair 1\n(x y)")]
    [InlineData("11- 1\n0-1 1\n.e", "11- 1  0-1|1 .e")]
    [InlineData(".ob z", ".ob z\n.author 11- 1", "REL128")]
    [InlineData(".o 1", ".o 1 output", "REL128")]
    [InlineData("11- 1", "11- 1 ; takes x", "REL128")]
    public void What_Espresso_accepts_gives_the_same_circuit(string plain, string written, params string[] ids)
    {
        var model = Pla(Selector.Replace(plain, written, StringComparison.Ordinal)).Load(ids);
        Near.Equal(0.5 + (0.5 * 0.9 * 0.9), model.Availability());
        Assert.Equal(["s", "x", "y"], model.Conditions.Select(input => input.Name));
        Assert.Equal(["Row1", "Row2", "z"], model.Components.Select(gate => gate.Name));
    }

    [Theory]
    [InlineData("OE# x y#", "OE# x y#")]
    [InlineData("s#1 s#2 y # three inputs", "s#1 s#2 y")]
    [InlineData("s x #y", "s x #y")]
    [InlineData("s x y# three inputs", "s x y")]
    public void A_name_may_hold_a_hash(string written, string names)
    {
        var model = Pla(Selector.Replace("s x y", written, StringComparison.Ordinal)).Load();
        Assert.Equal(names.Split(' '), model.Conditions.Select(input => input.Name));
    }

    [Theory]
    [InlineData(".i 3", "111 1\n.i 3", "after .i and .o")]
    [InlineData(".ilb s x y\n.ob z", ".ilb s", "gives 1 names")]
    [InlineData("11- 1", "11-1 0-11", "one character for each")]
    [InlineData("11- 1", "11- 1 0", "one character for each")]
    [InlineData("11- 1", "11- 1x", "one character for each")]
    [InlineData("0-1 1", ".i 3\n0-1 1", "given twice")]
    [InlineData(".ob z", ".s 2", "'.s' is not supported")]
    [InlineData(".i 3\n.o 1", ".mv 3 1 2 1", "'.mv' is not supported")]
    public void What_would_lose_or_invent_a_row_is_refused(string plain, string written, string says) =>
        Assert.Contains(says, Pla(Selector.Replace(plain, written, StringComparison.Ordinal)).Error().Message);

    [Theory]
    [InlineData("fr", "10- 0\n0-0 0")]
    [InlineData("fd", "100 -")]
    public void A_row_that_drives_no_output_is_no_finding(string type, string rows)
    {
        var circuit = Pla(Selector.Replace(".ob z", $".ob z\n.type {type}\n{rows}", StringComparison.Ordinal));
        Near.Equal(0.5 + (0.5 * 0.9 * 0.9), circuit.Load().Availability());
        Assert.DoesNotContain(circuit.Review(), finding => finding.Kind == ProblemKind.Irrelevant);
    }

    [Fact]
    public void A_circuit_may_have_no_inputs() => Near.Equal(0.81, Pla(".i 0\n.o 1\n 1\n").Load().Availability());
}
