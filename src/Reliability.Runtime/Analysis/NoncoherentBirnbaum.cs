using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>The probabilities that a Boolean function rises, and that it falls, when an input takes one step up.</summary>
internal readonly record struct Flip(double Rise, double Fall)
{
    public Flip Reversed => new(Fall, Rise);

    public Flip Plus(double weight, Flip other) => new(Rise + (weight * other.Rise), Fall + (weight * other.Fall));

    /// <summary>The chain rule: the flip of the whole, where this is its flip by a module and the module flips as given.</summary>
    public Flip Through(Flip module) =>
        new((Rise * module.Rise) + (Fall * module.Fall), (Rise * module.Fall) + (Fall * module.Rise));
}

/// <summary>The probabilities of the direct and of the inverse derivative by every step of every variable. A gradient has only their difference.</summary>
/// <remarks>
/// Neighbouring children are walked side by side. The pairs that this meets are shared by all inputs of a module, and can
/// outnumber its nodes many times, so they are kept in a cache of bounded size that forgets some.
/// </remarks>
internal sealed class Flips
{
    private const long Steps = 1_000_000_000;
    private const int MostKept = 1 << 25;

    private readonly Module _module;
    private readonly double[][] _weights;
    private readonly AnalysisBudget _budget;
    private readonly Frame[] _path;
    private Known[] _cache = new Known[16];
    private long _stored;

    private Flips(Module module, in ByInput weights, AnalysisBudget budget)
    {
        (_module, _budget, _weights, _path) = (
            module,
            budget,
            new double[module.Inputs.Length][],
            new Frame[module.Inputs.Length]
        );
        for (var position = 0; position < _weights.Length; position++)
        {
            _weights[position] = weights[module.Inputs[position]].ToArray();
        }
    }

    /// <summary>For each slot but a variable's first, the flip of a level's view by the step up to that state.</summary>
    public static Flip[] Of(CompiledStructure view, ReadOnlySpan<double> slots)
    {
        var budget = new AnalysisBudget(
            "Splitting importance into its failure and repair parts",
            "Derivative gives the parts of one component.",
            Steps
        );
        var weights = ByInput.Probabilities(view, slots);
        var (results, byModule) = (new Flip[view.SlotCount], new Flip[view.Modules.Length]);
        byModule[^1] = new(1, 0);
        for (var index = byModule.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            var (pairs, reach) = (new Flips(module, weights, budget), new double[module.Size]);
            ConditionalPass<Likelihood>.TopDown(module, weights, reach);
            for (var position = module.Inputs.Length - 1; position >= 0; position--)
            {
                var input = module.Inputs[position];
                for (var state = 1; state < module.InputStates[position]; state++)
                {
                    var flip = default(Flip);
                    for (var node = module.FirstNode(position); node < module.EndNode(position); node++)
                    {
                        flip = flip.Plus(
                            reach[node],
                            pairs.Between(module.Children(node)[state - 1], module.Children(node)[state])
                        );
                    }

                    (
                        view.IsVariable(input)
                            ? ref results[view.Offsets[input] + state]
                            : ref byModule[input - view.VariableCount]
                    ) = byModule[index].Through(flip);
                }
            }
        }

        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Flip Between(int from, int to)
    {
        var depth = 0;
        while (true)
        {
            // The higher node is the one nearer the root.
            var (lower, higher) = (Math.Min(from, to), Math.Max(from, to));
            var known =
                higher < _module.Terminals || lower == higher
                    ? new(lower, higher, new(higher - lower, 0))
                    : Place(lower, higher);
            if (known.Lower == lower && known.Higher == higher)
            {
                var flip = from > to ? known.Flip.Reversed : known.Flip;
                for (; depth > 0; depth--)
                {
                    ref var waiting = ref _path[depth - 1];
                    var own = _weights[waiting.Position];
                    waiting.Sum = waiting.Sum.Plus(own[waiting.State], flip);
                    if (++waiting.State < own.Length)
                    {
                        break;
                    }

                    Keep(new(waiting.Lower, waiting.Higher, waiting.Sum));
                    flip = waiting.IsReversed ? waiting.Sum.Reversed : waiting.Sum;
                }

                if (depth == 0)
                {
                    return flip;
                }
            }
            else
            {
                _path[depth++] = new(lower, higher, _module.PositionOf(higher), from > to);
            }

            ref var frame = ref _path[depth - 1];
            (from, to) = (
                _module.Cofactor(frame.Lower, frame.Position, frame.State),
                _module.Children(frame.Higher)[frame.State]
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Known Place(int lower, int higher) => ref _cache[PairTable.Hash(lower, higher) & (_cache.Length - 1)];

    private void Keep(in Known known)
    {
        _budget.Spend();
        Place(known.Lower, known.Higher) = known;
        if (++_stored > _cache.Length / 2 && _cache.Length < MostKept)
        {
            var old = _cache;
            _cache = new Known[2 * old.Length];
            foreach (var kept in old)
            {
                if (kept.Higher != 0)
                {
                    Place(kept.Lower, kept.Higher) = kept;
                }
            }
        }
    }

    private readonly record struct Known(int Lower, int Higher, Flip Flip);

    private record struct Frame(int Lower, int Higher, int Position, bool IsReversed)
    {
        public int State { get; set; }

        public Flip Sum { get; set; }
    }
}
