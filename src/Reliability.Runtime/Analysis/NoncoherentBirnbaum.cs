using System.Runtime.CompilerServices;
using Reliability.Core.Analysis;
using Reliability.Core.Structure;

namespace Reliability.Analysis;

/// <summary>
/// The probabilities of the direct and of the inverse derivative by every step of every variable. A gradient has only
/// their difference.
/// </summary>
/// <remarks>
/// Neighbouring children are walked side by side. The pairs that this meets are shared by all inputs of a module, and can
/// outnumber its nodes many times. Up to millions of them are laid out once, as a <see cref="RiseAndFallProgram"/>. More
/// are found again on each call, and kept in a cache of bounded size that forgets some.
/// </remarks>
internal sealed class NoncoherentBirnbaum
{
    /// <summary>
    /// A step is a pair that is worked out. Forgotten pairs count again, so this also ends a cache that thrashes.
    /// </summary>
    private const long MostSteps = 1_000_000_000;

    /// <summary>The cache stops growing here, at about 800 MB. Beyond that, time is spent in place of memory.</summary>
    private const int MostKept = 1 << 25;

    /// <summary>Small, since every module gets a cache. Lengths stay powers of two, so that a hash can be masked.</summary>
    private const int FirstLength = 16;

    private static readonly ConditionalWeakTable<CompiledStructure, Lazy<RiseAndFallProgram?>> s_programs = [];

    private readonly Module _module;
    private readonly double[][] _weights;
    private readonly AnalysisBudget _budget;
    private readonly Frame[] _path;
    private Known[] _cache = new Known[FirstLength];
    private long _stored;

    private NoncoherentBirnbaum(Module module, in ByInput weights, AnalysisBudget budget)
    {
        _module = module;
        _budget = budget;

        // Each pair on the path tests a later input than the one before it.
        _path = new Frame[module.Inputs.Length];
        _weights = new double[module.Inputs.Length][];
        for (var position = 0; position < _weights.Length; position++)
        {
            _weights[position] = weights[module.Inputs[position]].ToArray();
        }
    }

    /// <summary>For each slot but a variable's first, how a level's view changes by the step up to that state.</summary>
    public static RiseAndFall[] Of(CompiledStructure view, ReadOnlySpan<double> slots)
    {
        var results = new RiseAndFall[view.SlotCount];
        Fill(view, slots, results);
        return results;
    }

    /// <summary>The same into a span. It allocates only on a first call, or if the pairs are too many to lay out.</summary>
    public static void Fill(CompiledStructure view, ReadOnlySpan<double> slots, Span<RiseAndFall> results)
    {
        if (s_programs.GetValue(view, static view => new(() => RiseAndFallProgram.Of(view))).Value is { } program)
        {
            program.Run(slots, results);
        }
        else
        {
            Walk(view, slots, results);
        }
    }

    /// <summary>The same without a program.</summary>
    public static void Walk(CompiledStructure view, ReadOnlySpan<double> slots, Span<RiseAndFall> results)
    {
        var budget = new AnalysisBudget(
            "Splitting importance into its failure and repair parts",
            "Derivative gives the parts of one component.",
            MostSteps
        );
        var weights = ByInput.Probabilities(view, slots);
        results[..view.SlotCount].Clear();

        // How the whole changes when each module rises. The root is the whole, and parents are visited first.
        var byModule = new RiseAndFall[view.Modules.Length];
        byModule[^1] = new(Rise: 1, Fall: 0);
        for (var index = byModule.Length - 1; index >= 0; index--)
        {
            var module = view.Modules[index];
            var pairs = new NoncoherentBirnbaum(module, weights, budget);
            var reach = new double[module.Size];
            ConditionalPass<Likelihood>.TopDown(module, weights, reach);
            for (var position = module.Inputs.Length - 1; position >= 0; position--)
            {
                var input = module.Inputs[position];
                for (var state = 1; state < module.InputStates[position]; state++)
                {
                    var ofWhole = byModule[index].Through(pairs.OfStep(position, state, reach));
                    if (view.IsVariable(input))
                    {
                        results[view.Offsets[input] + state] = ofWhole;
                    }
                    else
                    {
                        byModule[input - view.VariableCount] = ofWhole;
                    }
                }
            }
        }
    }

    /// <summary>How the module changes by the step up to a state. Only paths through a node of the input can change.</summary>
    private RiseAndFall OfStep(int position, int state, double[] reach)
    {
        var sum = default(RiseAndFall);
        for (var node = _module.FirstNode(position); node < _module.EndNode(position); node++)
        {
            var children = _module.Children(node);
            sum = sum.Plus(reach[node], Between(children[state - 1], children[state]));
        }

        return sum;
    }

    /// <summary>The probabilities that two nodes lead to the terminals 0 and 1, and that they lead to 1 and 0.</summary>
    /// <remarks>Each is the mean over the states of the pair's top input. The path stands in for recursion.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RiseAndFall Between(int from, int to)
    {
        var depth = 0;
        while (true)
        {
            // A pair is kept in one direction only. The higher node is the one nearer the root.
            var lower = Math.Min(from, to);
            var higher = Math.Max(from, to);

            // Equal nodes never differ, and from terminal 0 to terminal 1 is a certain rise.
            var isPlain = higher < _module.Terminals || lower == higher;
            var known = isPlain ? new(lower, higher, new(higher - lower, 0)) : CacheEntry(lower, higher);
            if (known.Lower == lower && known.Higher == higher)
            {
                // Hand the result up the path, as far as it completes the pairs that wait.
                var change = from > to ? known.Change.Reversed : known.Change;
                for (; depth > 0; depth--)
                {
                    ref var waiting = ref _path[depth - 1];
                    var own = _weights[waiting.Position];
                    waiting.Sum = waiting.Sum.Plus(own[waiting.State], change);
                    waiting.State++;
                    if (waiting.State < own.Length)
                    {
                        break;
                    }

                    Keep(new(waiting.Lower, waiting.Higher, waiting.Sum));
                    change = waiting.IsReversed ? waiting.Sum.Reversed : waiting.Sum;
                }

                if (depth == 0)
                {
                    return change;
                }
            }
            else
            {
                _path[depth++] = new(lower, higher, _module.PositionOf(higher), IsReversed: from > to);
            }

            // The higher node tests the frame's input, but the lower may skip it.
            ref var frame = ref _path[depth - 1];
            from = _module.Cofactor(frame.Lower, frame.Position, frame.State);
            to = _module.Children(frame.Higher)[frame.State];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Known CacheEntry(int lower, int higher) =>
        ref _cache[PairTable.Hash(lower, higher) & (_cache.Length - 1)];

    private void Keep(in Known known)
    {
        _budget.Spend();
        CacheEntry(known.Lower, known.Higher) = known;
        _stored++;
        if (_stored > _cache.Length / 2 && _cache.Length < MostKept)
        {
            var old = _cache;
            _cache = new Known[2 * old.Length];
            foreach (var kept in old)
            {
                // The higher node of a kept pair is never a terminal, so 0 marks an unused entry.
                if (kept.Higher != 0)
                {
                    CacheEntry(kept.Lower, kept.Higher) = kept;
                }
            }
        }
    }

    private readonly record struct Known(int Lower, int Higher, RiseAndFall Change);

    /// <summary>A pair that is being worked out. Its sum covers the states before the current one.</summary>
    private record struct Frame(int Lower, int Higher, int Position, bool IsReversed)
    {
        public int State { get; set; }

        public RiseAndFall Sum { get; set; }
    }
}
