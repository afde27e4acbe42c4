using System.Collections.Immutable;
using Microsoft.CodeAnalysis;

namespace Reliability.Generators.Definitions;

/// <summary>A diagnostic as a value.</summary>
/// <param name="Descriptor">Its kind, whose format is just the message.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
/// <param name="Suggestion">The text that a code fix may put at the place.</param>
internal sealed record Problem(DiagnosticDescriptor Descriptor, Place Place, string Message, string? Suggestion = null)
{
    public bool IsError => Descriptor.DefaultSeverity == DiagnosticSeverity.Error;

    public Diagnostic ToDiagnostic(Compilation compilation) => Diagnostic.Create(
        Descriptor,
        Place.ToLocation(compilation),
        Suggestion is null ? null : ImmutableDictionary<string, string?>.Empty.Add(nameof(Suggestion), Suggestion),
        Message);
}
