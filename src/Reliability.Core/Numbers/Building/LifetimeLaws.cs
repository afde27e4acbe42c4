using Reliability.Core.Laws;
using static Reliability.Core.Numbers.NumberKeys;

namespace Reliability.Core.Numbers;

/// <summary>Builds the built-in lifetimes of a two-state variable, each as the expression of its probability of failure.</summary>
internal sealed class LifetimeLaws(LawForm form, INumberSource numbers)
{
    private ExpressionBuilder Data => numbers.Data;

    /// <summary>
    /// The arguments with which <see cref="ExpressionKind.ImperfectTest"/> describes tests that take no time, find
    /// every failure and cause none, each followed by a repair that does take time.
    /// </summary>
    /// <typeparam name="T">An expression, or whatever else a reader keeps for each argument.</typeparam>
    public static T[] PerfectTestArguments<T>(T rate, T repairRate, T interval, T firstTest, T time, T zero, T one) =>
        [rate, rate, repairRate, interval, firstTest, zero, zero, one, one, zero, time];

    /// <summary>exp(μ + σ² / 2).</summary>
    public static int LogNormalMean(ExpressionBuilder data, int mu, int sigma)
    {
        var variance = data.Apply(ExpressionKind.Multiply, sigma, sigma);
        var halfVariance = data.Apply(ExpressionKind.Divide, variance, data.Constant(2));
        var exponent = data.Apply(ExpressionKind.Add, mu, halfVariance);
        return data.Apply(ExpressionKind.Exp, exponent);
    }

    /// <summary>An exponential lifetime, with its repair and its periodic test.</summary>
    public int ConstantRate(bool isTested)
    {
        var rate = Rate(Mttf, FailureRate, isMain: true);
        var repairRate = OptionalRepairRate();
        var zero = Data.Constant(0);
        var one = Data.Constant(1);
        if (!isTested)
        {
            // Equal expressions are shared, so comparing indexes finds a repair rate of 0.
            return repairRate is { } repair && repair != zero
                ? Data.Apply(ExpressionKind.Repairable, zero, rate, repair, Data.Time)
                : Data.Apply(ExpressionKind.Exponential, rate, Data.Time);
        }

        var interval = Add(Interval);
        var firstTest = numbers.Has(FirstTest) ? Add(FirstTest) : interval;
        if (numbers.Has(Detected) || numbers.Has(Coverage) || numbers.Has(SafeFailureRate))
        {
            return ProofTest(rate, repairRate, interval, firstTest);
        }

        if (repairRate is not { } repairAfterTest)
        {
            return Data.Apply(ExpressionKind.PeriodicTest, rate, interval, firstTest, Data.Time);
        }

        var arguments = PerfectTestArguments(rate, repairAfterTest, interval, firstTest, Data.Time, zero, one);
        return Data.Apply(ExpressionKind.ImperfectTest, arguments);
    }

    /// <summary>A Weibull, lognormal or gamma lifetime, with its repair.</summary>
    public int Ageing()
    {
        var (failure, mean) = form switch
        {
            LawForm.Weibull => Weibull(),
            LawForm.LogNormal => LogNormal(),
            _ => Gamma(),
        };

        // With repair, the long run depends on the lifetime through its mean alone.
        return OptionalRepairRate() is { } repair && repair != Data.Constant(0)
            ? Data.Apply(ExpressionKind.Renewal, failure, mean, repair)
            : failure;
    }

    private int ProofTest(int rate, int? repairRate, int interval, int firstTest)
    {
        var inputs = new int[Expression.InputCount(ExpressionKind.ProofTest)];
        inputs[ProofTestInput.Rate] = rate;
        inputs[ProofTestInput.Detected] = Optional(Detected);
        inputs[ProofTestInput.Coverage] = Optional(Coverage);
        inputs[ProofTestInput.RepairRate] = repairRate ?? Data.Constant(0);
        inputs[ProofTestInput.RepairTakesTime] = Data.Constant(repairRate is null ? 0 : 1);
        inputs[ProofTestInput.Interval] = interval;
        inputs[ProofTestInput.FirstTest] = firstTest;
        inputs[ProofTestInput.SafeRate] = Optional(SafeFailureRate);
        inputs[ProofTestInput.Time] = Data.Time;

        // With instant repair no two channels would ever call for a trip at once, and every vote would look perfect.
        var isRepairedInTime = repairRate is { } repair && Data.ValueOf(repair) > 0;
        if (Data.ValueOf(inputs[ProofTestInput.SafeRate]) > 0 && !isRepairedInTime)
        {
            numbers.Fail(
                SafeFailureRate,
                "SafeFailureRate needs the time for which a safe failure lasts. Give the component its Mttr or RepairRate."
            );
        }

        return Data.Apply(ExpressionKind.ProofTest, inputs);
    }

    private (int Failure, int Mean) Weibull()
    {
        var scale = Add(Scale, isMain: true);
        var shape = Add(Shape);
        var location = Optional(Location);

        // The mean is location + scale × Γ(1 + 1 / shape).
        var one = Data.Constant(1);
        var argument = Data.Apply(ExpressionKind.Add, one, Data.Apply(ExpressionKind.Divide, one, shape));
        var gamma = Data.Apply(ExpressionKind.Exp, Data.Apply(ExpressionKind.LogGamma, argument));
        var failure = Data.Apply(ExpressionKind.Weibull, scale, shape, location, Data.Time);
        var mean = Data.Apply(ExpressionKind.Add, location, Data.Apply(ExpressionKind.Multiply, scale, gamma));
        return (failure, mean);
    }

    private (int Failure, int Mean) LogNormal()
    {
        var mu = Add(Mu);
        var sigma = Add(Sigma);
        var failure = Data.Apply(ExpressionKind.LogNormal, mu, sigma, Data.Time);
        return (failure, LogNormalMean(Data, mu, sigma));
    }

    private (int Failure, int Mean) Gamma()
    {
        var shape = Add(Shape);
        var scale = Add(Scale, isMain: true);
        var failure = Data.Apply(ExpressionKind.Gamma, shape, scale, Data.Time);
        return (failure, Data.Apply(ExpressionKind.Multiply, shape, scale));
    }

    private int Add(string key, bool isMain = false) => numbers.Add(key, DomainOf(form, key), isMain);

    private int Optional(string key) => numbers.Has(key) ? Add(key) : Data.Constant(DefaultOf(key)!.Value);

    private int? OptionalRepairRate() =>
        numbers.Has(Mttr) || numbers.Has(RepairRate) ? Rate(Mttr, RepairRate, isMain: false) : null;

    private int Rate(string meanTimeKey, string rateKey, bool isMain)
    {
        if (!numbers.Has(meanTimeKey))
        {
            return Add(rateKey, isMain);
        }

        var one = Data.Constant(1);
        var rate = Data.Apply(ExpressionKind.Divide, one, Add(meanTimeKey, isMain));

        // The reciprocal of the very smallest positive numbers overflows.
        var what = $"The reciprocal of {meanTimeKey} of '{numbers.Owner}'";
        if (NumberFaults.OutOfDomain(what, Data.ValueOf(rate), Domain.Finite) is { } fault)
        {
            numbers.Fail(meanTimeKey, fault);
        }

        return rate;
    }
}
