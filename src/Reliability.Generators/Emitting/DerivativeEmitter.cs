using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

internal static class DerivativeEmitter
{
    private const string DerivativeAt = GeneratedNames.DerivativeAt;
    private const string CriticalComponents = GeneratedNames.CriticalComponents;
    private const string Change = Runtime + ".SystemChange";

    /// <summary>Writes members of the model's class. For a model with a mistake they must still compile.</summary>
    public static void Write(Emission emission)
    {
        var code = emission.Code;
        var levelType = emission.IsMultiState ? emission.Model.StructureShape.TypeName : "int";
        if (emission.IsFree(DerivativeAt))
        {
            const string Step = $"public bool {DerivativeAt}(string component, int from, int to, {Change} change";
            const string Call = $"{Compiled}.DerivativeAt(this, component, from, to, change";
            const string Summary =
                "Whether, with the others as they are now, a component's change between two of its states would make this change of the system";
            const string Remarks = "States are numbered from 0, the worst, so a failure is from 1 to 0.";
            code.Summary(Summary + ".", Remarks);
            code.Raw($"{Step} = {Change}.Falls) => {Call});");
            code.Summary(Summary + " at a level.", Remarks);
            code.Raw($"{Step}, {levelType} level) => {Call}, checked((int)level));");
            code.Summary(Summary + " between two levels.", Remarks);
            code.Raw(
                $"{Step}, {levelType} level, {levelType} toLevel) => {Call}, checked((int)level), checked((int)toLevel));"
            );
        }

        if (emission.IsFree(CriticalComponents))
        {
            const string Results = $"{Span}<{Runtime}.ComponentInfo> results";
            const string Remarks = "It returns how many there are, and writes as many as fit.";
            code.Summary(
                "Finds the components of which one change alone would now fail the system, or restore it.",
                Remarks
            );
            code.Raw(
                $"public int {CriticalComponents}({Results}) => {Compiled}.CriticalComponents(this, default, results);"
            );
            if (emission.IsMultiState)
            {
                code.Summary(
                    "Finds the components of which one change alone would now take the system across a level.",
                    Remarks
                );
                code.Raw(
                    $"public int {CriticalComponents}({levelType} level, {Results}) => {Compiled}.CriticalComponents(this, checked((int)level), results);"
                );
            }
        }

        foreach (var derivative in emission.Model.Derivatives)
        {
            WriteProperty(emission, derivative);
        }
    }

    private static void WriteProperty(Emission emission, DerivativeDefinition derivative)
    {
        var (code, shell) = (emission.Code, derivative.Shell);
        code.Gap();
        if (emission.Structure is null || derivative.Compiled is not var (component, from, to, rule, tables))
        {
            var accessors = new[] { shell.Getter, shell.Setter }
                .OfType<string>()
                .Select(accessor =>
                    $"{accessor} => throw {Generated}.NotBuilt({CSharpText.Literal(emission.Model.Type.Name)}); "
                );
            code.Line($"{StateVectorEmitter.Header(shell)} {{ {string.Concat(accessors)}}}");
            return;
        }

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
