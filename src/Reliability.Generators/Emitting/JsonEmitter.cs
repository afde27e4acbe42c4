using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes what System.Text.Json needs in order to restore a state vector or its probabilities.</summary>
internal static class JsonEmitter
{
    private const string Json = "global::System.Text.Json.Serialization";

    /// <summary>Goes before the implementation of a partial property.</summary>
    public static void WriteInclusion(Emission emission, PropertyShell shell)
    {
        if (emission.Model.Json.Included.Contains(shell.Name))
        {
            emission.Code.Line($"[{Json}.JsonInclude]");
        }
    }

    /// <summary>Goes before the class Probabilities.</summary>
    public static void WriteProbabilitiesConverter(Emission emission)
    {
        // An attribute cannot name a type parameter, so a generic model's probabilities can only be written.
        var isGeneric = emission.Model.Type.FullName.Contains('<');
        var converter = isGeneric
            ? "ProbabilitiesJsonConverter"
            : "CompilerServices.TypedProbabilitiesConverter<Probabilities>";
        emission.Code.Line($"[{Json}.JsonConverter(typeof({Runtime}.{converter}))]");
    }

    /// <summary>A constructor is the only way in for a property without a setter that keeps its name in the JSON.</summary>
    public static void WriteConstructor(Emission emission)
    {
        if (emission.Model.Json.Constructor is not { } constructor)
        {
            return;
        }

        var code = emission.Code;
        var type = Identifiers.Escape(emission.Model.Type.Name);
        if (constructor.ReplacesDefault)
        {
            code.Summary("Every component in its best state, and every condition in its lowest.");
            code.Line($"public {type}() {{ }}");
        }

        var names = new HashSet<string>(constructor.Restored);
        var restored = emission.Model.Properties.Where(property => names.Contains(property.Shell.Name)).ToList();

        // Those with a default come last, as C# demands. The serializer goes by names.
        var own = restored.Select(property => new JsonParameter(
            property.Shell.TypeName.TrimEnd('?') + "?",
            property.Shell.Name,
            null
        ));
        if (constructor.NeedsMarker)
        {
            // The serializer wants a property for every parameter. This one is never written.
            code.Gap();
            code.Line(
                $"[{Json}.JsonInclude, {Json}.JsonIgnore(Condition = {Json}.JsonIgnoreCondition.WhenWritingDefault)]"
            );
            code.Raw("private sbyte ___marker => 0;");
            own = own.Append(new("sbyte", "___marker", "0"));
        }

        var parameters = constructor
            .Forwarded.Concat(own)
            .OrderBy(parameter => parameter.Default is not null)
            .Select(Declaration);
        var arguments = constructor.Forwarded.Select(parameter => Identifiers.Escape(parameter.Name));
        code.Gap();
        code.Line($"[{Json}.JsonConstructor]");
        if (constructor.SetsRequiredMembers)
        {
            code.Raw("[global::System.Diagnostics.CodeAnalysis.SetsRequiredMembers]");
        }

        using (code.Block($"private {type}({string.Join(", ", parameters)}) : this({string.Join(", ", arguments)})"))
        {
            foreach (var property in restored)
            {
                var name = Identifiers.Escape(property.Shell.Name);
                var count = (property as VariableProperty)?.Count ?? (property as SubsystemProperty)?.Count;
                var value = count is { } length ? $"{Generated}.WithLength({name}, {CSharpText.Number(length)})" : name;
                code.Line($"if ({name} is not null) this.{StateVectorEmitter.Field(property.Shell)} = {value};");
            }
        }
    }

    /// <summary>The variables of a model from files that have no property, such as common-cause events, share one.</summary>
    public static void WriteFileStates(Emission emission, List<FileVariable> withProperty)
    {
        var code = emission.Code;
        var services = Runtime + ".CompilerServices";
        code.Gap();
        code.Line(
            $"{services}.NamedStates {services}.INamedStates.States {{ get => ___states; set => ___states = value; }}"
        );

        var count = emission.Model.Body?.Description.Variables.Count ?? 0;
        var others = Enumerable.Range(0, count).Except(withProperty.Select(variable => variable.Number)).ToList();
        if (others.Count == 0)
        {
            return;
        }

        code.Gap();
        code.Line($"[{Json}.JsonInclude, {Json}.JsonPropertyName(\"other states\")]");
        code.Line($"[{Json}.JsonIgnore(Condition = {Json}.JsonIgnoreCondition.WhenWritingNull)]");
        using (
            code.Block($"private global::System.Collections.Generic.IReadOnlyDictionary<string, bool>? ___OtherStates")
        )
        {
            code.Line(
                $"get => ___states.Changed({Compiled}, [{string.Join(", ", others.Select(number => CSharpText.Number(number)))}]);"
            );
            code.Line(
                $"set {{ if (value is not null) foreach (var entry in value) ___states.Set({Compiled}, entry.Key, entry.Value); }}"
            );
        }
    }

    private static string Declaration(JsonParameter parameter)
    {
        var declaration = $"{parameter.TypeName} {Identifiers.Escape(parameter.Name)}";
        return parameter.Default is null ? declaration : $"{declaration} = {parameter.Default}";
    }
}
