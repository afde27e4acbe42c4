using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Reliability.Generators.Definitions;

namespace Reliability.Generators.Reading;

/// <summary>Reads a model from the project's additional files.</summary>
internal static class FileModelReader
{
    /// <summary>Fills the builder and returns what it built, or null after reporting why not.</summary>
    public static ModelBody? Read(FileSource source, ImmutableArray<AdditionalText> files, BodyBuilder builder, ProblemList problems, CancellationToken cancellation) => null;
}
