using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reliability.Edits;

/// <summary>The variables of a large model's probabilities that were set last. Evaluating only reads it.</summary>
internal sealed class EditLog
{
    /// <summary>With fewer variables a whole evaluation takes about a microsecond, and generated code may serve it.</summary>
    public const int LeastVariables = 1_000;

    /// <summary>The paths from one variable in so many cost about as much as a whole evaluation, so no more are kept.</summary>
    private const int VariablesForEachEntry = 128;

    /// <summary>A ring, whose length is a power of two.</summary>
    private readonly int[] _variables;
    private long _count;

    private EditLog(int variables) =>
        _variables = new int[BitOperations.RoundUpToPowerOf2((uint)(variables / VariablesForEachEntry))];

    /// <summary>How many edits there have been.</summary>
    public long Count => Volatile.Read(ref _count);

    /// <summary>The variable of an edit, by the number of edits before it.</summary>
    public int this[long edit] => _variables[edit & (_variables.Length - 1)];

    /// <summary>Null for a model that is too small to gain.</summary>
    public static EditLog? For(CompiledModel model) =>
        model.Structure.VariableCount >= LeastVariables ? new(model.Structure.VariableCount) : null;

    /// <summary>Whether this edit and all later ones are still known.</summary>
    public bool ReachesBackTo(long edit) => Count - edit < _variables.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int variable)
    {
        // Threads may set different components at once, and an edit that was lost here would leave a stale result.
        var edit = Interlocked.Increment(ref _count) - 1;
        _variables[edit & (_variables.Length - 1)] = variable;
    }
}
