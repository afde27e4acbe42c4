using Reliability.Batches;

namespace Reliability;

// Components whose numbers stay in the caller's memory.
public partial class ScenarioBatch
{
    /// <summary>By slot. Null until something is bound.</summary>
    private BoundColumn[]? _columns;

    /// <summary>How many variables are bound.</summary>
    private int _bound;

    /// <summary>
    /// Reads a two-state component's probability of having failed, or a basic event's of having occurred, from the caller's
    /// memory. Nothing is copied: each evaluation reads and checks the numbers that are there then.
    /// </summary>
    /// <param name="name">The component's <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="failureProbabilities">One number for each scenario.</param>
    public void BindFailure(string name, ReadOnlyMemory<double> failureProbabilities) =>
        BindSide(Model.Component(name), Source.Failure, failureProbabilities, nameof(failureProbabilities));

    /// <inheritdoc cref="BindFailure(string, ReadOnlyMemory{double})" path="/summary" />
    /// <param name="index">The component's <see cref="ComponentInfo.Index"/>.</param>
    /// <param name="failureProbabilities">One number for each scenario.</param>
    public void BindFailure(int index, ReadOnlyMemory<double> failureProbabilities) =>
        BindSide(Model.Component(index), Source.Failure, failureProbabilities, nameof(failureProbabilities));

    /// <summary>
    /// Reads a two-state component's probability of working, or a basic event's of not having occurred, from the caller's
    /// memory. Nothing is copied: each evaluation reads and checks the numbers that are there then.
    /// </summary>
    /// <param name="name">The component's <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="successProbabilities">One number for each scenario.</param>
    public void BindSuccess(string name, ReadOnlyMemory<double> successProbabilities) =>
        BindSide(Model.Component(name), Source.Success, successProbabilities, nameof(successProbabilities));

    /// <inheritdoc cref="BindSuccess(string, ReadOnlyMemory{double})" path="/summary" />
    /// <param name="index">The component's <see cref="ComponentInfo.Index"/>.</param>
    /// <param name="successProbabilities">One number for each scenario.</param>
    public void BindSuccess(int index, ReadOnlyMemory<double> successProbabilities) =>
        BindSide(Model.Component(index), Source.Success, successProbabilities, nameof(successProbabilities));

    /// <summary>
    /// Reads the probability of each state of a component or a condition from the caller's memory. Nothing is copied: each
    /// evaluation reads and checks the numbers that are there then.
    /// </summary>
    /// <param name="name">The component's <see cref="ComponentInfo.Name"/>.</param>
    /// <param name="states">A column for each state, worst first, with one number for each scenario.</param>
    public void BindStates(string name, params ReadOnlySpan<ReadOnlyMemory<double>> states) =>
        BindStates(Model.Component(name), states);

    /// <inheritdoc cref="BindStates(string, ReadOnlySpan{ReadOnlyMemory{double}})" path="/summary" />
    /// <param name="index">The component's <see cref="ComponentInfo.Index"/>.</param>
    /// <param name="states">A column for each state, worst first, with one number for each scenario.</param>
    public void BindStates(int index, params ReadOnlySpan<ReadOnlyMemory<double>> states) =>
        BindStates(Model.Component(index), states);

    private void BindSide(ComponentInfo component, Source side, ReadOnlyMemory<double> column, string parameter)
    {
        if (component.Description.IsCondition)
        {
            throw new ArgumentException(
                $"'{component.Name}' is a condition, which neither works nor fails. Use BindStates or SetColumn.",
                parameter
            );
        }

        if (component.States != 2)
        {
            throw new ArgumentException(
                $"'{component.Name}' has {component.States} states: give BindStates a column for each, worst first.",
                parameter
            );
        }

        CheckColumn(component, column.Length, 1, parameter);
        Bind(component.Variable, side)[side == Source.Failure ? 0 : 1] = new(column);
    }

    private void BindStates(ComponentInfo component, ReadOnlySpan<ReadOnlyMemory<double>> states)
    {
        if (states.Length != component.States)
        {
            throw new ArgumentException(
                $"'{component.Name}' takes a column for each of its {component.States} states, but {states.Length} were given.",
                nameof(states)
            );
        }

        foreach (var column in states)
        {
            CheckColumn(component, column.Length, 1, nameof(states));
        }

        var columns = Bind(component.Variable, Source.States);
        for (var state = 0; state < states.Length; state++)
        {
            columns[state] = new(states[state]);
        }
    }

    /// <summary>Returns the variable's columns, which are empty, for the caller to fill.</summary>
    private Span<BoundColumn> Bind(int variable, Source source)
    {
        if (_columns is null)
        {
            Interlocked.CompareExchange(ref _columns, new BoundColumn[_structure.SlotCount], null);
        }

        if (IsBound(variable))
        {
            ColumnsOf(variable).Clear();
        }
        else
        {
            // Threads that fill different columns share this count.
            Interlocked.Increment(ref _bound);
        }

        _sources[variable] = source;
        return ColumnsOf(variable);
    }

    /// <summary>A column that has been copied in takes the place of a binding, and lets go of the caller's memory.</summary>
    private void NoteCopied(int variable)
    {
        if (IsBound(variable))
        {
            ColumnsOf(variable).Clear();
            Interlocked.Decrement(ref _bound);
        }

        _sources[variable] = Source.Copied;
    }

    /// <summary>Setting a whole scenario would have to write to the caller's memory, or else be ignored in part.</summary>
    private void RequireUnbound()
    {
        if (_bound > 0)
        {
            var variable = Array.FindIndex(_sources, source => source >= Source.Failure);
            throw new InvalidOperationException(
                $"'{Model.Description.Variables[variable].Name}' is bound to your memory, so Set cannot change it. "
                    + "Set the scenarios first and bind afterwards, or replace the binding with SetColumn."
            );
        }
    }

    private bool IsBound(int variable) => _sources[variable] >= Source.Failure;

    private Span<BoundColumn> ColumnsOf(int variable) =>
        _columns.AsSpan(_structure.Offsets[variable], _structure.VariableStates[variable]);
}
