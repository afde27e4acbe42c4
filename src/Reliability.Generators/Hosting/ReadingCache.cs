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
    private static readonly ConditionalWeakTable<SyntaxTree, ConcurrentDictionary<ClassKey, Entry>> Readings = new();
    private static readonly ConditionalWeakTable<ClassReading, StrongBox<Entry?>> Links = new();

    /// <summary>Reads what the class's source declares.</summary>
    public static ClassReading Read(INamedTypeSymbol type, Compilation compilation, CancellationToken cancellation)
    {
        var declaration = type.Locations.First(location => !Identifiers.IsGenerated(location.SourceTree));
        if (declaration.SourceTree is not { } tree)
        {
            return ModelReader.Read(type, compilation, cancellation);
        }

        // Only a reading shows which helpers it runs. While all that the last one reached is unchanged, so are they.
        var entries = Readings.GetOrCreateValue(tree);
        var key = new ClassKey(declaration.SourceSpan.Start, compilation.AssemblyName);
        if (
            entries.TryGetValue(key, out var known)
            && known.Inputs == SourceFootprint.Of(tree, known.Reading.Reach, compilation)
        )
        {
            return known.Reading;
        }

        // Two threads may both get here. Either entry may win, since each is stored with its own footprint. Without a
        // footprint, nothing would tell when a kept reading had gone stale.
        var reading = ModelReader.Read(type, compilation, cancellation);
        if (!reading.IsAbandoned && SourceFootprint.Of(tree, reading.Reach, compilation) is { } footprint)
        {
            entries[key] = new(footprint, reading);
        }

        return reading;
    }

    /// <summary>Completes a reading with the project's additional files.</summary>
    public static ClassReading Link(
        ClassReading reading,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation
    )
    {
        // A model that names no file stays valid whatever happens to the files.
        var inputs = reading.Options.Files is null ? [] : files.Select(SourceFootprint.SerialOf).ToEquatable();
        var latest = Links.GetOrCreateValue(reading);
        if (latest.Value is { } known && known.Inputs == inputs)
        {
            return known.Reading;
        }

        var linked = ModelLinker.Link(reading, files, cancellation);
        latest.Value = new(inputs, linked);
        return linked;
    }

    /// <summary>A class within its syntax tree. Compilations of several assemblies may share one tree.</summary>
    private readonly record struct ClassKey(int Start, string? Assembly);

    /// <summary>A reading, which is valid as long as the numbers that identify its inputs are the same.</summary>
    private sealed record Entry(EquatableArray<long> Inputs, ClassReading Reading);
}
