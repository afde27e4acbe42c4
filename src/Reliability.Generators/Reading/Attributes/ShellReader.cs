using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Reads the declarations that generated code repeats, and checks that it can.</summary>
internal static class ShellReader
{
    /// <summary>Where the user declared the symbol. A partial one also has a location in generated code.</summary>
    public static Place PlaceOf(ISymbol symbol)
    {
        var declared = symbol.Locations.FirstOrDefault(location =>
            location.IsInSource && !Identifiers.IsGenerated(location.SourceTree)
        );
        return declared?.ToPlace() ?? default;
    }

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
        var allPartial = true;
        var exported = true;

        // Generated code reopens every containing type too, outermost first.
        for (var current = type; current is not null; current = current.ContainingType)
        {
            if (!CheckModifiers(current, isModel: declarations.Count == 0, problems))
            {
                return null;
            }

            allPartial &= CheckPartial(current, problems);
            exported &= current.DeclaredAccessibility != Accessibility.Private;
            declarations.Insert(0, Declaration(current));
        }

        var members = OwnMembers(type).ToList();
        CheckNames(type, members, problems);
        CheckBaseTypes(type, problems);
        Placement.CheckAncestors(type, problems);

        // Reopening a class that is not partial costs one compiler error, and saves two for each of its partial properties.
        if (!allPartial && !members.Exists(member => member is IPropertySymbol { IsPartialDefinition: true }))
        {
            return null;
        }

        var space = type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString();
        var takenNames = members.Concat(type.TypeParameters).Select(symbol => symbol.Name).Distinct().ToEquatable();
        return new(space, declarations.ToEquatable(), type.Name, type.ToDisplayString(), takenNames, exported);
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

        if (HasBody(property, syntax))
        {
            const string Advice = "Make it a partial property without a body, or remove the attribute.";
            problems.Add(
                ProblemKind.InvalidDeclaration,
                PlaceOf(property),
                $"'{property.Name}' has both [{attribute}] and a body. {Advice}"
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

        var accessors = syntax.AccessorList?.Accessors ?? default;
        var getter = accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        var setter = accessors.FirstOrDefault(accessor => !accessor.IsKind(SyntaxKind.GetAccessorDeclaration));
        return new(
            property.Name,
            TextOf(syntax.Modifiers),
            property.Type.QualifiedName(),
            HeadOf(getter),
            HeadOf(setter)
        );
    }

    private static bool HasBody(IPropertySymbol property, PropertyDeclarationSyntax syntax)
    {
        var accessors = syntax.AccessorList?.Accessors ?? default;
        if (
            syntax.ExpressionBody is not null
            || accessors.Any(accessor => accessor.Body is not null || accessor.ExpressionBody is not null)
        )
        {
            return true;
        }

        // An analyzer sees the generated implementation, which does not count.
        return property.PartialImplementationPart is { } implementation
            && !Identifiers.IsGenerated(implementation.Locations[0].SourceTree);
    }

    /// <summary>Such as <c>private set</c>.</summary>
    private static string? HeadOf(AccessorDeclarationSyntax? accessor) =>
        accessor is null ? null : TextOf([.. accessor.Modifiers, accessor.Keyword]);

    private static string TextOf(IEnumerable<SyntaxToken> tokens) =>
        string.Join(" ", tokens.Select(token => token.Text));

    private static string Declaration(INamedTypeSymbol type)
    {
        var record = type.IsRecord ? "record " : "";
        var keyword = type switch
        {
            { TypeKind: TypeKind.Interface } => "interface",
            { IsValueType: true } => "struct",
            _ => "class",
        };
        var parameters = type.Arity > 0 ? $"<{string.Join(", ", type.TypeParameters.Select(TypeParameter))}>" : "";
        return $"partial {record}{keyword} {Identifiers.Escape(type.Name)}{parameters}";
    }

    private static string TypeParameter(ITypeParameterSymbol parameter)
    {
        var variance = parameter.Variance switch
        {
            VarianceKind.In => "in ",
            VarianceKind.Out => "out ",
            _ => "",
        };
        return variance + Identifiers.Escape(parameter.Name);
    }

    private static bool CheckModifiers(INamedTypeSymbol type, bool isModel, ProblemList problems)
    {
        if (type.IsFileLocal)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                PlaceOf(type),
                $"'{type.Name}' is a file-local type, so no code can be generated for the model. Remove 'file'."
            );
            return false;
        }

        if (isModel && type.IsStatic)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                PlaceOf(type),
                $"The model '{type.Name}' cannot be static, because its instances are state vectors. Remove 'static'."
            );
            return false;
        }

        return true;
    }

    private static bool CheckPartial(INamedTypeSymbol type, ProblemList problems)
    {
        var allPartial = true;
        var parts = type.DeclaringSyntaxReferences.Select(reference => reference.GetSyntax());
        foreach (var part in parts.OfType<TypeDeclarationSyntax>())
        {
            if (!part.Modifiers.Any(SyntaxKind.PartialKeyword))
            {
                problems.Add(
                    ProblemKind.NotPartial,
                    part.Identifier.GetLocation().ToPlace(),
                    $"'{type.Name}' must be partial, so that the model's code can be generated into it."
                );
                allPartial = false;
            }
        }

        return allPartial;
    }

    private static void CheckBaseTypes(INamedTypeSymbol type, ProblemList problems)
    {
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
