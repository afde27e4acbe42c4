using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using Reliability.Compiler.Problems;

namespace Reliability.Generators.Support;

/// <summary>Maps between Roslyn's locations and our places, which keep no syntax tree alive and can therefore be cached.</summary>
internal static class Locations
{
    public static Place ToPlace(this Location location)
    {
        var span = location.SourceSpan;
        var lines = location.GetLineSpan().Span;
        var start = new Position(span.Start, lines.Start.Line, lines.Start.Character);
        var end = new Position(span.End, lines.End.Line, lines.End.Character);
        return new(location.SourceTree?.FilePath ?? "", start, end);
    }

    public static Place ToPlace(this SyntaxNode node) => node.GetLocation().ToPlace();

    /// <summary>The location on the real syntax tree where there is one, so that <c>#pragma</c> and code fixes apply.</summary>
    public static Location ToLocation(this Place place, Compilation compilation)
    {
        var span = TextSpan.FromBounds(place.Start.Offset, place.End.Offset);
        var lines = new LinePositionSpan(
            new(place.Start.Line, place.Start.Column),
            new(place.End.Line, place.End.Column)
        );
        foreach (var tree in compilation.SyntaxTrees)
        {
            // Trees that were parsed from strings may all have one path, so the lines have to fit as well.
            if (tree.FilePath == place.Path && span.End <= tree.Length && tree.GetLineSpan(span).Span == lines)
            {
                return Location.Create(tree, span);
            }
        }

        return string.IsNullOrEmpty(place.Path) ? Location.None : Location.Create(place.Path, span, lines);
    }

    public static Diagnostic ToDiagnostic(
        this Problem problem,
        Compilation compilation,
        DiagnosticSeverity? severity = null
    )
    {
        var descriptor = Descriptors.Of(problem.Kind);

        // The code fixes, which know nothing of ours, read the suggestion by this key.
        var properties = problem.Suggestion is null
            ? null
            : ImmutableDictionary<string, string?>.Empty.Add(nameof(problem.Suggestion), problem.Suggestion);
        return Diagnostic.Create(
            descriptor,
            problem.Place.ToLocation(compilation),
            severity ?? descriptor.DefaultSeverity,
            problem.Related.Select(place => place.ToLocation(compilation)),
            properties,
            problem.Message
        );
    }
}
