using System.Text.Json;
using System.Text.Json.Serialization;
using Reliability.Core.Description;
using Reliability.Json;

namespace Reliability;

/// <summary>
/// Writes probabilities as a JSON object with an entry for each component that has a value. What an object leaves out
/// keeps its declared data when it is read.
/// </summary>
public sealed class ProbabilitiesJsonConverter : JsonConverter<ProbabilitySet>
{
    private const string Working = nameof(Probability.Availability);
    private const string Failed = nameof(Probability.Unavailability);
    private const string TimeOfGroups = "time of groups";
    private const string LongRun = "Infinity";

    private readonly CompiledModel? _model;

    /// <summary>Writes the probabilities of any model, and reads none.</summary>
    public ProbabilitiesJsonConverter() { }

    /// <summary>Also reads those of this model.</summary>
    public ProbabilitiesJsonConverter(CompiledModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        _model = model;
    }

    /// <inheritdoc />
    public override bool CanConvert(Type typeToConvert) =>
        _model is null
            ? typeof(ProbabilitySet).IsAssignableFrom(typeToConvert)
            : typeToConvert == typeof(ProbabilitySet);

    /// <inheritdoc />
    public override ProbabilitySet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        if (_model is null)
        {
            throw new NotSupportedException(
                "JSON does not say which model its probabilities belong to. Read the model's own Probabilities class, "
                    + "or add new ProbabilitiesJsonConverter(model) to the options."
            );
        }

        var probabilities = _model.CreateProbabilities();
        Fill(probabilities, ref reader, options);
        return probabilities;
    }

    /// <inheritdoc />
    public override void Write(Utf8JsonWriter writer, ProbabilitySet value, JsonSerializerOptions options) =>
        WriteAll(writer, value, options);

    internal static void WriteAll(Utf8JsonWriter writer, ProbabilitySet probabilities, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ArgumentNullException.ThrowIfNull(probabilities);
        ArgumentNullException.ThrowIfNull(options);
        var model = probabilities.Model;
        probabilities.RequireSelfContained();
        writer.WriteStartObject();
        if (probabilities.TimeOfGroups is double.PositiveInfinity)
        {
            writer.WriteString(TimeOfGroups, LongRun);
        }
        else if (probabilities.TimeOfGroups is { } time)
        {
            writer.WriteNumber(TimeOfGroups, time);
        }

        foreach (var (variable, key) in VariableKeys.Of(model, options).Index())
        {
            var description = model.Description.Variables[variable];
            var states = probabilities.Slots.Slice(model.Structure.Offsets[variable], description.States);
            if (double.IsNaN(states[0]))
            {
                continue;
            }

            if (description.Type.Kind == StateKind.Boolean)
            {
                writer.WriteStartObject(key);
                writer.WriteNumber(VariableKeys.Spell(Working, options), states[1]);
                writer.WriteNumber(VariableKeys.Spell(Failed, options), states[0]);
                writer.WriteEndObject();
                continue;
            }

            writer.WriteStartArray(key);
            foreach (var state in states)
            {
                writer.WriteNumberValue(state);
            }

            writer.WriteEndArray();
        }

        writer.WriteEndObject();
    }

    internal static void Fill(ProbabilitySet probabilities, ref Utf8JsonReader reader, JsonSerializerOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        var model = probabilities.Model;
        var json = JsonElement.ParseValue(ref reader);
        var entries = VariableKeys.Read(json, model, options, TimeOfGroups);
        if (json.TryGetProperty(TimeOfGroups, out var time))
        {
            probabilities.RestoreTimeOfGroups(TimeIn(time));
        }

        foreach (var (variable, value) in entries)
        {
            var name = model.Description.Variables[variable].Name;
            var states = StatesIn(value, options)
                ?? throw new JsonException(
                    $"'{name}' of {model.Name} needs an array with a probability for each state, "
                        + $"or an object with {Working}, {Failed} or both."
                );
            try
            {
                probabilities.SetStates(variable, states);
            }
            catch (ArgumentException invalid)
            {
                throw new JsonException(invalid.Message, invalid);
            }
        }
    }

    /// <summary>The long run has no number in JSON.</summary>
    private static double TimeIn(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Number when value.GetDouble() >= 0 => value.GetDouble(),
            JsonValueKind.String when value.ValueEquals(LongRun) => double.PositiveInfinity,
            _ => throw new JsonException($"'{TimeOfGroups}' must be a time of 0 or more, or \"{LongRun}\"."),
        };

    /// <summary>The probability of each state, worst first; null if the value has another form.</summary>
    private static double[]? StatesIn(JsonElement value, JsonSerializerOptions options)
    {
        if (value.ValueKind == JsonValueKind.Array)
        {
            var areNumbers = value.EnumerateArray().All(state => state.ValueKind == JsonValueKind.Number);
            return areNumbers ? [.. value.EnumerateArray().Select(state => state.GetDouble())] : null;
        }

        if (value.ValueKind != JsonValueKind.Object)
        {
            return null;
        }

        double? Side(string name)
        {
            var isGiven =
                value.TryGetProperty(VariableKeys.Spell(name, options), out var side)
                || value.TryGetProperty(name, out side);
            return isGiven && side.ValueKind == JsonValueKind.Number ? side.GetDouble() : null;
        }

        return (Side(Failed), Side(Working)) switch
        {
            ({ } failed, { } working) => [failed, working],
            ({ } failed, null) => [failed, 1 - failed],
            (null, { } working) => [1 - working, working],
            _ => null,
        };
    }
}
