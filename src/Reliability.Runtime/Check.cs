using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Reliability.Core.Description;

namespace Reliability;

/// <summary>Checks of arguments that several public members share.</summary>
internal static class Check
{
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

    public static int Index(int index, int count, [CallerArgumentExpression(nameof(index))] string? name = null) =>
        (uint)index < (uint)count
            ? index
            : throw new ArgumentOutOfRangeException(name, index, $"It must be at least 0 and less than {count}.");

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

        return failed >= 0 && working >= 0 && failed + working > 0
            ? (failed, working)
            : throw new ArgumentOutOfRangeException(
                name,
                (double)value,
                $"The probability of '{variable.Name}' must be from 0 to 1."
            );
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
            sum += state is >= 0 and <= 1
                ? state
                : throw new ArgumentOutOfRangeException(
                    name,
                    state,
                    $"Each probability of '{variable.Name}' must be from 0 to 1."
                );
        }

        // A sum that is off by rounding alone leaves the given digits as they are.
        return Math.Abs(sum - 1) <= 5e-16 ? 1
            : Math.Abs(sum - 1) <= 1e-9 ? sum
            : throw new ArgumentException($"The probabilities of '{variable.Name}' sum to {sum}, not to 1.", name);
    }

    public static InvalidOperationException NoValue(CompiledModel model, int variable, string atRunTime) =>
        new(
            $"'{model.Description.Variables[variable].Name}' of {model.Name} {model.Data.WhyNoDeclaredValue(variable)}; or {atRunTime}."
        );

    [DoesNotReturn]
    private static void ThrowTooShort(int given, int needed, string? name) =>
        throw new ArgumentException($"The span has room for {given} results, but there are {needed}.", name);
}
