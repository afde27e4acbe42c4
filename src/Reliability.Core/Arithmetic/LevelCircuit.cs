using Reliability.Core.Structure;

namespace Reliability.Core.Arithmetic;

/// <summary>The bottom-up pass over a level's view: its availability, or its unavailability.</summary>
/// <remarks>
/// A parent needs both of a module's probabilities, since neither may be taken as one minus the other. That doubles
/// the module's cost, unless the parent tests it at one node only: then it is evaluated once, in that node's place.
/// </remarks>
internal sealed class LevelCircuit
{
    /// <summary>Bounds the recursion into modules that stand in a node's place.</summary>
    private const int DeepestInlining = 24;

    /// <summary>Smaller modules are worth computing twice, because they run side by side with the rest.</summary>
    private const int LeastScalarInlining = 6;

    private readonly CompiledStructure _view;
    private readonly CircuitTarget _target;
    private readonly Passes _passes;
    private BandedPass? _bands;

    // For each module, which of the special ways to evaluate it apply.
    private readonly (int K, int[] Cuts)?[] _counting;
    private readonly bool[] _isChain;

    /// <summary>For each module, how deep it lies in modules that stand in a node's place; 0 if it is evaluated by itself.</summary>
    private readonly int[] _inliningDepths;

    private LevelCircuit(CompiledStructure view, CircuitTarget target, int furtherSlots = 0)
    {
        _view = view;
        _target = target;
        _passes = new(view, furtherSlots);
        var hasForms = target == CircuitTarget.Scalar;
        _counting = Array.ConvertAll(view.Modules, module => hasForms ? CountingForm.Recognise(module) : null);
        _isChain = Array.ConvertAll(view.Modules, module => MindsWaiting && ChainRegrouping.Suits(module));
        _inliningDepths = InliningDepths();
    }

    /// <summary>Whether sums that wait for each other are slow. In a batch, other scenarios fill the time.</summary>
    private bool MindsWaiting => _target is CircuitTarget.StraightLine or CircuitTarget.Scalar;

    public static Circuit Build(CompiledStructure view, bool failure, CircuitTarget target) =>
        new LevelCircuit(view, target).Write(failure);

    /// <summary>
    /// One circuit for both sides, to be written as straight-line code. After the probabilities it has two more slots: what to
    /// give if the system is below the level, and what if it is not.
    /// </summary>
    public static Circuit BuildForEitherSide(CompiledStructure view)
    {
        var level = new LevelCircuit(view, CircuitTarget.StraightLine, furtherSlots: 2);
        var ifBelow = Circuit.FirstSlot + view.SlotCount;
        return level.Write(ifBelow, ifBelow + 1);
    }

    private Circuit Write(bool failure) =>
        failure ? Write(Circuit.One, Circuit.Zero) : Write(Circuit.Zero, Circuit.One);

    private Circuit Write(int ifFalse, int ifTrue)
    {
        var circuit = _passes.Circuit;
        var root = _view.Modules.Length - 1;
        for (var index = 0; index < root; index++)
        {
            if (!IsInlined(index))
            {
                _passes.Weights.SetModule(index, BothSides(index));
            }
        }

        if (_counting[root] is null)
        {
            circuit.Outputs.Add(Evaluate(root, ifFalse, ifTrue));
        }
        else
        {
            var sides = BothSides(root);
            circuit.Outputs.Add(circuit.Sum(new(sides[0], ifFalse), new(sides[1], ifTrue)));
        }

        return circuit;
    }

    /// <summary>A module's probabilities of false and of true.</summary>
    private int[] BothSides(int index)
    {
        if (_counting[index] is var (k, cuts))
        {
            var operands = _passes.Weights.Split(_view.Modules[index], cuts);
            var first = _passes.Circuit.Add(new CountingForm(k, operands, WithDerivatives: false));
            return [first, first + 1];
        }

        return
        [
            Evaluate(index, ifFalse: Circuit.One, ifTrue: Circuit.Zero),
            Evaluate(index, ifFalse: Circuit.Zero, ifTrue: Circuit.One),
        ];
    }

    /// <summary>The mean of two values, weighted by a module's probabilities of false and of true.</summary>
    private int Evaluate(int index, int ifFalse, int ifTrue)
    {
        var module = _view.Modules[index];
        if (_isChain[index])
        {
            return ChainRegrouping.Write(_passes, module, ifFalse, ifTrue);
        }

        if (BandedPass.Suits(module, _target))
        {
            _bands ??= new(_passes, input => !IsInlinedInput(input), Mean);
            return _bands.Write(module, ifFalse, ifTrue);
        }

        return _passes.BottomUp(module, ifFalse, ifTrue, Mean)[module.Roots[0]];
    }

    /// <summary>A node's value. An inlined module is evaluated here, with the node's children for terminals.</summary>
    private int Mean(int input, int[] children)
    {
        if (IsInlinedInput(input))
        {
            return Evaluate(input - _view.VariableCount, children[0], children[1]);
        }

        return _passes.Mean(input, children);
    }

    private bool IsInlined(int index) => _inliningDepths[index] > 0;

    private bool IsInlinedInput(int input) => !_view.IsVariable(input) && IsInlined(input - _view.VariableCount);

    private bool IsSpecial(int index) => _counting[index] is not null || _isChain[index];

    private int[] InliningDepths()
    {
        var depths = new int[_view.Modules.Length];
        for (var index = depths.Length - 1; index >= 0; index--)
        {
            // The special ways read both probabilities of every input, so they have no place for an inlined one.
            if (IsSpecial(index) || depths[index] >= DeepestInlining)
            {
                continue;
            }

            var module = _view.Modules[index];
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                if (_view.IsVariable(input) || module.WidthAt(position) != 1)
                {
                    continue;
                }

                var child = input - _view.VariableCount;
                if (!IsSpecial(child) && IsWorthInlining(_view.Modules[child]))
                {
                    depths[child] = depths[index] + 1;
                }
            }
        }

        return depths;
    }

    /// <summary>
    /// Inlining saves sums, which is all that a batch cares for. But the module then waits for the node's children, so
    /// for one scenario it must be large, and more than a chain of one node for each input.
    /// </summary>
    private bool IsWorthInlining(Module module) =>
        !MindsWaiting || (module.NodeCount >= LeastScalarInlining && module.NodeCount > module.Inputs.Length);
}
