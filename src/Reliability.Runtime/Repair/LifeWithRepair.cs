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
    /// <summary>States that the products for the bounds may keep in all, and the least that one gets.</summary>
    private const int KeptInAll = 600_000;
    private const int LeastKept = 50;

    /// <summary>Bounds are moved apart by this part, which is more than the solvers' rounding.</summary>
    private const double Widening = 1e-10;

    private const double LatestTime = 1e300;

    /// <summary>The most states of a cut chain, for each attempt. The last is solved however far apart its rates are.</summary>
    private static readonly int[] s_mostKept = [20_000, 2_500, 400];

    private readonly CompiledModel _model;
    private readonly int _level;
    private readonly VariableChains _variables;

    // A factor is plain if it needs no chain.
    private readonly bool _hasPlainFactors;
    private readonly int[] _plainVariables;

    // The states with which the factors that are chains hold, so that the view gives the reliability of the others.
    private readonly (int Variable, int State)[] _pinned;

    // Each is used where the one before is past the solvers' limits.
    private readonly Lazy<Factor[]>[] _attempts;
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
        _attempts =
        [
            .. s_mostKept.Select(kept => new Lazy<Factor[]>(() => Solved(chains, view, factors, wholes, kept))),
        ];
        _mean = new(() => FirstSolved(this, static (factors, life) => life.MeanBounds(factors)));
    }

    public GuaranteedBounds Mean => _mean.Value;

    /// <summary>Bounds on the logarithm of the reliability.</summary>
    public GuaranteedBounds LogReliabilityAt(double t)
    {
        var plain = PlainLogReliabilityAt(t);
        var chains = FirstSolved(t, static (factors, time) => LogBounds(factors, time));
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

    private GuaranteedBounds FirstSolved<T>(T argument, Func<Factor[], T, GuaranteedBounds> solve)
    {
        foreach (var attempt in _attempts.AsSpan(..^1))
        {
            try
            {
                return solve(attempt.Value, argument);
            }
            catch (ChainLimitException)
            {
                // The next attempt has smaller chains.
            }
        }

        return solve(_attempts[^1].Value, argument);
    }

    /// <summary>Takes the likeliest states of each factor whose whole chain is too large, and counts equal chains together.</summary>
    private Factor[] Solved(
        FactorChains chains,
        CompiledStructure view,
        List<Module> factors,
        List<PartChain?> wholes,
        int mostKept
    )
    {
        // The first attempt tries every whole chain.
        var mostWhole = mostKept == s_mostKept[0] ? int.MaxValue : mostKept;
        wholes = wholes.ConvertAll(whole => whole?.Chain.StateCount <= mostWhole ? whole : null);
        var cut = factors.Where((_, index) => wholes[index] is null);
        var products = cut.Sum(factor =>
            SeriesFactors.ModulesOf(view, factor).Sum(entry => entry.Module.Inputs.Length)
        );
        var meanKept = Math.Max(KeptInAll / Math.Max(1, products), LeastKept);
        var subject = $"The Markov chain of {_model.Name}";
        FactorLife Cut(Module factor) =>
            new(chains.Likeliest(factor, mostKept, meanKept), subject, SteadyHazard.Of(view, factor, _variables.Of));
        var lives = factors.Zip(wholes, (factor, whole) => whole is null ? Cut(factor) : new(whole, subject));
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

        // The integral works its way up to its last time. Asking for that first finds at once a chain that cannot get there.
        LogReliability(factors, LastTimeOfPlainFactors(), end);
        return _model.MeanOfLife(
            t => Math.Exp(PlainLogReliabilityAt(t) + LogReliability(factors, t, end)),
            _plainVariables
        );
    }

    /// <summary>The first power of two by which the plain factors have failed for certain, or else a time near the greatest.</summary>
    private double LastTimeOfPlainFactors()
    {
        var t = 1.0;
        while (t < LatestTime && Math.Exp(PlainLogReliabilityAt(t)) > 0)
        {
            t *= 2;
        }

        return t;
    }

    private readonly record struct Factor(FactorLife Life, int Copies);
}
