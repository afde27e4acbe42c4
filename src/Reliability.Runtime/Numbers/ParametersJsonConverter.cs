using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reliability;

/// <summary>Writes parameters as an object of names and numbers, which <see cref="ParameterSet.BindJson(string)"/> reads.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ParametersJsonConverter : JsonConverter<ParameterSet>
{
    /// <inheritdoc />
    public override bool CanConvert(Type typeToConvert) => typeof(ParameterSet).IsAssignableFrom(typeToConvert);

    /// <summary>Always throws, as JSON does not say which model it is for.</summary>
    public override ParameterSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException(
            "A ParameterSet needs its model. Call CreateParameters on that, and then BindJson."
        );

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, ParameterSet value, JsonSerializerOptions options) =>
        WriteAll(writer, value);

    internal static void WriteAll(Utf8JsonWriter writer, ParameterSet value)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(value);
        writer.WriteStartObject();
        if (!value.IsPart && value.MissionTime is null && value.Values.Index.Model.MissionTime is not null)
        {
            writer.WriteNull(nameof(value.MissionTime));
        }

        // A parameter that follows others would no longer do so once it was read back.
        foreach (var (name, number) in value.All(withDerived: false))
        {
            writer.WriteNumber(name, number);
        }

        writer.WriteEndObject();
    }
}
