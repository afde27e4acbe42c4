using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Sets <c>Noncoherent = true</c> on the model, in whichever part of the class has its attribute.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class DeclareNoncoherentFix() : SyntaxFix("REL001")
{
    private protected override async Task<(string Title, Func<Solution> Edit)?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    )
    {
        var semantics = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
        var type = node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } declaration
            ? semantics?.GetDeclaredSymbol(declaration, cancellation)
            : null;
        var reference = type
            ?.GetAttributes()
            .FirstOrDefault(use => use.AttributeClass?.Name == "ReliabilityModelAttribute")
            ?.ApplicationSyntaxReference;
        if (
            reference is null
            || await reference.GetSyntaxAsync(cancellation).ConfigureAwait(false) is not AttributeSyntax attribute
            || document.Project.GetDocument(attribute.SyntaxTree) is not { } owner
        )
        {
            return null;
        }

        var kept = attribute
            .ArgumentList?.Arguments.Where(argument => argument.NameEquals?.Name.Identifier.ValueText != "Noncoherent")
            .Select(argument => argument.ToString())
            ?? [];
        var arguments = SyntaxFactory.ParseAttributeArgumentList(
            $"({string.Join(", ", kept.Append("Noncoherent = true"))})"
        );
        return await Replace(
                "Declare the model noncoherent",
                owner,
                attribute,
                attribute.WithoutTrailingTrivia().WithArgumentList(arguments)
            )
            .ConfigureAwait(false);
    }
}
