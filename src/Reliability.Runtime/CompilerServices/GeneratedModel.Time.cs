using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Reliability.Core.Laws;
using Reliability.Core.Primitives;
using Reliability.Time;

namespace Reliability.CompilerServices;

// The time functions of a model whose laws are all steady, exponential, Weibull or those of perfect periodic tests.
public abstract partial class GeneratedModel
{
    /// <summary>The slots at a time lie on the stack. Kernels are written for far fewer.</summary>
    private const int MostSlotsOnStack = 4_096;

    private int[] _rowOf = [];
    private double[] _lifetimes = [];
    private double _latestWithoutRepair = double.NegativeInfinity;
    private double _latestWithRepair = double.NegativeInfinity;

    // Two threads may each make one. Both are the same, and never change.
    private LifetimeTable? _withoutRepair;
    private LifetimeTable? _withRepair;

    /// <summary>The probability that the system is at least at the level at a time, or else below it, by the declared laws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double t, SystemLevel level, bool withRepair, bool failure)
    {
        // Whatever may have to be refused is left to the model, a time that is NaN too.
        var latest = withRepair ? _latestWithRepair : _latestWithoutRepair;
        if (!(t >= 0 && t <= latest))
        {
            return ByTables(t, level, withRepair, failure);
        }

        return Evaluate(t, LevelIndex(level), withRepair, failure);
    }

    /// <summary>Takes ownership of the laws of the variables that change in time. The others keep their declared slots.</summary>
    /// <param name="rowOf">For each variable, its row, or -1 if it is steady.</param>
    /// <param name="rows">
    /// For each: the rate or scale, the shape or 0, the location, the start, the share, the repair rate, the interval of tests
    /// or 0, and the first test.
    /// </param>
    /// <param name="latestWithoutRepair">The time up to which the rows give the reliability; negative if they never do.</param>
    /// <param name="latestWithRepair">The same for the availability.</param>
    protected void SetLifetimes(int[] rowOf, double[] rows, double latestWithoutRepair, double latestWithRepair)
    {
        if (DeclaredSlots is { Length: <= MostSlotsOnStack })
        {
            _rowOf = rowOf;
            _lifetimes = rows;
            _latestWithoutRepair = latestWithoutRepair;
            _latestWithRepair = latestWithRepair;
        }
    }

    /// <summary>1 - exp(y) and exp(y) for each y of 0 or less, both with all their digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static (Vector256<double> Settled, Vector256<double> Unsettled) Decay(Vector256<double> exponents)
    {
        if (Vector<double>.Count >= Vector256<double>.Count)
        {
            var whole = VectorLaws.Exponential(exponents.AsVector());
            return (whole.Failed.AsVector256(), whole.Working.AsVector256());
        }

        return DecayInHalves(exponents);
    }

    /// <summary>The probability of a state that moves from its value at the start to that of the long run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector256<double> Weigh(
        Vector256<double> settled,
        Vector256<double> atEnd,
        Vector256<double> unsettled,
        Vector256<double> atStart
    ) => Vector256.MinNative(Vector256<double>.One, (atEnd * settled) + (atStart * unsettled));

    /// <summary>The cumulative hazard of a Weibull lifetime.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static double WeibullHazard(double scale, double shape, double location, double t) =>
        FailureLaws.WeibullHazard(scale, shape, location == 0 ? t : Nearly.Difference(t, location));

    /// <summary>The time since the latest periodic test, or else since the start.</summary>
    protected static double SinceTest(double interval, double first, double t) =>
        PeriodicTests.SinceTest(interval, first, t);

    /// <summary>As <see cref="At"/>, for a time at which the lifetimes hold. Unless it is overridden, this reads their rows.</summary>
    [SkipLocalsInit]
    protected virtual unsafe double Evaluate(double t, int level, bool withRepair, bool failure)
    {
        var table = (withRepair ? _withRepair : _withoutRepair) ?? MakeTable(withRepair);
        var first = stackalloc double[table.SlotCount];
        table.Fill(t, first);
        var slots = new ReadOnlySpan<double>(first, table.SlotCount);
        return failure ? Unavailability(slots, level) : Availability(slots, level);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vector256<double>, Vector256<double>) DecayInHalves(Vector256<double> exponents)
    {
        var lower = VectorLaws.Exponential(exponents.GetLower().AsVector());
        var upper = VectorLaws.Exponential(exponents.GetUpper().AsVector());
        return (
            Vector256.Create(lower.Failed.AsVector128(), upper.Failed.AsVector128()),
            Vector256.Create(lower.Working.AsVector128(), upper.Working.AsVector128())
        );
    }

    private LifetimeTable MakeTable(bool withRepair)
    {
        ref var table = ref withRepair ? ref _withRepair : ref _withoutRepair;
        return table = new(Offsets, _rowOf, _lifetimes, DeclaredSlots!, withRepair);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ByTables(double t, SystemLevel level, bool withRepair, bool failure) =>
        Model.EvaluateLawsAt(t, level, withRepair, failure);
}
