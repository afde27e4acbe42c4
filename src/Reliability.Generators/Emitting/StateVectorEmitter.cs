using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the instance side of a model: the partial properties, which make it a state vector.</summary>
internal static class StateVectorEmitter
{
    public static void Write(Emission emission, List<FileVariable> fileVariables)
    {
        var (code, model) = (emission.Code, emission.Model);
        foreach (var property in model.Properties)
        {
            emission.Cancellation.ThrowIfCancellationRequested();
            code.Gap();
            switch (property)
            {
                case VariableProperty variable:
                    WriteVariable(code, variable);
                    break;
                case SubsystemProperty subsystem:
                    var create = $"new {subsystem.TypeName}()";
                    WriteStored(
                        code,
                        subsystem.Shell,
                        subsystem.Count is { } count
                            ? $"{Generated}.Many({CSharpText.Number(count)}, static () => {create})"
                            : create,
                        Whole(subsystem.Count)
                    );
                    break;
                case BlockProperty block:
                    BlockEmitter.Write(code, block);
                    break;
                default:
                    WriteAccessors(
                        code,
                        property.Shell,
                        $"throw {Generated}.NotBuilt({CSharpText.Literal(model.Type.Name)})",
                        null
                    );
                    break;
            }
        }

        if (model.StructureName is null)
        {
            WriteFileModel(emission, fileVariables);
        }

        code.Gap();
        code.Line($"{Runtime}.CompiledModel {Runtime}.IStateVector.Model => {Compiled};");
        code.Gap();
        using (code.Block($"void {Runtime}.IStateVector.CopyStatesTo({Span}<int> states)"))
        {
            WriteCopy(code, model);
        }
    }

    public static string Header(PropertyShell shell) =>
        $"{shell.Modifiers} {shell.TypeName} {Identifiers.Escape(shell.Name)}";

    private static string Field(PropertyShell shell) => "__" + shell.Name;

    private static string Whole(int? count) =>
        count is { } length
            ? $"{Generated}.WithLength(value, {CSharpText.Number(length)})"
            : $"{Generated}.NotNull(value)";

    private static void WriteVariable(CodeWriter code, VariableProperty property)
    {
        var (variable, shape) = (property.Variable, property.Shape);
        var state = variable.IsCondition ? 0 : variable.States - 1;
        var initial = shape.Kind switch
        {
            StateKind.Boolean => state == 1 && !variable.TrueIsFailed ? "true" : "false",
            StateKind.Enum => $"{shape.TypeName}.{Identifiers.Escape(shape.Type.Names[state])}",
            _ => CSharpText.Number(state),
        };
        if (property.Count is { } count)
        {
            WriteStored(
                code,
                property.Shell,
                $"{Generated}.Many({CSharpText.Number(count)}, static () => {initial})",
                Whole(count)
            );
        }
        else
        {
            WriteStored(
                code,
                property.Shell,
                initial,
                shape.Kind == StateKind.Boolean
                    ? "value"
                    : $"{Generated}.Checked(value, {StateOf(property, "value")}, {CSharpText.Number(variable.States)}, {CSharpText.Literal(variable.Name)})"
            );
        }
    }

    private static void WriteStored(CodeWriter code, PropertyShell shell, string initial, string checkedValue)
    {
        code.Line(
            $"private {(shell.Setter is null ? "readonly " : "")}{shell.TypeName.TrimEnd('?')} {Field(shell)} = {initial};"
        );
        WriteAccessors(code, shell, Field(shell), $"{Field(shell)} = {checkedValue}");
    }

    private static void WriteAccessors(CodeWriter code, PropertyShell shell, string get, string? set) =>
        code.Line(
            $"{Header(shell)} {{ {(shell.Getter is null ? "" : $"{shell.Getter} => {get}; ")}{(shell.Setter is null ? "" : $"{shell.Setter} => {set ?? get}; ")}}}"
        );

    private static string StateOf(VariableProperty property, string value) =>
        property.Shape.Kind switch
        {
            StateKind.Boolean => property.Variable.TrueIsFailed ? $"{value} ? 0 : 1" : $"{value} ? 1 : 0",
            StateKind.Enum => CSharpText.IndexOf(value, property.Shape.Type.Values),
            _ => value,
        };

    private static void WriteCopy(CodeWriter code, DeclaredClass model)
    {
        if (model.StructureName is null)
        {
            code.Line($"___states.CopyTo({Compiled}, states);");
        }
        else if (model.Body?.Description.Variables.Any(variable => variable.Role == VariableRole.CommonCause) == true)
        {
            code.Raw("states.Fill(1); // No common-cause event has occurred.");
        }

        foreach (var property in model.Properties)
        {
            var field = Field(property.Shell);
            switch (property)
            {
                case VariableProperty { Count: null } variable:
                    code.Line($"states[{variable.First}] = {StateOf(variable, field)};");
                    break;
                case VariableProperty variable:
                    code.Line(
                        $"for (var i = 0; i < {variable.Count}; i++) states[{variable.First} + i] = {StateOf(variable, field + "[i]")};"
                    );
                    break;
                case SubsystemProperty { Count: null } subsystem:
                    code.Line(
                        $"(({Runtime}.IStateVector){field}).CopyStatesTo(states.Slice({subsystem.First}, {subsystem.Size}));"
                    );
                    break;
                case SubsystemProperty subsystem:
                    code.Line(
                        $"for (var i = 0; i < {subsystem.Count}; i++) (({Runtime}.IStateVector){field}[i]).CopyStatesTo(states.Slice({subsystem.First} + i * {subsystem.Size}, {subsystem.Size}));"
                    );
                    break;
            }
        }
    }

    private static void WriteFileModel(Emission emission, List<FileVariable> variables)
    {
        var code = emission.Code;
        code.Gap();
        code.Line($"private {Runtime}.CompilerServices.NamedStates ___states;");
        if (emission.IsFree("this[]"))
        {
            code.Summary(
                "An event, gate or input by its name in the file. True means that an event has occurred, a gate works, or an input is 1."
            );
            code.Line(
                $"public bool this[string name] {{ get => ___states.Get({Compiled}, name); set => ___states.Set({Compiled}, name, value); }}"
            );
        }

        foreach (var (property, number, variable) in variables)
        {
            code.Summary(
                $"Whether {CSharpText.Comment(variable.Name)} {(variable.TrueIsFailed ? "has occurred" : variable.IsCondition ? "is 1" : "works")}."
            );
            code.Line(
                $"public bool {Identifiers.Escape(property)} {{ get => ___states.Get({Compiled}, {number}); set => ___states.Set({Compiled}, {number}, value); }}"
            );
        }

        // A model that could not be read may be of either kind.
        var isFaultTree = emission.Model.Body?.Description.IsFaultTree;
        if (isFaultTree != false && emission.IsFree("TopEvent"))
        {
            code.Summary("Whether the top event occurs in this state.");
            code.Line($"public bool TopEvent => {Compiled}.StateOf(this) == 0;");
        }

        if (isFaultTree != true && emission.IsFree("Works"))
        {
            code.Summary("Whether every output is right in this state.");
            code.Line($"public bool Works => {Compiled}.StateOf(this) == 1;");
        }
    }
}
