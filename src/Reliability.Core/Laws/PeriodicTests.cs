using Reliability.Core.Primitives;

namespace Reliability.Core.Laws;

/// <summary>Components whose failures stay hidden until a periodic test finds them.</summary>
internal static class PeriodicTests
{
    /// <summary>Keeps the count of periods, and the time, finite when the time is not.</summary>
    private const double MostPeriods = 1e300;

    /// <summary>Every test makes the component as good as new at once. At a test the value is that just before it.</summary>
    public static ComplementPair Perfect(double rate, double interval, double first, double t)
    {
        var age = SinceTest(interval, first, t);
        return double.IsNaN(age) ? ComplementPair.Undefined : FailureLaws.Exponential(rate, age);
    }

    /// <summary>The time since the latest test before t, or else since the start. It is NaN if t is infinite.</summary>
    public static double SinceTest(double interval, double first, double t) =>
        TestClock.HasBegun(first, t) ? TestClock.JustBefore(interval, first, t).Rest : t;

    /// <summary>
    /// The general test of the Open-PSA format. The component is working, failed unnoticed or in repair, and each period
    /// is a test followed by a wait.
    /// </summary>
    public static ComplementPair Imperfect(ImperfectTestArguments law)
    {
        var start = FailureLaws.Exponential(law.Rate, Math.Min(law.Time, law.FirstTest));
        if (!TestClock.HasBegun(law.FirstTest, law.Time))
        {
            return start;
        }

        var clock = TestClock.At(law.Interval, law.FirstTest, law.Time);
        if (clock.IsUndefined)
        {
            return ComplementPair.Undefined;
        }

        var (periods, rest) = clock;
        var period = Test(law, law.Duration).Then(Wait(law, Math.Max(0, law.Interval - law.Duration)));
        var atFirstTest = new TestedStates(Working: start.Complement, Hidden: start.Value, InRepair: 0);
        var atLastTest = period.Repeat(periods, atFirstTest);

        // The instant at which a test ends still belongs to it.
        if (rest - law.Duration > Nearly.Margin * law.Time)
        {
            var afterTest = Test(law, law.Duration).Move(atLastTest);
            return Wait(law, rest - law.Duration).Move(afterTest).DownAndUp;
        }

        var testSoFar = Test(law, Math.Min(rest, law.Duration));
        var now = testSoFar.Move(atLastTest);
        if (law.IsAvailableUnderTest)
        {
            return now.DownAndUp;
        }

        // What works and is being tested is out of service, so only what has come back from repair is available.
        var beingTested = atLastTest.Working * testSoFar.Working.Working;
        var repaired = atLastTest.InRepair * testSoFar.InRepair.Working;
        return new(Math.Min(1, now.Hidden + now.InRepair + beingTested), repaired);
    }

    /// <summary>The same law when nothing is repaired: tests can then only do harm. The pause for a test is no failure.</summary>
    public static ComplementPair WithoutRepair(ImperfectTestArguments law)
    {
        var testsChangeNothing = law.Harm == 0 && (law.Duration == 0 || law.Rate == law.RateUnderTest);
        if (!TestClock.HasBegun(law.FirstTest, law.Time) || testsChangeNothing)
        {
            return FailureLaws.Exponential(law.Rate, law.Time);
        }

        var time = Math.Min(law.Time, law.FirstTest + (MostPeriods * Math.Min(1, law.Interval)));
        var (periods, rest) = TestClock.At(law.Interval, law.FirstTest, time);
        var betweenTests = Math.Max(0, law.Interval - law.Duration);
        var underTest = (periods * law.Duration) + Math.Min(rest, law.Duration);
        var inService = law.FirstTest + (periods * betweenTests) + Math.Max(0, rest - law.Duration);

        // Each test that has begun is survived with probability 1 - harm, which adds -ln(1 - harm) to the hazard.
        var logOfPassingAll = (periods + 1) * SpecialFunctions.Log1P(-law.Harm);
        return FailureLaws.OfHazard((law.Rate * inService) + (law.RateUnderTest * underTest) - logOfPassingAll);
    }

    private static TestedStep Test(ImperfectTestArguments law, double duration)
    {
        // A working component fails by the test itself or else during it. Any failure that is found goes to repair.
        var (failing, lasting) = FailureLaws.Exponential(law.RateUnderTest, duration);
        var failed = law.Harm + ((1 - law.Harm) * failing);
        var found = law.Detection;
        return new(
            Working: new((1 - law.Harm) * lasting, failed * (1 - found), failed * found),
            Hidden: new(0, 1 - found, found),
            InRepair: Repair(law, duration)
        );
    }

    private static TestedStep Wait(ImperfectTestArguments law, double duration)
    {
        var (failing, lasting) = FailureLaws.Exponential(law.Rate, duration);
        return new(Working: new(lasting, failing, 0), Hidden: new(0, 1, 0), InRepair: Repair(law, duration));
    }

    /// <summary>Where a component that is in repair will be: the repair may end, and the component then fail again.</summary>
    private static TestedStates Repair(ImperfectTestArguments law, double duration)
    {
        var (ended, going) = FailureLaws.Exponential(law.RepairRate, duration);

        // Being repaired at rate μ and then lasting at rate λ has probability μ (exp(-λ d) - exp(-μ d)) / (μ - λ).
        // With the slower exponential factored out, the rest does not cancel when the two rates are close.
        var gap = Math.Abs(law.RepairRate - law.Rate);
        var spread = gap == 0 ? duration : FailureLaws.Exponential(gap, duration).Value / gap;
        var slowerDecay = Math.Exp(-Math.Min(law.Rate, law.RepairRate) * duration);
        var working = (1 - law.BadRepair) * law.RepairRate * spread * slowerDecay;
        return new(working, Hidden: Math.Max(0, ended - working), InRepair: going);
    }
}
