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
    private protected override async Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    )
    {
        // The finding has one when it knows the cause, which the declaration would only hide.
        if (suggestion is not null)
        {
            return null;
        }

        var attribute = await FindModelAttributeAsync(document, node, cancellation).ConfigureAwait(false);
        if (attribute is null || document.Project.GetDocument(attribute.SyntaxTree) is not { } owner)
        {
            return null;
        }

        return await Replace("Declare the model noncoherent", owner, attribute, WithNoncoherent(attribute))
            .ConfigureAwait(false);
    }

    private static async Task<AttributeSyntax?> FindModelAttributeAsync(
        Document document,
        SyntaxNode node,
        CancellationToken cancellation
    )
    {
        var semantics = await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false);
        if (semantics is null || node.FirstAncestorOrSelf<TypeDeclarationSyntax>() is not { } declaration)
        {
            return null;
        }

        // The symbol has the attributes of all parts of the class.
        var type = semantics.GetDeclaredSymbol(declaration, cancellation);
        var attribute = type
            ?.GetAttributes()
            .FirstOrDefault(use => use.AttributeClass?.Name == "ReliabilityModelAttribute");
        if (attribute?.ApplicationSyntaxReference is not { } reference)
        {
            return null;
        }

        return await reference.GetSyntaxAsync(cancellation).ConfigureAwait(false) as AttributeSyntax;
    }

    private static AttributeSyntax WithNoncoherent(AttributeSyntax attribute)
    {
        // The attribute may already say Noncoherent = false.
        var oldArguments = attribute.ArgumentList?.Arguments ?? default;
        var newArguments = oldArguments
            .Where(argument => argument.NameEquals?.Name.Identifier.ValueText != "Noncoherent")
            .Select(argument => argument.ToString())
            .Append("Noncoherent = true");
        var list = SyntaxFactory.ParseAttributeArgumentList($"({string.Join(", ", newArguments)})");
        return attribute.WithoutTrailingTrivia().WithArgumentList(list);
    }
}
