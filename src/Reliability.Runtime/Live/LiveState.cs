using System.Runtime.InteropServices;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>
/// What is known now about a running system, and the risk that follows from it. Any thread may set and ask at any time.
/// Each answer is about one instant, and none allocates after its first call on a thread.
/// </summary>
public sealed partial class LiveState
{
    private readonly Lock _lock = new();
    private readonly double[] _prior;

    // By variable, and written under the lock. What was not set is StateRange.Unknown, or NaN for an age.
    private readonly int[] _states;
    private readonly double[] _ages;

    internal LiveState(CompiledModel model, double[] prior)
    {
        Model = model;
        _prior = prior;
        _states = new int[model.Structure.VariableCount];
        _ages = new double[model.Structure.VariableCount];
        _states.AsSpan().Fill(StateRange.Unknown);
        _ages.AsSpan().Fill(double.NaN);
    }

    /// <summary>The model of the system.</summary>
    public CompiledModel Model { get; }

    /// <summary>Observes a component or condition. States are numbered from 0, the worst; null makes it unobserved.</summary>
    public void Set(string name, int? state) => Set(Model.Component(name), state);

    /// <summary>Observes a component or condition, by its <see cref="ComponentInfo.Index"/>. Null makes it unobserved.</summary>
    public void Set(int index, int? state) => Set(Model.Component(index), state);

    /// <summary>Observes every component and condition at once.</summary>
    public void Set(IStateVector state)
    {
        // The vector is read and checked apart, so a bad one changes nothing and no user code runs under the lock.
        using var scratch = IntScratch.Rent(_states.Length);
        var states = scratch.Span[.._states.Length];
        Model.StatesOf(state, states);
        ReplaceInEvents(states, 1, LeftToMembers);
        lock (_lock)
        {
            states.CopyTo(_states);
        }
    }

    /// <summary>The observed state of a component or condition, or null.</summary>
    public int? Get(string name) => Get(Model.Component(name));

    /// <summary>The observed state of a component or condition, by its <see cref="ComponentInfo.Index"/>, or null.</summary>
    public int? Get(int index) => Get(Model.Component(index));

    /// <summary>
    /// Sets the time since a component was new. Until then an observed one counts as new, and an unobserved one is as
    /// declared.
    /// </summary>
    public void SetAge(string name, double age) => SetAges(Model.Component(name).Variable, 1, age);

    /// <summary>Sets the time since a component was new, by its <see cref="ComponentInfo.Index"/>.</summary>
    public void SetAge(int index, double age) => SetAges(Model.Component(index).Variable, 1, age);

    /// <summary>Gives every component the same age. Common-cause events go on taking theirs from their members.</summary>
    public void SetAge(double age)
    {
        lock (_lock)
        {
            SetAges(0, _ages.Length, age);
            ReplaceInEvents(_ages, age, double.NaN);
        }
    }

    /// <summary>
    /// Copies the states and ages of one instant, so that several figures can be taken from it while others go on
    /// setting.
    /// </summary>
    public void CopyTo(LiveState target)
    {
        ArgumentNullException.ThrowIfNull(target);
        if (target.Model != Model)
        {
            throw new ArgumentException(
                $"This live state belongs to the model {target.Model.Name}, not to {Model.Name}.",
                nameof(target)
            );
        }

        // Only one lock is held at a time, so two states that copy to each other cannot deadlock.
        using var now = new Snapshot(this);
        lock (target._lock)
        {
            now.States.CopyTo(target._states);
            now.Ages.CopyTo(target._ages);
        }
    }

    private void Set(ComponentInfo component, int? state)
    {
        var value = state is { } known ? component.CheckedState(known, nameof(state)) : StateRange.Unknown;
        lock (_lock)
        {
            _states[component.Variable] = value;
        }
    }

    private int? Get(ComponentInfo component)
    {
        var state = Volatile.Read(ref _states[component.Variable]);
        if (state == LeftToMembers)
        {
            lock (_lock)
            {
                return IsRuledOut(component.Variable, _states) ? 1 : null;
            }
        }

        return state == StateRange.Unknown ? null : state;
    }

    private void SetAges(int first, int count, double age)
    {
        if (!(age >= 0 && double.IsFinite(age)))
        {
            throw new ArgumentOutOfRangeException(nameof(age), age, "An age must be finite, and 0 or more.");
        }

        lock (_lock)
        {
            _ages.AsSpan(first, count).Fill(age);
        }
    }

    /// <summary>A private copy, so that the lock is not held while a figure is computed.</summary>
    private readonly ref struct Snapshot
    {
        private readonly Scratch _scratch;

        public Snapshot(LiveState live)
        {
            var count = live._states.Length;
            _scratch = Scratch.Rent(2 * count);
            Ages = _scratch.Span[..count];
            States = MemoryMarshal.Cast<double, int>(_scratch.Span[count..])[..count];
            lock (live._lock)
            {
                live._states.CopyTo(States);
                live._ages.CopyTo(Ages);
            }
        }

        public Span<int> States { get; }

        public Span<double> Ages { get; }

        public void Dispose() => _scratch.Dispose();
    }
}
