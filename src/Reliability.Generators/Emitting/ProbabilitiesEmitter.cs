using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the nested classes Probabilities and Batch.</summary>
internal static class ProbabilitiesEmitter
{
    private const string Hidden =
        "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]";

    public static void Write(Emission emission, List<FileVariable> fileVariables, bool hasDeclared)
    {
        if (emission.IsFree("Probabilities"))
        {
            WriteProbabilities(emission, fileVariables, hasDeclared);
        }

        if (emission.IsFree("Batch"))
        {
            WriteBatch(emission.Code);
        }
    }

    private static void WriteProbabilities(Emission emission, List<FileVariable> fileVariables, bool hasDeclared)
    {
        var code = emission.Code;
        code.Summary("Probabilities for every component, starting from the declared data. Allocate one and reuse it.");
        JsonEmitter.WriteProbabilitiesConverter(emission);
        using (code.Block($"public sealed class Probabilities : {Runtime}.ProbabilitySet"))
        {
            code.Summary("Starts from the declared data.");
            code.Line(
                $"public Probabilities() : base({(hasDeclared ? GeneratedModelEmitter.Instance : Compiled)}) {{ }}"
            );

            code.Summary("Starts from the data that the model has with these parameters.");
            code.Line($"public Probabilities({Runtime}.ParameterSet parameters) : base({Compiled}, parameters) {{ }}");
            code.Summary("This model's part of the probabilities of a model that contains it.");
            code.Raw(Hidden);
            code.Line(
                $"public Probabilities({Runtime}.ProbabilitySet whole, int firstVariable) : base({Compiled}, whole, firstVariable) {{ }}"
            );
            foreach (var property in emission.Model.Properties)
            {
                WriteProperty(code, property);
            }

            foreach (var (property, number, variable) in fileVariables)
            {
                WriteVariable(code, property, variable, number);
            }
        }
    }

    private static void WriteBatch(CodeWriter code)
    {
        code.Summary("Many scenarios, to be evaluated together on vector instructions.");
        using (code.Block($"public sealed class Batch : {Runtime}.ScenarioBatch"))
        {
            code.Summary("A batch of <paramref name=\"count\"/> scenarios, each starting from the declared data.");
            code.Line($"public Batch(int count) : base({Compiled}, count) {{ }}");
        }
    }

    private static void WriteProperty(CodeWriter code, PropertyDefinition property)
    {
        // A member cannot have the name of its class.
        var name = property.Shell.Name;
        if (name == "Probabilities")
        {
            return;
        }

        void WriteLazy(string accessibility, string type, FormattableString create)
        {
            var creation = FormattableString.Invariant(create);
            code.Line($"{accessibility} {type} {Identifiers.Escape(name)} => __{name} ??= {creation};");
            code.Line($"private {type}? __{name};");
        }

        switch (property)
        {
            case VariableProperty { Count: null } variable:
                WriteVariable(code, name, variable.Variable, variable.First);
                break;
            case VariableProperty array:
                var isBoolean = array.Variable.Type.Kind == StateKind.Boolean;
                var arrayType = isBoolean ? "ProbabilityArray" : "StateProbabilityArray";
                code.Summary($"The probabilities of each element of {name}.");
                WriteLazy("public", $"{Runtime}.{arrayType}", $"new(this, {array.First}, {array.Count})");
                break;
            case SubsystemProperty { Count: null } subsystem:
                code.Summary($"The probabilities of the subsystem {name}.");
                WriteLazy(
                    subsystem.Accessibility,
                    $"{subsystem.TypeName}.Probabilities",
                    $"new(this, {subsystem.First})"
                );
                break;
            case SubsystemProperty array:
                var partType = $"{array.TypeName}.Probabilities";
                var createPart = $"static (whole, first) => new {partType}(whole, first)";
                code.Summary($"The probabilities of each subsystem of {name}.");
                WriteLazy(
                    array.Accessibility,
                    $"global::System.Collections.Generic.IReadOnlyList<{partType}>",
                    $"{Generated}.Parts(this, {array.First}, {array.Size}, {array.Count}, {createPart})"
                );
                break;
        }
    }

    private static void WriteVariable(CodeWriter code, string property, VariableDescription variable, int number)
    {
        var name = CSharpText.Comment(variable.Name);
        var identifier = Identifiers.Escape(property);
        if (variable.Type.Kind == StateKind.Boolean)
        {
            var meaning = variable switch
            {
                { TrueIsFailed: true } => "occurs",
                { IsCondition: true } => "is true",
                _ => "works",
            };
            code.Summary($"The probability that {name} {meaning}.", FileVariables.RemarksOn(variable));
            code.Line(
                $"public {Runtime}.Probability {identifier} {{ get => GetProbability({number}); set => SetProbability({number}, value); }}"
            );
        }
        else
        {
            var states = CSharpText.Number(variable.States);
            var first = variable.IsCondition ? "lowest" : "worst";
            code.Summary($"The probability of each of the {states} states of {name}, {first} first.");
            code.Line(
                $"public {ReadOnlySpan}<double> {identifier} {{ get => GetStates({number}); set => SetStates({number}, value); }}"
            );
        }
    }
}
