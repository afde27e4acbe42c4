using System.Text.Json;

namespace Reliability.Json;

/// <summary>The keys of a JSON object that has an entry for each of a model's variables.</summary>
internal static class VariableKeys
{
    /// <summary>The key of each variable: its name under the naming policy, unless that would make two alike.</summary>
    public static string[] Of(CompiledModel model, JsonSerializerOptions options)
    {
        string[] names = [.. model.Description.Variables.Select(variable => variable.Name)];
        var converted = Array.ConvertAll(names, name => Spell(name, options));
        return converted.Distinct().Count() == converted.Length ? converted : names;
    }

    public static string Spell(string name, JsonSerializerOptions options) =>
        options.PropertyNamingPolicy?.ConvertName(name) ?? name;

    /// <summary>Each value of an object with the variable that its key names. The other key is the caller's own.</summary>
    /// <exception cref="JsonException">A key names none. Skipping it would leave the variable that was meant as it is.</exception>
    public static List<(int Variable, JsonElement Value)> Read(
        JsonElement json,
        CompiledModel model,
        JsonSerializerOptions options,
        string? otherKey = null
    )
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            throw new JsonException($"An object was expected, with an entry for each component of {model.Name}.");
        }

        var variableByKey = new Dictionary<string, int>();
        foreach (var (variable, key) in Of(model, options).Index())
        {
            variableByKey.TryAdd(key, variable);
        }

        foreach (var (variable, description) in model.Description.Variables.Index())
        {
            variableByKey.TryAdd(description.Name, variable);
        }

        var entries = new List<(int, JsonElement)>();
        foreach (var entry in json.EnumerateObject().Where(entry => entry.Name != otherKey))
        {
            if (!variableByKey.TryGetValue(entry.Name, out var variable))
            {
                throw new JsonException($"{model.Name} has no component '{entry.Name}'.");
            }

            entries.Add((variable, entry.Value));
        }

        return entries;
    }
}
