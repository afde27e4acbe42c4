using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Testing;

namespace Reliability.Compiler.Tests;

public class WithoutRoslynTests
{
    [Fact]
    public void Roslyn_is_not_among_this_project_s_libraries() =>
        Assert.Empty(Directory.GetFiles(AppContext.BaseDirectory, "Microsoft.CodeAnalysis*.dll"));

    [Fact]
    public void An_Open_PSA_file_compiles_and_evaluates()
    {
        var tables = FaultTrees.Compile(FaultTrees.Read(FaultTrees.Cooling));
        var model = FaultTrees.Load(tables.Write());
        Near.Equal(FaultTrees.CoolingUnavailability, model.Unavailability());
        Assert.Equal(2, model.MinimalCutSets().Count);
    }

    [Fact]
    public void A_mistake_has_an_id_a_message_and_a_place()
    {
        var problems = new ProblemList();
        var text = FaultTrees.Cooling.Replace("0.2", "1.2", StringComparison.Ordinal);
        Assert.Null(FaultTrees.Read(text, new(), problems));

        var problem = Assert.Single(problems.ToEquatable());
        Assert.Equal("REL104", problem.Kind.Id());
        Assert.Equal("The probability of 'PumpB' is 1.2, but must be from 0 to 1.", problem.Message);
        Assert.Equal(("cooling.xml", 5), (problem.Place.Path, problem.Place.Start.Line));
        Assert.Equal("float", text[problem.Place.Start.Offset..problem.Place.End.Offset]);
    }

    [Fact]
    public void A_file_is_reviewed()
    {
        var builder = new DefinitionBuilder();
        var definition = FaultTrees.Read(FaultTrees.Cooling, builder, new())!;
        var places = new ModelPlaces(default, builder.VariablePlaces, builder.BlockPlaces);
        var review = new StructureReview(definition, FaultTrees.Compile(definition).Structure);
        var model = new ReviewedModel(definition, places, new(Noncoherent: false, IsFromFiles: true, [], []), review);

        var finding = Assert.Single(FindingList.Of(model, default));
        Assert.Equal(("REL003", 3), (finding.Kind.Id(), finding.Place.Start.Line));
        Assert.Contains("'Valve' is a single point of failure", finding.Message);
    }
}
