using Reliability.Core.Storage;
using Reliability.Generators.Declarations;
using Reliability.Generators.Support;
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
            code.Line(
                $"private static {Runtime}.CompiledModel {Compiled} => throw {Generated}.NotBuilt({CSharpText.Literal(model.Type.Name)});"
            );
            return;
        }

        code.Line($"private static {Runtime}.CompiledModel? ___compiled;");
        code.Gap();
        code.Line(
            $"private static {Runtime}.CompiledModel {Compiled} => ___compiled ?? {Generated}.Publish(ref ___compiled, ___Load());"
        );
        code.Gap();
        WriteCall(
            code,
            $"private static {Runtime}.CompiledModel ___Load() => {Generated}.Load({StoredTables.Version},",
            new StoredTables(structure, model.Body!.Description, model.Body.Data).ToBytes(),
            $", [{string.Join(", ", Lifetimes(model))}]);"
        );
    }

    /// <summary>Writes a member whose call takes the bytes as a collection of Base64 parts.</summary>
    /// <param name="code">The model's class.</param>
    /// <param name="start">The member, up to that argument.</param>
    /// <param name="bytes">The tables.</param>
    /// <param name="end">What follows the argument.</param>
    /// <param name="owner">Tells these parts from others in the class.</param>
    public static void WriteCall(CodeWriter code, FormattableString start, byte[] bytes, string end, string owner = "")
    {
        var parts = (bytes.Length + BytesInPart - 1) / BytesInPart;
        string Method(int part) => FormattableString.Invariant($"___Part{part}_{owner}()");

        // The compiler interns ordinary literals but not verbatim ones, and an editor would keep the tables of past edits.
        string Literal(int part) =>
            $"@\"{Convert.ToBase64String(bytes, part * BytesInPart, Math.Min(BytesInPart, bytes.Length - (part * BytesInPart)))}\"u8.ToArray()";

        using (code.Block(start, "[", "]" + end))
        {
            for (var part = 0; part < parts; part++)
            {
                code.Raw((part == 0 ? Literal(part) : Method(part)) + ",");
            }
        }

        // The compiler holds some 100 bytes for each byte of a method's literals, so each further part gets its own method.
        for (var part = 1; part < parts; part++)
        {
            code.Raw($"private static byte[] {Method(part)} => {Literal(part)};");
        }
    }

    /// <summary>Each is a spread of a collection expression.</summary>
    private static IEnumerable<string> Lifetimes(DeclaredClass model) =>
        model
            .Properties.Select(property =>
                property switch
                {
                    VariableProperty { LifetimeMethod: { } method } variable => FormattableString.Invariant(
                        $".. {Generated}.Lifetimes({Identifiers.Escape(method)}, {variable.Count ?? 1})"
                    ),
                    SubsystemProperty { HasLifetimes: true } subsystem => FormattableString.Invariant(
                        $".. {Generated}.Lifetimes({subsystem.TypeName}.{subsystem.ModelMember}, {subsystem.Count ?? 1})"
                    ),
                    _ => null,
                }
            )
            .OfType<string>();
}
