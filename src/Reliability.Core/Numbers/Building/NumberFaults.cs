using Reliability.Core.Description;
using Reliability.Core.Laws;
using static System.FormattableString;

namespace Reliability.Core.Numbers;

/// <summary>A mistake in the argument at a position or, with no position, in how the arguments fit together.</summary>
internal sealed record ArgumentFault(int? Position, string Message);

/// <summary>
/// The rules that a number meets both in the build and when it is changed at run time. Each gives its message, or null.
/// </summary>
internal static class NumberFaults
{
    /// <summary>Leaves room to add up all the rates that leave a state without overflow.</summary>
    private const double GreatestTransitionRate = 1e300;

    public static string? OutOfDomain(string what, double value, Domain domain) =>
        domain.Contains(value) ? null : Invariant($"{what} is {value}, but must be {domain.Describe()}.");

    /// <summary>An expression of time passes: it has no value until a time is chosen.</summary>
    public static string? OutOfDomain(string what, int expression, Domain domain, ExpressionBuilder data) =>
        data.DependsOnTime(expression) ? null : OutOfDomain(what, data.ValueOf(expression), domain);

    public static string? OfMissionTime(double time) =>
        Domain.NonNegative.Contains(time)
            ? null
            : Invariant(
                $"MissionTime is {time}, but must be finite and not negative. Leave it out to read the data in the long run."
            );

    public static string? OfTransitionRate(string owner, double rate) =>
        rate > GreatestTransitionRate
            ? Invariant($"A transition rate of '{owner}' is {rate}, but must be at most {GreatestTransitionRate}.")
            : null;

    /// <summary>A declaration, such as a Weibull lifetime, lacks a number that it needs.</summary>
    public static string Missing(string declaration, string owner, string key) =>
        $"The [{declaration}] of '{owner}' needs its {key}.";

    public static string SplitsNoRate(string member) =>
        $"SplitRate needs a constant failure rate, but '{member}' has none. Give the members an Mttf or FailureRate.";

    public static string NoMember(string member, string reason) =>
        $"'{member}' cannot be in this common-cause group: {reason}.";

    /// <summary>The reason for which a member does not fit the first of its group.</summary>
    public static string DiffersFrom(string first) =>
        $"its data differ from those of '{first}'. "
        + "The members of a group are alike, and any uncertain number of theirs has one Shared name, "
        + "with AcrossCopies = true if they are in different subsystems";

    /// <summary>Arithmetic takes any arguments and is judged by its result, as in a division by 0.</summary>
    public static bool HasNoFiniteValue(int expression, ExpressionBuilder data) =>
        !data.DependsOnTime(expression) && !Domain.Finite.Contains(data.ValueOf(expression));

    /// <summary>The first mistake in the arguments of a law or deviate. Arithmetic has none.</summary>
    /// <param name="function">What the message calls the function.</param>
    /// <param name="kind">What it computes.</param>
    /// <param name="arguments">Expressions.</param>
    /// <param name="data">Holds them.</param>
    public static ArgumentFault? OfArguments(
        string function,
        ExpressionKind kind,
        int[] arguments,
        ExpressionBuilder data
    )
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

    /// <summary>The first variable whose worst state has no valid probability at the mission time, or in the long run.</summary>
    public static (int Variable, string Message)? OfDeclaredValues(LawSet data, NameTable names)
    {
        var variables = names.Variables;
        var offsets = new int[variables.Count + 1];
        for (var variable = 0; variable < variables.Count; variable++)
        {
            offsets[variable + 1] = offsets[variable] + variables[variable].States;
        }

        var slots = new double[offsets[variables.Count]];
        data.FillDeclared(offsets, slots);
        for (var variable = 0; variable < variables.Count; variable++)
        {
            var probability = slots[offsets[variable]];
            var isKnown = data.HasDeclaredValue(variable) && !data.NeedsMethod(variable);
            if (isKnown && double.IsNaN(probability) && data.Laws[variable].IsMultiStateLifetime)
            {
                return (variable, $"'{variables[variable].Name}' {data.WhyNoDeclaredValue(names, variable)}.");
            }

            if (isKnown && probability is not (>= 0 and <= 1))
            {
                var when = data.MissionTime is null ? "in the long run" : "at the mission time";
                var subject = $"The probability of '{variables[variable].Name}' {when}";
                return (variable, Invariant($"{subject} is {probability}, but must be from 0 to 1."));
            }
        }

        return null;
    }
}
