using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Reliability.Compiler.Problems;
using Reliability.Core.Structure;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>One use of an attribute of the Reliability namespace: its arguments, and the place of each.</summary>
internal sealed class AttributeUse(AttributeData data)
{
    private const string Suffix = "Attribute";

    private List<AttributeArgumentSyntax>? _labelled;

    /// <summary>The name as users write it, without "Attribute".</summary>
    public string Name { get; } = data.AttributeClass!.Name[..^Suffix.Length];

    /// <summary>An argument does not compile, which the C# compiler reports.</summary>
    public bool IsBroken =>
        data.AttributeConstructor is null
        || data.ConstructorArguments.Any(HasError)
        || data.NamedArguments.Any(argument => HasError(argument.Value))
        || (Syntax?.ArgumentList?.Arguments.Count(argument => argument.NameEquals is not null) ?? 0)
            > data.NamedArguments.Length;

    public Place Place => Syntax is { } syntax ? syntax.ToPlace() : default;

    private AttributeSyntax? Syntax => field ??= data.ApplicationSyntaxReference?.GetSyntax() as AttributeSyntax;

    public static List<AttributeUse> On(ISymbol symbol) =>
        [
            .. symbol
                .GetAttributes()
                .Where(attribute => IsOurs(attribute.AttributeClass))
                .Select(attribute => new AttributeUse(attribute)),
        ];

    public bool Has(string property) => Find(property) is not null;

    public double? Number(string property) => Find(property)?.Value as double?;

    public int? Integer(string property) => Find(property)?.Value as int?;

    public bool Flag(string property) => Find(property)?.Value is true;

    public string? Text(string property) => Find(property)?.Value as string;

    /// <summary>The elements of an array property; null if it is absent or null.</summary>
    public T[]? List<T>(string property) =>
        Find(property) is { Kind: TypedConstantKind.Array, IsNull: false } array ? Elements<T>(array) : null;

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

    /// <summary>A constructor argument by the position of its parameter. An enum gives its number.</summary>
    public object? Argument(int parameter) => data.ConstructorArguments[parameter].Value;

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

    /// <summary>The names in a <c>params</c> argument.</summary>
    public PlacedText[] Names(int parameter) =>
        [.. Arguments<string?>(parameter).Select((name, element) => PathOf(name, SyntaxOf(parameter, element)))];

    /// <summary>The names in an array property.</summary>
    public PlacedText[] Names(string property) =>
        [.. (List<string?>(property) ?? []).Select((name, element) => PathOf(name, SyntaxOf(property, element)))];

    /// <summary>
    /// C# makes <c>nameof(Left.Valve)</c> just "Valve", which could name another member, so the path is taken from the
    /// text. Leading names of the model's own class and its containers are dropped.
    /// </summary>
    private PlacedText PathOf(string? name, SyntaxNode? syntax)
    {
        if (
            syntax is InvocationExpressionSyntax
            {
                Expression: IdentifierNameSyntax { Identifier.Text: "nameof" },
                ArgumentList.Arguments: [{ Expression: MemberAccessExpressionSyntax access }]
            }
        )
        {
            var segments = access
                .DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Select(segment => segment.Identifier.ValueText)
                .ToList();
            var model = syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Identifier.ValueText;
            name = string.Join(".", segments.Skip(segments.IndexOf(model ?? "") + 1));
        }

        return new(name ?? "", syntax is null ? Place : syntax.ToPlace())
        {
            IsLiteral = syntax is LiteralExpressionSyntax,
        };
    }

    private SyntaxNode? SyntaxOf(string property, int? element)
    {
        var argument = Syntax?.ArgumentList?.Arguments.FirstOrDefault(argument =>
            argument.NameEquals?.Name.Identifier.ValueText == property
        );
        return argument is not null && element is { } index
            ? ElementOf(argument.Expression, index) ?? (SyntaxNode)argument
            : argument;
    }

    private ExpressionSyntax? SyntaxOf(int parameter, int element)
    {
        if (Syntax?.ArgumentList?.Arguments is not { } arguments)
        {
            return null;
        }

        _labelled ??= [.. arguments.Where(argument => argument.NameColon is not null)];
        var named = _labelled.Find(argument =>
            argument.NameColon!.Name.Identifier.ValueText == data.AttributeConstructor?.Parameters[parameter].Name
        );
        var first = (named ?? (parameter < arguments.Count ? arguments[parameter] : null))?.Expression;
        return first is null
            ? null
            : ElementOf(first, element)
                ?? (
                    named is null && parameter + element < arguments.Count
                        ? arguments[parameter + element].Expression
                        : first
                );
    }

    private static bool IsOurs(INamedTypeSymbol? type) =>
        type
            is {
                ContainingNamespace: { Name: "Reliability", ContainingNamespace.IsGlobalNamespace: true },
                ContainingAssembly.Name: "Reliability.Attributes"
            }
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
