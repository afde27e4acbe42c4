using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Definitions;

/// <summary>A diagnostic as a value.</summary>
/// <param name="Descriptor">Its kind, whose format is just the message.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
/// <param name="Suggestion">The name that a code fix may put at the place, or remove.</param>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Place Place, string Message, string? Suggestion = null)
{
    public bool IsError => Descriptor.DefaultSeverity == DiagnosticSeverity.Error;

    /// <summary>An exception that escaped would drop the output of every model, with only a warning.</summary>
    public static Problem Of(Exception exception, string model, Place place) => new(
        Diagnostics.Descriptors.InternalError,
        place,
        $"'{model}' could not be generated, which is a fault in Reliability.Generators: {exception.ToString().Replace("\r", "").Replace('\n', ' ')}");

    public Diagnostic ToDiagnostic(Compilation compilation, DiagnosticSeverity? severity = null) => Diagnostic.Create(
        Descriptor,
        Place.ToLocation(compilation),
        severity ?? Descriptor.DefaultSeverity,
        additionalLocations: null,
        Suggestion is null ? null : ImmutableDictionary<string, string?>.Empty.Add(nameof(Suggestion), Suggestion),
        Message);
}
