using System.Collections.Concurrent;
using Reliability.Core.Laws;
using Reliability.Repair;
using Reliability.Time;

namespace Reliability;

// The time until the system first fails, while its components are repaired.
public sealed partial class CompiledModel
{
    /// <summary>Bounds that differ by less than this part give the figure to its promised accuracy.</summary>
    private const double ClosedBounds = 1e-9;

    private ConcurrentDictionary<int, Lazy<LifeWithRepair>>? _livesWithRepair;

    /// <summary>The probability that the system has never been below the level by a time, while components are repaired.</summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent, lacks data or has a law that no Markov chain can hold; or its chain is too large, and
    /// <see cref="UnreliabilityWithRepairBoundsAt"/> is all that is known.
    /// </exception>
    public double ReliabilityWithRepairAt(double t, SystemLevel level = default)
    {
        RequireExact();
        var (lower, upper) = LifeWithRepair(level).LogReliabilityAt(TimeEvaluator.Checked(t));
        var bounds = new GuaranteedBounds(Math.Exp(lower), Math.Exp(upper));
        return AreClosed(bounds)
            ? bounds.Lower
            : throw OnlyBounded("reliability", bounds, nameof(UnreliabilityWithRepairBoundsAt));
    }

    /// <summary>The probability that the system has been below the level by a time, while components are repaired.</summary>
    /// <inheritdoc cref="ReliabilityWithRepairAt" path="/exception" />
    public double UnreliabilityWithRepairAt(double t, SystemLevel level = default)
    {
        RequireExact();
        var bounds = UnreliabilityWithRepairBoundsAt(t, level);
        return AreClosed(bounds)
            ? bounds.Upper
            : throw OnlyBounded("unreliability", bounds, nameof(UnreliabilityWithRepairBoundsAt));
    }

    /// <summary>
    /// The mean time until the system first drops below the level, while components are repaired. It is infinite if the
    /// system may never fail.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent, lacks data or has a law that no Markov chain can hold; or its chain is too large, and
    /// <see cref="MttfWithRepairBounds"/> is all that is known.
    /// </exception>
    public double MttfWithRepair(SystemLevel level = default)
    {
        RequireExact();
        var bounds = MttfWithRepairBounds(level);
        return AreClosed(bounds)
            ? bounds.Lower
            : throw OnlyBounded("mean time to failure", bounds, nameof(MttfWithRepairBounds));
    }

    /// <summary>Bounds on <see cref="UnreliabilityWithRepairAt"/>, also where its Markov chain is too large.</summary>
    /// <exception cref="InvalidOperationException">
    /// The model is noncoherent, lacks data or has a law that no Markov chain can hold.
    /// </exception>
    public GuaranteedBounds UnreliabilityWithRepairBoundsAt(double t, SystemLevel level = default)
    {
        RequireExact();
        // Subtracting from 0, unlike negating, never gives -0.
        var (lower, upper) = LifeWithRepair(level).LogReliabilityAt(TimeEvaluator.Checked(t));
        return new(0 - SpecialFunctions.ExpM1(upper), 0 - SpecialFunctions.ExpM1(lower));
    }

    /// <summary>Bounds on <see cref="MttfWithRepair"/>, also where its Markov chain is too large. The upper may be infinite.</summary>
    /// <inheritdoc cref="UnreliabilityWithRepairBoundsAt" path="/exception" />
    public GuaranteedBounds MttfWithRepairBounds(SystemLevel level = default)
    {
        RequireExact();
        return LifeWithRepair(level).Mean;
    }

    private LifeWithRepair LifeWithRepair(SystemLevel level)
    {
        var index = LevelIndex(level);

        // A lifetime method may read a setting, so what follows from one is not kept.
        if (Lifetimes.Length > 0)
        {
            return NewLifeWithRepair(index).Value;
        }

        var lives = LazyInitializer.EnsureInitialized(ref _livesWithRepair, () =>
            new(concurrencyLevel: 1, capacity: 1)
        );
        return lives.GetOrAdd(index, static (index, model) => model.NewLifeWithRepair(index), this).Value;
    }

    /// <summary>The integral of a reliability with repair, in which these variables follow their laws without repair.</summary>
    internal double MeanOfLife(Func<double, double> reliabilityAt, int[] variables)
    {
        void Reliability(ReadOnlySpan<double> times, Span<double> results)
        {
            for (var i = 0; i < times.Length; i++)
            {
                results[i] = reliabilityAt(times[i]);
            }
        }

        var mean = IntegralOf(Reliability, variables, out var error);
        if (error <= MttfTolerance * mean)
        {
            return mean;
        }

        throw new InvalidOperationException(
            $"The mean time to failure with repair of {Name} is only known to be "
                + FormattableString.Invariant($"about {mean:G6} ± {error:G2}: ")
                + "a lifetime method or expression is not smooth, or has too few digits."
        );
    }

    private static bool AreClosed(GuaranteedBounds bounds) => bounds.Upper <= bounds.Lower * (1 + ClosedBounds);

    /// <summary>Lazy, so that threads which ask at once make the chains only once.</summary>
    private Lazy<LifeWithRepair> NewLifeWithRepair(int level) =>
        new(() =>
        {
            const string Measure = "life with repair";
            RequireLife(Measure, default, Regime.WithoutRepair);
            return new(this, level);
        });

    private InvalidOperationException OnlyBounded(string measure, GuaranteedBounds bounds, string method) =>
        new(
            $"The Markov chain of {Name} is too large to give its {measure} with repair to nine digits. "
                + FormattableString.Invariant($"It lies between {bounds.Lower:G10} and {bounds.Upper:G10}. ")
                + $"Call {method} to accept bounds."
        );
}
