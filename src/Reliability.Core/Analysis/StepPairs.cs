using Reliability.Core.Primitives;
using Reliability.Core.Structure;

namespace Reliability.Core.Analysis;

/// <summary>Follows each step up of each variable through a Boolean structure whose modules may have unordered states.</summary>
/// <remarks>
/// Within a module, a step splits one path into a pair: that before the step and that after it. Both go on with the same
/// states of the other inputs, and end in a pair of the module's states, which is a step of one of its parent's inputs. So
/// the pairs at the root's terminals decide coherence, and summing over the pairs gives importance without a subtraction.
/// </remarks>
internal sealed class StepPairs
{
    /// <summary>The number of every pair whose two paths have met again, after which the step changes nothing.</summary>
    private const int Met = 0;

    private readonly CompiledStructure _structure;
    private readonly ModulePairs[] _modules;

    /// <summary>For each module, where the weights of its own steps start. The last entry is their total.</summary>
    private readonly int[] _firstSteps;
    private readonly int _mostNodes;
    private readonly int _mostPairs;

    private StepPairs(CompiledStructure structure, Func<int, bool> takesSteps, AnalysisBudget budget)
    {
        _structure = structure;
        _modules = new ModulePairs[structure.Modules.Length];
        _firstSteps = new int[_modules.Length + 1];
        for (var index = 0; index < _modules.Length; index++)
        {
            var module = structure.Modules[index];
            _modules[index] = new(module, Array.ConvertAll(module.Inputs, StepsOf), budget);
            _firstSteps[index + 1] = _firstSteps[index] + _modules[index].Steps.Length;
            _mostNodes = Math.Max(_mostNodes, module.Size);
            _mostPairs = Math.Max(_mostPairs, _modules[index].Count);
        }

        Pair[] StepsOf(int input)
        {
            if (!structure.IsVariable(input))
            {
                return _modules[input - structure.VariableCount].Steps;
            }

            var count = takesSteps(input) ? structure.VariableStates[input] - 1 : 0;
            return [.. Enumerable.Range(0, count).Select(state => new Pair(state, state + 1))];
        }
    }

    /// <summary>Whether no step up can take the system from working to failed.</summary>
    public bool IsMonotone => Array.TrueForAll(_modules[^1].Steps, step => step.Before < step.After);

    public int WorkLength => _structure.ModuleOffsets[^1] + _firstSteps[^1] + _mostNodes + _mostPairs;

    /// <summary>Null if the structure is a plain view, which has cheaper ways, or if there are too many pairs.</summary>
    /// <param name="compact">From <see cref="LevelView.Compact"/>.</param>
    /// <param name="takesSteps">Whether a variable's steps are followed.</param>
    /// <param name="cancellation">Looked at for each input.</param>
    public static StepPairs? Of(CompiledStructure compact, Func<int, bool> takesSteps, CancellationToken cancellation)
    {
        try
        {
            return compact.HasOnlyBooleanModules ? null : new(compact, takesSteps, Coherence.NewBudget(cancellation));
        }
        catch (InvalidOperationException exception) when (SpentBudget.IsCauseOf(exception))
        {
            return null;
        }
    }

    /// <summary>For each step, the probability that it makes the system work, plus that it makes it fail, each times a factor.</summary>
    /// <param name="slots">The probabilities.</param>
    /// <param name="factors">(1, -1) gives the gradient.</param>
    /// <param name="results">By slot, that of the step's upper state.</param>
    /// <param name="work">Room for <see cref="WorkLength"/> numbers.</param>
    public void Weigh(
        ReadOnlySpan<double> slots,
        (double Rise, double Fall) factors,
        Span<double> results,
        Span<double> work
    )
    {
        var chances = work.Slice(0, _structure.ModuleOffsets[^1]);
        var weights = work.Slice(chances.Length, _firstSteps[^1]);
        var reach = work.Slice(chances.Length + weights.Length, _mostNodes);
        var means = work.Slice(chances.Length + weights.Length + reach.Length, _mostPairs);
        var inputs = ByInput.Probabilities(_structure, slots, chances, reach);
        var rootSteps = _modules[^1].Steps;
        for (var step = 0; step < rootSteps.Length; step++)
        {
            var isRise = rootSteps[step].Before < rootSteps[step].After;
            weights[_firstSteps[^2] + step] = isRise ? factors.Rise : factors.Fall;
        }

        // Parents first: each gives the steps of its inputs their weights.
        results.Slice(0, _structure.SlotCount).Clear();
        for (var index = _modules.Length - 1; index >= 0; index--)
        {
            var module = _structure.Modules[index];
            inputs.FindReach(module, reach);
            _modules[index].FindMeans(inputs, weights.Slice(_firstSteps[index]), means);
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var input = module.Inputs[position];
                var target = _structure.IsVariable(input)
                    ? results.Slice(_structure.Offsets[input] + 1)
                    : weights.Slice(_firstSteps[input - _structure.VariableCount]);
                _modules[index].WeighSteps(position, reach, means, target);
            }
        }
    }

    /// <summary>Two states, or two nodes: where things stand before a step and after it.</summary>
    private readonly record struct Pair(int Before, int After);

    /// <summary>The pairs of nodes that the steps of a module's inputs lead to, as a diagram of their own.</summary>
    private sealed class ModulePairs
    {
        private readonly Module _module;

        /// <summary>For each position, the pairs whose upper node tests it. Those of two terminals come last.</summary>
        private readonly List<int>[] _pairsAt;

        /// <summary>For each position, where each of its pairs goes on each state.</summary>
        private readonly int[][] _edges;

        /// <summary>For each position, the pair into which each step of its input splits each of its nodes.</summary>
        private readonly int[][] _splits;

        public ModulePairs(Module module, Pair[][] inputSteps, AnalysisBudget budget)
        {
            _module = module;
            _pairsAt = [.. Enumerable.Range(0, module.Inputs.Length + 1).Select(_ => new List<int>())];
            _edges = new int[module.Inputs.Length][];
            _splits = new int[module.Inputs.Length][];
            var numbers = new PairTable();
            List<Pair> pairs = [default];

            // Only the positions above add to a position's pairs, so they are complete when its turn comes.
            for (var position = 0; position < module.Inputs.Length; position++)
            {
                var steps = inputSteps[position];
                var states = module.InputStates[position];
                var splitCount = (long)module.WidthAt(position) * steps.Length;
                var edgeCount = (long)_pairsAt[position].Count * states;
                budget.Spend(splitCount + edgeCount);

                var splits = new int[splitCount];
                for (var split = 0; split < splits.Length; split++)
                {
                    var children = module.Children(module.FirstNode(position) + (split / steps.Length));
                    var step = steps[split % steps.Length];
                    splits[split] = NumberOf(children[step.Before], children[step.After]);
                }

                var edges = new int[edgeCount];
                for (var edge = 0; edge < edges.Length; edge++)
                {
                    var (before, after) = pairs[_pairsAt[position][edge / states]];
                    var state = edge % states;
                    edges[edge] = NumberOf(
                        module.Cofactor(before, position, state),
                        module.Cofactor(after, position, state)
                    );
                }

                _splits[position] = splits;
                _edges[position] = edges;
            }

            Count = pairs.Count;
            Steps = [.. _pairsAt[^1].Select(pair => pairs[pair])];

            int NumberOf(int before, int after)
            {
                if (before == after)
                {
                    return Met;
                }

                if (!numbers.TryGet(before, after, out var number))
                {
                    number = pairs.Count;
                    numbers.Add(before, after, number);
                    pairs.Add(new(before, after));
                    _pairsAt[Math.Min(module.PositionOf(before), module.PositionOf(after))].Add(number);
                }

                return number;
            }
        }

        public int Count { get; }

        /// <summary>The changes of the module's state that one step of one variable can cause.</summary>
        public Pair[] Steps { get; }

        /// <summary>For each pair, the mean weight of the module's step that it ends in.</summary>
        public void FindMeans(scoped in ByInput inputs, ReadOnlySpan<double> stepWeights, Span<double> means)
        {
            means[Met] = 0;
            for (var step = 0; step < Steps.Length; step++)
            {
                means[_pairsAt[^1][step]] = stepWeights[step];
            }

            for (var position = _edges.Length - 1; position >= 0; position--)
            {
                var chances = inputs[_module.Inputs[position]];
                var edges = _edges[position];
                var edge = 0;
                foreach (var pair in _pairsAt[position])
                {
                    var mean = 0.0;
                    foreach (var chance in chances)
                    {
                        mean += chance * means[edges[edge++]];
                    }

                    means[pair] = mean;
                }
            }
        }

        /// <summary>Writes the weight of each step of the input at a position. A path that skips the input is not split.</summary>
        public void WeighSteps(
            int position,
            ReadOnlySpan<double> reach,
            ReadOnlySpan<double> means,
            Span<double> weights
        )
        {
            var splits = _splits[position];
            weights = weights.Slice(0, splits.Length / _module.WidthAt(position));
            weights.Clear();
            var split = 0;
            for (var node = _module.FirstNode(position); node < _module.EndNode(position); node++)
            {
                foreach (ref var weight in weights)
                {
                    weight += reach[node] * means[splits[split++]];
                }
            }
        }
    }
}
