using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Turns a string that names a member into <c>nameof</c>.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class UseNameOfFix() : SyntaxFix("REL008")
{
    private protected override Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    ) =>
        node is LiteralExpressionSyntax && suggestion is not null
            ? Replace(
                "Use nameof",
                document,
                node,
                SyntaxFactory.ParseExpression($"nameof({EscapeKeywords(suggestion)})")
            )
            : None;
}
