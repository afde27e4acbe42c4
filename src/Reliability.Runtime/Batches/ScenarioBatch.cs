using System.ComponentModel;
using System.Runtime.CompilerServices;
using Reliability.Batches;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>
/// Many sets of probabilities, to be evaluated together on vector instructions. Every scenario starts from the declared data.
/// A component's numbers are either copied in, or bound to the caller's memory and read from there at each evaluation.
/// </summary>
public unsafe partial class ScenarioBatch
{
    /// <summary>The doubles in a cache line of 64 bytes.</summary>
    private const int CacheLine = 8;

    /// <summary>About how many numbers of a column of several states are turned into rows at a time.</summary>
    private const int TransposedAtOnce = 1_024;

    // With dependent groups this is the joint structure, which has slots for them too.
    private readonly CompiledStructure _structure;
    private readonly double[] _declared;

    /// <summary>Where each variable's numbers are.</summary>
    private readonly Source[] _sources;

    /// <summary>The relevant variables that the declared data leave without a value.</summary>
    private readonly int[] _undeclared;

    /// <summary>The blocks. They are made when something is first copied in, so a batch that only binds needs none.</summary>
    private double[]? _memory;

    /// <summary>Whether <see cref="Set"/> has been called, after which no variable is known to be as declared.</summary>
    private bool _hasOwnScenarios;

    /// <summary>Whether every relevant variable has been seen to have a value in every scenario. None can lose it again.</summary>
    private bool _isComplete;

    /// <summary>A batch of <paramref name="count"/> scenarios.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected internal ScenarioBatch(CompiledModel model, int count)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var structure = model.JointEvaluator.Structure;

        // One array must hold it all, with the last block filled up and room to align the first.
        var mostScenarios = ((Array.MaxLength - CacheLine) / Math.Max(1, structure.SlotCount)) - Evaluator.BlockWidth;
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, mostScenarios);
        Model = model;
        Count = count;
        _structure = structure;
        _declared = [.. model.Declared.Slots, .. model.Joint?.Declared.Labels ?? []];
        _sources = new Source[structure.VariableCount];
        _undeclared =
        [
            .. Enumerable
                .Range(0, structure.VariableCount)
                .Where(variable =>
                    structure.IsRelevant(variable) && double.IsNaN(_declared[structure.Offsets[variable]])
                ),
        ];
        _isComplete = _undeclared.Length == 0;
    }

    private enum Source : byte
    {
        Declared,
        Copied,

        /// <summary>This and those after it are bound. The column is that of the first slot.</summary>
        Failure,

        /// <summary>The column is that of the second slot.</summary>
        Success,

        /// <summary>Each slot has a column.</summary>
        States,
    }

    /// <summary>The number of scenarios.</summary>
    public int Count { get; }

    internal CompiledModel Model { get; }

    /// <summary>Only the batch keeps these alive, so whoever uses them must keep the batch alive until done.</summary>
    private BlockView Stored => ViewOf(Volatile.Read(ref _memory) ?? Allocate());

    /// <summary>Copies all of a scenario's probabilities from a set.</summary>
    /// <exception cref="InvalidOperationException">A component is bound to the caller's memory.</exception>
    public void Set(int scenario, ProbabilitySet p)
    {
        Check.Index(scenario, Count);
        using var joint = Scratch.Rent(Model.Joint is null ? 0 : _structure.SlotCount);
        Model.Joint?.Fill(Model.Own(p), joint.Span);
        var slots = Model.Joint is null ? Model.Own(p).CompleteSlots : joint.Span;
        RequireUnbound();

        ref var first = ref Stored.Cell(scenario, 0);
        for (var slot = 0; slot < _structure.SlotCount; slot++)
        {
            Unsafe.Add(ref first, slot * Evaluator.BlockWidth) = slots[slot];
        }

        // Threads that fill different scenarios would contend for the field if each wrote it every time.
        if (!_hasOwnScenarios)
        {
            _hasOwnScenarios = true;
        }

        GC.KeepAlive(this);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetColumn(ComponentInfo component, ReadOnlySpan<Probability> values)
    {
        CheckColumn(component, values.Length, 1, nameof(values));
        var blocks = Stored;
        var firstSlot = _structure.Offsets[component.Variable];
        var trueIsFailed = component.Description.TrueIsFailed;
        var hasTwoStates = component.States == 2;
        for (var scenario = 0; scenario < values.Length; scenario++)
        {
            var (failed, working) = values[scenario].ByState(trueIsFailed);
            if (hasTwoStates && failed is >= 0 and <= 1 && working is >= 0 and <= 1 && failed + working > 0)
            {
                ref var cell = ref blocks.Cell(scenario, firstSlot);
                cell = failed;
                Unsafe.Add(ref cell, Evaluator.BlockWidth) = working;
            }
            else
            {
                new CellWriter(blocks, 0, nameof(values)).Write(
                    scenario,
                    component.Description,
                    firstSlot,
                    values[scenario]
                );
            }
        }

        NoteCopied(component.Variable);
    }

    private void SetColumn(ComponentInfo component, ReadOnlySpan<double> values)
    {
        // The length tells which of its two forms a two-state component was given in.
        var each = component.States == 2 && values.Length != 2L * Count ? 1 : component.States;
        CheckColumn(component, values.Length, each, nameof(values));
        if (each == 1 && component.States == 2)
        {
            CopyChances(component, values);
        }
        else
        {
            CopyStates(component, values);
        }

        NoteCopied(component.Variable);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyChances(ComponentInfo component, ReadOnlySpan<double> values)
    {
        var blocks = Stored;
        var firstSlot = _structure.Offsets[component.Variable];
        var trueState = component.Description.TrueIsFailed ? 0 : 1;
        var whenTrue = blocks.Row(firstSlot + trueState);
        var whenFalse = blocks.Row(firstSlot + 1 - trueState);
        if (RowWriter.TryWriteWithComplements(values, whenTrue, whenFalse, blocks.Stride))
        {
            return;
        }

        var cells = new CellWriter(blocks, 0, nameof(values));
        for (var scenario = 0; scenario < values.Length; scenario++)
        {
            cells.Write(scenario, component.Description, firstSlot, (Probability)values[scenario]);
        }
    }

    /// <summary>The rows are checked before they are copied in, so a refused column leaves no wrong number behind.</summary>
    private void CopyStates(ComponentInfo component, ReadOnlySpan<double> values)
    {
        var states = component.States;
        var firstSlot = _structure.Offsets[component.Variable];
        var step = Evaluator.BlockWidth * Math.Max(1, TransposedAtOnce / Evaluator.BlockWidth / states);
        using var scratch = Scratch.Rent(step * states);
        var transposed = new BlockView(scratch.Pointer, states);
        var blocks = Stored;
        for (var done = 0; done < Count; done += step)
        {
            var count = Math.Min(step, Count - done);
            Transposition.Write(values.Slice(done * states, count * states), states, scratch.Pointer);
            if (RowWriter.AreDistributions(scratch.Pointer, states, BlockView.BlocksFor(count), transposed.Stride))
            {
                transposed.CopyRows(count, 0, states, blocks.From(done), firstSlot);
                continue;
            }

            var cells = new CellWriter(blocks, 0, nameof(values));
            for (var scenario = done; scenario < done + count; scenario++)
            {
                cells.Write(scenario, component.Description, firstSlot, values.Slice(scenario * states, states));
            }
        }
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

    /// <summary>Threads that fill different scenarios may all come here first. All of them get the array that was stored first.</summary>
    private double[] Allocate()
    {
        lock (_sources)
        {
            if (_memory is null)
            {
                // The array is pinned, so a start that is on a cache line stays on one.
                var length = BlockView.BlocksFor(Count) * Evaluator.BlockWidth * _structure.SlotCount;
                var memory = GC.AllocateUninitializedArray<double>(length + CacheLine, pinned: true);

                // The spare lanes of the last block are filled too, since kernels read whole vectors.
                ViewOf(memory).Fill(Count, 0, _declared);
                Volatile.Write(ref _memory, memory);
            }

            return _memory;
        }
    }

    private BlockView ViewOf(double[] memory)
    {
        var first = (double*)Unsafe.AsPointer(ref memory[0]);
        return new(first + (-(nint)first / sizeof(double) & (CacheLine - 1)), _structure.SlotCount);
    }

    private void RequireValues()
    {
        if (_isComplete)
        {
            return;
        }

        // A variable that was copied in whole, or is bound, has a value everywhere.
        var doubtful = Array.FindAll(_undeclared, IsAsDeclared);
        for (var scenario = 0; scenario < Count && doubtful.Length > 0; scenario++)
        {
            foreach (var variable in doubtful)
            {
                if (!_hasOwnScenarios || double.IsNaN(Stored.Cell(scenario, _structure.Offsets[variable])))
                {
                    throw NoValue(scenario, variable);
                }
            }
        }

        _isComplete = true;
    }

    private bool IsAsDeclared(int variable) => _sources[variable] == Source.Declared;

    private InvalidOperationException NoValue(int scenario, int variable) =>
        variable < Model.Structure.VariableCount
            ? Check.NoValue(Model, variable, $"set it in scenario {scenario} with Set or SetColumn")
            : Model.Joint!.NoValue(variable);
}
