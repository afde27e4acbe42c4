using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.CodeFixes;

/// <summary>Makes a model's class, a type around it or one of its properties partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp), Shared]
public sealed class MakePartialFix() : SyntaxFix("REL101")
{
    private protected override Task<PlannedFix?> PlanAsync(
        Document document,
        SyntaxNode node,
        string? suggestion,
        CancellationToken cancellation
    ) =>
        node switch
        {
            TypeDeclarationSyntax type => Replace(
                $"Make '{type.Identifier.ValueText}' partial",
                document,
                type,
                Partial(type, type.Keyword)
            ),
            PropertyDeclarationSyntax property => Replace(
                $"Make '{property.Identifier.ValueText}' partial",
                document,
                property,
                Partial(WithoutInitializer(property), null)
            ),
            _ => None,
        };

    /// <summary>The generator decides a component's first state, and a partial property cannot have an initializer.</summary>
    private static PropertyDeclarationSyntax WithoutInitializer(PropertyDeclarationSyntax property) =>
        property.Initializer is null
            ? property
            : property.WithInitializer(null).WithSemicolonToken(default).WithoutTrailingTrivia();

    /// <summary>The modifier goes last, and takes over the indentation and comments of the token that follows it.</summary>
    private static MemberDeclarationSyntax Partial(MemberDeclarationSyntax declaration, SyntaxToken? keyword)
    {
        var next = keyword ?? ((PropertyDeclarationSyntax)declaration).Type.GetFirstToken();
        var modifier = SyntaxFactory.Token(next.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]);
        return declaration.ReplaceToken(next, next.WithLeadingTrivia()).AddModifiers(modifier);
    }
}
