using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reliability.Core.Description;
using Reliability.Core.Primitives;

namespace Reliability;

/// <summary>Checks of arguments that several public members share.</summary>
internal static class Check
{
    /// <summary>A sum this near to 1 is off by rounding alone: about two units in the last place.</summary>
    private const double RoundingError = 5e-16;

    /// <summary>A sum this near to 1 is taken for numbers written with fewer digits, and one further off for a mistake.</summary>
    private const double MostSumError = 1e-9;

    /// <summary>The first <paramref name="length"/> places of a span for results.</summary>
    public static Span<T> Room<T>(
        Span<T> span,
        int length,
        [CallerArgumentExpression(nameof(span))] string? name = null
    )
    {
        if (span.Length < length)
        {
            ThrowTooShort(span.Length, length, name);
        }

        return span[..length];
    }

    public static int Index(int index, int count, [CallerArgumentExpression(nameof(index))] string? name = null)
    {
        if ((uint)index >= (uint)count)
        {
            throw new ArgumentOutOfRangeException(name, index, $"It must be at least 0 and less than {count}.");
        }

        return index;
    }

    /// <summary>The probabilities of a two-state variable's states.</summary>
    public static (double Failed, double Working) TwoStates(
        VariableDescription variable,
        Probability value,
        string name
    )
    {
        var (failed, working) = value.ByState(variable.TrueIsFailed);
        if (variable.States != 2)
        {
            throw new ArgumentException(
                $"'{variable.Name}' has {variable.States} states: give a probability for each, worst first.",
                name
            );
        }

        if (!AreTwoStates(failed, working))
        {
            throw value.OutOfRange(variable.Name, name);
        }

        return (failed, working);
    }

    /// <summary>NaN fails every comparison, and a default <see cref="Probability"/> has 0 on both sides.</summary>
    public static bool AreTwoStates(double failed, double working) =>
        failed >= 0 && working >= 0 && failed + working > 0;

    /// <summary>The sum of a variable's state probabilities, by which they are to be divided.</summary>
    public static double Distribution(VariableDescription variable, ReadOnlySpan<double> states, string name) =>
        IsDistribution(states, variable.States, out var divisor)
            ? divisor
            : throw NoDistribution(variable, states, name);

    /// <summary>The test of <see cref="Distribution"/>, for a caller that has no description at hand.</summary>
    public static bool IsDistribution(ReadOnlySpan<double> states, int count, out double divisor)
    {
        var sum = 0.0;
        var areInRange = true;
        foreach (var state in states)
        {
            var probability = Nearly.Probability(state);
            areInRange &= probability is >= 0 and <= 1;
            sum += probability;
        }

        // A sum that is off by rounding alone leaves the given digits as they are.
        divisor = Math.Abs(sum - 1) <= RoundingError ? 1 : sum;
        return states.Length == count && areInRange && Nearly.SumsToOne(sum, MostSumError);
    }

    public static InvalidOperationException NoValue(CompiledModel model, int variable, string atRunTime)
    {
        var name = model.Description.Variables[variable].Name;
        return new(
            $"'{name}' of {model.Name} {model.Data.WhyNoDeclaredValue(model.Description, variable)}; or {atRunTime}."
        );
    }

    private static ArgumentException NoDistribution(
        VariableDescription variable,
        ReadOnlySpan<double> states,
        string name
    )
    {
        if (states.Length != variable.States)
        {
            return new(
                $"'{variable.Name}' has {variable.States} states, but {states.Length} probabilities were given.",
                name
            );
        }

        var sum = 0.0;
        foreach (var state in states)
        {
            if (Nearly.Probability(state) is not (>= 0 and <= 1))
            {
                return new ArgumentOutOfRangeException(
                    name,
                    state,
                    $"Each probability of '{variable.Name}' must be from 0 to 1."
                );
            }

            sum += Nearly.Probability(state);
        }

        return new($"The probabilities of '{variable.Name}' sum to {sum}, not to 1.", name);
    }

    // Apart, so that Room stays small enough to inline.
    [DoesNotReturn]
    private static void ThrowTooShort(int given, int needed, string? name) =>
        throw new ArgumentException($"The span has room for {given} results, but there are {needed}.", name);
}
