using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>Chooses the name of a model's class of parameters, so that it changes the meaning of none of the user's code.</summary>
internal static class ParametersName
{
    /// <summary>Null for a model of another assembly that has no such class.</summary>
    public static string? Of(INamedTypeSymbol type, Compilation compilation)
    {
        type = type.OriginalDefinition;
        if (!SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly))
        {
            return type.GetTypeMembers()
                .FirstOrDefault(nested => nested.BaseType?.ToDisplayString() == "Reliability.ParameterSet")
                ?.Name;
        }

        return GeneratedNames
            .ForParameters()
            .First(name => !IsMember(type, name) && !MeansSomethingOutside(type, name, compilation));
    }

    private static bool IsUsers(ISymbol symbol) =>
        !symbol.Locations.Any() || symbol.Locations.Any(location => !Identifiers.IsGenerated(location.SourceTree));

    private static bool IsMember(INamedTypeSymbol type, string name)
    {
        for (var current = type; current is not null; current = current.BaseType)
        {
            if (current.GetMembers(name).Any(IsUsers))
            {
                return true;
            }
        }

        return type.Name == name || type.TypeParameters.Any(parameter => parameter.Name == name);
    }

    /// <summary>A nested class would hide what the model's code reaches by that name, as in <c>Mttf = Parameters.DiskLife</c>.</summary>
    private static bool MeansSomethingOutside(INamedTypeSymbol type, string name, Compilation compilation)
    {
        foreach (var part in type.DeclaringSyntaxReferences.Where(part => !Identifiers.IsGenerated(part.SyntaxTree)))
        {
            // Searching the text is far quicker than walking the tree. Only an escape could hide the name from it.
            var text = part.SyntaxTree.GetText().ToString(part.Span);
            if (!text.Contains(name) && !text.Contains("\\"))
            {
                continue;
            }

            var declaration = part.GetSyntax();
            var isMentioned = declaration
                .DescendantNodes()
                .OfType<IdentifierNameSyntax>()
                .Any(mention => mention.Identifier.ValueText == name && StandsAlone(mention));
            if (
                isMentioned
                && compilation
                    .GetSemanticModel(part.SyntaxTree)
                    .LookupSymbols(declaration.SpanStart, name: name)
                    .Any(IsUsers)
            )
            {
                return true;
            }
        }

        return false;
    }

    private static bool StandsAlone(IdentifierNameSyntax mention) =>
        mention.Parent switch
        {
            MemberAccessExpressionSyntax access => access.Name != mention,
            QualifiedNameSyntax qualified => qualified.Right != mention,
            _ => true,
        };
}
