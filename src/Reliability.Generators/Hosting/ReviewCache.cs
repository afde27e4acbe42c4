using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
using Reliability.Compiler.Review;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Hosting;

/// <summary>Keeps what the analyzers have worked out about a model for as long as its reading lives.</summary>
internal static class ReviewCache
{
    private static readonly ConditionalWeakTable<ClassReading, ReviewedModel?> Models = new();
    private static readonly ConditionalWeakTable<ReviewedModel, List<Problem>> Found = new();

    /// <summary>Null if the model has a mistake, which the generator reports.</summary>
    public static ReviewedModel? ModelOf(
        INamedTypeSymbol type,
        Compilation compilation,
        ImmutableArray<AdditionalText> files,
        CancellationToken cancellation
    )
    {
        var unlinked = ReadingCache.Read(type, compilation, cancellation);
        var linked = ReadingCache.Link(unlinked, files, cancellation);
        return Models.GetValue(linked, reading => Create(reading, cancellation));
    }

    public static List<Problem> FindingsOf(ReviewedModel model, CancellationToken cancellation) =>
        Found.GetValue(model, _ => FindingList.Of(model, cancellation));

    private static ReviewedModel? Create(ClassReading reading, CancellationToken cancellation)
    {
        if (reading.Definition is not { Body: { } body } declared)
        {
            return null;
        }

        if (CompileCache.Compile(body.Structure, cancellation).Structure is not { } structure)
        {
            return null;
        }

        var declarations = declared
            .Properties.OfType<VariableProperty>()
            .Select(property => new DeclaredVariables(property.Shell.Name, property.First, property.Count ?? 1));
        var options = new ReviewOptions(
            reading.Options.Noncoherent,
            reading.Options.Files is not null,
            reading.Options.Requirements,
            declarations.ToEquatable()
        )
        {
            TimedSubsystems = TimedSubsystems(declared).ToEquatable(),
        };
        return new(body, reading.Places, options, CompileCache.ReviewOf(body, structure));
    }

    private static IEnumerable<TimedSubsystem> TimedSubsystems(DeclaredClass declared)
    {
        foreach (var part in declared.Properties.OfType<SubsystemProperty>())
        {
            if (part.MissionTime is { } time)
            {
                yield return new(new(part.Shell.Name, part.First, part.Size * (part.Count ?? 1)), time);
            }
        }
    }
}
