using Reliability.Core.Chains;
using Reliability.Core.Structure;
using Reliability.Evaluation;

namespace Reliability.Repair;

/// <summary>The time until a system first drops below one level, while its components are repaired.</summary>
/// <remarks>
/// Factors in series are solved apart. One in which repair makes no difference keeps its own laws, whatever they are.
/// Each other is a chain. If that is too large, only its likeliest states are kept, which bounds the life from both sides.
/// </remarks>
internal sealed class LifeWithRepair
{
    /// <summary>States that the products for the bounds may keep in all, and the most and the least that one gets.</summary>
    private const int KeptInAll = 1_000_000;
    private const int MostKept = 20_000;
    private const int LeastKept = 50;

    /// <summary>A chain of this size is solved however far apart its rates are.</summary>
    private const int AlwaysSolved = 400;

    /// <summary>Bounds are moved apart by this part, which is more than the solvers' rounding.</summary>
    private const double Widening = 1e-10;

    private readonly CompiledModel _model;
    private readonly int _level;
    private readonly VariableChains _variables;

    // A factor is plain if it needs no chain.
    private readonly bool _hasPlainFactors;
    private readonly int[] _plainVariables;

    // The states with which the factors that are chains hold, so that the view gives the reliability of the others.
    private readonly (int Variable, int State)[] _pinned;

    // The second is used where the first is past the solvers' limits.
    private readonly Factor[] _fine;
    private readonly Lazy<Factor[]> _coarse;
    private readonly Lazy<GuaranteedBounds> _mean;

    public LifeWithRepair(CompiledModel model, int level)
    {
        _model = model;
        _level = level;
        var variables = new VariableChains(model);
        _variables = variables;
        var view = variables.Evaluator.View(level);
        var byNeed = SeriesFactors.Of(view).ToLookup(factor => NeedsChain(view, factor, variables));
        var factors = byNeed[true].ToList();
        _hasPlainFactors = byNeed[false].Any();
        _plainVariables = variables.Members(
            byNeed[false].SelectMany(factor => SeriesFactors.VariablesOf(view, factor))
        );
        _pinned = [.. factors.SelectMany(factor => SeriesFactors.StatesThatHold(view, factor))];

        var chains = new FactorChains(view, variables.Of);
        var wholes = factors.ConvertAll(chains.Whole);
        _fine = Solved(chains, view, factors, wholes, MostKept);
        _coarse = new(() =>
        {
            var small = wholes.ConvertAll(whole => whole?.Chain.StateCount <= AlwaysSolved ? whole : null);
            return Solved(chains, view, factors, small, AlwaysSolved);
        });
        _mean = new(FindMean);
    }

    public GuaranteedBounds Mean => _mean.Value;

    /// <summary>Bounds on the logarithm of the reliability.</summary>
    public GuaranteedBounds LogReliabilityAt(double t)
    {
        var plain = PlainLogReliabilityAt(t);
        GuaranteedBounds chains;
        try
        {
            chains = LogBounds(_fine, t);
        }
        catch (ChainLimitException)
        {
            chains = LogBounds(_coarse.Value, t);
        }

        return new(plain + chains.Lower, plain + chains.Upper);
    }

    private static bool NeedsChain(CompiledStructure view, Module factor, VariableChains variables)
    {
        // A component that is in series on its own fails the system before any repair of it can start.
        if (factor.Inputs is [var only] && view.IsVariable(only) && variables.FirstFailsAsWithoutRepair(only))
        {
            return false;
        }

        return SeriesFactors.VariablesOf(view, factor).Any(variables.CanRecover);
    }

    private static bool AreExact(Factor[] factors) => Array.TrueForAll(factors, factor => factor.Life.IsExact);

    private static GuaranteedBounds LogBounds(Factor[] factors, double t)
    {
        var shortest = LogReliability(factors, t, LifeEnd.Shortest);
        if (AreExact(factors))
        {
            return new(shortest, shortest);
        }

        return new(shortest * (1 + Widening), LogReliability(factors, t, LifeEnd.Longest) * (1 - Widening));
    }

    private static double LogReliability(Factor[] factors, double t, LifeEnd end)
    {
        var sum = 0.0;
        foreach (var (life, copies) in factors)
        {
            sum += copies * life.LogReliabilityAt(t, end);
        }

        return sum;
    }

    /// <summary>Takes the likeliest states of each factor that has no whole chain, and counts equal chains together.</summary>
    private Factor[] Solved(
        FactorChains chains,
        CompiledStructure view,
        List<Module> factors,
        List<PartChain?> wholes,
        int mostKept
    )
    {
        var cut = factors.Where((_, index) => wholes[index] is null);
        var products = cut.Sum(factor => SeriesFactors.VariablesOf(view, factor).Count());
        var kept = Math.Clamp(KeptInAll / Math.Max(1, products), LeastKept, mostKept);
        var subject = $"The Markov chain of {_model.Name}";
        var lives = factors.Zip(wholes, (factor, whole) =>
            new FactorLife(whole ?? chains.Likeliest(factor, kept), subject)
        );
        return [.. lives.CountBy(life => life).Select(count => new Factor(count.Key, count.Value))];
    }

    private double PlainLogReliabilityAt(double t)
    {
        if (!_hasPlainFactors)
        {
            return 0;
        }

        var evaluator = _variables.Evaluator;
        var offsets = evaluator.Structure.Offsets;
        using var slots = Scratch.Rent(evaluator.Structure.SlotCount);
        _variables.FillWithoutRepair(t, slots.Span);
        foreach (var (variable, state) in _pinned)
        {
            var states = slots.Span[offsets[variable]..offsets[variable + 1]];
            states.Clear();
            states[state] = 1;
        }

        var reliability = evaluator.Evaluate(slots.Span, _level, failure: false);
        return FactorLife.Logarithm(reliability, evaluator.Evaluate(slots.Span, _level, failure: true));
    }

    private GuaranteedBounds FindMean()
    {
        try
        {
            return MeanBounds(_fine);
        }
        catch (ChainLimitException)
        {
            return MeanBounds(_coarse.Value);
        }
    }

    private GuaranteedBounds MeanBounds(Factor[] factors)
    {
        var shortest = MeanOf(factors, LifeEnd.Shortest);
        if (AreExact(factors))
        {
            return new(shortest, shortest);
        }

        return new(shortest * (1 - Widening), MeanOf(factors, LifeEnd.Longest) * (1 + Widening));
    }

    private double MeanOf(Factor[] factors, LifeEnd end)
    {
        if (!_hasPlainFactors && factors is [{ Copies: 1 } only])
        {
            return only.Life.Mean(end);
        }

        return _model.MeanOfLife(
            t => Math.Exp(PlainLogReliabilityAt(t) + LogReliability(factors, t, end)),
            _plainVariables
        );
    }

    private readonly record struct Factor(FactorLife Life, int Copies);
}
