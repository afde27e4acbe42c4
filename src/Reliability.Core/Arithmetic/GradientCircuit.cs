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
    /// A sweep rounds once for each input and without bias, so its errors add as a random walk. This is four standard
    /// deviations of the difference of two such walks, over 1e-9, before any averaging over nodes.
    /// </summary>
    private const double SweepTrustPerRootOfInputs = 2.6e-7;

    private readonly CompiledStructure _view;
    private readonly Passes _passes;
    private readonly int[][] _derivatives;
    private readonly bool _isMonotone;
    private readonly List<int> _guards = [];
    private readonly Dictionary<(int, int), int> _differences = [];

    private GradientCircuit(CompiledStructure view, bool isMonotone)
    {
        (_view, _passes, _isMonotone) = (view, new(view), isMonotone);
        _derivatives =
        [
            .. view.VariableStates.Concat(view.Modules.Select(_ => 2)).Select(states => new int[states - 1]),
        ];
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
        var backward = Enumerable
            .Range(0, view.Modules.Length)
            .Select(index => gradient.Forward(index, target, exact))
            .ToArray();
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
        var local = Array.ConvertAll(module.InputStates, states => new int[states - 1]);
        int[] sides;
        if (target == CircuitTarget.Scalar && CountingForm.Recognise(module) is var (k, cuts))
        {
            var first = Circuit.Add(new CountingForm(k, _passes.Weights.Split(module, cuts), WithDerivatives: true));
            sides = [first, first + 1];
            ForEachStep(module, (position, state) =>
                local[position][state - 1] = state == cuts[position] ? first + 2 + position : Circuit.Zero
            );
        }
        else if (target == CircuitTarget.Scalar && !exact && WideForm.Suits(module))
        {
            var first = Circuit.Add(new WideForm(module, _passes.Weights.Split(module), WithDerivatives: true));
            sides = [first, first + 1];
            ForEachStep(module, (position, _) =>
                local[position][0] = Guarded(
                    first + 2 + (2 * position),
                    first + 3 + (2 * position),
                    SweepTrustPerRootOfInputs * Math.Sqrt(module.Inputs.Length)
                )
            );
        }
        else if (Differences.Find(module, exact ? long.MaxValue : 8 + (module.NodeCount / 8)) is { } differences)
        {
            return WithoutSubtraction(index, differences);
        }
        else
        {
            var failure = _passes.BottomUp(module, Circuit.One, Circuit.Zero, MeanFailure);
            var reach = _passes.TopDown(module, Circuit.One, (position, reach) =>
                local[position] = [
                    .. Enumerable
                        .Range(1, local[position].Length)
                        .Select(state => Subtracted(module, position, state, reach, failure, target)),
                ]
            );
            sides = [failure[module.Roots[0]], reach[1]];
        }

        _passes.Weights.SetModule(index, sides);
        return outer =>
            ForEachStep(module, (position, state) =>
                _derivatives[module.Inputs[position]][state - 1] = Circuit.Sum(
                    new Product(outer, local[position][state - 1])
                )
            );
    }

    private static void ForEachStep(Module module, Action<int, int> action)
    {
        for (var position = 0; position < module.Inputs.Length; position++)
        {
            for (var state = 1; state < module.InputStates[position]; state++)
            {
                action(position, state);
            }
        }
    }

    private Action<int> WithoutSubtraction(int index, Differences differences)
    {
        var module = _view.Modules[index];
        var failure = _passes.BottomUp(module, Circuit.One, Circuit.Zero);
        var success = _passes.BottomUp(module, Circuit.Zero, Circuit.One);
        _passes.Weights.SetModule(index, [failure[module.Roots[0]], success[module.Roots[0]]]);
        var between = differences.Write(_passes, failure, success);
        return outer =>
            _passes.TopDown(module, outer, (position, reach) =>
                _derivatives[module.Inputs[position]] = [
                    .. Enumerable
                        .Range(1, module.InputStates[position] - 1)
                        .Select(state => Weighted(module, position, state, reach, between)),
                ]
            );
    }

    /// <summary>In a monotone module the difference, which the top-down pass needs anyway, is never negative and saves a product.</summary>
    private int MeanFailure(int input, int[] children) =>
        _isMonotone && children is [var lower, var upper] && upper != Circuit.Zero
            ? Circuit.Sum(new(Circuit.One, upper), new(_passes.Weights.Of(input, 0), Difference(lower, upper)))
            : _passes.Mean(input, children);

    private int Difference(int minuend, int subtrahend) =>
        _differences.TryGetValue((minuend, subtrahend), out var known)
            ? known
            : _differences[(minuend, subtrahend)] = Circuit.Sum(
                new(Circuit.One, minuend),
                new(Circuit.MinusOne, subtrahend)
            );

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

    private int Subtracted(Module module, int position, int state, int[] reach, int[] failure, CircuitTarget target)
    {
        var (trust, subtracts) = (module.Inputs.Length * TrustPerInput, false);
        var result = Weighted(module, position, state, reach, (upper, lower) =>
        {
            subtracts |= failure[upper] != Circuit.Zero && failure[lower] != Circuit.Zero;
            return Difference(failure[lower], failure[upper]);
        });

        // One of two states has a probability of at least a half, so the smaller sum is at most twice the module's
        // probability of failure. That bound costs nothing, and straight-line code has the tables to fall back on.
        return !subtracts ? result
            : target == CircuitTarget.StraightLine && module.InputStates[position] == 2
                ? Guarded(result, failure[module.Roots[0]], 2 * trust)
            : Guarded(result, Weighted(module, position, state, reach, (_, lower) => failure[lower]), trust);
    }

    private int Guarded(int result, int minuend, double trust)
    {
        _guards.AddRange([result, minuend]);
        Trust.Add(trust);
        return result;
    }
}
