namespace Reliability.Core.Laws;

/// <summary>The probabilities of one of the <see cref="LifetimeRows"/> at time 0 and in the long run.</summary>
/// <remarks>These are fields because a program's first call would have to compile each property.</remarks>
internal readonly struct LifetimeEnds
{
    public readonly double FailedAtStart;
    public readonly double WorkingAtStart;
    public readonly double FailedAtEnd;
    public readonly double WorkingAtEnd;

    /// <summary>It starts working and ends failed, so that start and end need no mixing.</summary>
    public readonly bool IsPlain;

    public LifetimeEnds(double[] numbers, int row, bool withRepair)
    {
        var first = row * LifetimeRows.Columns;
        var rate = numbers[first + LifetimeRows.RateOrScale];
        var repairRate = withRepair ? numbers[first + LifetimeRows.RepairRate] : 0;
        var initial = numbers[first + LifetimeRows.Initial];
        var share = numbers[first + LifetimeRows.Share];

        // A complement 1 - share q is taken as (1 - share) + share p, which keeps the digits of a small p.
        FailedAtStart = share * initial;
        WorkingAtStart = 1 - share + (share * (1 - initial));
        FailedAtEnd = share * (rate / (rate + repairRate));
        WorkingAtEnd = 1 - share + (share * (repairRate / (rate + repairRate)));
        IsPlain = initial == 0 && share == 1 && repairRate == 0;
    }
}
