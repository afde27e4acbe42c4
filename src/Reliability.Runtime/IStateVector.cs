using System.ComponentModel;

namespace Reliability;

/// <summary>A state for every component of a model. An instance of a model's class is one.</summary>
public interface IStateVector
{
    /// <summary>The model whose components these are.</summary>
    CompiledModel Model { get; }

    /// <summary>Writes the state of every component and condition, in declaration order, 0 being the worst.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void CopyStatesTo(Span<int> states);
}
