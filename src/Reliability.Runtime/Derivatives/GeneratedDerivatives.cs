using System.ComponentModel;
using Reliability.Core.Analysis;
using Reliability.Core.Storage;

namespace Reliability.CompilerServices;

/// <summary>What the generated half of a derivative's property calls. It is not meant to be called by hand.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class GeneratedDerivatives
{
    /// <summary>Reads and checks a derivative's tables, and stores it unless another thread was first.</summary>
    /// <remarks>The tables are one bare section of diagrams, in every version of the model's format.</remarks>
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
        var reader = new TableReader(Base64Parts.Decode(base64));
        var structure = StructureCodec.Read(reader);
        reader.Require(
            structure.VariableStates.SequenceEqual(model.Structure.VariableStates) && structure.Root.States == 2,
            "a derivative does not match its model"
        );

        var stepped = model.CheckedStep(component, from, to);
        var rule = new ChangeRule((ChangeKind)change, level, toLevel);
        var loaded = new LogicDerivative(model, stepped, from, to, rule, structure);
        return Interlocked.CompareExchange(ref stored, loaded, null) ?? loaded;
    }
}
