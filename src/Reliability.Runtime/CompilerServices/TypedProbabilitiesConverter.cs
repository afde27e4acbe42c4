using System.ComponentModel;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Reliability.CompilerServices;

/// <summary>The JSON form of a generated Probabilities class, which is that of <see cref="ProbabilitiesJsonConverter"/>.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TypedProbabilitiesConverter<T> : JsonConverter<T>
    where T : ProbabilitySet, new()
{
    /// <inheritdoc />
    public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var probabilities = new T();
        ProbabilitiesJsonConverter.Fill(probabilities, ref reader, options);
        return probabilities;
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
        ProbabilitiesJsonConverter.WriteAll(writer, value, options);
}
