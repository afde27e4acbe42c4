using Reliability.Core.Laws;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The values that numbers and expressions may take. Each rule gives its message, or null if it is met.</summary>
internal static class NumberRules
{
    public static string? OutOfDomain(string what, double value, Domain domain) =>
        domain.Contains(value)
            ? null
            : FormattableString.Invariant($"{what} is {value}, but must be {domain.Describe()}.");

    /// <summary>An expression of time passes: it has no value until a time is chosen.</summary>
    public static string? OutOfDomain(string what, int expression, Domain domain, DataBuilder data) =>
        data.DependsOnTime(expression) ? null : OutOfDomain(what, data.ValueOf(expression), domain);

    /// <summary>A computed probability, moved back if it is a constant that rounding has carried just past 0 or 1.</summary>
    public static int WithinRange(int expression, DataBuilder data) =>
        data[expression].Kind == ExpressionKind.Constant
            ? data.Constant(Nearly.Probability(data.ValueOf(expression)))
            : expression;

    /// <summary>Arithmetic takes any arguments and is judged by its result, as in a division by 0.</summary>
    public static bool HasNoFiniteValue(int expression, DataBuilder data) =>
        !data.DependsOnTime(expression) && !Domain.Finite.Contains(data.ValueOf(expression));

    /// <summary>The first mistake in the arguments of a law or deviate. Arithmetic has none.</summary>
    /// <param name="function">What the message calls the function.</param>
    /// <param name="kind">What it computes.</param>
    /// <param name="arguments">Expressions.</param>
    /// <param name="data">Holds them.</param>
    public static ArgumentFault? CheckArguments(string function, ExpressionKind kind, int[] arguments, DataBuilder data)
    {
        var isArithmetic = kind < ExpressionKind.Exponential;
        if (isArithmetic)
        {
            return null;
        }

        var what = $"This argument of {function}";
        for (var position = 0; position < arguments.Length; position++)
        {
            if (OutOfDomain(what, arguments[position], Domains.Of(kind, position), data) is { } message)
            {
                return new(position, message);
            }
        }

        var conflict = Domains.Conflict(kind, Array.ConvertAll(arguments, data.ValueOf));
        return conflict is null ? null : new(null, $"The arguments of {function} do not fit together: {conflict}.");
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

/// <summary>A mistake in the argument at a position or, with no position, in how the arguments fit together.</summary>
internal sealed record ArgumentFault(int? Position, string Message);
