using System.Text;
using Reliability.Compiler.Authoring;
using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Formats;
using Reliability.Compiler.Modules;
using Reliability.Compiler.Problems;
using Reliability.CompilerServices;
using Reliability.Core.Storage;

namespace Reliability.Compiler.Tests;

/// <summary>Takes an Open-PSA file through the compiler and into the runtime.</summary>
internal static class FaultTrees
{
    /// <summary>Cooling is lost with the valve, or with both pumps.</summary>
    public const string Cooling = """
        <opsa-mef><define-fault-tree name="Cooling">
          <define-gate name="NoCooling"><or><basic-event name="Valve"/><gate name="NoFlow"/></or></define-gate>
          <define-gate name="NoFlow"><and><basic-event name="PumpA"/><basic-event name="PumpB"/></and></define-gate>
          <define-basic-event name="Valve"><float value="0.001"/></define-basic-event>
          <define-basic-event name="PumpA"><float value="0.1"/></define-basic-event>
          <define-basic-event name="PumpB"><float value="0.2"/></define-basic-event>
        </define-fault-tree></opsa-mef>
        """;

    public const double CoolingUnavailability = 0.001 + (0.999 * 0.1 * 0.2);

    public static SystemDefinition? Read(string text, DefinitionBuilder builder, ProblemList problems)
    {
        var file = new MemoryFile("cooling.xml", text);
        var call = new Place("", default, default);
        var source = new FileSource("Cooling", FileFormat.OpenPsa, [new(file.Path, call)], call, null, null, null);
        return FileModelReader.Read(source, [file], builder, problems, default);
    }

    public static SystemDefinition Read(string text) => Read(text, new(), new())!;

    public static StoredTables Compile(SystemDefinition definition)
    {
        var structure = StructureCompiler.Compile(definition.Structure, default).Structure!;
        return new(structure, definition.Description, definition.Data);
    }

    public static CompiledModel Load(StoredBytes tables) =>
        Generated.Load(tables.Version, [Encoding.ASCII.GetBytes(Convert.ToBase64String(tables.Bytes))]);

    private sealed record MemoryFile(string Path, string Text) : IInputFile
    {
        public string? ReadText(CancellationToken cancellation) => Text;

        public byte[]? BytesBehind(string text, CancellationToken cancellation) => null;
    }
}
