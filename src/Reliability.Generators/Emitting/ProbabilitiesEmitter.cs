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

    public static void Write(Emission emission, List<FileVariable> fileVariables)
    {
        var code = emission.Code;
        if (emission.IsFree("Probabilities"))
        {
            code.Summary(
                "Probabilities for every component, starting from the declared data. Allocate one and reuse it."
            );
            using (code.Block($"public sealed class Probabilities : {Runtime}.ProbabilitySet"))
            {
                code.Summary("Starts from the declared data.");
                code.Line($"public Probabilities() : base({Compiled}) {{ }}");
                code.Summary("This model's part of the probabilities of a model that contains it.");
                code.Raw(Hidden);
                code.Line(
                    $"public Probabilities({Runtime}.ProbabilitySet whole, int firstVariable) : base({Compiled}, whole, firstVariable) {{ }}"
                );
                foreach (var property in emission.Model.Properties)
                {
                    WriteProperty(code, property);
                }

                fileVariables.ForEach(variable =>
                    WriteVariable(code, variable.Property, variable.Variable, variable.Number)
                );
            }
        }

        if (emission.IsFree("Batch"))
        {
            code.Summary("Many scenarios, to be evaluated together on vector instructions.");
            using (code.Block($"public sealed class Batch : {Runtime}.ScenarioBatch"))
            {
                code.Summary("A batch of <paramref name=\"count\"/> scenarios, each starting from the declared data.");
                code.Line($"public Batch(int count) : base({Compiled}, count) {{ }}");
            }
        }
    }

    private static void WriteProperty(CodeWriter code, PropertyDefinition property)
    {
        var name = property.Shell.Name;
        void Cached(string accessibility, string type, FormattableString create)
        {
            code.Line(
                $"{accessibility} {type} {Identifiers.Escape(name)} => __{name} ??= {FormattableString.Invariant(create)};"
            );
            code.Line($"private {type}? __{name};");
        }

        switch (name == "Probabilities" ? null : property)
        {
            case VariableProperty { Count: null } variable:
                WriteVariable(code, name, variable.Variable, variable.First);
                break;
            case VariableProperty array:
                code.Summary($"The probabilities of each element of {name}.");
                Cached(
                    "public",
                    $"{Runtime}.{(array.Variable.Type.Kind == StateKind.Boolean ? "" : "State")}ProbabilityArray",
                    $"new(this, {array.First}, {array.Count})"
                );
                break;
            case SubsystemProperty { Count: null } subsystem:
                code.Summary($"The probabilities of the subsystem {name}.");
                Cached(subsystem.Accessibility, $"{subsystem.TypeName}.Probabilities", $"new(this, {subsystem.First})");
                break;
            case SubsystemProperty array:
                code.Summary($"The probabilities of each subsystem of {name}.");
                Cached(
                    array.Accessibility,
                    $"global::System.Collections.Generic.IReadOnlyList<{array.TypeName}.Probabilities>",
                    $"{Generated}.Parts(this, {array.First}, {array.Size}, {array.Count}, static (whole, first) => new {array.TypeName}.Probabilities(whole, first))"
                );
                break;
        }
    }

    private static void WriteVariable(CodeWriter code, string property, VariableDescription variable, int number)
    {
        var name = CSharpText.Comment(variable.Name);
        if (variable.Type.Kind == StateKind.Boolean)
        {
            code.Summary(
                $"The probability that {name} {(variable.TrueIsFailed ? "occurs" : variable.IsCondition ? "is true" : "works")}."
            );
            code.Line(
                $"public {Runtime}.Probability {Identifiers.Escape(property)} {{ get => GetProbability({number}); set => SetProbability({number}, value); }}"
            );
        }
        else
        {
            code.Summary(
                $"The probability of each of the {CSharpText.Number(variable.States)} states of {name}, {(variable.IsCondition ? "lowest" : "worst")} first."
            );
            code.Line(
                $"public {ReadOnlySpan}<double> {Identifiers.Escape(property)} {{ get => GetStates({number}); set => SetStates({number}, value); }}"
            );
        }
    }
}
