namespace Reliability.Core.Laws;

/// <summary>
/// A channel of a safety function. Diagnostics send some failures to repair at once, a proof test finds others, and the
/// rest are never found. Those last can strike in any state, so they are a lifetime of their own, in series.
/// </summary>
internal static class ProofTests
{
    /// <summary>Below this product of the faster rate and the time, the closed form of an integral would cancel.</summary>
    private const double SeriesBelow = 0.5;

    /// <summary>The first term that is left out is below 17 × 0.5^16 / 18!, which is 4e-20.</summary>
    private const int SeriesTerms = 16;

    /// <param name="x">The <see cref="ProofTestInput"/>, each in its domain.</param>
    public static ComplementPair WithRepair(ReadOnlySpan<double> x)
    {
        var t = x[ProofTestInput.Time];
        var interval = x[ProofTestInput.Interval];
        var first = x[ProofTestInput.FirstTest];
        var undetected = x[ProofTestInput.Rate] * (1 - x[ProofTestInput.Detected]);
        var hiddenRate = undetected * x[ProofTestInput.Coverage];
        var detectedRate = x[ProofTestInput.Rate] * x[ProofTestInput.Detected];
        var (down, up) =
            x[ProofTestInput.RepairTakesTime] == 0
                ? PeriodicTests.Perfect(hiddenRate, interval, first, t)
                : Tested(new(detectedRate, hiddenRate, x[ProofTestInput.RepairRate]), interval, first, t);

        var (lost, spared) = FailureLaws.Exponential(undetected * (1 - x[ProofTestInput.Coverage]), t);
        return new(Math.Min(1, down + (up * lost)), up * spared);
    }

    private static ComplementPair Tested(Rates rates, double interval, double first, double t)
    {
        var untilFirst = Wait(rates, Math.Min(t, first)).Working;
        if (!TestClock.HasBegun(first, t))
        {
            return untilFirst.DownAndUp;
        }

        var clock = TestClock.JustBefore(interval, first, t);
        if (clock.IsUndefined)
        {
            return ComplementPair.Undefined;
        }

        var beforeLastTest = TestAndWait(rates, interval).Repeat(clock.Periods, untilFirst);
        return TestAndWait(rates, clock.Rest).Move(beforeLastTest).DownAndUp;
    }

    /// <summary>The test sends a hidden failure to repair, so from then on the two states fare alike.</summary>
    private static TestedStep TestAndWait(Rates rates, double duration)
    {
        var wait = Wait(rates, duration);
        return wait with { Hidden = wait.InRepair };
    }

    /// <summary>
    /// Between tests, working and in repair form a chain M of two states that leaks into hidden failure. With -slow and
    /// -fast its eigenvalues, exp(M t) = exp(-fast t) I + mix (M + fast I), and no entry of that is negative.
    /// </summary>
    private static TestedStep Wait(Rates rates, double t)
    {
        var scale = rates.Detected + rates.Hidden + rates.Repair;
        if (scale == 0)
        {
            return new(Working: new(1, 0, 0), Hidden: new(0, 1, 0), InRepair: new(0, 0, 1));
        }

        // In a unit of time in which the rates sum to 1, no square of one overflows.
        var detected = rates.Detected / scale;
        var hidden = rates.Hidden / scale;
        var repair = rates.Repair / scale;
        var time = Math.Min(scale * t, double.MaxValue);

        var lead = repair - detected - hidden;
        var gap = Math.Sqrt((lead * lead) + (4 * detected * repair));
        var fast = (1 + gap) / 2;
        var slow = hidden * repair / fast;

        // The diagonal of M + fast I is (gap ± lead) / 2. Its product is known, which gives the entry that would cancel.
        var larger = (gap + Math.Abs(lead)) / 2;
        var smaller = larger == 0 ? 0 : detected * repair / larger;
        var keepsWorking = lead >= 0 ? larger : smaller;
        var keepsRepairing = lead >= 0 ? smaller : larger;

        var (slowGone, slowLeft) = FailureLaws.Exponential(slow, time);
        var (gapGone, gapLeft) = FailureLaws.Exponential(gap, time);
        var fastLeft = slowLeft * gapLeft;
        var fastGone = slowGone + (slowLeft * gapGone);
        var mix = slowLeft * (gap == 0 ? time : gapGone / gap);

        // A hidden failure comes at its rate during the time spent working, which takes the integrals of both terms.
        var slowIntegral = slowGone == 0 ? time : slowGone / slow;
        var mixIntegral = fast * time < SeriesBelow ? MixIntegral(slow, fast, time) : (slowIntegral - mix) / fast;
        var timeWorking = (fastGone / fast) + (keepsWorking * mixIntegral);
        return new(
            Working: new(fastLeft + (mix * keepsWorking), hidden * timeWorking, mix * detected),
            Hidden: new(0, 1, 0),
            InRepair: new(mix * repair, hidden * repair * mixIntegral, fastLeft + (mix * keepsRepairing))
        );
    }

    /// <summary>t² Σ (-1)^n h(n) / (n + 2)!, where h(n) is the sum of all products of n factors slow t and fast t.</summary>
    private static double MixIntegral(double slow, double fast, double t)
    {
        var slowPower = 1.0;
        var products = 1.0;
        var factor = 0.5;
        var sum = factor;
        for (var n = 1; n < SeriesTerms; n++)
        {
            slowPower *= slow * t;
            products = (products * fast * t) + slowPower;
            factor /= -(n + 2);
            sum += factor * products;
        }

        return t * t * sum;
    }

    /// <summary>From working to repair, from working to a hidden failure, and from repair to working.</summary>
    private readonly record struct Rates(double Detected, double Hidden, double Repair);
}
