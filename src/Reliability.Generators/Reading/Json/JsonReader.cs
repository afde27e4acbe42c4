using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Reliability.Core.Primitives;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>
/// Finds the parts of a state vector that System.Text.Json would lose. It skips a property that it cannot set, so a
/// failed component would come back working. The user's own JSON attributes are respected.
/// </summary>
internal static class JsonReader
{
    public static JsonPlan Read(INamedTypeSymbol type, List<Member> members)
    {
        if (Has(type, "JsonConverter"))
        {
            return JsonPlan.None;
        }

        var stored = members
            .Where(member => member.Definition is VariableProperty or SubsystemProperty)
            .Select(member => member.Symbol)
            .Where(HoldsState)
            .ToList();
        var included = stored.Where(property => IsHidden(property) && !Has(property, "JsonInclude"));
        var getOnly = stored.FindAll(property => property.SetMethod is null && !IsPopulated(property));
        return new(included.Select(property => property.Name).ToEquatable(), ConstructorFor(type, getOnly));
    }

    /// <summary>Whether the user has put an attribute of the serializer, or one that derives from it, on the symbol.</summary>
    public static bool Has(ISymbol symbol, string attribute) => All(symbol, attribute).Any();

    public static IEnumerable<AttributeData> All(ISymbol symbol, string attribute) =>
        symbol
            .GetAttributes()
            .Where(data =>
                Is(data.AttributeClass, attribute)
                && !Identifiers.IsGenerated(data.ApplicationSyntaxReference?.SyntaxTree)
            );

    /// <summary>Whether a component or subsystem can change, and the user has not left it out of the JSON.</summary>
    public static bool HoldsState(IPropertySymbol property)
    {
        const int Always = 1;
        static bool IsAlways(AttributeData ignore) => ignore.NamedArguments.All(named => named.Value.Value is Always);

        var canChange = property.SetMethod is not null || property.Type.IsReferenceType;
        return canChange && !All(property, "JsonIgnore").Any(IsAlways);
    }

    private static bool IsHidden(IPropertySymbol property) =>
        property.GetMethod is not { DeclaredAccessibility: Accessibility.Public }
        || property.SetMethod is { DeclaredAccessibility: not Accessibility.Public };

    /// <summary>The serializer fills a subsystem in place if it is asked to. It cannot do so with an array.</summary>
    public static bool IsPopulated(IPropertySymbol property)
    {
        const int Populate = 1;
        var handling = All(property, "JsonObjectCreationHandling")
            .Concat(All(property.ContainingType, "JsonObjectCreationHandling"))
            .FirstOrDefault();
        return property.Type is not IArrayTypeSymbol && handling?.ConstructorArguments is [{ Value: Populate }];
    }

    /// <summary>The serializer's choice among the user's constructors; null if there is none, or it would refuse to choose.</summary>
    public static IMethodSymbol? ChosenConstructor(INamedTypeSymbol type)
    {
        var own = OwnConstructors(type);
        var visible = own.FindAll(constructor => constructor.DeclaredAccessibility == Accessibility.Public);
        return own.Find(constructor => Has(constructor, "JsonConstructor"))
            ?? visible.Find(constructor => constructor.Parameters.IsEmpty)
            ?? (visible.Count == 1 ? visible[0] : null);
    }

    public static bool Takes(IMethodSymbol? constructor, IPropertySymbol property) =>
        constructor is not null
        && constructor.Parameters.Any(parameter =>
            string.Equals(parameter.Name, property.Name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>Whether generated code can give the serializer a constructor. A class can mark only one.</summary>
    private static bool CanAddConstructor(INamedTypeSymbol type)
    {
        if (type.IsAbstract)
        {
            return false;
        }

        if (ChosenConstructor(type) is not { } chosen)
        {
            return OwnConstructors(type).Count == 0;
        }

        var isPlain = chosen.Parameters.All(parameter =>
            parameter is { RefKind: RefKind.None, Type.TypeKind: not (TypeKind.Error or TypeKind.Pointer) }
        );
        return isPlain && !Has(chosen, "JsonConstructor");
    }

    private static List<IMethodSymbol> OwnConstructors(INamedTypeSymbol type) =>
        [
            .. ShellReader
                .OwnMembers(type)
                .OfType<IMethodSymbol>()
                .Where(method => method.MethodKind == MethodKind.Constructor),
        ];

    private static JsonConstructor? ConstructorFor(INamedTypeSymbol type, List<IPropertySymbol> getOnly)
    {
        var chosen = ChosenConstructor(type);
        var restored = getOnly.FindAll(property => !Takes(chosen, property));
        if (restored.Count == 0 || !CanAddConstructor(type))
        {
            return null;
        }

        var forwarded = chosen?.Parameters ?? [];
        var length = forwarded.Length + restored.Count;
        return new(
            forwarded.Select(ParameterOf).ToEquatable(),
            restored.Select(property => property.Name).ToEquatable(),
            ReplacesDefault: chosen is null,
            chosen?.GetAttributes().Any(data => data.AttributeClass?.Name == "SetsRequiredMembersAttribute") == true,
            NeedsMarker: OwnConstructors(type).Exists(constructor => constructor.Parameters.Length == length)
        );
    }

    private static JsonParameter ParameterOf(IParameterSymbol parameter)
    {
        var type = parameter.Type.QualifiedName();
        return new(
            type,
            parameter.Name,
            parameter.HasExplicitDefaultValue ? Constant(parameter.ExplicitDefaultValue, type) : null
        );
    }

    private static string Constant(object? value, string type)
    {
        var literal = value switch
        {
            null => null,
            decimal number => FormattableString.Invariant($"{number}m"),
            double.NaN or float.NaN => "0.0 / 0.0",
            double.PositiveInfinity or float.PositiveInfinity => "1.0 / 0.0",
            double.NegativeInfinity or float.NegativeInfinity => "-1.0 / 0.0",
            double number => FormattableString.Invariant($"{number:R}d"),
            _ => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false),
        };
        return literal is null ? "default" : $"({type.TrimEnd('?')})({literal})";
    }

    private static bool Is(INamedTypeSymbol? type, string attribute) =>
        type is not null
        && (
            (
                type.Name == attribute + "Attribute"
                && type.ContainingNamespace.ToDisplayString() == "System.Text.Json.Serialization"
            ) || Is(type.BaseType, attribute)
        );
}
