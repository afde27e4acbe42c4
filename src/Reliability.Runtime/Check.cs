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

        // NaN fails every comparison, and a default Probability has 0 on both sides.
        var isValid = failed >= 0 && working >= 0 && failed + working > 0;
        if (!isValid)
        {
            throw value.OutOfRange(variable.Name, name);
        }

        return (failed, working);
    }

    /// <summary>The sum of a variable's state probabilities, by which they are to be divided.</summary>
    public static double Distribution(VariableDescription variable, ReadOnlySpan<double> states, string name)
    {
        if (states.Length != variable.States)
        {
            throw new ArgumentException(
                $"'{variable.Name}' has {variable.States} states, but {states.Length} probabilities were given.",
                name
            );
        }

        var sum = 0.0;
        foreach (var state in states)
        {
            if (Nearly.Probability(state) is not (>= 0 and <= 1))
            {
                throw new ArgumentOutOfRangeException(
                    name,
                    state,
                    $"Each probability of '{variable.Name}' must be from 0 to 1."
                );
            }

            sum += Nearly.Probability(state);
        }

        if (!Nearly.SumsToOne(sum, MostSumError))
        {
            throw new ArgumentException($"The probabilities of '{variable.Name}' sum to {sum}, not to 1.", name);
        }

        // A sum that is off by rounding alone leaves the given digits as they are.
        return Math.Abs(sum - 1) <= RoundingError ? 1 : sum;
    }

    public static InvalidOperationException NoValue(CompiledModel model, int variable, string atRunTime)
    {
        var name = model.Description.Variables[variable].Name;
        return new(
            $"'{name}' of {model.Name} {model.Data.WhyNoDeclaredValue(model.Description, variable)}; or {atRunTime}."
        );
    }

    // Apart, so that Room stays small enough to inline.
    [DoesNotReturn]
    private static void ThrowTooShort(int given, int needed, string? name) =>
        throw new ArgumentException($"The span has room for {given} results, but there are {needed}.", name);
}
