using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Dependence;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;

namespace Reliability.Compiler.Tests.Files;

/// <summary>Files in memory, of which the model names the first.</summary>
internal sealed record FileSet(FileFormat Format, params (string Path, string Text)[] Files)
{
    public string? Top { get; init; }

    public bool? StandardHistograms { get; init; }

    public static FileSet Xml(string content) => new(FileFormat.OpenPsa, ("t.xml", $"<opsa-mef>{content}</opsa-mef>"));

    public static FileSet Pla(string text) => new(FileFormat.Pla, ("c.pla", text));

    public static FileSet Galileo(string text) => new(FileFormat.Galileo, ("t.dft", text));

    public static CompiledModel Load(SystemDefinition definition)
    {
        var tables = FaultTrees.Compile(definition) with { Joint = definition.Joint?.Tables };
        return FaultTrees.Load(tables.Write());
    }

    public FileSet With(string path, string text) => this with { Files = [.. Files, (path, text)] };

    public (SystemDefinition? Definition, List<Problem> Problems) Read() => Read(new());

    /// <summary>The model, which has to be read with just these problems.</summary>
    public CompiledModel Load(params string[] ids)
    {
        var (definition, problems) = Read();
        var messages = string.Join('\n', problems.Select(problem => problem.Message));
        Assert.True(
            ids.SequenceEqual(problems.Select(problem => problem.Kind.Id())),
            $"Unexpected problems: {messages}"
        );
        return Load(definition!);
    }

    public CompiledModel LoadDespiteWarnings()
    {
        var (definition, problems) = Read();
        Assert.True(
            definition is not null,
            $"{problems.Find(problem => problem.IsError)?.Message}\n{FileFault.Excerpt(Files[0].Text)}"
        );
        return Load(definition);
    }

    public Problem Error()
    {
        var (definition, problems) = Read();
        Assert.Null(definition);
        return Assert.Single(problems, problem => problem.IsError);
    }

    public List<Problem> Review()
    {
        var builder = new DefinitionBuilder();
        var definition = Read(builder).Definition!;
        var places = new ModelPlaces(default, builder.VariablePlaces, builder.BlockPlaces);
        var review = new StructureReview(definition, FaultTrees.Compile(definition).Structure);
        return FindingList.Of(
            new(definition, places, new(Noncoherent: false, IsFromFiles: true, [], []), review),
            default
        );
    }

    private (SystemDefinition? Definition, List<Problem> Problems) Read(DefinitionBuilder builder)
    {
        var call = new Place("Model.cs", default, default);
        PlacedText? top = Top is null ? null : new(Top, call);
        var source = new FileSource("Sample", Format, [new(Files[0].Path, call)], call, 100, top, 0.9)
        {
            StandardHistograms = StandardHistograms,
        };
        var problems = new ProblemList();
        var files = Files.Select(file => new MemoryFile(file.Path, file.Text)).ToList();
        var definition = FileModelReader.Read(source, files, builder, problems, default);
        if (definition is not null)
        {
            var places = new ModelPlaces(call, builder.VariablePlaces, builder.BlockPlaces);
            definition = DependenceCompiler.Complete(
                definition,
                places,
                gates => StructureCompiler.Compile(gates, default).Structure,
                problems,
                default
            );
        }

        return (definition, [.. problems.ToEquatable()]);
    }

    private sealed record MemoryFile(string Path, string Text) : IInputFile
    {
        public string? ReadText(CancellationToken cancellation) => Text;

        public byte[]? BytesBehind(string text, CancellationToken cancellation) => null;
    }
}
