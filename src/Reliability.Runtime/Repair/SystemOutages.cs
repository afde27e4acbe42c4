using Reliability.Core.Chains;
using Reliability.Core.Structure;

namespace Reliability.Repair;

/// <summary>The length of a system's outages below one level, in the long run.</summary>
/// <remarks>
/// The chains of the variables are joined, likeliest states first. They are independent, so a state's long-run probability is
/// a product, and nothing has to be solved for it. Outages that begin in or pass through a state that is left out may be of
/// any length. Their share is known, because the diagram gives the frequency of all outages, and that makes the bounds.
/// </remarks>
internal sealed class SystemOutages
{
    /// <summary>Bounds are moved apart by this much, which is more than the solver's rounding.</summary>
    private const double Widening = 1e-10;

    /// <summary>States that the products of one attempt may keep in all, and the least that one gets.</summary>
    private const int KeptInAll = 400_000;
    private const int LeastKept = 50;

    /// <summary>The most states of a product, for each attempt.</summary>
    private static readonly int[] s_mostKept = [1_000, 8_000, 70_000];

    private readonly double _frequency;
    private readonly Lazy<Attempt>[] _attempts;

    /// <param name="model">A coherent model with a long run.</param>
    /// <param name="level">The index of the level.</param>
    /// <param name="frequency">How often the system drops below it, which is above 0.</param>
    public SystemOutages(CompiledModel model, int level, double frequency)
    {
        _frequency = frequency;
        var variables = new VariableChains(model);
        var view = variables.Evaluator.View(level);
        var subject = $"The Markov chain of {model.Name}";
        var parts = SeriesFactors
            .VariablesOf(view, view.Root)
            .ToDictionary(variable => variable, variable => InLongRun(model, variables, variable, subject));
        _attempts = [.. s_mostKept.Select(kept => new Lazy<Attempt>(() => Join(view, parts, kept, subject)))];
    }

    /// <summary>Bounds on the share of outages that are over after a time. It stops at the first that are close enough.</summary>
    public GuaranteedBounds OverAfter(double t, Func<GuaranteedBounds, bool> areClosed)
    {
        var bounds = BoundsOf(_attempts[0].Value, t);
        foreach (var attempt in _attempts.AsSpan(1))
        {
            if (areClosed(bounds))
            {
                break;
            }

            try
            {
                bounds = BoundsOf(attempt.Value, t);
            }
            catch (ChainLimitException)
            {
                // The bounds from the smaller chain still hold.
                break;
            }
        }

        return bounds;
    }

    private static PartChain InLongRun(CompiledModel model, VariableChains variables, int variable, string subject)
    {
        if (variables.TryOf(variable) is { } part)
        {
            return part with { Weights = ChainOutcome.LongRun(part.Chain, subject) };
        }

        var (why, advice) = model.Data.Laws[variable].IsShare
            ? ("is a common-cause share of a probability", "Give its group SplitRate = true")
            : (variables.WhyNoChain(variable), "Give it constant rates or [Transition] attributes");
        throw new InvalidOperationException(
            $"The maintainability of {model.Name} cannot be computed: {model.TimeEvaluator.NameOf(variable)} {why}, "
                + $"which a Markov chain cannot hold. {advice}. MeanDownTime needs no chain."
        );
    }

    private static Attempt Join(CompiledStructure view, Dictionary<int, PartChain> parts, int mostKept, string subject)
    {
        var products = SeriesFactors.ModulesOf(view, view.Root).Sum(entry => entry.Module.Inputs.Length);
        var meanKept = Math.Max(KeptInAll / products, LeastKept);
        var joined = new FactorChains(view, variable => parts[variable], endsAtFailure: false).Likeliest(
            view.Root,
            mostKept,
            meanKept
        );

        // The labels are the terminals of the root, and past those that of the lost state.
        int SideOf(int state) => Math.Min(joined.Chain.Labels[state], OutageChain.Lost);
        return new(new(joined.Chain, joined.Weights, SideOf, subject), IsWhole: joined.Lost is null);
    }

    private GuaranteedBounds BoundsOf(Attempt attempt, double t)
    {
        // No outage is over at once, whatever state it begins in.
        var (over, lasting) = attempt.Outages.After(t);
        if (attempt.IsWhole || t == 0)
        {
            return new(over, over);
        }

        var followed = Math.Min(1, attempt.Outages.Frequency / _frequency);
        return new(followed * over * (1 - Widening), Math.Min(1, 1 - (followed * lasting) + Widening));
    }

    private sealed record Attempt(OutageChain Outages, bool IsWhole);
}
