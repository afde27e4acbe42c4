using Reliability.Compiler.Pipeline;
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

    public static void Write(Emission emission, bool hasKernels)
    {
        var code = emission.Code;
        var model = emission.Model;
        code.Gap();
        if (emission.Structure is not { } structure)
        {
            code.Line($"private static {Runtime}.CompiledModel {Compiled} => {emission.ThrowNotBuilt};");
            return;
        }

        StoredBytes? numbers = model.Body!.Numbers is { } book ? NumberCodec.Write(book) : null;
        var load = numbers is { Version: var version }
            ? $"{Generated}.WithNumbers(___Load(), {CSharpText.Number(version)}, ___Numbers)"
            : "___Load()";
        var outline = OutlineEmitter.Of(model.Body);
        load = outline.Wrap(load);
        if (hasKernels)
        {
            load = $"{GeneratedModelEmitter.Instance}.Attach({load})";
        }

        code.Line($"private static {Runtime}.CompiledModel? ___compiled;");
        code.Gap();

        // The loading stands apart, so that the property is small enough to be inlined.
        code.Line($"private static {Runtime}.CompiledModel {Compiled} => ___compiled ?? ___Publish();");
        code.Gap();
        code.Line(
            $"private static {Runtime}.CompiledModel ___Publish() => {Generated}.Publish(ref ___compiled, {load});"
        );
        code.Gap();
        var tables = ModelPipeline.TablesOf(model.Body!, structure).Write();
        var lifetimes = string.Join(", ", model.Properties.Select(Lifetimes).OfType<string>());
        WriteCall(
            code,
            $"private static {Runtime}.CompiledModel ___Load() => {Generated}.Load({tables.Version},",
            tables.Bytes,
            $", [{lifetimes}]);"
        );

        // The names of the numbers stand apart, so that a program which changes none never decodes them.
        if (numbers is { Bytes: var bytes })
        {
            code.Gap();
            WriteCall(code, $"private static byte[][] ___Numbers() =>", bytes, ";", owner: "__Numbers");
        }

        outline.Write(code);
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
        string Literal(int part)
        {
            var offset = part * BytesInPart;
            var length = Math.Min(BytesInPart, bytes.Length - offset);
            return $"@\"{Convert.ToBase64String(bytes, offset, length)}\"u8.ToArray()";
        }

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

    /// <summary>The lifetime methods that a property brings, as a spread of a collection expression; null if it has none.</summary>
    private static string? Lifetimes(PropertyDefinition property)
    {
        static string Spread(string source, int? count) =>
            FormattableString.Invariant($".. {Generated}.Lifetimes({source}, {count ?? 1})");

        return property switch
        {
            VariableProperty { LevelMethods.Count: > 0 } variable => SpreadOfLevels(variable),
            VariableProperty { LifetimeMethod: { } method, Variable.States: > 2 } variable => SpreadOfStates(
                variable,
                method
            ),
            VariableProperty { LifetimeMethod: { } method } variable => Spread(
                Identifiers.Escape(method),
                variable.Count
            ),
            SubsystemProperty { HasLifetimes: true } part => Spread($"{part.TypeName}.{part.ModelMember}", part.Count),
            _ => null,
        };
    }

    private static string SpreadOfLevels(VariableProperty variable)
    {
        var methods = string.Join(", ", variable.LevelMethods.Select(Identifiers.Escape));
        return FormattableString.Invariant($".. {Generated}.LevelLifetimes([{methods}], {variable.Count ?? 1})");
    }

    private static string SpreadOfStates(VariableProperty variable, string method) =>
        FormattableString.Invariant(
            $".. {Generated}.StateLifetimes({Identifiers.Escape(method)}, {variable.Variable.States}, {variable.Count ?? 1})"
        );
}
