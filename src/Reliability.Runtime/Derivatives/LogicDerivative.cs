using System.Numerics;
using Reliability.Analysis;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability;

/// <summary>
/// A logic derivative: the Boolean function of the other variables that tells when one change of one component makes a
/// given change of the system. It is safe to share between threads, and evaluating it allocates nothing after the first call.
/// </summary>
public sealed class LogicDerivative
{
    private readonly CompiledModel _model;
    private readonly ChangeRule _rule;
    private readonly Lazy<Evaluator> _evaluator;

    internal LogicDerivative(
        CompiledModel model,
        ComponentInfo component,
        int from,
        int to,
        ChangeRule rule,
        CompiledStructure? compiled
    )
    {
        model.RequireCompiledLogic();
        _model = model;
        Component = component;
        From = from;
        To = to;
        _rule = rule;

        // A declared derivative brings its diagram. Any other builds it on first use; At needs none.
        _evaluator = new(() =>
            new(compiled ?? DerivativeStructure.Build(model.Structure, component.Variable, from, to, rule, default))
        );
    }

    /// <summary>The component or condition that changes.</summary>
    public ComponentInfo Component { get; }

    /// <summary>Its state before.</summary>
    public int From { get; }

    /// <summary>Its state after.</summary>
    public int To { get; }

    /// <summary>What the system does.</summary>
    public SystemChange Change => (SystemChange)_rule.Kind;

    /// <summary>The share of the other variables' state vectors at which it is true.</summary>
    public double TruthDensity => Evaluate(_model.UniformSlots);

    /// <summary>The inner nodes of its own diagrams.</summary>
    public int NodeCount => _evaluator.Value.Structure.NodeCount;

    /// <summary>Its value at a state vector. The component's own state there does not matter.</summary>
    public bool At(IStateVector state) => _model.DerivativeAt(state, Component, From, To, _rule);

    /// <summary>The probability that it is true.</summary>
    /// <param name="p">The probabilities; the declared data if left out.</param>
    public double Probability(ProbabilitySet? p = null)
    {
        _model.RequireIndependent("The probability of a derivative", "Use Birnbaum, in Importance.");
        return Evaluate(_model.SlotsOf(p));
    }

    /// <summary>The exact number of the other variables' state vectors at which it is true.</summary>
    public BigInteger StateVectorCount()
    {
        // The count is over all variables, so it holds each vector of the others once for each state of the component.
        var whereTrue = StateCounts.Of(_evaluator.Value.Structure)[1];
        return whereTrue / Component.States;
    }

    /// <summary>
    /// The state vectors at which it is true, each found as it is asked for. A vector has a state for each
    /// <see cref="ComponentInfo.Index"/>, numbered from 0, the worst. The component's own is <see cref="From"/>.
    /// </summary>
    public IEnumerable<IReadOnlyList<int>> StateVectors()
    {
        int[] variables = [.. _model.Components.Concat(_model.Conditions).Select(component => component.Variable)];
        foreach (var states in new TrueVectors(_evaluator.Value.Structure, Component.Variable, From).All())
        {
            yield return Array.ConvertAll(variables, variable => states[variable]);
        }
    }

    /// <summary>Its decision diagram, as <see cref="CompiledModel.ToDot"/> writes the model's.</summary>
    public string ToDot() =>
        ModulesAsDot.Write(_evaluator.Value.Structure, _model.Description, value => value == 1 ? "true" : "false");

    /// <inheritdoc />
    public override string ToString()
    {
        var text = $"{Component.Name} from {Component.StateName(From)} to {Component.StateName(To)}: {Change}";

        // The changes from FromTo on speak of a level.
        if (Change >= SystemChange.FromTo)
        {
            text += $" {_model.Description.SystemStateName(_rule.Level)}";
        }

        if (Change == SystemChange.FromTo)
        {
            text += $", {_model.Description.SystemStateName(_rule.ToLevel)}";
        }

        return text;
    }

    private double Evaluate(ReadOnlySpan<double> slots)
    {
        Span<double> results = stackalloc double[2];
        _evaluator.Value.Distribution(slots, results);
        return results[1];
    }
}
