using Reliability.Evaluation;

namespace Reliability.CompilerServices;

public static partial class Generated
{
    /// <summary>The lifetime methods of a component's levels, once for each element.</summary>
    public static IEnumerable<Func<double, double>> LevelLifetimes(Func<double, double>[] methods, int count) =>
        Enumerable.Repeat(NotNull(methods), count).SelectMany(own => own);

    /// <summary>A method that writes the probabilities of all states, as a function for each state of each element.</summary>
    public static IEnumerable<Func<double, double>> StateLifetimes(
        Action<double, Span<double>> method,
        int states,
        int count
    )
    {
        NotNull(method);
        Func<double, double> Of(int state) =>
            t =>
            {
                using var all = Scratch.Rent(states);
                all.Span.Clear();
                method(t, all.Span);
                return all.Span[state];
            };

        return LevelLifetimes([.. Enumerable.Range(0, states).Select(Of)], count);
    }
}
