using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats.Galileo;
using Reliability.Compiler.Formats.GraphML;
using Reliability.Compiler.Formats.OpenPsa;
using Reliability.Compiler.Formats.Pla;
using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Formats;

/// <summary>Reads a model from the files that the host offers.</summary>
internal static class FileModelReader
{
    /// <summary>Reads from a list of files, outside which none is opened.</summary>
    public static SystemDefinition? Read(
        FileSource source,
        IReadOnlyList<IInputFile> files,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    ) =>
        Read(source, new ListedFiles(files, source.IsSingleFileProgram, cancellation), builder, problems, cancellation);

    /// <summary>Fills the builder and returns what it built, or null after reporting why not.</summary>
    public static SystemDefinition? Read(
        FileSource source,
        FileFinder finder,
        DefinitionBuilder builder,
        ProblemList problems,
        CancellationToken cancellation
    )
    {
        try
        {
            if (source.Files.Count == 0)
            {
                throw new FileFault(
                    ProblemKind.MissingFile,
                    source.Place,
                    $"'{source.ModelName}' names no file. Give the path of at least one."
                );
            }

            if (source.Format == FileFormat.OpenPsa)
            {
                return OpenPsaReader.Read(source, finder, builder, problems, cancellation);
            }

            var file = finder.Find(source.Files[0]);
            if (source.Format == FileFormat.Galileo)
            {
                return GalileoReader.Read(source, file, builder, problems, cancellation);
            }

            if (source.Format == FileFormat.GraphML)
            {
                return GraphReader.Read(source, file, builder, problems, cancellation);
            }

            var circuit = PlaParser.Parse(file, problems, cancellation);
            return PlaTranslator.Build(source, circuit, builder, cancellation);
        }
        catch (FileFault fault)
        {
            problems.Add(fault.Kind, fault.Place, $"{fault.Message}");
            return null;
        }
    }
}
