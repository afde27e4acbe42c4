using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Replaces a misspelt name with the nearest one that the model has.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class NearestNameFix() : SyntaxFix("REL102")
{
    /// <summary>Each guess needs its own look, so there is no Fix All.</summary>
    public override FixAllProvider? GetFixAllProvider() => null;

    private protected override Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    )
    {
        if (suggestion is null)
        {
            return None;
        }

        var literal = SyntaxFactory.LiteralExpression(
            SyntaxKind.StringLiteralExpression,
            SyntaxFactory.Literal(suggestion)
        );
        var replacement = node switch
        {
            LiteralExpressionSyntax => literal,

            // The call is a nameof, which cannot name an element of an array.
            InvocationExpressionSyntax when suggestion.Contains('[') => literal,
            InvocationExpressionSyntax => SyntaxFactory.ParseExpression($"nameof({EscapeKeywords(suggestion)})"),
            IdentifierNameSyntax { Parent: not (AttributeArgumentSyntax or MemberAccessExpressionSyntax) } =>
                SyntaxFactory.ParseExpression(EscapeKeywords(suggestion)),
            _ => null,
        };
        return replacement is null ? None : Replace($"Use '{suggestion}'", document, node, replacement);
    }
}
