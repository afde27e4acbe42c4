using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Reading;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>
/// Spares reading a model again after an edit that cannot affect it, and lets the analyzers use the generator's reading.
/// An entry lives as long as the syntax tree that declares its model.
/// </summary>
internal static class ReadingCache
{
    private static readonly ConditionalWeakTable<
        SyntaxTree,
        ConcurrentDictionary<(int Start, string? Assembly), Entry>
    > Readings = new();
    private static readonly ConditionalWeakTable<ClassReading, StrongBox<Entry?>> Links = new();

    public static ClassReading Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var declaration = type.Locations.First(location => !Identifiers.IsGenerated(location.SourceTree));
        if (declaration.SourceTree is not { } tree || SourceFootprint.Of(tree, compilation) is not { } footprint)
        {
            return ModelReader.Read(type, compilation, cancellation);
        }

        var (entries, key) = (
            Readings.GetOrCreateValue(tree),
            (declaration.SourceSpan.Start, compilation.AssemblyName)
        );
        return (
            entries.TryGetValue(key, out var known) && known.Inputs == footprint
                ? known
                : entries[key] = new(footprint, ModelReader.Read(type, compilation, cancellation))
        ).Reading;
    }

    public static ClassReading Link(
        ClassReading reading,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation
    )
    {
        var inputs = reading.Options.Files is null ? [] : files.Select(SourceFootprint.SerialOf).ToEquatable();
        var slot = Links.GetOrCreateValue(reading);
        return (
            slot.Value is { } known && known.Inputs == inputs
                ? known
                : slot.Value = new(inputs, ModelLinker.Link(reading, files, cancellation))
        ).Reading;
    }

    private sealed record Entry(EquatableArray<long> Inputs, ClassReading Reading);
}
