using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Reliability.Generators.Definitions;
using Reliability.Generators.Diagnostics;
using Reliability.Generators.Reading.OpenPsa;
using Reliability.Generators.Reading.Pla;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model from the project's additional files.</summary>
internal static class FileModelReader
{
    /// <summary>Fills the builder and returns what it built, or null after reporting why not.</summary>
    public static ModelBody? Read(FileSource source, ImmutableArray<AdditionalText> files, BodyBuilder builder, ProblemList problems, CancellationToken cancellation)
    {
        try
        {
            if (source.Files.Count == 0)
            {
                throw new FileFault(Descriptors.MissingFile, source.Place, $"'{source.ModelName}' names no file. Give the path of at least one.");
            }

            var finder = new FileFinder(files, cancellation);
            return source.Format == FileFormat.OpenPsa
                ? OpenPsaReader.Read(source, finder, builder, problems, cancellation)
                : CircuitBuilder.Build(source, PlaParser.Parse(finder.Find(source.Files[0]), cancellation), builder, cancellation);
        }
        catch (FileFault fault)
        {
            problems.Add(fault.Descriptor, fault.Place, $"{fault.Message}");
            return null;
        }
    }
}
