using Reliability.Core.Laws;

namespace Reliability.Compiler.Authoring;

/// <summary>Builds the built-in lifetimes of a two-state variable, each as the expression of its probability of failure.</summary>
internal static class Lifetimes
{
    /// <summary>An exponential lifetime, with the declaration's repair and periodic test.</summary>
    public static int ConstantRate(ConstantFailureRate source, LawDeclaration declaration, NumberScope numbers)
    {
        var data = numbers.Data;
        var rate = Rate(source.Rate, numbers, isMain: true);
        var repairRate = RepairRate(declaration, numbers);
        var zero = data.Constant(0);
        var one = data.Constant(1);
        if (declaration.Test is not { } test)
        {
            // Equal expressions are shared, so comparing indexes finds a repair rate of 0.
            return repairRate is { } repair && repair != zero
                ? data.Apply(ExpressionKind.Repairable, zero, rate, repair, data.Time)
                : data.Apply(ExpressionKind.Exponential, rate, data.Time);
        }

        var interval = test.Interval is { } between
            ? numbers.Add("Interval", between, Domain.Positive)
            : numbers.Missing("PeriodicTest", "Interval", test.Place);
        var firstTest = test.FirstTest is { } first ? numbers.Add("FirstTest", first, Domain.NonNegative) : interval;
        if (test is not { Detected: null, Coverage: null, SafeFailureRate: null })
        {
            return ProofTest(test, rate, repairRate, interval, firstTest, numbers);
        }

        if (repairRate is not { } repairAfterTest)
        {
            return data.Apply(ExpressionKind.PeriodicTest, rate, interval, firstTest, data.Time);
        }

        var arguments = PerfectTestArguments(rate, repairAfterTest, interval, firstTest, data.Time, zero, one);
        return data.Apply(ExpressionKind.ImperfectTest, arguments);
    }

    /// <summary>A Weibull, lognormal or gamma lifetime, with the declaration's repair.</summary>
    public static int Ageing(AgeingLifetime source, LawDeclaration declaration, NumberScope numbers)
    {
        var data = numbers.Data;
        var (failure, mean) = source switch
        {
            WeibullLifetime weibull => Weibull(weibull, numbers),
            LogNormalLifetime logNormal => LogNormal(logNormal, numbers),
            _ => Gamma((GammaLifetime)source, numbers),
        };

        // With repair, the long run depends on the lifetime through its mean alone.
        var repairRate = RepairRate(declaration, numbers);
        return repairRate is { } repair && repair != data.Constant(0)
            ? data.Apply(ExpressionKind.Renewal, failure, mean, repair)
            : failure;
    }

    /// <summary>
    /// The arguments with which <see cref="ExpressionKind.ImperfectTest"/> describes tests that take no time, find
    /// every failure and cause none, each followed by a repair that does take time.
    /// </summary>
    /// <typeparam name="T">An expression, or whatever else a reader keeps for each argument.</typeparam>
    public static T[] PerfectTestArguments<T>(T rate, T repairRate, T interval, T firstTest, T time, T zero, T one) =>
        [rate, rate, repairRate, interval, firstTest, zero, zero, one, one, zero, time];

    /// <summary>exp(μ + σ² / 2).</summary>
    public static int LogNormalMean(DataBuilder data, int mu, int sigma)
    {
        var variance = data.Apply(ExpressionKind.Multiply, sigma, sigma);
        var halfVariance = data.Apply(ExpressionKind.Divide, variance, data.Constant(2));
        var exponent = data.Apply(ExpressionKind.Add, mu, halfVariance);
        return data.Apply(ExpressionKind.Exp, exponent);
    }

    private static int ProofTest(
        PeriodicTestDeclaration test,
        int rate,
        int? repairRate,
        int interval,
        int firstTest,
        NumberScope numbers
    )
    {
        var data = numbers.Data;
        int Optional(string name, DeclaredNumber? number, Domain domain, double otherwise) =>
            number is { } given ? numbers.Add(name, given, domain) : data.Constant(otherwise);

        var inputs = new int[Expression.InputCount(ExpressionKind.ProofTest)];
        inputs[ProofTestInput.Rate] = rate;
        inputs[ProofTestInput.Detected] = Optional("Detected", test.Detected, Domain.Probability, otherwise: 0);
        inputs[ProofTestInput.Coverage] = Optional("Coverage", test.Coverage, Domain.Probability, otherwise: 1);
        inputs[ProofTestInput.RepairRate] = repairRate ?? data.Constant(0);
        inputs[ProofTestInput.RepairTakesTime] = data.Constant(repairRate is null ? 0 : 1);
        inputs[ProofTestInput.Interval] = interval;
        inputs[ProofTestInput.FirstTest] = firstTest;
        inputs[ProofTestInput.SafeRate] = Optional(
            "SafeFailureRate",
            test.SafeFailureRate,
            Domain.NonNegative,
            otherwise: 0
        );
        inputs[ProofTestInput.Time] = data.Time;

        // With instant repair no two channels would ever call for a trip at once, and every vote would look perfect.
        var isRepairedInTime = repairRate is { } repair && data.ValueOf(repair) > 0;
        if (test.SafeFailureRate is { Value: > 0 } safe && !isRepairedInTime)
        {
            numbers.Fail(
                safe.Place,
                $"SafeFailureRate needs the time for which a safe failure lasts. Give the component its Mttr or RepairRate."
            );
        }

        return data.Apply(ExpressionKind.ProofTest, inputs);
    }

    private static (int Failure, int Mean) Weibull(WeibullLifetime source, NumberScope numbers)
    {
        var data = numbers.Data;
        var scale = Required(source, "Scale", source.Scale, Domain.Positive, numbers, isMain: true);
        var shape = Required(source, "Shape", source.Shape, Domain.Positive, numbers);
        var location = source.Location is { } given
            ? numbers.Add("Location", given, Domain.NonNegative)
            : data.Constant(0);

        // The mean is location + scale × Γ(1 + 1 / shape).
        var one = data.Constant(1);
        var argument = data.Apply(ExpressionKind.Add, one, data.Apply(ExpressionKind.Divide, one, shape));
        var gamma = data.Apply(ExpressionKind.Exp, data.Apply(ExpressionKind.LogGamma, argument));
        var failure = data.Apply(ExpressionKind.Weibull, scale, shape, location, data.Time);
        var mean = data.Apply(ExpressionKind.Add, location, data.Apply(ExpressionKind.Multiply, scale, gamma));
        return (failure, mean);
    }

    private static (int Failure, int Mean) LogNormal(LogNormalLifetime source, NumberScope numbers)
    {
        var data = numbers.Data;
        var mu = Required(source, "Mu", source.Mu, Domain.Finite, numbers);
        var sigma = Required(source, "Sigma", source.Sigma, Domain.Positive, numbers);
        var failure = data.Apply(ExpressionKind.LogNormal, mu, sigma, data.Time);
        return (failure, LogNormalMean(data, mu, sigma));
    }

    private static (int Failure, int Mean) Gamma(GammaLifetime source, NumberScope numbers)
    {
        var data = numbers.Data;
        var shape = Required(source, "Shape", source.Shape, Domain.Shape, numbers);
        var scale = Required(source, "Scale", source.Scale, Domain.Positive, numbers, isMain: true);
        var failure = data.Apply(ExpressionKind.Gamma, shape, scale, data.Time);
        return (failure, data.Apply(ExpressionKind.Multiply, shape, scale));
    }

    private static int Required(
        AgeingLifetime source,
        string name,
        DeclaredNumber? number,
        Domain domain,
        NumberScope numbers,
        bool isMain = false
    ) =>
        number is { } given
            ? numbers.Add(name, given, domain, isMain)
            : numbers.Missing(source.Name, name, source.Place);

    private static int? RepairRate(LawDeclaration declaration, NumberScope numbers) =>
        declaration.Repairs is [var repair] ? Rate(repair, numbers, isMain: false) : null;

    private static int Rate(DeclaredRate declared, NumberScope numbers, bool isMain)
    {
        if (!declared.IsMeanTime)
        {
            return numbers.Add(declared.Name, declared.Number, Domain.NonNegative, isMain);
        }

        var data = numbers.Data;
        var one = data.Constant(1);
        var meanTime = numbers.Add(declared.Name, declared.Number, Domain.Positive, isMain);
        var rate = data.Apply(ExpressionKind.Divide, one, meanTime);

        // The reciprocal of the very smallest positive numbers overflows.
        numbers.Check(
            $"The reciprocal of {declared.Name}",
            new(data.ValueOf(rate), declared.Number.Place),
            Domain.Finite
        );
        return rate;
    }
}
