using Reliability.Generators.Definitions;
using static Reliability.Generators.Emitting.Emission;

namespace Reliability.Generators.Emitting;

/// <summary>Writes the tables, and the property that loads them on first use.</summary>
internal static class TablesEmitter
{
    /// <summary>UTF-8 literals of about 50 KB compile fastest, and unlike strings they share no 16 MB limit.</summary>
    private const int BytesInPart = 36_000;

    public static void Write(Emission emission)
    {
        var (code, model) = (emission.Code, emission.Model);
        code.Gap();
        if (emission.Structure is not { } structure)
        {
            code.Line($"private static {Runtime}.CompiledModel {Compiled} => throw {Generated}.NotBuilt({CSharpText.Literal(model.Type.Name)});");
            return;
        }

        code.Line($"private static {Runtime}.CompiledModel? ___compiled;");
        code.Gap();
        code.Line($"private static {Runtime}.CompiledModel {Compiled} => ___compiled ?? {Generated}.Publish(ref ___compiled, ___Load());");
        code.Gap();
        using (code.Block($"private static {Runtime}.CompiledModel ___Load() => {Generated}.Load({ModelTables.Version},", "[", $"], [{string.Join(", ", Lifetimes(model))}]);"))
        {
            WriteParts(code, new ModelTables(structure, model.Body!.Description, model.Body.Data).ToBytes());
        }
    }

    /// <summary>Writes bytes as elements of a collection expression.</summary>
    public static void WriteParts(CodeWriter code, byte[] bytes)
    {
        for (var start = 0; start < bytes.Length; start += BytesInPart)
        {
            // The compiler interns ordinary literals but not verbatim ones, and an editor would keep the tables of past edits.
            code.Raw($"@\"{Convert.ToBase64String(bytes, start, Math.Min(BytesInPart, bytes.Length - start))}\"u8.ToArray(),");
        }
    }

    /// <summary>Each is a spread of a collection expression.</summary>
    private static IEnumerable<string> Lifetimes(ModelDefinition model) => model.Properties.Select(property => property switch
    {
        VariableProperty { LifetimeMethod: { } method } variable =>
            FormattableString.Invariant($".. {Generated}.Lifetimes({Identifiers.Escape(method)}, {variable.Count ?? 1})"),
        SubsystemProperty { HasLifetimes: true } subsystem =>
            FormattableString.Invariant($".. {Generated}.Lifetimes({subsystem.TypeName}.{subsystem.ModelMember}, {subsystem.Count ?? 1})"),
        _ => null,
    }).OfType<string>();
}
