using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Reliability.CompilerServices;

/// <summary>
/// The generated code of a small model: its straight-line kernels, and the numbers that let a first call do without the tables.
/// Generated code derives from it. It is not meant to be used by hand.
/// </summary>
/// <remarks>
/// Slots are the state probabilities, variable by variable and worst state first. A level is the index of a system state. An
/// evaluator that is not overridden runs the tables.
/// </remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class GeneratedModel
{
    private readonly int[] _states;
    private readonly int _defaultLevel;

    /// <summary>Takes ownership of the arrays.</summary>
    /// <param name="states">The values of the structure, ascending.</param>
    /// <param name="defaultLevel">The index of the lowest working one.</param>
    /// <param name="offsets">Each variable's first slot, and then the number of slots.</param>
    /// <param name="events">For each variable, whether its true means failed.</param>
    /// <param name="declared">The declared slots, NaN where there is no value; null if only the running program knows them.</param>
    protected GeneratedModel(int[] states, int defaultLevel, int[] offsets, bool[] events, double[]? declared)
    {
        _states = states;
        _defaultLevel = defaultLevel;
        Offsets = offsets;
        Events = events;
        DeclaredSlots = declared;
    }

    /// <summary>The declared slots, for a model whose every variable has them.</summary>
    public ReadOnlySpan<double> Declared => DeclaredSlots;

    internal int[] Offsets { get; }

    internal bool[] Events { get; }

    internal double[]? DeclaredSlots { get; }

    internal CompiledModel Compiled => Model;

    /// <summary>The compiled model. Its first use reads the tables.</summary>
    protected abstract CompiledModel Model { get; }

    /// <summary>Makes a model that has just been loaded call this code, and returns it.</summary>
    public CompiledModel Attach(CompiledModel model)
    {
        Generated.NotNull(model).Use(this);
        return model;
    }

    /// <summary>The lowest system state, by its index, that meets a level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LevelIndex(SystemLevel level)
    {
        if (level.Value is not { } value)
        {
            return _defaultLevel;
        }

        // Most structures count their states from 0.
        var states = _states;
        return (uint)value < (uint)states.Length && states[value] == value ? value : FindLevel(value);
    }

    /// <summary>The probability that the system is at least at the level.</summary>
    public virtual double Availability(ReadOnlySpan<double> slots, int level) =>
        Model.Evaluator.Evaluate(Whole(slots), level, failure: false);

    /// <summary>The probability that the system is below the level.</summary>
    public virtual double Unavailability(ReadOnlySpan<double> slots, int level) =>
        Model.Evaluator.Evaluate(Whole(slots), level, failure: true);

    /// <summary>The probability of each system state.</summary>
    public virtual void StateProbabilities(ReadOnlySpan<double> slots, Span<double> results) =>
        Model.Evaluator.Distribution(Whole(slots), Check.Room(results, _states.Length));

    /// <summary>The rows of <see cref="CompiledModel.Gradient"/>. A kernel that has lost too many digits falls back on this.</summary>
    public virtual void Gradient(ReadOnlySpan<double> slots, int level, Span<double> results) =>
        Model.GradientEvaluator.Evaluate(Whole(slots), level, Check.Room(results, Model.GradientLength));

    private int FindLevel(int value)
    {
        for (var index = 0; index < _states.Length; index++)
        {
            if (_states[index] == value)
            {
                return index;
            }
        }

        // The model knows what lies between two states, and refuses what lies outside them.
        return Model.LevelIndex(value);
    }

    /// <summary>The tables read slots without a check.</summary>
    private ReadOnlySpan<double> Whole(ReadOnlySpan<double> slots) => slots[..Model.Structure.SlotCount];
}
