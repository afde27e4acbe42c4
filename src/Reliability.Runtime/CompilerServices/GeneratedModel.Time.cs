using System.Runtime.CompilerServices;
using Reliability.Time;

namespace Reliability.CompilerServices;

// The time functions of a model whose laws are all steady, exponential or Weibull.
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

        var table = (withRepair ? _withRepair : _withoutRepair) ?? MakeTable(withRepair);
        return Evaluate(table, t, LevelIndex(level), failure);
    }

    /// <summary>Takes ownership of the laws of the variables that change in time. The others keep their declared slots.</summary>
    /// <param name="rowOf">For each variable, its row, or -1 if it is steady.</param>
    /// <param name="rows">For each: the rate or scale, the shape or 0, the location, the start, the share and the repair rate.</param>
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

    [SkipLocalsInit]
    private unsafe double Evaluate(LifetimeTable table, double t, int level, bool failure)
    {
        var first = stackalloc double[table.SlotCount];
        table.Fill(t, first);
        var slots = new ReadOnlySpan<double>(first, table.SlotCount);
        return failure ? Unavailability(slots, level) : Availability(slots, level);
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
