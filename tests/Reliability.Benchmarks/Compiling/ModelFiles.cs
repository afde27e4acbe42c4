using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Problems;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;
using Reliability.Testing;

namespace Reliability.Benchmarks;

internal static class ModelFiles
{
    /// <summary>Reads a fault tree or a circuit from disk as the generator does.</summary>
    public static SystemDefinition Read(string path, string? top = null, DefinitionBuilder? builder = null)
    {
        var (problems, place) = (new ProblemList(), new Place("Model.cs", default, default));
        var format = Path.GetExtension(path) switch
        {
            ".pla" => FileFormat.Pla,
            ".dft" => FileFormat.Galileo,
            ".graphml" => FileFormat.GraphML,
            _ => FileFormat.OpenPsa,
        };
        var source = new FileSource(
            "Subject",
            format,
            [new(path, place)],
            place,
            8_760,
            top is null ? null : new(top, place),
            0.99
        );
        return FileModelReader.Read(
            source,
            AdditionalFile.All(new UserProject().WithFile(path).Files),
            builder ?? new(),
            problems,
            default
        )
            ?? throw new InvalidOperationException(
                string.Join('\n', problems.ToEquatable().Select(problem => problem.Message))
            );
    }

    /// <summary>Reads a project's model named Subject as the generator does.</summary>
    public static SystemDefinition Read(UserProject project)
    {
        var compilation = project.Compile();
        return ModelLinker
            .Link(
                ModelReader.Read(compilation.GetTypeByMetadataName("Subject")!, compilation, default),
                [.. project.Files],
                default
            )
            .Definition!.Body!;
    }
}
