using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>One use of an attribute of the Reliability namespace: its arguments, and the place of each.</summary>
internal sealed class AttributeUse(AttributeData data, ISymbol owner)
{
    private const string Suffix = "Attribute";

    /// <summary>The name as users write it, without "Attribute".</summary>
    public string Name { get; } = data.AttributeClass!.Name[..^Suffix.Length];

    /// <summary>An argument does not compile, which the C# compiler reports.</summary>
    public bool IsBroken =>
        data.AttributeConstructor is null
        || data.ConstructorArguments.Any(HasError)
        || data.NamedArguments.Any(argument => HasError(argument.Value))
        || HasUnboundProperty;

    public Place Place => Syntax is { } syntax ? syntax.ToPlace() : default;

    /// <summary>It is written on a record's parameter, as <c>[property: …]</c>.</summary>
    public bool IsOnParameter => Syntax?.Parent?.Parent is ParameterSyntax;

    private AttributeSyntax? Syntax => field ??= data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    /// <summary>Roslyn leaves a <c>Property = value</c> that names no property out of the attribute's data.</summary>
    private bool HasUnboundProperty =>
        Syntax?.ArgumentList?.Arguments.Count(argument => argument.NameEquals is not null) > data.NamedArguments.Length;

    /// <summary>The arguments written as <c>parameter: value</c>. Kept, so that a long list is not searched for each element.</summary>
    private List<AttributeArgumentSyntax> Labelled =>
        field ??= [.. Syntax!.ArgumentList!.Arguments.Where(argument => argument.NameColon is not null)];

    public static List<AttributeUse> On(ISymbol symbol) =>
        [
            .. symbol
                .GetAttributes()
                .Where(attribute => IsOurs(attribute.AttributeClass))
                .Select(attribute => new AttributeUse(attribute, symbol)),
        ];

    public bool Has(string property) => Find(property) is not null;

    public double? Number(string property) => Find(property)?.Value as double?;

    public int? Integer(string property) => Find(property)?.Value as int?;

    public bool Flag(string property) => Find(property)?.Value is true;

    public string? Text(string property) => Find(property)?.Value as string;

    /// <summary>The elements of an array property; null if it is absent or null.</summary>
    public T[]? List<T>(string property) =>
        Find(property) is { Kind: TypedConstantKind.Array, IsNull: false } array ? Elements<T>(array) : null;

    /// <summary>A number with its place; null if it is absent.</summary>
    public DeclaredNumber? Declared(string property) =>
        Number(property) is { } value ? new(value, PlaceOf(property)) : null;

    /// <summary>The numbers of an array property, each with its place; null if it is absent or null.</summary>
    public DeclaredNumber[]? DeclaredList(string property) =>
        List<double>(property)?.Select((value, index) => new DeclaredNumber(value, PlaceOf(property, index))).ToArray();

    /// <summary>A string with its place; null if it is absent or null.</summary>
    public PlacedText? DeclaredText(string property) =>
        Text(property) is { } text ? new(text, PlaceOf(property)) : null;

    public TypedConstant? Find(string property)
    {
        foreach (var argument in data.NamedArguments)
        {
            if (argument.Key == property)
            {
                return argument.Value;
            }
        }

        return null;
    }

    /// <summary>A constructor argument by the position of its parameter. An enum gives its number, an array null.</summary>
    public object? Argument(int parameter) =>
        data.ConstructorArguments[parameter] is { Kind: not TypedConstantKind.Array } single ? single.Value : null;

    /// <summary>The elements of a constructor's array parameter.</summary>
    public T[] Arguments<T>(int parameter) =>
        data.ConstructorArguments[parameter] is { IsNull: false } array ? Elements<T>(array) : [];

    /// <summary>The place of <c>Property = value</c>, or of one element of that value.</summary>
    public Place PlaceOf(string property, int? element = null) =>
        SyntaxOf(property, element) is { } syntax ? syntax.ToPlace() : Place;

    /// <summary>The place of a constructor argument, or of one element of a <c>params</c> argument.</summary>
    public Place PlaceOf(int parameter, int element = 0) =>
        SyntaxOf(parameter, element) is { } syntax ? syntax.ToPlace() : Place;

    /// <summary>The name in a string argument.</summary>
    public PlacedText NameAt(int parameter) => PathOf(Argument(parameter) as string, SyntaxOf(parameter, 0));

    /// <summary>The name in a string property; null if it is absent or null.</summary>
    public PlacedText? NameIn(string property) =>
        Text(property) is { } name
            ? PathOf(name, (SyntaxOf(property, null) as AttributeArgumentSyntax)?.Expression)
            : null;

    /// <summary>The names in a <c>params</c> argument.</summary>
    public PlacedText[] Names(int parameter) =>
        [.. Arguments<string?>(parameter).Select((name, element) => PathOf(name, SyntaxOf(parameter, element)))];

    /// <summary>The names in an array property.</summary>
    public PlacedText[] Names(string property) =>
        [.. (List<string?>(property) ?? []).Select((name, element) => PathOf(name, SyntaxOf(property, element)))];

    private PlacedText PathOf(string? value, SyntaxNode? syntax)
    {
        var path = PathInNameOf(syntax) ?? value ?? "";
        var place = syntax is null ? Place : syntax.ToPlace();
        return new(path, place) { IsLiteral = syntax is LiteralExpressionSyntax };
    }

    /// <summary>
    /// C# makes <c>nameof(Left.Valve)</c> just "Valve", which could name another member, so the path is taken from the
    /// text. Leading names of the model's own class and its containers are dropped. Null for any other expression.
    /// </summary>
    private string? PathInNameOf(SyntaxNode? syntax)
    {
        if (
            syntax
            is not InvocationExpressionSyntax { Expression: IdentifierNameSyntax { Identifier.Text: "nameof" } } call
        )
        {
            return null;
        }

        if (call.ArgumentList.Arguments is not [{ Expression: MemberAccessExpressionSyntax access }])
        {
            return null;
        }

        var segments = access
            .DescendantNodes()
            .OfType<SimpleNameSyntax>()
            .Select(name => name.Identifier.ValueText)
            .ToList();
        var model = call.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText ?? "";

        // A path that starts at one of the model's members has no leading names, though a later one may be the model's.
        var type = owner as INamedTypeSymbol ?? owner.ContainingType;
        var startsAtMember = type.GetMembers(segments[0]).Any(member => member is IPropertySymbol);
        if (segments.Contains(model) && !startsAtMember)
        {
            segments.RemoveRange(0, segments.IndexOf(model) + 1);
        }

        return string.Join(".", segments);
    }

    private SyntaxNode? SyntaxOf(string property, int? element)
    {
        var argument = Syntax?.ArgumentList?.Arguments.FirstOrDefault(argument =>
            argument.NameEquals?.Name.Identifier.ValueText == property
        );
        if (argument is null || element is not { } index)
        {
            return argument;
        }

        return ElementOf(argument.Expression, index) ?? (SyntaxNode)argument;
    }

    private ExpressionSyntax? SyntaxOf(int parameter, int element)
    {
        if (Syntax?.ArgumentList?.Arguments is not { } arguments)
        {
            return null;
        }

        var labelled = Labelled.Find(argument =>
            argument.NameColon!.Name.Identifier.ValueText == data.AttributeConstructor?.Parameters[parameter].Name
        );
        if (labelled is not null)
        {
            return ElementOf(labelled.Expression, element) ?? labelled.Expression;
        }

        if (parameter >= arguments.Count)
        {
            return null;
        }

        // The elements of a params argument are written either in an array or as arguments of their own.
        var first = arguments[parameter].Expression;
        if (ElementOf(first, element) is { } inArray)
        {
            return inArray;
        }

        return parameter + element < arguments.Count ? arguments[parameter + element].Expression : first;
    }

    private static bool IsOurs(INamedTypeSymbol? type) =>
        type is { ContainingAssembly.Name: "Reliability.Attributes" }
        && type.ContainingNamespace is { Name: "Reliability", ContainingNamespace.IsGlobalNamespace: true }
        && type.Name.EndsWith(Suffix, StringComparison.Ordinal);

    private static bool HasError(TypedConstant constant) =>
        constant.Kind == TypedConstantKind.Error
        || (constant is { Kind: TypedConstantKind.Array, IsNull: false } && constant.Values.Any(HasError));

    private static T[] Elements<T>(TypedConstant array) =>
        [.. array.Values.Select(element => element.Value is T value ? value : default!)];

    private static ExpressionSyntax? ElementOf(ExpressionSyntax array, int index) =>
        array switch
        {
            CollectionExpressionSyntax collection => (
                collection.Elements.ElementAtOrDefault(index) as ExpressionElementSyntax
            )?.Expression,
            ArrayCreationExpressionSyntax creation => creation.Initializer?.Expressions.ElementAtOrDefault(index),
            ImplicitArrayCreationExpressionSyntax creation => creation.Initializer.Expressions.ElementAtOrDefault(
                index
            ),
            _ => null,
        };
}
