using Reliability.Tables;

namespace Reliability.Analysis;

/// <summary>The probabilities that a Boolean function rises, and that it falls, when an input takes one step up.</summary>
internal readonly record struct Flip(double Rise, double Fall)
{
    public Flip Reversed => new(Fall, Rise);

    public Flip Plus(double weight, Flip other) => new(Rise + (weight * other.Rise), Fall + (weight * other.Fall));

    /// <summary>The chain rule: the flip of the whole, where this is its flip by a module and the module flips as given.</summary>
    public Flip Through(Flip module) => new((Rise * module.Rise) + (Fall * module.Fall), (Rise * module.Fall) + (Fall * module.Rise));
}

/// <summary>The probabilities of the direct and of the inverse derivative by every step of every variable. A gradient has only their difference.</summary>
/// <remarks>Neighbouring children are walked side by side. The pairs that this meets are shared by all inputs of a module.</remarks>
internal sealed class Flips
{
    private readonly CompiledStructure _view;
    private readonly Pairs[] _pairs;

    public Flips(CompiledStructure view)
    {
        var budget = new Budget(
            "Splitting importance into its failure and repair parts", "Gradient gives their difference at any size, and Derivative gives the parts of one component.");
        _view = view;
        _pairs = Array.ConvertAll(view.Modules, module => new Pairs(module, budget));
    }

    /// <summary>For each slot but a variable's first, the flip of the view by the step up to that state.</summary>
    public Flip[] Of(ReadOnlySpan<double> slots)
    {
        var weights = ByInput.Probabilities(_view, slots);
        var (results, byModule) = (new Flip[_view.SlotCount], new Flip[_view.Modules.Length]);
        byModule[^1] = new(1, 0);
        for (var index = byModule.Length - 1; index >= 0; index--)
        {
            var module = _view.Modules[index];
            var reach = new double[module.Size];
            ConditionalPass<Likelihood>.TopDown(module, weights, reach);
            var between = _pairs[index].Evaluate(weights);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                for (var state = 1; state < module.InputStates[position]; state++)
                {
                    var flip = default(Flip);
                    for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
                    {
                        flip = flip.Plus(reach[node], between(module.Children(node)[state - 1], module.Children(node)[state]));
                    }

                    (_view.IsVariable(input) ? ref results[_view.Offsets[input] + state] : ref byModule[input - _view.VariableCount]) = byModule[index].Through(flip);
                }
            }
        }

        return results;
    }

    private sealed class Pairs
    {
        private readonly Module _module;
        private readonly PairTable _numbers = new();
        private readonly List<(int Lower, int Higher)>[] _at;

        public Pairs(Module module, Budget budget)
        {
            _module = module;
            _at = Array.ConvertAll(module.Inputs, _ => new List<(int, int)>());
            void Note(int first, int second)
            {
                var (lower, higher) = (Math.Min(first, second), Math.Max(first, second));
                if (lower != higher && higher >= module.Terminals && !_numbers.TryGet(lower, higher, out _))
                {
                    budget.Spend();
                    _numbers.Add(lower, higher, _at[module.PositionOf(higher)].Count);
                    _at[module.PositionOf(higher)].Add((lower, higher));
                }
            }

            for (var position = 0; position < module.Inputs.Length; position++)
            {
                for (var state = 0; state < module.InputStates[position]; state++)
                {
                    for (var node = module.FirstNode(position); node < module.EndNode(position) && state > 0; node++)
                    {
                        Note(module.Children(node)[state - 1], module.Children(node)[state]);
                    }

                    foreach (var (lower, higher) in _at[position])
                    {
                        Note(module.Cofactor(lower, position, state), module.Children(higher)[state]);
                    }
                }
            }
        }

        /// <summary>Returns the way to look up the flip from one node to another.</summary>
        public Func<int, int, Flip> Evaluate(in ByInput weights)
        {
            var values = Array.ConvertAll(_at, pairs => new Flip[pairs.Count]);
            Flip Between(int from, int to) =>
                from == to ? default
                : from > to ? Between(to, from).Reversed
                : _numbers.TryGet(from, to, out var number) ? values[_module.PositionOf(to)][number]
                : new(1, 0);

            for (var position = _at.Length - 1; position >= 0; position--)
            {
                var own = weights[_module.Inputs[position]];
                for (var number = 0; number < _at[position].Count; number++)
                {
                    var (lower, higher) = _at[position][number];
                    for (var state = 0; state < own.Length; state++)
                    {
                        values[position][number] = values[position][number].Plus(own[state], Between(_module.Cofactor(lower, position, state), _module.Children(higher)[state]));
                    }
                }
            }

            return Between;
        }
    }
}
