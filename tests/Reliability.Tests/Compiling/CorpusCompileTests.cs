using System.Globalization;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Modules;
using Reliability.Testing;
using Reliability.Tests.Files;

namespace Reliability.Tests.Compiling;

public class CorpusCompileTests
{
    [CorpusFact]
    public void Aralia_trees_are_at_most_half_the_size_of_SCRAMs_in_geometric_mean()
    {
        var logRatios =
            from row in Corpus.Rows("aralia", "expected.tsv")
            where row["scram_nodes"] != ""
            let peer = double.Parse(row["scram_nodes"], CultureInfo.InvariantCulture)
            where peer < 70_000
            select Math.Log(Read("aralia", row["model"] + ".xml").Compile().NodeCount / peer);
        Assert.InRange(Math.Exp(logRatios.Average()), 0, 0.5);
    }

    [CorpusTheory]
    [InlineData("pwr", "ISL-RHR-CL.xml", "FT166.G759")]
    [InlineData("pla", "o64.pla", null)]
    [InlineData("pla", "ex4p.pla", null)]
    public void Models_that_need_a_special_order_agree_with_their_gates(string folder, string file, string? top)
    {
        var definition = Read(folder, file, top);
        definition.AgreesOnSamples(definition.Compile(), 1_000);
    }

    [CorpusTheory]
    [Trait("Category", "Slow")]
    [InlineData("aralia", "das9701.xml")]
    [InlineData("pla", "cps.pla")]
    [InlineData("pla", "alu4.pla")]
    public void The_largest_models_fit_the_default_budget(string folder, string file)
    {
        var definition = Read(folder, file);
        definition.AgreesOnSamples(definition.Compile(), 1_000);
    }

    [CorpusFact]
    public void A_tree_that_no_order_tames_runs_out_of_budget() =>
        Assert.Equal(
            CompileFailure.OverBudget,
            StructureCompiler.Compile(Read("aralia", "nus9601.xml") with { MaxNodes = 100_000 }, default).Failure
        );

    private static StructureDefinition Read(string folder, string file, string? top = null) =>
        (FileModels.OnDisk(Corpus.PathOf(folder, file)) with { Top = top }).Read().Body!.Structure;
}
