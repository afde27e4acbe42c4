using Reliability.Core.Analysis;
using Reliability.Core.Primitives;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Analysis;

/// <summary>All importance of one level of a coherent model without dependent groups, from an evaluation and the gradient.</summary>
/// <remarks>
/// The unavailability given a state is that given the next higher plus the step's Birnbaum importance. Only the one given
/// the best state needs a subtraction. That cancels if nearly every failure involves the component, and then it is
/// found again without one.
/// </remarks>
internal sealed unsafe class CoherentImportance
{
    /// <summary>Each input adds up to two roundings to either side of the subtraction; this is their size over 1e-9.</summary>
    private const double TrustPerInput = 4.6e-7;

    /// <summary>Up to this many components get an evaluation each. For more, one pass that serves all is quicker.</summary>
    private const int MostEvaluations = 12;

    private readonly CompiledModel _origin;
    private readonly CompiledStructure _view;
    private readonly RowComponent[] _components;

    /// <summary>
    /// For each component, the share of the unavailability that is left in its best state, if the structure tells it: 1 if it
    /// is irrelevant, and 0 if that state alone keeps the system at the level.
    /// </summary>
    private readonly double?[] _shareIfBest;
    private readonly int _level;
    private readonly int _rows;

    /// <summary>The share of the unavailability that subtracting one step must leave.</summary>
    private readonly double _trust;

    /// <summary>The most that finding something again can take.</summary>
    private readonly int _scratchIfLeft;

    public CoherentImportance(CompiledModel model, int level)
    {
        _origin = model;
        _view = model.Evaluator.CompactView(level);
        _components = model.RowComponents;
        _shareIfBest = FindSharesIfBest(model);
        _level = level;
        _rows = model.GradientLength;

        // The sums over the nodes of an input round too, as a random walk.
        var roundings = _view.InputCount + Math.Sqrt(_view.NodeCount);
        _trust = IsMeasuredByFailures(model) ? TrustPerInput * roundings : double.PositiveInfinity;

        // Whether these are needed depends on the probabilities, so they are laid out now, and no later call allocates.
        model.Evaluate(model.UniformSlots, level, failure: true);
        model.Evaluate(model.UniformSlots, level, failure: false);
        _scratchIfLeft =
            (2 * Scratch.RoundUpToLine(_view.SlotCount)) + ConditionalPass<Likelihood>.ScratchLength(_view);
    }

    public void Run(CompiledModel model, ProbabilitySet? p, SystemLevel level, Span<ImportanceMeasures> results)
    {
        var down = model.Unavailability(p, level);

        // The larger of two probabilities loses nothing by being taken from 1.
        var up = down <= 0.5 ? 1 - down : model.Availability(p, level);

        // The gradient, then the components that are left. The second lease keeps a later call that has some from allocating.
        using var scratch = Scratch.Rent(_rows + _components.Length);
        Scratch.Rent(_scratchIfLeft).Dispose();
        var gradient = scratch.Span[.._rows];
        var left = (int*)(scratch.Pointer + _rows);
        model.Gradient(p, level, gradient);

        // Slicing checks both lengths once.
        var slots = model.SlotsOf(p)[.._view.SlotCount];
        fixed (double* firstSlot = slots)
        {
            fixed (ImportanceMeasures* rows = results[.._rows])
            {
                var count = CoherentRows.Write(_components, firstSlot, scratch.Pointer, (down, up), _trust, rows, left);
                if (count > 0)
                {
                    WriteLeft(new(left, count), slots, gradient, (down, up), results);
                }
            }
        }
    }

    /// <summary>
    /// Whether each module that holds a component fails the system by being false. Only then are the gradient's errors small
    /// beside the unavailability. Without conditions a coherent model's view is always so.
    /// </summary>
    private bool IsMeasuredByFailures(CompiledModel model)
    {
        var root = _view.Modules.Length - 1;
        bool IsBelowRoot(ComponentInfo condition) =>
            _view.IsRelevant(condition.Variable) && _view.Parents[condition.Variable] != root;
        if (!model.Conditions.Any(IsBelowRoot))
        {
            return true;
        }

        try
        {
            var rises = Coherence.PlainlyRising(_view, Coherence.NewBudget(default));
            return model.Components.All(component => rises[component.Variable]);
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            return false;
        }
    }

    private double?[] FindSharesIfBest(CompiledModel model)
    {
        var possible = new double[_view.SlotCount];
        var canFailGiven = new double[_view.SlotCount];
        possible.AsSpan().Fill(1);
        ConditionalPass<Possibility>.Run(_view, possible, 0, canFailGiven);
        var shares = new double?[_components.Length];
        for (var index = 0; index < shares.Length; index++)
        {
            if (!_view.IsRelevant(model.Components[index].Variable))
            {
                shares[index] = 1;
            }
            else if (canFailGiven[_components[index].BestSlot] == 0)
            {
                shares[index] = 0;
            }
        }

        return shares;
    }

    /// <summary>Writes the rows of the components that <see cref="CoherentRows"/> has left, without a subtraction.</summary>
    private void WriteLeft(
        ReadOnlySpan<int> left,
        ReadOnlySpan<double> slots,
        ReadOnlySpan<double> gradient,
        (double Down, double Up) system,
        Span<ImportanceMeasures> results
    )
    {
        using var scratch = Scratch.Rent(_view.SlotCount);
        var downGiven = scratch.Span;
        FindDownIfBest(left, slots, system.Down, downGiven);
        var ratios = new ImportanceRatios(system.Down, system.Up);
        foreach (var index in left)
        {
            var component = _components[index];
            var states = slots.Slice(component.FirstSlot, component.States);
            var downIfUpper = downGiven[component.BestSlot];
            for (var state = component.States - 1; state > 0; state--)
            {
                var row = component.FirstRow + state - 1;
                var rise = Math.Abs(gradient[row]);
                results[row] = ratios.Row(index, state, new(rise, 0), states, downIfUpper + rise, downIfUpper);
                downIfUpper += rise;
            }
        }
    }

    /// <summary>Writes, at the best slot of each of these components, the unavailability given that state.</summary>
    private void FindDownIfBest(ReadOnlySpan<int> left, ReadOnlySpan<double> slots, double down, Span<double> downGiven)
    {
        var evaluations = 0;
        foreach (var index in left)
        {
            evaluations += _shareIfBest[index] is null ? 1 : 0;
        }

        if (evaluations > MostEvaluations)
        {
            ConditionalPass<Likelihood>.Run(_view, slots, 0, downGiven);
            return;
        }

        foreach (var index in left)
        {
            var component = _components[index];
            downGiven[component.BestSlot] = (_shareIfBest[index] * down) ?? EvaluateAtBest(component, slots);
        }
    }

    private double EvaluateAtBest(RowComponent component, ReadOnlySpan<double> slots)
    {
        using var copy = Scratch.Rent(slots.Length);
        slots.CopyTo(copy.Span);
        copy.Span.Slice(component.FirstSlot, component.States).Clear();
        copy.Span[component.BestSlot] = 1;
        return _origin.Evaluate(copy.Span, _level, failure: true);
    }
}
