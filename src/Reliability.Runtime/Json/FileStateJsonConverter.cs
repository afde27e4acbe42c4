using System.Text.Json;
using System.Text.Json.Serialization;
using Reliability.CompilerServices;
using Reliability.Json;

namespace Reliability;

/// <summary>
/// Writes and reads the state of a model from files as a JSON object with true or false for each name in the file. A
/// source-generated context needs it, because that cannot see the model's generated properties.
/// </summary>
/// <typeparam name="T">The model.</typeparam>
public sealed class FileStateJsonConverter<T> : JsonConverter<T>
    where T : class, INamedStates, new()
{
    /// <inheritdoc />
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var vector = new T();
        var model = vector.Model;
        var states = vector.States;
        foreach (var (variable, value) in VariableKeys.Read(JsonElement.ParseValue(ref reader), model, options))
        {
            if (value.ValueKind is not (JsonValueKind.True or JsonValueKind.False))
            {
                var name = model.Description.Variables[variable].Name;
                throw new JsonException($"'{name}' of {model.Name} must be true or false.");
            }

            states.Set(model, variable, value.GetBoolean());
        }

        vector.States = states;
        return vector;
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        ArgumentNullException.ThrowIfNull(options);
        writer.WriteStartObject();
        foreach (var (variable, key) in VariableKeys.Of(value.Model, options).Index())
        {
            writer.WriteBoolean(key, value.States.Get(value.Model, variable));
        }

        writer.WriteEndObject();
    }
}
