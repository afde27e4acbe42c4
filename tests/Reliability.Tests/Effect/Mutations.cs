using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Reliability.Tests.Effect;

/// <summary>An argument as it is written, and the member of the attribute that reflection finds for it.</summary>
internal sealed record WrittenArgument(string Name, Type Type, AttributeArgumentSyntax Syntax);

/// <summary>Finds the arguments of attributes in source text, and gives them other values.</summary>
internal static class Mutations
{
    public static Dictionary<string, Type> Attributes { get; } =
        typeof(ReliabilityModelAttribute)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(Attribute)))
            .ToDictionary(type => type.Name[..^nameof(Attribute).Length]);

    public static IEnumerable<AttributeSyntax> UsesIn(string source) =>
        CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes().OfType<AttributeSyntax>();

    /// <summary>Such as "Link.from" and "Link.Directed".</summary>
    public static IEnumerable<string> ArgumentNames(string attribute)
    {
        var type = Attributes[attribute];
        var parameters = type.GetConstructors().SelectMany(constructor => constructor.GetParameters());
        var properties = type.GetProperties().Where(property => property.CanWrite);
        var names = parameters.Select(parameter => parameter.Name).Concat(properties.Select(property => property.Name));
        return names.Select(name => $"{attribute}.{name}");
    }

    public static IEnumerable<WrittenArgument> ArgumentsOf(AttributeSyntax use)
    {
        var type = Attributes[use.Name.ToString()];
        var parameters = type.GetConstructors()
            .MaxBy(constructor => constructor.GetParameters().Length)!
            .GetParameters();
        foreach (var (position, argument) in (use.ArgumentList?.Arguments ?? []).Index())
        {
            if (argument.NameEquals?.Name.ToString() is { } name)
            {
                yield return new($"{use.Name}.{name}", type.GetProperty(name)!.PropertyType, argument);
            }
            else
            {
                var parameter = parameters[Math.Min(position, parameters.Length - 1)];
                yield return new($"{use.Name}.{parameter.Name}", parameter.ParameterType, argument);
            }
        }
    }

    /// <summary>The source with each of some other values for the argument.</summary>
    public static IEnumerable<string> Of(WrittenArgument argument) =>
        OtherValues(argument.Syntax.Expression, argument.Type).Select(value => With(argument, value));

    public static string With(WrittenArgument argument, string value)
    {
        var written = argument.Syntax.Expression;
        return written.SyntaxTree.GetText().Replace(written.Span, value).ToString();
    }

    private static IEnumerable<string> OtherValues(ExpressionSyntax written, Type type) =>
        written switch
        {
            CollectionExpressionSyntax { Elements: [ExpressionElementSyntax only] } => OtherValues(
                    only.Expression,
                    type.GetElementType()!
                )
                .Select(value => $"[{value}]"),
            CollectionExpressionSyntax list => [$"[{string.Join(", ", list.Elements.Reverse())}]"],
            MemberAccessExpressionSyntax member => OtherMembers(member),
            LiteralExpressionSyntax { Token.Value: string text } => [$"\"{text}x\""],
            LiteralExpressionSyntax { Token.Value: bool flag } => [flag ? "false" : "true"],
            LiteralExpressionSyntax { Token.Value: int number } when type != typeof(double) =>
            [
                $"{number + 1}",
                $"{(number == 1 ? 0 : 1)}",
                $"{number - 1}",
            ],
            LiteralExpressionSyntax { Token.Value: int or double } literal => OtherNumbers(
                Convert.ToDouble(literal.Token.Value, CultureInfo.InvariantCulture)
            ),
            _ => throw new NotSupportedException($"Write '{written}' as a literal."),
        };

    /// <summary>The extremes are there to fail a requirement.</summary>
    private static IEnumerable<string> OtherNumbers(double number) =>
        new[] { number * 1.5, number < 1 ? 1 : number / 2, number * 1e-9 }.Select(other =>
            other.ToString("R", CultureInfo.InvariantCulture)
        );

    private static IEnumerable<string> OtherMembers(MemberAccessExpressionSyntax member)
    {
        var type = typeof(ReliabilityModelAttribute).Assembly.GetType($"Reliability.{member.Expression}");
        string[] names = type is null ? ["Dead", "Half", "Full"] : Enum.GetNames(type);
        return names
            .Where(name => name != member.Name.ToString())
            .Take(2)
            .Select(name => $"{member.Expression}.{name}");
    }
}
