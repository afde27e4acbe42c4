using Microsoft.CodeAnalysis;
using Reliability.Compiler.Problems;
using Reliability.Generators.Support;

namespace Reliability.Generators.Reading;

/// <summary>
/// REL029. One generator cannot see what another writes, so a source-generated JSON context knows only the members
/// that the user declared, and drops the rest of a state without a word.
/// </summary>
internal static class JsonContexts
{
    /// <summary>The value of <c>JsonSourceGenerationMode.Serialization</c>: the context only writes.</summary>
    private const int WriteOnly = 2;

    /// <summary>A generic type can name ever larger ones, so the search needs an end.</summary>
    private const int MostTypes = 5_000;

    /// <summary>What a context loses of the models that it reaches. Nothing for a type that is no context.</summary>
    public static IEnumerable<Problem> Check(INamedTypeSymbol context, Compilation compilation)
    {
        var entries = JsonReader.All(context, "JsonSerializable").ToList();
        if (entries.Count == 0)
        {
            yield break;
        }

        var options = JsonReader
            .All(context, "JsonSourceGenerationOptions")
            .SelectMany(data => data.NamedArguments)
            .ToList();
        var seen = new HashSet<ITypeSymbol>(ConvertedTypes(options), SymbolEqualityComparer.Default);
        foreach (var entry in entries)
        {
            if (
                entry.ConstructorArguments is not [{ Value: ITypeSymbol root }]
                || entry.ApplicationSyntaxReference is not { } syntax
            )
            {
                continue;
            }

            var mode = entry.NamedArguments.Concat(options).FirstOrDefault(named => named.Key == "GenerationMode");
            var reads = mode.Value.Value is not WriteOnly;
            foreach (var model in Reached(root, seen).Where(ShellReader.IsModel))
            {
                foreach (var loss in Losses(model, reads, compilation))
                {
                    yield return new(
                        ProblemKind.StateLostInJson,
                        syntax.GetSyntax().ToPlace(),
                        $"'{context.Name}' {loss}"
                    );
                }
            }
        }
    }

    /// <summary>The types that the context's own converters take care of.</summary>
    private static IEnumerable<ITypeSymbol> ConvertedTypes(List<KeyValuePair<string, TypedConstant>> options)
    {
        var converters = options
            .Where(named => named is { Key: "Converters", Value: { Kind: TypedConstantKind.Array, IsNull: false } })
            .SelectMany(named => named.Value.Values);
        foreach (var converter in converters)
        {
            for (var type = converter.Value as INamedTypeSymbol; type is not null; type = type.BaseType)
            {
                if (type is { Name: "JsonConverter", TypeArguments: [var converted] })
                {
                    yield return converted;
                }
            }
        }
    }

    private static IEnumerable<INamedTypeSymbol> Reached(ITypeSymbol root, HashSet<ITypeSymbol> seen)
    {
        var pending = new Queue<ITypeSymbol>([root]);
        while (pending.Count > 0 && seen.Count < MostTypes)
        {
            var type = pending.Dequeue();
            var isNew = seen.Add(type);
            if (!isNew || JsonReader.Has(type, "JsonConverter"))
            {
                continue;
            }

            foreach (var part in PartsOf(type))
            {
                pending.Enqueue(part);
            }

            if (type is INamedTypeSymbol named)
            {
                yield return named;
            }
        }
    }

    private static IEnumerable<ITypeSymbol> PartsOf(ITypeSymbol type)
    {
        if (type is IArrayTypeSymbol array)
        {
            return [array.ElementType];
        }

        if (type is not INamedTypeSymbol named)
        {
            return [];
        }

        // A collection of the framework holds a model only as a type argument.
        if (named.ContainingNamespace?.ToDisplayString().Split('.')[0] == "System")
        {
            return named.TypeArguments;
        }

        static bool IsWritten(IPropertySymbol property) =>
            property is { IsStatic: false, IsIndexer: false }
            && (property.DeclaredAccessibility == Accessibility.Public || JsonReader.Has(property, "JsonInclude"))
            && !JsonReader.Has(property, "JsonConverter")
            && JsonReader.HoldsState(property);

        var parts = named.GetMembers().OfType<IPropertySymbol>().Where(IsWritten).Select(property => property.Type);
        return named.BaseType is null ? parts : parts.Append(named.BaseType);
    }

    private static IEnumerable<string> Losses(INamedTypeSymbol model, bool reads, Compilation compilation)
    {
        if (model.AllInterfaces.Any(implemented => implemented.Name == "INamedStates"))
        {
            var isHere = SymbolEqualityComparer.Default.Equals(model.ContainingAssembly, compilation.Assembly);
            var converter = $"typeof(FileStateJsonConverter<{model.Name}>)";
            var advice = isHere
                ? $"Put [JsonConverter({converter})] on '{model.Name}'."
                : $"Add {converter} to the Converters of [JsonSourceGenerationOptions].";
            yield return $"cannot see all the events of '{model.Name}', so a state would lose its failures. {advice}";
        }

        var constructor = JsonReader.ChosenConstructor(model);
        foreach (var property in model.GetMembers().OfType<IPropertySymbol>().Where(IsStored))
        {
            var isIncluded = JsonReader.Has(property, "JsonInclude");
            var canGet = isIncluded || property.GetMethod?.DeclaredAccessibility == Accessibility.Public;
            var canSet =
                (
                    property.SetMethod is { } setter
                    && (isIncluded || setter.DeclaredAccessibility == Accessibility.Public)
                )
                || JsonReader.IsPopulated(property)
                || JsonReader.Takes(constructor, property);
            if (!canGet || (reads && !canSet))
            {
                const string Advice = "Make it public with { get; set; }, or mark it [JsonIgnore].";
                yield return $"cannot restore '{property.Name}' of '{model.Name}', so a state would lose its failures. {Advice}";
            }
        }
    }

    private static bool IsStored(IPropertySymbol property) =>
        AttributeUse.On(property).Exists(use => use.Name is "Component" or "BasicEvent" or "Condition" or "Subsystem")
        && JsonReader.HoldsState(property);
}
