using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>
/// The derivative of a level's availability by every step of every component: a bottom-up pass, then a top-down one.
/// </summary>
/// <remarks>
/// The derivative by an input is the sum, over its nodes, of the chance to reach the node times the difference between
/// two children, times the derivative by its module.
/// Small modules use <see cref="Differences"/>. Large ones subtract, which is faster but can cancel, so each
/// subtraction adds a guard to the outputs: its result, and the size below which that result cannot be trusted.
/// </remarks>
internal sealed class GradientCircuit
{
    /// <summary>Each input on a path adds up to two roundings; this is their size over the 1e-9 that a result must hold.</summary>
    private const double TrustPerInput = 2.3e-7;

    /// <summary>
    /// The wide kernel rounds once for each input and without bias, so its errors add as a random walk. This is four standard
    /// deviations of the difference of two such walks, over 1e-9, before any averaging over nodes.
    /// </summary>
    private const double WideTrustPerRootOfInputs = 2.6e-7;

    // The fast gradient still avoids subtraction, and so its guards, where that takes few pairs of nodes: this many,
    // and one more for every so many nodes of the module. Each pair costs a sum.
    private const int FreePairs = 8;
    private const int NodesForEachPair = 8;

    private readonly CompiledStructure _view;
    private readonly Passes _passes;
    private readonly bool _isMonotone;

    /// <summary>For each input, the derivative by each of its steps. Entry s - 1 is for the step up to state s.</summary>
    private readonly int[][] _derivatives;
    private readonly List<int> _guards = [];
    private readonly Dictionary<(int, int), int> _differences = [];

    private GradientCircuit(CompiledStructure view, bool isMonotone)
    {
        _view = view;
        _passes = new(view);
        _isMonotone = isMonotone;
        var inputStates = view.VariableStates.Concat(view.Modules.Select(_ => 2));
        _derivatives = [.. inputStates.Select(states => new int[states - 1])];
    }

    /// <summary>The outputs are one for each row, then for each guard its result and the sum that was subtracted from.</summary>
    public Circuit Circuit => _passes.Circuit;

    /// <summary>For each guard, the least ratio of result to sum that can be trusted.</summary>
    public List<double> Trust { get; } = [];

    /// <param name="view">A level's view.</param>
    /// <param name="variables">The variables that have rows, one for each state but the worst.</param>
    /// <param name="target">What will run it.</param>
    /// <param name="exact">Subtract nowhere, so that there are no guards.</param>
    /// <param name="isMonotone">The view is known to be monotone in every variable.</param>
    public static GradientCircuit Build(
        CompiledStructure view,
        IEnumerable<int> variables,
        CircuitTarget target,
        bool exact,
        bool isMonotone = false
    )
    {
        var gradient = new GradientCircuit(view, isMonotone);
        var backward = new Action<int>[view.Modules.Length];
        for (var index = 0; index < backward.Length; index++)
        {
            backward[index] = gradient.Forward(index, target, exact);
        }

        // The chain rule, from the root down. The root's derivative by itself is 1.
        gradient._derivatives[view.InputCount - 1][0] = Circuit.One;
        for (var index = backward.Length - 1; index >= 0; index--)
        {
            backward[index](gradient._derivatives[view.VariableCount + index][0]);
        }

        gradient.Circuit.Outputs.AddRange(
            variables.SelectMany(variable => gradient._derivatives[variable]).Concat(gradient._guards)
        );
        return gradient;
    }

    /// <summary>Writes what a module's probabilities need. Returns the rest, which takes the derivative by the module.</summary>
    private Action<int> Forward(int index, CircuitTarget target, bool exact)
    {
        var module = _view.Modules[index];
        var hasForms = target == CircuitTarget.Scalar;
        if (hasForms && CountingForm.Recognise(module) is var (k, cuts))
        {
            return ByCounting(index, k, cuts);
        }

        if (hasForms && !exact && WideForm.Suits(module))
        {
            return ByWideForm(index);
        }

        var mostPairs = exact ? long.MaxValue : FreePairs + (module.NodeCount / NodesForEachPair);
        return Differences.Find(module, mostPairs) is { } differences
            ? WithoutSubtraction(index, differences)
            : BySubtraction(index, target);
    }

    private Action<int> ByCounting(int index, int k, int[] cuts)
    {
        var module = _view.Modules[index];
        var first = Circuit.Add(new CountingForm(k, _passes.Weights.Split(module, cuts), WithDerivatives: true));
        _passes.Weights.SetModule(index, [first, first + 1]);

        // Only the step across an input's cut changes the count.
        var firstDerivative = first + 2;
        return ChainRule(module, (position, state) =>
            state == cuts[position] ? firstDerivative + position : Circuit.Zero
        );
    }

    private Action<int> ByWideForm(int index)
    {
        var module = _view.Modules[index];
        var first = Circuit.Add(new WideForm(module, _passes.Weights.Split(module)));
        _passes.Weights.SetModule(index, [first, first + 1]);

        var trust = WideTrustPerRootOfInputs * Math.Sqrt(module.Inputs.Length);
        int DerivativeAt(int position) => first + 2 + (2 * position);
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            Guard(DerivativeAt(position), minuend: DerivativeAt(position) + 1, trust);
        }

        return ChainRule(module, (position, _) => DerivativeAt(position));
    }

    private Action<int> BySubtraction(int index, CircuitTarget target)
    {
        var module = _view.Modules[index];
        var failure = _passes.BottomUp(module, Circuit.One, Circuit.Zero, MeanFailure);
        var local = new int[module.Inputs.Length][];
        void WriteDerivatives(int position, int[] reach)
        {
            local[position] = new int[module.InputStates[position] - 1];
            for (var state = 1; state < module.InputStates[position]; state++)
            {
                local[position][state - 1] = Subtracted(module, position, state, reach, failure, target);
            }
        }

        // The probability of success is that of reaching terminal 1, so it needs no bottom-up pass of its own.
        var success = _passes.TopDown(module, Circuit.One, WriteDerivatives)[1];
        _passes.Weights.SetModule(index, [failure[module.Roots[0]], success]);
        return ChainRule(module, (position, state) => local[position][state - 1]);
    }

    private Action<int> WithoutSubtraction(int index, Differences differences)
    {
        var module = _view.Modules[index];
        var failure = _passes.BottomUp(module, Circuit.One, Circuit.Zero);
        var success = _passes.BottomUp(module, Circuit.Zero, Circuit.One);
        _passes.Weights.SetModule(index, [failure[module.Roots[0]], success[module.Roots[0]]]);
        var between = differences.Write(_passes, failure, success);
        void WriteDerivatives(int position, int[] reach)
        {
            var derivatives = _derivatives[module.Inputs[position]];
            for (var state = 1; state < module.InputStates[position]; state++)
            {
                derivatives[state - 1] = Weighted(module, position, state, reach, between);
            }
        }

        // Starting the pass from the derivative by the module applies the chain rule without a product for each step.
        return outer => _passes.TopDown(module, outer, WriteDerivatives);
    }

    /// <summary>The backward part that multiplies the derivative by a module with the module's own by each step.</summary>
    /// <param name="module">The module.</param>
    /// <param name="local">Its derivative by the step of the input at a position up to a state.</param>
    private Action<int> ChainRule(Module module, Func<int, int, int> local) =>
        outer =>
        {
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var derivatives = _derivatives[module.Inputs[position]];
                for (var state = 1; state < module.InputStates[position]; state++)
                {
                    derivatives[state - 1] = Circuit.Sum(new Product(outer, local(position, state)));
                }
            }
        };

    /// <summary>A node's probability of failure, from those of its children.</summary>
    private int MeanFailure(int input, int[] children)
    {
        // The mean is upper + P(state 0) × (lower - upper). In a monotone module that difference is never negative,
        // and the top-down pass needs it anyway, so this saves a product.
        if (_isMonotone && children is [var lower, var upper] && upper != Circuit.Zero)
        {
            var difference = Difference(lower, upper);
            return Circuit.Sum(new(Circuit.One, upper), new(_passes.Weights.Of(input, 0), difference));
        }

        return _passes.Mean(input, children);
    }

    private int Difference(int minuend, int subtrahend)
    {
        if (!_differences.TryGetValue((minuend, subtrahend), out var difference))
        {
            difference = Circuit.Sum(new(Circuit.One, minuend), new(Circuit.MinusOne, subtrahend));
            _differences[(minuend, subtrahend)] = difference;
        }

        return difference;
    }

    /// <summary>
    /// The sum, over an input's nodes at which a step matters, of the probability to reach the node times a value of its
    /// two children: the one after the step, then the one before.
    /// </summary>
    private int Weighted(Module module, int position, int state, int[] reach, Func<int, int, int> ofChildren)
    {
        var terms = new List<Product>();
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

    /// <summary>The module's derivative by one step, from the differences of its nodes' probabilities of failure.</summary>
    private int Subtracted(Module module, int position, int state, int[] reach, int[] failure, CircuitTarget target)
    {
        var trust = module.Inputs.Length * TrustPerInput;
        var subtracts = false;
        var result = Weighted(module, position, state, reach, (upper, lower) =>
        {
            // Nothing cancels where one side is exactly zero.
            subtracts |= failure[upper] != Circuit.Zero && failure[lower] != Circuit.Zero;
            return Difference(failure[lower], failure[upper]);
        });

        if (!subtracts)
        {
            return result;
        }

        if (target == CircuitTarget.StraightLine && module.InputStates[position] == 2)
        {
            // One of two states has a probability of at least a half, so the smaller sum is at most twice the module's
            // probability of failure. That bound costs nothing, and straight-line code has the tables to fall back on.
            Guard(result, failure[module.Roots[0]], 2 * trust);
        }
        else
        {
            var minuend = Weighted(module, position, state, reach, (_, lower) => failure[lower]);
            Guard(result, minuend, trust);
        }

        return result;
    }

    private void Guard(int result, int minuend, double trust)
    {
        _guards.AddRange([result, minuend]);
        Trust.Add(trust);
    }
}
