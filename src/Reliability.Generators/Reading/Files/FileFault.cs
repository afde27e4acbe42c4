using Microsoft.CodeAnalysis;
using Reliability.Generators.Definitions;
using Reliability.Generators.Diagnostics;

namespace Reliability.Generators.Reading;

/// <summary>A mistake in a file after which reading on would only give more.</summary>
internal sealed class FileFault(DiagnosticDescriptor descriptor, Place place, FormattableString message) : Exception(FormattableString.Invariant(message))
{
    public FileFault(Place place, FormattableString message)
        : this(Descriptors.InvalidFile, place, message)
    {
    }

    public DiagnosticDescriptor Descriptor { get; } = descriptor;

    public Place Place { get; } = place;

    /// <summary>A file's text as a message may quote it: short, and on one line.</summary>
    public static string Excerpt(string text) => string.Concat(text.Take(60).Select(c => char.IsControl(c) ? '?' : c)) + (text.Length > 60 ? "…" : "");
}
