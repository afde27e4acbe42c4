using System.ComponentModel;

namespace Reliability.CompilerServices;

/// <summary>A model from files, whose variables need not all have a property.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public interface INamedStates : IStateVector
{
    /// <summary>The state of every variable.</summary>
    NamedStates States { get; set; }
}
