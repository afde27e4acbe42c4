using Reliability.Core.Description;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the members that give logic derivatives and critical components.</summary>
internal static class DerivativeEmitter
{
    private const string DerivativeAt = GeneratedNames.DerivativeAt;
    private const string CriticalComponents = GeneratedNames.CriticalComponents;
    private const string Change = Runtime + ".SystemChange";

    /// <summary>Writes members of the model's class. For a model with a mistake they must still compile.</summary>
    public static void Write(Emission emission)
    {
        var levelType = emission.IsMultiState ? emission.Model.StructureShape.TypeName : "int";
        if (emission.IsFree(DerivativeAt))
        {
            WriteDerivativeAt(emission.Code, levelType, takesEnum: false);
            if (MayHaveEnum(emission.Model))
            {
                WriteDerivativeAt(emission.Code, levelType, takesEnum: true);
            }
        }

        if (emission.IsFree(CriticalComponents))
        {
            WriteCriticalComponents(emission, levelType);
        }

        foreach (var derivative in emission.Model.Derivatives)
        {
            WriteProperty(emission, derivative);
        }
    }

    /// <summary>A model with a mistake may have one, and the calls that its user has written must go on compiling.</summary>
    private static bool MayHaveEnum(DeclaredClass model) =>
        model.Body?.Description.Variables.Any(variable => variable.Type.Kind == StateKind.Enum) ?? true;

    private static void WriteDerivativeAt(CodeWriter code, string levelType, bool takesEnum)
    {
        const string EnumType = "TComponentState";
        var name = takesEnum ? $"{DerivativeAt}<{EnumType}>" : DerivativeAt;
        var state = takesEnum ? EnumType : "int";
        var constraint = takesEnum ? $" where {EnumType} : struct, global::System.Enum" : "";
        var remarks = takesEnum
            ? "The states are members of the component's enum."
            : "States are numbered from 0, the worst, so a failure is from 1 to 0.";

        // The three overloads begin alike, so these two lack their closing parenthesis.
        var header = $"public bool {name}(string component, {state} from, {state} to, {Change} change";
        const string Call = $"{Compiled}.DerivativeAt(this, component, from, to, change";
        const string Summary =
            "Whether, with the others as they are now, a component's change between two of its states "
            + "would make this change of the system";
        code.Summary(Summary + ".", remarks);
        code.Raw($"{header} = {Change}.Falls){constraint} => {Call});");
        code.Summary(Summary + " at a level.", remarks);
        code.Raw($"{header}, {levelType} level){constraint} => {Call}, checked((int)level));");
        code.Summary(Summary + " between two levels.", remarks);
        code.Raw(
            $"{header}, {levelType} level, {levelType} toLevel){constraint} => {Call}, checked((int)level), checked((int)toLevel));"
        );
    }

    private static void WriteCriticalComponents(Emission emission, string levelType)
    {
        const string Results = $"{Span}<{Runtime}.ComponentInfo> results";
        const string Call = $"{Compiled}.CriticalComponents";
        const string Summary = "Finds the components of which one change alone would now";
        const string Remarks = "It returns how many there are, and writes as many as fit.";
        var code = emission.Code;
        code.Summary($"{Summary} fail the system, or restore it.", Remarks);
        code.Raw($"public int {CriticalComponents}({Results}) => {Call}(this, default, results);");
        if (emission.IsMultiState)
        {
            code.Summary($"{Summary} take the system across a level.", Remarks);
            code.Raw(
                $"public int {CriticalComponents}({levelType} level, {Results}) => {Call}(this, checked((int)level), results);"
            );
        }
    }

    private static void WriteProperty(Emission emission, DerivativeDefinition derivative)
    {
        var code = emission.Code;
        var shell = derivative.Shell;
        code.Gap();
        if (emission.Structure is null || derivative.Compiled is not var (component, from, to, rule, tables))
        {
            StateVectorEmitter.WriteNotBuilt(emission, shell);
            return;
        }

        // The field keeps the derivative once it is loaded, on first use.
        var field = "__" + shell.Name;
        var arguments = FormattableString.Invariant(
            $"{CSharpText.Literal(component)}, {from}, {to}, {Change}.{rule.Kind}, {rule.Level}, {rule.ToLevel}"
        );
        code.Line($"private static {DerivativeDefinition.TypeName}? {field};");
        TablesEmitter.WriteCall(
            code,
            $"{StateVectorEmitter.Header(shell)} => {field} ?? {Generated}Derivatives.Load(ref {field}, {Compiled}, {arguments},",
            tables.Span.ToArray(),
            ");",
            shell.Name
        );
    }
}
