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
        var code = emission.Code;
        var model = emission.Model;
        foreach (var property in model.Properties)
        {
            emission.Cancellation.ThrowIfCancellationRequested();
            code.Gap();
            switch (property)
            {
                case VariableProperty variable:
                    WriteVariable(emission, variable);
                    break;
                case SubsystemProperty subsystem:
                    WriteSubsystem(emission, subsystem);
                    break;
                case StandbyProperty standby:
                    StandbyEmitter.Write(code, standby);
                    break;
                case BlockProperty block:
                    BlockEmitter.Write(code, block);
                    break;
                default:
                    WriteNotBuilt(emission, property.Shell);
                    break;
            }
        }

        if (model.StructureName is null)
        {
            WriteFileModel(emission, fileVariables);
            JsonEmitter.WriteFileStates(emission, fileVariables);
        }

        JsonEmitter.WriteConstructor(emission);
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

    /// <summary>Implements a partial property that has a mistake, so that the compiler adds no error of its own.</summary>
    public static void WriteNotBuilt(Emission emission, PropertyShell shell) =>
        WriteAccessors(emission.Code, shell, emission.ThrowNotBuilt, emission.ThrowNotBuilt);

    public static string Field(PropertyShell shell) => "__" + shell.Name;

    private static void WriteSubsystem(Emission emission, SubsystemProperty subsystem)
    {
        var initial = $"new {subsystem.TypeName}()";
        if (subsystem.Count is { } count)
        {
            WriteArray(emission, subsystem.Shell, count, initial);
        }
        else
        {
            WriteStored(emission, subsystem.Shell, initial, $"{Generated}.NotNull(value)");
        }
    }

    private static void WriteVariable(Emission emission, VariableProperty property)
    {
        var initial = InitialValue(property);
        if (property.Count is { } count)
        {
            WriteArray(emission, property.Shell, count, initial);
        }
        else
        {
            WriteStored(emission, property.Shell, initial, CheckedValue(property));
        }
    }

    /// <summary>A component starts in its best state, and a condition in its lowest.</summary>
    private static string InitialValue(VariableProperty property)
    {
        var variable = property.Variable;
        var shape = property.Shape;
        var state = variable.IsCondition ? 0 : variable.States - 1;
        return shape.Kind switch
        {
            StateKind.Boolean => state == 1 && !variable.TrueIsFailed ? "true" : "false",
            // The member's name could be obsolete to the point of an error.
            StateKind.Enum => $"({shape.TypeName})({CSharpText.Number(shape.Type.Values[state])})",
            _ => CSharpText.Number(state),
        };
    }

    /// <summary>A setter's value, refused if it is none of the variable's states.</summary>
    private static string CheckedValue(VariableProperty property)
    {
        if (property.Shape.Kind == StateKind.Boolean)
        {
            return "value";
        }

        var states = CSharpText.Number(property.Variable.States);
        var name = CSharpText.Literal(property.Variable.Name);
        return $"{Generated}.Checked(value, {StateOf(property, "value")}, {states}, {name})";
    }

    private static void WriteArray(Emission emission, PropertyShell shell, int count, string initialElement)
    {
        var length = CSharpText.Number(count);
        var initial = $"{Generated}.Many({length}, static () => {initialElement})";
        WriteStored(emission, shell, initial, $"{Generated}.WithLength(value, {length})");
    }

    private static void WriteStored(Emission emission, PropertyShell shell, string initial, string checkedValue)
    {
        // The field is never null, even if the property's type allows it.
        var type = shell.TypeName.TrimEnd('?');
        var modifiers = shell.Setter is null ? "private readonly" : "private";
        var field = Field(shell);
        emission.Code.Line($"{modifiers} {type} {field} = {initial};");
        JsonEmitter.WriteInclusion(emission, shell);
        WriteAccessors(emission.Code, shell, field, $"{field} = {checkedValue}");
    }

    private static void WriteAccessors(CodeWriter code, PropertyShell shell, string get, string set)
    {
        var getter = shell.Getter is null ? "" : $"{shell.Getter} => {get}; ";
        var setter = shell.Setter is null ? "" : $"{shell.Setter} => {set}; ";
        code.Line($"{Header(shell)} {{ {getter}{setter}}}");
    }

    /// <summary>An expression for the number of a value's state, in which 0 is the worst.</summary>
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
            // Common-cause events have no properties. The lines that follow overwrite every other state.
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
                    var part = FormattableString.Invariant(
                        $"states.Slice({subsystem.First} + i * {subsystem.Size}, {subsystem.Size})"
                    );
                    code.Line(
                        $"for (var i = 0; i < {subsystem.Count}; i++) (({Runtime}.IStateVector){field}[i]).CopyStatesTo({part});"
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
                "An event, gate or input by its name in the file. "
                    + "True means that an event has occurred, a gate works, or an input is 1."
            );
            code.Line($"public bool this[string name] {NamedStateAccessors("name")}");
        }

        foreach (var (property, number, variable) in variables)
        {
            var meaning = variable switch
            {
                { TrueIsFailed: true } => "has occurred",
                { IsCondition: true } => "is 1",
                _ => "works",
            };
            code.Summary($"Whether {CSharpText.Comment(variable.Name)} {meaning}.", FileVariables.RemarksOn(variable));
            code.Line($"public bool {Identifiers.Escape(property)} {NamedStateAccessors(CSharpText.Number(number))}");
        }

        if (emission.Model.Body?.Description.IsEventTree == true)
        {
            return;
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

    private static string NamedStateAccessors(string key) =>
        $"{{ get => ___states.Get({Compiled}, {key}); set => ___states.Set({Compiled}, {key}, value); }}";
}
