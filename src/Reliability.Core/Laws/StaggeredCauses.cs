namespace Reliability.Core.Laws;

/// <summary>
/// A common cause fails all members at once, but staggered tests find it in one after another. So there is an event for
/// each set of members: that some past cause is still to be mended in exactly those. Causes come as a Poisson process, and
/// each falls into one set, so these events are independent. That is exact if repair is instant. Otherwise it gives each
/// cause a repair of its own, which errs on the safe side where two meet in one member.
/// </summary>
internal static class StaggeredCauses
{
    /// <summary>Earlier causes are left out once all of them together could add only this part.</summary>
    private const double Negligible = 1e-17;

    /// <summary>Bounds the work if repair takes many thousand intervals.</summary>
    private const int MostWindows = 100_000;

    /// <param name="x">The <see cref="StaggeredInput"/>, each in its domain.</param>
    public static ComplementPair WithRepair(ReadOnlySpan<double> x)
    {
        var t = x[StaggeredInput.Time];
        var rate = x[ProofTestInput.Rate];
        var detected = x[ProofTestInput.Detected];
        var neverFoundRate = rate * (1 - detected) * (1 - x[ProofTestInput.Coverage]);
        var (hidden, clear) = FailureLaws.OfHazard((x[StaggeredInput.HiddenRate] * Exposure(x)) + (neverFoundRate * t));
        if (x[ProofTestInput.RepairTakesTime] == 0)
        {
            return new(hidden, clear);
        }

        // What diagnostics find does not wait for a test, so it is one event for all members.
        var (inRepair, running) = FailureLaws.Repairable(
            failedAtStart: 0,
            rate * detected,
            x[ProofTestInput.RepairRate],
            t
        );
        return new(Math.Min(1, hidden + (clear * inRepair)), clear * running);
    }

    /// <summary>
    /// The integral, over all earlier times, of the probability that a cause then is still there in exactly the event's
    /// members. That is constant in each window between two tests, and the windows are taken from the latest back.
    /// </summary>
    private static double Exposure(ReadOnlySpan<double> x)
    {
        var t = x[StaggeredInput.Time];
        if (double.IsInfinity(t))
        {
            return double.NaN;
        }

        var interval = x[ProofTestInput.Interval];
        var set = (int)x[StaggeredInput.Set];
        Span<Member> members = stackalloc Member[(int)x[StaggeredInput.MemberCount]];
        for (var index = 0; index < members.Length; index++)
        {
            var first = x[StaggeredInput.FirstTests + index];
            var clock = TestClock.HasBegun(first, t)
                ? TestClock.JustBefore(interval, first, t)
                : new(Periods: -1, Rest: t);
            members[index] = new(clock.Rest, TestsLeft: clock.Periods + 1, Mended: ComplementPair.Of(0));
        }

        var exposure = 0.0;
        var windowEnd = 0.0;
        for (var window = 0; window < MostWindows; window++)
        {
            var (inSet, outside) = Chances(members, set);
            if (inSet * (t - windowEnd) <= Negligible * exposure)
            {
                return exposure;
            }

            ref var next = ref members[LatestTested(members)];
            var windowStart = next.TestsLeft > 0 ? next.SinceTest : t;
            exposure += inSet * outside * Math.Max(0, windowStart - windowEnd);
            if (next.TestsLeft <= 0)
            {
                return exposure;
            }

            // For any earlier cause, the repair of this member began no later than at this test.
            var mended =
                x[ProofTestInput.RepairTakesTime] == 0
                    ? ComplementPair.Of(1)
                    : FailureLaws.Exponential(x[ProofTestInput.RepairRate], windowStart);
            next = new(windowStart + interval, next.TestsLeft - 1, mended);
            windowEnd = windowStart;
        }

        return double.NaN;
    }

    /// <summary>That all members of the set are still failed, and that all the others are mended.</summary>
    private static (double InSet, double Outside) Chances(ReadOnlySpan<Member> members, int set)
    {
        var inSet = 1.0;
        var outside = 1.0;
        for (var index = 0; index < members.Length; index++)
        {
            if ((set & (1 << index)) != 0)
            {
                inSet *= members[index].Mended.Complement;
            }
            else
            {
                outside *= members[index].Mended.Value;
            }
        }

        return (inSet, outside);
    }

    /// <summary>The member with the latest test that has not been passed; any member if there is none.</summary>
    private static int LatestTested(ReadOnlySpan<Member> members)
    {
        var latest = 0;
        for (var index = 1; index < members.Length; index++)
        {
            var isLater = members[latest].TestsLeft <= 0 || members[index].SinceTest < members[latest].SinceTest;
            if (members[index].TestsLeft > 0 && isLater)
            {
                latest = index;
            }
        }

        return latest;
    }

    /// <param name="SinceTest">How long ago its latest test before the window was.</param>
    /// <param name="TestsLeft">How many tests it had before the window.</param>
    /// <param name="Mended">The probability that a cause within the window has been mended in it by now.</param>
    private readonly record struct Member(double SinceTest, double TestsLeft, ComplementPair Mended);
}
