using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The values that numbers and expressions may take. Each rule gives its message, or null if it is met.</summary>
internal static class NumberRules
{
    public static string? OutOfDomain(string what, double value, Domain domain) =>
        NumberFaults.OutOfDomain(what, value, domain);

    /// <summary>An expression of time passes: it has no value until a time is chosen.</summary>
    public static string? OutOfDomain(string what, int expression, Domain domain, DataBuilder data) =>
        NumberFaults.OutOfDomain(what, expression, domain, data);

    /// <summary>A computed probability, moved back if it is a constant that rounding has carried just past 0 or 1.</summary>
    public static int WithinRange(int expression, DataBuilder data)
    {
        var plain = data.Plain(expression);
        var moved = Nearly.Probability(data.ValueOf(plain));
        if (data[plain].Kind != ExpressionKind.Constant || moved == data.ValueOf(plain))
        {
            return expression;
        }

        return plain == expression ? data.Constant(moved) : data.Mark(expression, plain: data.Constant(moved));
    }

    /// <summary>For a lognormal deviate whose arguments are its mean, an error factor and that factor's confidence level.</summary>
    public static ArgumentFault? CheckErrorFactor(string function, int[] arguments, DataBuilder data)
    {
        const int ErrorFactor = 1;
        const int Confidence = 2;
        const string Needs =
            "a mean, an error factor of at least 1, and a confidence level between 0.5 and 1, such as 0.95";

        if (data.ValueOf(arguments[ErrorFactor]) < 1)
        {
            return new(ErrorFactor, $"{function} takes {Needs}.");
        }

        // The deviation is divided by the level's normal quantile, which is 0 at a half and infinite at 1.
        return data.ValueOf(arguments[Confidence]) is <= 0.5 or >= 1
            ? new(Confidence, $"{function} takes {Needs}.")
            : null;
    }
}
