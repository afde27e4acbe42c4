using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Removes a component that the structure does not use, if nothing else in the project mentions its name.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class RemoveComponentFix() : SyntaxFix("REL002")
{
    private protected override async Task<(string Title, Func<Solution> Edit)?> PlanAsync(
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

        foreach (var other in document.Project.Documents)
        {
            var root = await other.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
            if (root?.DescendantTokens().Any(token => Mentions(token, property)) == true)
            {
                return null;
            }
        }

        return ($"Remove '{suggestion}'", () =>
            document
                .WithSyntaxRoot(
                    node.SyntaxTree.GetRoot(cancellation)
                        .RemoveNode(node, SyntaxRemoveOptions.KeepUnbalancedDirectives)!
                )
                .Project.Solution
        );
    }

    private static bool Mentions(SyntaxToken token, PropertyDeclarationSyntax property) =>
        (token.Parent is SimpleNameSyntax || token.IsKind(SyntaxKind.StringLiteralToken))
        && token.ValueText.Split('.', '[').Contains(property.Identifier.ValueText)
        && !property.Contains(token.Parent);
}
