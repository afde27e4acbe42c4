using Reliability.Compiler.Definitions;
using Reliability.Compiler.Outlines;
using Reliability.Core.Storage;
using Reliability.Generators.Support;

namespace Reliability.Generators.Emitting;

/// <summary>Writes what pictures need beyond the tables. It stands apart, so that a program which draws none never decodes it.</summary>
internal sealed class OutlineEmitter(StoredBytes? stored)
{
    public static OutlineEmitter Of(SystemDefinition system) =>
        new(Outliner.Of(system) is { } outline ? OutlineCodec.Write(outline) : null);

    /// <summary>The expression that loads the model, and tells it of its outline if it has one.</summary>
    public string Wrap(string load) =>
        stored is { Version: var version }
            ? $"{Emission.Generated}.WithOutline({load}, {CSharpText.Number(version)}, ___Outline)"
            : load;

    public void Write(CodeWriter code)
    {
        if (stored is { Bytes: var bytes })
        {
            code.Gap();
            TablesEmitter.WriteCall(code, $"private static byte[][] ___Outline() =>", bytes, ";", owner: "__Outline");
        }
    }
}
