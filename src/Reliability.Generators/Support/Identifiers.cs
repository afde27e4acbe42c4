using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reliability.Generators.Support;

/// <summary>Names in generated code.</summary>
internal static class Identifiers
{
    public const string GeneratedSuffix = ".Reliability.g.cs";

    private static readonly SymbolDisplayFormat Qualified =
        SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        );

    public static string Escape(string name)
    {
        // These are keywords only in some places, but generated code may put a name in just such a place.
        var isContextual = name is "field" or "record" or "file" or "required" or "scoped" or "extension";
        var isReserved = SyntaxFacts.GetKeywordKind(name) != SyntaxKind.None;
        return isReserved || isContextual ? "@" + name : name;
    }

    public static string QualifiedName(this ITypeSymbol type) => type.ToDisplayString(Qualified);

    /// <summary>The name with every character that an identifier cannot hold replaced by an underscore.</summary>
    public static string From(string name)
    {
        var kept = string.Concat(
            name.Select(c => char.IsLetterOrDigit(c) && SyntaxFacts.IsIdentifierPartCharacter(c) ? c : '_')
        );
        return kept.Length > 0 && SyntaxFacts.IsIdentifierStartCharacter(kept[0]) ? kept : "_" + kept;
    }

    public static bool IsGenerated(SyntaxTree? tree) =>
        tree?.FilePath.EndsWith(GeneratedSuffix, StringComparison.Ordinal) == true;
}
