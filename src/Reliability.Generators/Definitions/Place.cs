using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace Reliability.Generators.Definitions;

/// <summary>A span of a source file or an additional file. Unlike a location it keeps no syntax tree alive.</summary>
internal readonly record struct Place(string Path, TextSpan Span, LinePositionSpan Lines)
{
    public static Place Of(Location location) => new(location.SourceTree?.FilePath ?? "", location.SourceSpan, location.GetLineSpan().Span);

    public static Place Of(SyntaxNode node) => Of(node.GetLocation());

    /// <summary>The location on the real syntax tree where there is one, so that <c>#pragma</c> and code fixes apply.</summary>
    public Location ToLocation(Compilation compilation)
    {
        foreach (var tree in compilation.SyntaxTrees)
        {
            if (tree.FilePath == Path && Span.End <= tree.Length && tree.GetLineSpan(Span).Span == Lines)
            {
                return Location.Create(tree, Span);
            }
        }

        return string.IsNullOrEmpty(Path) ? Location.None : Location.Create(Path, Span, Lines);
    }
}
