using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Reads the declarations that generated code repeats, and checks that it can.</summary>
internal static class ShellReader
{
    public static Place PlaceOf(ISymbol symbol) =>
        symbol.Locations.FirstOrDefault(location =>
            location.IsInSource && !Identifiers.IsGenerated(location.SourceTree)
        )
            is { } declared
            ? declared.ToPlace()
            : default;

    /// <summary>The members that the user declared, in declaration order.</summary>
    public static IEnumerable<ISymbol> OwnMembers(INamedTypeSymbol type) =>
        type.GetMembers()
            .Where(member =>
                !member.IsImplicitlyDeclared
                && member.Locations.Any(location => !Identifiers.IsGenerated(location.SourceTree))
            );

    public static bool IsModel(ITypeSymbol? type) =>
        type is not null && AttributeUse.On(type).Exists(use => use.Name == "ReliabilityModel");

    /// <summary>Null if no code can be added to the class.</summary>
    public static TypeShell? ReadType(INamedTypeSymbol type, ProblemList problems)
    {
        var declarations = new List<string>();
        var (allPartial, exported) = (true, true);
        for (var current = type; current is not null; current = current.ContainingType)
        {
            if (current.IsFileLocal || (current.IsStatic && declarations.Count == 0))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    PlaceOf(current),
                    current.IsFileLocal
                        ? (FormattableString)
                            $"'{current.Name}' is a file-local type, so no code can be generated for the model. Remove 'file'."
                        : $"The model '{current.Name}' cannot be static, because its instances are state vectors. Remove 'static'."
                );
                return null;
            }

            foreach (
                var part in current
                    .DeclaringSyntaxReferences.Select(reference => reference.GetSyntax())
                    .OfType<TypeDeclarationSyntax>()
            )
            {
                if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
                {
                    problems.Add(
                        ProblemKind.NotPartial,
                        part.Identifier.GetLocation().ToPlace(),
                        $"'{current.Name}' must be partial, so that the model's code can be generated into it."
                    );
                    allPartial = false;
                }
            }

            exported &= current.DeclaredAccessibility != Accessibility.Private;
            declarations.Insert(0, Declaration(current));
        }

        var members = OwnMembers(type).ToList();
        CheckNames(type, members, problems);
        for (var parent = type.BaseType; parent is not null; parent = parent.BaseType)
        {
            if (IsModel(parent))
            {
                problems.Add(
                    ProblemKind.InvalidDeclaration,
                    PlaceOf(type),
                    $"The model '{type.Name}' cannot derive from the model '{parent.Name}'. Use it as a [Subsystem]."
                );
            }
        }

        // Reopening a class that is not partial costs one compiler error, and saves two for each of its partial properties.
        return !allPartial && !members.Exists(member => member is IPropertySymbol { IsPartialDefinition: true })
            ? null
            : new(
                type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
                declarations.ToEquatable(),
                type.Name,
                type.ToDisplayString(),
                members
                    .Select(member => member.Name)
                    .Concat(type.TypeParameters.Select(parameter => parameter.Name))
                    .Distinct()
                    .ToEquatable(),
                exported
            );
    }

    /// <summary>Null, after an error, unless the property is partial and still lacks its implementation.</summary>
    public static PropertyShell? ReadProperty(IPropertySymbol property, string attribute, ProblemList problems)
    {
        if (
            property.IsIndexer
            || property.DeclaringSyntaxReferences[0].GetSyntax() is not PropertyDeclarationSyntax syntax
        )
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                PlaceOf(property),
                $"[{attribute}] goes on a partial property declared in the body of the class."
            );
            return null;
        }

        var accessors = syntax.AccessorList?.Accessors ?? default;
        var isWritten =
            syntax.ExpressionBody is not null
            || accessors.Any(accessor => accessor.Body is not null || accessor.ExpressionBody is not null)
            || (
                property.PartialImplementationPart is { } implementation
                && !Identifiers.IsGenerated(implementation.Locations[0].SourceTree)
            );
        if (isWritten)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                PlaceOf(property),
                $"'{property.Name}' has both [{attribute}] and a body. Make it a partial property without a body, or remove the attribute."
            );
            return null;
        }

        if (!property.IsPartialDefinition)
        {
            problems.Add(
                ProblemKind.NotPartial,
                PlaceOf(property),
                $"'{property.Name}' must be a partial property, so that [{attribute}] can supply its body."
            );
            return null;
        }

        string? Accessor(bool getter) =>
            accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration) == getter)
                is { } found
                ? Words([.. found.Modifiers, found.Keyword])
                : null;
        return new(
            property.Name,
            Words(syntax.Modifiers),
            property.Type.QualifiedName(),
            Accessor(getter: true),
            Accessor(getter: false)
        );
    }

    private static string Words(IEnumerable<SyntaxToken> tokens) =>
        string.Join(" ", tokens.Select(token => token.Text));

    private static string Declaration(INamedTypeSymbol type)
    {
        var keyword =
            type.TypeKind == TypeKind.Interface ? "interface"
            : type.IsValueType ? "struct"
            : "class";
        var parameters = type.TypeParameters.Select(parameter =>
            (
                parameter.Variance switch
                {
                    VarianceKind.In => "in ",
                    VarianceKind.Out => "out ",
                    _ => "",
                }
            ) + Identifiers.Escape(parameter.Name)
        );
        return $"partial {(type.IsRecord ? "record " : "")}{keyword} {Identifiers.Escape(type.Name)}{(type.Arity > 0 ? $"<{string.Join(", ", parameters)}>" : "")}";
    }

    private static void CheckNames(INamedTypeSymbol type, List<ISymbol> members, ProblemList problems)
    {
        foreach (var symbol in members.Concat(type.TypeParameters).Append(type))
        {
            if (GeneratedNames.Contains(symbol.Name, type.Name))
            {
                problems.Add(
                    ProblemKind.ReservedName,
                    PlaceOf(symbol),
                    $"Every model gets a generated member named '{symbol.Name}', so this needs another name."
                );
            }
        }
    }
}
