using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reliability.CompilerServices;

/// <summary>The JSON form of a generated Parameters class, which is that of <see cref="ParameterSet.BindJson(string)"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TypedParametersConverter<T> : JsonConverter<T>
    where T : ParameterSet, new()
{
    /// <inheritdoc />
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        using var document = JsonDocument.ParseValue(ref reader);
        var parameters = new T();
        parameters.BindJson(document.RootElement);
        return parameters;
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        ParametersJsonConverter.WriteAll(writer, value);
}
