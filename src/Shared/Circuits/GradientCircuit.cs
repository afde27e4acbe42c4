using Reliability.Tables;

namespace Reliability.Circuits;

/// <summary>
/// The derivative of a level's availability by every step of every component: a bottom-up pass, then a top-down one.
/// </summary>
/// <remarks>
/// The derivative by an input is the sum, over its nodes, of the chance to reach the node times the difference between
/// two children. A module's top-down pass starts from the derivative by that module, which is the chain rule.
/// Small modules use <see cref="Differences"/>. Large ones subtract two sums, which is faster but can cancel, so each
/// subtraction adds a guard to the outputs: its result, and the size below which that result cannot be trusted.
/// </remarks>
internal sealed class GradientCircuit
{
    /// <summary>Each input on a path adds up to two roundings; this is their size over the 1e-9 that a result must hold.</summary>
    private const double TrustPerInput = 2.3e-7;

    private readonly CompiledStructure _view;
    private readonly Passes _passes;
    private readonly int[][] _derivatives;
    private readonly List<int> _guards = [];

    private GradientCircuit(CompiledStructure view)
    {
        (_view, _passes) = (view, new(view));
        _derivatives = [.. view.VariableStates.Concat(view.Modules.Select(_ => 2)).Select(states => new int[states - 1])];
    }

    /// <summary>The outputs are one for each row, then for each guard its result and the sum that was subtracted from.</summary>
    public Circuit Circuit => _passes.Circuit;

    /// <summary>For each guard, the least ratio of result to sum that can be trusted.</summary>
    public List<double> Trust { get; } = [];

    /// <param name="view">A level's view.</param>
    /// <param name="variables">The variables that have rows, one for each state but the worst.</param>
    /// <param name="target">What will run it.</param>
    /// <param name="exact">Subtract nowhere, so that there are no guards.</param>
    public static GradientCircuit Build(CompiledStructure view, IEnumerable<int> variables, CircuitTarget target, bool exact)
    {
        var gradient = new GradientCircuit(view);
        var backward = Enumerable.Range(0, view.Modules.Length).Select(index => gradient.Forward(index, target, exact)).ToArray();
        gradient._derivatives[view.InputCount - 1][0] = Circuit.One;
        for (var index = backward.Length - 1; index >= 0; index--)
        {
            backward[index](gradient._derivatives[view.VariableCount + index][0]);
        }

        gradient.Circuit.Outputs.AddRange(variables.SelectMany(variable => gradient._derivatives[variable]).Concat(gradient._guards));
        return gradient;
    }

    /// <summary>Writes a module's bottom-up pass. Returns its top-down pass, which takes the derivative by the module.</summary>
    private Action<int> Forward(int index, CircuitTarget target, bool exact)
    {
        var module = _view.Modules[index];
        if (target == CircuitTarget.Scalar && CountingForm.Recognise(module) is var (k, cuts))
        {
            var first = Circuit.Add(new CountingForm(k, _passes.Weights.Split(module, cuts), WithDerivatives: true));
            _passes.Weights.SetModule(index, [first, first + 1]);
            return outer =>
            {
                for (var position = 0; position < cuts.Length; position++)
                {
                    _derivatives[module.Inputs[position]][cuts[position] - 1] = Circuit.Sum(new Term(outer, first + 2 + position));
                }
            };
        }

        if (target == CircuitTarget.Scalar && !exact && SweepForm.Suits(module))
        {
            var first = Circuit.Add(new SweepForm(module, _passes.Weights.Split(module), WithDerivatives: true));
            _passes.Weights.SetModule(index, [first, first + 1]);
            return outer =>
            {
                for (var position = 0; position < module.Inputs.Length; position++)
                {
                    var result = first + 2 + (2 * position);
                    _derivatives[module.Inputs[position]][0] = Circuit.Sum(new Term(outer, Guarded(result, result + 1, module)));
                }
            };
        }

        var failure = _passes.BottomUp(module, Circuit.One, Circuit.Zero);
        var success = _passes.BottomUp(module, Circuit.Zero, Circuit.One);
        _passes.Weights.SetModule(index, [failure[module.Roots[0]], success[module.Roots[0]]]);
        var between = Differences.Find(module, exact ? long.MaxValue : 8 + (module.NodeCount / 8))?.Write(_passes, failure, success);
        return outer =>
        {
            var reach = _passes.TopDown(module, outer);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                for (var state = 1; state < module.InputStates[position]; state++)
                {
                    _derivatives[module.Inputs[position]][state - 1] = between is null
                        ? Subtracted(module, position, state, reach, failure)
                        : Weighted(module, position, state, reach, between);
                }
            }
        };
    }

    private int Weighted(Module module, int position, int state, int[] reach, Func<int, int, int> ofChildren)
    {
        var terms = new List<Term>();
        for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
        {
            var children = module.Children(node);
            if (children[state] != children[state - 1])
            {
                terms.Add(new(reach[node], ofChildren(children[state], children[state - 1])));
            }
        }

        return Circuit.Sum(terms);
    }

    private int Subtracted(Module module, int position, int state, int[] reach, int[] failure)
    {
        var (minuend, subtrahend) = (Weighted(module, position, state, reach, (_, lower) => failure[lower]), Weighted(module, position, state, reach, (upper, _) => failure[upper]));
        var result = Circuit.Sum(new(Circuit.One, minuend), new(Circuit.MinusOne, subtrahend));
        return minuend == Circuit.Zero || subtrahend == Circuit.Zero ? result : Guarded(result, minuend, module);
    }

    private int Guarded(int result, int minuend, Module module)
    {
        _guards.AddRange([result, minuend]);
        Trust.Add(module.Inputs.Length * TrustPerInput);
        return result;
    }
}
