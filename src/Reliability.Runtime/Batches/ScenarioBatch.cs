using System.ComponentModel;
using System.Runtime.CompilerServices;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>Many sets of probabilities, laid out for vector instructions. Every scenario starts from the declared data.</summary>
public class ScenarioBatch
{
    /// <summary>The doubles in a cache line of 64 bytes.</summary>
    private const int CacheLine = 8;

    // Scenarios come in blocks of Evaluator.BlockWidth. A block has a row for each slot, with a lane for each scenario.
    private readonly double[] _memory;
    private readonly int _start;
    private readonly int _length;

    // With dependent groups this is the joint structure, which has slots for them too.
    private readonly CompiledStructure _structure;

    // The relevant variables that the declared data leave without a value, and how many of their cells still have none.
    private readonly int[] _undeclared;
    private long _unset;

    /// <summary>A batch of <paramref name="count"/> scenarios.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal unsafe ScenarioBatch(CompiledModel model, int count)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var structure = model.JointEvaluator.Structure;
        _structure = structure;
        var width = Evaluator.BlockWidth;

        // One array must hold it all, with the last block filled up and room to align the first.
        var mostScenarios = ((Array.MaxLength - CacheLine) / Math.Max(1, structure.SlotCount)) - width;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, mostScenarios);
        Model = model;
        Count = count;
        var blocks = (count + width - 1) / width;
        _length = blocks * width * structure.SlotCount;

        // The array is pinned, so a start that is on a cache line stays on one.
        _memory = GC.AllocateUninitializedArray<double>(_length + CacheLine, pinned: true);
        var address = (nint)Unsafe.AsPointer(ref _memory[0]);
        _start = (int)(-address / sizeof(double) & (CacheLine - 1));

        // The spare lanes of the last block are filled too, since kernels read whole vectors.
        double[] declared = [.. model.Declared.Slots, .. model.Joint?.Declared.Labels ?? []];
        for (var row = 0; row < _length / width; row++)
        {
            _memory.AsSpan(_start + (row * width), width).Fill(declared[row % declared.Length]);
        }

        _undeclared =
        [
            .. Enumerable
                .Range(0, structure.VariableCount)
                .Where(variable =>
                    structure.IsRelevant(variable) && double.IsNaN(declared[structure.Offsets[variable]])
                ),
        ];
        _unset = (long)_undeclared.Length * count;
    }

    /// <summary>The number of scenarios.</summary>
    public int Count { get; }

    internal CompiledModel Model { get; }

    internal ReadOnlySpan<double> CompleteBlocks => _unset == 0 ? _memory.AsSpan(_start, _length) : throw NoValue();

    /// <summary>Copies all of a scenario's probabilities from a set.</summary>
    public void Set(int scenario, ProbabilitySet p)
    {
        Check.Index(scenario, Count);
        using var joint = Scratch.Rent(Model.Joint is null ? 0 : _structure.SlotCount);
        Model.Joint?.Fill(Model.Own(p), joint.Span);
        var slots = Model.Joint is null ? Model.Own(p).CompleteSlots : joint.Span;
        foreach (var variable in _undeclared)
        {
            NoteSet(scenario, variable);
        }

        var first = CellOf(scenario, 0);
        for (var slot = 0; slot < slots.Length; slot++)
        {
            _memory[first + (slot * Evaluator.BlockWidth)] = slots[slot];
        }
    }

    /// <summary>
    /// Sets one component in every scenario. A two-state component takes one number a scenario: the chance that its
    /// property is true. Any component takes all its states' probabilities, worst first, scenario after scenario.
    /// </summary>
    public void SetColumn(string name, ReadOnlySpan<double> values) => SetColumn(Model.Component(name), values);

    /// <inheritdoc cref="SetColumn(string, ReadOnlySpan{double})" />
    public void SetColumn(int index, ReadOnlySpan<double> values) => SetColumn(Model.Component(index), values);

    /// <summary>Sets one two-state component in every scenario.</summary>
    public void SetColumn(string name, ReadOnlySpan<Probability> values) => SetColumn(Model.Component(name), values);

    /// <summary>Sets one two-state component in every scenario.</summary>
    public void SetColumn(int index, ReadOnlySpan<Probability> values) => SetColumn(Model.Component(index), values);

    private void SetColumn(ComponentInfo component, ReadOnlySpan<Probability> values)
    {
        CheckColumn(component, values.Length, 1, nameof(values));
        for (var scenario = 0; scenario < Count; scenario++)
        {
            SetCell(scenario, component, values[scenario], nameof(values));
        }
    }

    private void SetColumn(ComponentInfo component, ReadOnlySpan<double> values)
    {
        // The length tells which of its two forms a two-state component was given in.
        var each = component.States == 2 && values.Length != 2L * Count ? 1 : component.States;
        CheckColumn(component, values.Length, each, nameof(values));
        for (var scenario = 0; scenario < Count; scenario++)
        {
            if (each == 1)
            {
                SetCell(scenario, component, values[scenario], nameof(values));
            }
            else
            {
                var states = values.Slice(scenario * each, each);
                var sum = Check.Distribution(component.Description, states, nameof(values));
                SetCell(scenario, component.Variable, states, sum);
            }
        }
    }

    private void SetCell(int scenario, ComponentInfo component, Probability value, string name)
    {
        var (failed, working) = Check.TwoStates(component.Description, value, name);
        SetCell(scenario, component.Variable, [failed, working], sum: 1);
    }

    private void SetCell(int scenario, int variable, ReadOnlySpan<double> states, double sum)
    {
        NoteSet(scenario, variable);
        var first = CellOf(scenario, variable);
        for (var state = 0; state < states.Length; state++)
        {
            _memory[first + (state * Evaluator.BlockWidth)] = Nearly.Probability(states[state]) / sum;
        }
    }

    /// <summary>Counts a cell as set. It must be called before the cell is written.</summary>
    private void NoteSet(int scenario, int variable)
    {
        if (double.IsNaN(_memory[CellOf(scenario, variable)]) && _structure.IsRelevant(variable))
        {
            // Threads that fill different scenarios share this count.
            Interlocked.Decrement(ref _unset);
        }
    }

    private int CellOf(int scenario, int variable)
    {
        var lane = scenario % Evaluator.BlockWidth;
        return _start
            + ((scenario - lane) * _structure.SlotCount)
            + (_structure.Offsets[variable] * Evaluator.BlockWidth)
            + lane;
    }

    private void CheckColumn(ComponentInfo component, int given, int each, string name)
    {
        if (Model.Joint is { } joint && joint.IsMember(component.Variable))
        {
            throw joint.NoOwnValue(component.Variable, ProbabilitySet.SetNoMember);
        }

        if (given != (long)each * Count)
        {
            throw new ArgumentException(
                $"'{component.Name}' takes {each} for each of {Count} scenarios, but {given} values were given.",
                name
            );
        }
    }

    private InvalidOperationException NoValue()
    {
        var (scenario, variable) = Enumerable
            .Range(0, Count)
            .SelectMany(scenario => _undeclared.Select(variable => (scenario, variable)))
            .First(cell => double.IsNaN(_memory[CellOf(cell.scenario, cell.variable)]));
        return variable < Model.Structure.VariableCount
            ? Check.NoValue(Model, variable, $"set it in scenario {scenario} with Set or SetColumn")
            : Model.Joint!.NoValue(variable);
    }
}
