using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Removes a component that the structure does not use, if nothing else in the solution mentions its name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class RemoveComponentFix() : SyntaxFix("REL002")
{
    private protected override async Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    )
    {
        if (node is not PropertyDeclarationSyntax property || suggestion != property.Identifier.ValueText)
        {
            return null;
        }

        foreach (var other in document.Project.Solution.Projects.SelectMany(project => project.Documents))
        {
            var root = await other.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
            if (root?.DescendantTokens().Any(token => Mentions(token, property)) == true)
            {
                return null;
            }
        }

        return new($"Remove '{suggestion}'", Remove);

        Solution Remove()
        {
            // A directive above the property, such as #region, may have its other half elsewhere.
            var oldRoot = node.SyntaxTree.GetRoot(cancellation);
            var newRoot = oldRoot.RemoveNode(node, SyntaxRemoveOptions.KeepUnbalancedDirectives)!;
            return document.WithSyntaxRoot(newRoot).Project.Solution;
        }
    }

    /// <summary>
    /// Goes by spelling alone, because attributes also name components in strings, such as <c>"Left.Valves[2]"</c>.
    /// </summary>
    private static bool Mentions(SyntaxToken token, PropertyDeclarationSyntax property)
    {
        var canBeName = token.Parent is SimpleNameSyntax || IsText(token);
        if (!canBeName)
        {
            return false;
        }

        var hasName = token.ValueText.Split('.', '[').Contains(property.Identifier.ValueText);
        return hasName && !property.Contains(token.Parent);
    }

    private static bool IsText(SyntaxToken token) =>
        token.Kind()
            is SyntaxKind.StringLiteralToken
                or SyntaxKind.InterpolatedStringTextToken
                or SyntaxKind.SingleLineRawStringLiteralToken
                or SyntaxKind.MultiLineRawStringLiteralToken;
}
