namespace Reliability.Core.Laws;

/// <summary>Components whose failures stay hidden until a periodic test finds them.</summary>
internal static class PeriodicTests
{
    /// <summary>Every test makes the component as good as new at once. At a test the value is that just before it.</summary>
    public static ComplementPair Perfect(double rate, double interval, double first, double t)
    {
        var sinceTest = t <= first ? t : (t - first) % interval;
        return double.IsNaN(sinceTest)
            ? ComplementPair.Undefined
            : FailureLaws.Exponential(rate, sinceTest == 0 && t > first ? interval : sinceTest);
    }

    /// <summary>The general test of the Open-PSA format.</summary>
    /// <param name="x">
    /// Failure rate, failure rate under test, repair rate, interval, first test, probability that a test causes a failure,
    /// duration of a test, whether the component is available under test, probability that a test finds a failure,
    /// probability that a repair leaves it failed, time.
    /// </param>
    public static ComplementPair Imperfect(ReadOnlySpan<double> x)
    {
        var (interval, first, duration, t) = (x[3], x[4], x[6], x[10]);
        var start = FailureLaws.Exponential(x[0], Math.Min(t, first));
        if (t <= first)
        {
            return start;
        }

        var (periods, rest) = Split(t - first, interval);
        if (double.IsInfinity(periods) || double.IsNaN(periods))
        {
            return ComplementPair.Undefined;
        }

        var state = new Row(start.Complement, start.Value, 0);
        var period = Test(x, duration).Then(Wait(x, interval - duration));
        for (; periods > 0; periods = Math.Floor(periods / 2), period = period.Then(period))
        {
            state = periods % 2 == 1 ? period.Move(state) : state;
        }

        if (rest > duration)
        {
            state = Wait(x, rest - duration).Move(Test(x, duration).Move(state));
            return new(Math.Min(1, state.Hidden + state.InRepair), state.Working);
        }

        // Under test, only what has come back from repair is available, unless the test leaves the component in service.
        var test = Test(x, rest);
        var after = test.Move(state);
        var (passing, repaired) = (state.Working * test.Working.Working, state.InRepair * test.InRepair.Working);
        return x[7] != 0
            ? new(Math.Min(1, after.Hidden + after.InRepair), after.Working)
            : new(Math.Min(1, after.Hidden + after.InRepair + passing), repaired);
    }

    /// <summary>The same arguments, when nothing is repaired: tests can then only do harm. The pause for a test is no failure.</summary>
    public static ComplementPair WithoutRepair(ReadOnlySpan<double> x)
    {
        var (rate, rateUnderTest, first, harm, duration, t) = (x[0], x[1], x[4], x[5], x[6], x[10]);
        if (t <= first || (harm == 0 && (duration == 0 || rate == rateUnderTest)))
        {
            return FailureLaws.Exponential(rate, t);
        }

        var (periods, rest) = Split(Math.Min(t - first, 1e300 * Math.Min(1, x[3])), x[3]);
        var underTest = (periods * duration) + Math.Min(rest, duration);
        var inService = first + (periods * (x[3] - duration)) + Math.Max(0, rest - duration);
        return FailureLaws.OfHazard(
            (rate * inService) + (rateUnderTest * underTest) - ((periods + 1) * SpecialFunctions.Log1P(-harm))
        );
    }

    private static (double Periods, double Remainder) Split(double time, double interval) =>
        (Math.Round((time - (time % interval)) / interval), time % interval);

    private static Step Test(ReadOnlySpan<double> x, double duration)
    {
        var (failing, lasting) = FailureLaws.Exponential(x[1], duration);
        var (failed, found) = (x[5] + ((1 - x[5]) * failing), x[8]);
        return new(
            new((1 - x[5]) * lasting, failed * (1 - found), failed * found),
            new(0, 1 - found, found),
            Repair(x, duration)
        );
    }

    private static Step Wait(ReadOnlySpan<double> x, double duration)
    {
        var (failing, lasting) = FailureLaws.Exponential(x[0], duration);
        return new(new(lasting, failing, 0), new(0, 1, 0), Repair(x, duration));
    }

    /// <summary>Where a component that is in repair will be: the repair may end, and the component then fail again.</summary>
    private static Row Repair(ReadOnlySpan<double> x, double duration)
    {
        var (rate, repairRate, botched) = (x[0], x[2], x[9]);
        var (ended, going) = FailureLaws.Exponential(repairRate, duration);
        var gap = Math.Abs(repairRate - rate);
        var spread = gap == 0 ? duration : FailureLaws.Exponential(gap, duration).Value / gap;
        var working = (1 - botched) * repairRate * spread * Math.Exp(-Math.Min(rate, repairRate) * duration);
        return new(working, Math.Max(0, ended - working), going);
    }

    private readonly record struct Row(double Working, double Hidden, double InRepair);

    /// <summary>A stochastic matrix, by the state from which each row starts.</summary>
    private readonly record struct Step(Row Working, Row Hidden, Row InRepair)
    {
        public Step Then(Step next) => new(next.Move(Working), next.Move(Hidden), next.Move(InRepair));

        /// <summary>Scales the result to sum to 1, or rounding would double with each squaring.</summary>
        public Row Move(Row from)
        {
            var working =
                (from.Working * Working.Working) + (from.Hidden * Hidden.Working) + (from.InRepair * InRepair.Working);
            var hidden =
                (from.Working * Working.Hidden) + (from.Hidden * Hidden.Hidden) + (from.InRepair * InRepair.Hidden);
            var inRepair =
                (from.Working * Working.InRepair)
                + (from.Hidden * Hidden.InRepair)
                + (from.InRepair * InRepair.InRepair);
            var sum = working + hidden + inRepair;
            return new(working / sum, hidden / sum, inRepair / sum);
        }
    }
}
