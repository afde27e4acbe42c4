using System.ComponentModel;
using Reliability.Core.Analysis;
using Reliability.Core.Storage;

namespace Reliability.CompilerServices;

/// <summary>What the generated half of a derivative's property calls. It is not meant to be called by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedDerivatives
{
    /// <summary>Reads and checks a derivative's tables, whose version is that of the model's, and stores it unless another thread was first.</summary>
    /// <exception cref="InvalidDataException">The tables are damaged.</exception>
    public static LogicDerivative Load(
        ref LogicDerivative? stored,
        CompiledModel model,
        string component,
        int from,
        int to,
        SystemChange change,
        int level,
        int toLevel,
        byte[][] base64
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        var reader = new TableReader([
            .. base64.SelectMany(part => Convert.FromBase64String(System.Text.Encoding.ASCII.GetString(part))),
        ]);
        var structure = StructureCodec.Read(reader);
        reader.Require(
            structure.VariableStates.SequenceEqual(model.Structure.VariableStates) && structure.Root.States == 2,
            "a derivative does not match its model"
        );
        var loaded = new LogicDerivative(
            model,
            model.CheckedStep(component, from, to),
            from,
            to,
            new((ChangeKind)change, level, toLevel),
            structure
        );
        return Interlocked.CompareExchange(ref stored, loaded, null) ?? loaded;
    }
}
