using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;

namespace Reliability.Compiler.Authoring;

/// <summary>Hands the declared numbers of a built-in lifetime to <see cref="LifetimeLaws"/>, and places its mistakes.</summary>
internal sealed class Lifetimes : INumberSource
{
    private readonly NumberScope _numbers;
    private readonly Dictionary<string, DeclaredNumber> _declared = [];

    // The declaration that is to blame for a missing number.
    private readonly PlacedText _needy;

    private Lifetimes(PlacedText needy, LawDeclaration declaration, NumberScope numbers)
    {
        _needy = needy;
        _numbers = numbers;
        if (declaration.Repairs is [var repair])
        {
            Declare(repair.Name, repair.Number);
        }
    }

    public string Owner => _numbers.Owner;

    public ExpressionBuilder Data => _numbers.Data;

    /// <summary>An exponential lifetime, with the declaration's repair and periodic test.</summary>
    public static int ConstantRate(ConstantFailureRate source, LawDeclaration declaration, NumberScope numbers)
    {
        var test = declaration.Test;
        var lifetime = new Lifetimes(new("PeriodicTest", test?.Place ?? source.Place), declaration, numbers);
        lifetime.Declare(source.Rate.Name, source.Rate.Number);
        lifetime.Declare(NumberKeys.Interval, test?.Interval);
        lifetime.Declare(NumberKeys.FirstTest, test?.FirstTest);
        lifetime.Declare(NumberKeys.Detected, test?.Detected);
        lifetime.Declare(NumberKeys.Coverage, test?.Coverage);
        lifetime.Declare(NumberKeys.SafeFailureRate, test?.SafeFailureRate);
        return new LifetimeLaws(LawForm.ConstantRate, lifetime).ConstantRate(isTested: test is not null);
    }

    /// <summary>A Weibull, lognormal or gamma lifetime, with the declaration's repair.</summary>
    public static int Ageing(AgeingLifetime source, LawDeclaration declaration, NumberScope numbers)
    {
        var lifetime = new Lifetimes(new(source.Name, source.Place), declaration, numbers);
        switch (source)
        {
            case WeibullLifetime weibull:
                lifetime.Declare(NumberKeys.Scale, weibull.Scale);
                lifetime.Declare(NumberKeys.Shape, weibull.Shape);
                lifetime.Declare(NumberKeys.Location, weibull.Location);
                break;
            case LogNormalLifetime logNormal:
                lifetime.Declare(NumberKeys.Mu, logNormal.Mu);
                lifetime.Declare(NumberKeys.Sigma, logNormal.Sigma);
                break;
            case GammaLifetime gamma:
                lifetime.Declare(NumberKeys.Shape, gamma.Shape);
                lifetime.Declare(NumberKeys.Scale, gamma.Scale);
                break;
        }

        return new LifetimeLaws(FormOf(source)!.Value, lifetime).Ageing();
    }

    /// <summary>Null for any source but a built-in lifetime.</summary>
    public static LawForm? FormOf(LawSource? source) =>
        source switch
        {
            ConstantFailureRate => LawForm.ConstantRate,
            WeibullLifetime => LawForm.Weibull,
            LogNormalLifetime => LawForm.LogNormal,
            GammaLifetime => LawForm.Gamma,
            _ => null,
        };

    public bool Has(string key) => _declared.ContainsKey(key);

    public int Add(string key, Domain domain, bool isMain = false) =>
        _declared.TryGetValue(key, out var number)
            ? _numbers.Add(key, number, domain, isMain)
            : _numbers.Missing(_needy.Text, key, _needy.Place);

    public void Fail(string key, string message)
    {
        // A number that is itself a mistake has been reported, and what stands in for it is to blame for nothing.
        if (NumberKeys.DomainOf(LawForm.ConstantRate, key).Contains(_declared[key].Value))
        {
            _numbers.Fail(_declared[key].Place, $"{message}");
        }
    }

    private void Declare(string key, DeclaredNumber? number)
    {
        if (number is { } given)
        {
            _declared.Add(key, given);
        }
    }
}
