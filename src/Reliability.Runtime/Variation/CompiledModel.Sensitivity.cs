using System.Diagnostics.CodeAnalysis;
using Reliability.Numbers;
using Reliability.Variation;

namespace Reliability;

// How any result depends on the parameters. A result is a function of the model that it is handed, which has other numbers.
public sealed partial class CompiledModel
{
    private const string DifferInFirstParameter =
        "The overloads differ in the type of their first parameter, so no call fits both.";

    /// <summary>
    /// The derivative of a result by each parameter, in the order of <see cref="CreateParameters"/>. Numbers that have to change
    /// together have one row. Whole numbers and the spreads of distributions have none.
    /// </summary>
    /// <param name="result">Such as <c>model => model.Unavailability()</c>. It must ask the model that it is given.</param>
    /// <param name="cancellationToken">Stops the work between two results.</param>
    /// <exception cref="InvalidOperationException">The result is not a finite number, or depends on no parameter.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public IReadOnlyList<DerivativeEstimate> Sensitivity(
        Func<CompiledModel, double> result,
        CancellationToken cancellationToken = default
    )
    {
        var center = FiniteResult(result);
        var numbers = CreateParameters();
        var rows = new List<DerivativeEstimate>();
        var covered = new HashSet<string>();
        foreach (var (name, value) in numbers)
        {
            if (!covered.Contains(name) && numbers.Describe(name) is { IsWhole: false, IsSpread: false })
            {
                var axis = new ParameterAxis(this, numbers, [name]);
                covered.UnionWith(axis.Names);
                rows.Add(new ParameterSlope(axis, result, value, center, cancellationToken).Estimate());
            }
        }

        // Only a certain outcome can be flat in every parameter. Any other comes from a function that ignores its argument.
        if (center is not (0 or 1) && rows.Count > 0 && rows.TrueForAll(row => row.Derivative == 0))
        {
            throw new InvalidOperationException(
                $"The result changes with no parameter of {Name}. "
                    + "Check that the function asks the model that it is given."
            );
        }

        return rows.AsReadOnly();
    }

    /// <summary>The derivative of a result by one parameter. An array's name moves all its elements together.</summary>
    /// <param name="parameter">Its name in a <see cref="ParameterSet"/>.</param>
    /// <param name="result">Such as <c>model => model.Unavailability()</c>. It must ask the model that it is given.</param>
    /// <param name="cancellationToken">Stops the work between two results.</param>
    /// <exception cref="ArgumentException">The name is unknown, or is that of a whole number.</exception>
    /// <exception cref="InvalidOperationException">The parameter has no single value, or the result is not a finite number.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public DerivativeEstimate Sensitivity(
        string parameter,
        Func<CompiledModel, double> result,
        CancellationToken cancellationToken = default
    )
    {
        var numbers = CreateParameters();
        var axis = new ParameterAxis(this, numbers, [parameter]);
        if (axis.IsWhole)
        {
            throw new ArgumentException(
                $"'{parameter}' is a whole number, so nothing has a derivative by it. Use Sweep.",
                nameof(parameter)
            );
        }

        return new ParameterSlope(
            axis,
            result,
            numbers.Get(parameter),
            FiniteResult(result),
            cancellationToken
        ).Estimate();
    }

    /// <summary>A result at each of some values of a parameter. Numbers that have to change together with it do.</summary>
    /// <param name="parameter">Its name in a <see cref="ParameterSet"/>.</param>
    /// <param name="values">Its values.</param>
    /// <param name="result">Such as <c>model => model.Unavailability()</c>. It must ask the model that it is given.</param>
    /// <param name="cancellationToken">Stops the work between two results.</param>
    /// <exception cref="ArgumentException">The name is unknown, or the model cannot take a value.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public double[] Sweep(
        string parameter,
        IEnumerable<double> values,
        Func<CompiledModel, double> result,
        CancellationToken cancellationToken = default
    ) => Sweep([parameter], values, result, cancellationToken);

    /// <summary>A result at each of some values, which several parameters take together.</summary>
    /// <seealso cref="Sweep(string, IEnumerable{double}, Func{CompiledModel, double}, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public double[] Sweep(
        IReadOnlyList<string> parameters,
        IEnumerable<double> values,
        Func<CompiledModel, double> result,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(values);
        ArgumentNullException.ThrowIfNull(result);
        var axis = new ParameterAxis(this, CreateParameters(), parameters);
        var results = new List<double>();
        foreach (var value in values)
        {
            cancellationToken.ThrowIfCancellationRequested();
            results.Add(axis.ResultAt(value, result));
        }

        return [.. results];
    }

    /// <summary>
    /// How far a parameter can move from one value towards another before a result first misses its target: the longest test
    /// interval, or the least mean life. Values beyond a miss do not count, even if they meet the target again.
    /// </summary>
    /// <param name="parameter">Its name in a <see cref="ParameterSet"/>.</param>
    /// <param name="from">A value that meets the target.</param>
    /// <param name="to">The farthest value of interest, which may be less than <paramref name="from"/>.</param>
    /// <param name="result">Such as <c>model => model.AverageUnavailability(0, 87_600)</c>. It must ask the model that it is given.</param>
    /// <param name="atMost">The target, for a result that must stay low.</param>
    /// <param name="atLeast">The target, for a result that must stay high.</param>
    /// <param name="cancellationToken">Stops the work between two results.</param>
    /// <exception cref="ArgumentException">The name is unknown, the model cannot take an end, or there is no target.</exception>
    /// <exception cref="InvalidOperationException">The target is missed at the start, or the result is the same at every value.</exception>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public LimitEstimate FindLimit(
        string parameter,
        double from,
        double to,
        Func<CompiledModel, double> result,
        double? atMost = null,
        double? atLeast = null,
        CancellationToken cancellationToken = default
    ) => FindLimit([parameter], from, to, result, atMost, atLeast, cancellationToken);

    /// <summary>The limit of a value that several parameters take together, such as the test interval of a whole loop.</summary>
    /// <seealso cref="FindLimit(string, double, double, Func{CompiledModel, double}, double?, double?, CancellationToken)"/>
    [SuppressMessage("ApiDesign", "RS0026", Justification = DifferInFirstParameter)]
    public LimitEstimate FindLimit(
        IReadOnlyList<string> parameters,
        double from,
        double to,
        Func<CompiledModel, double> result,
        double? atMost = null,
        double? atLeast = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(parameters);
        ArgumentNullException.ThrowIfNull(result);
        var excessOf = ExcessOver(atMost, atLeast);
        var axis = new ParameterAxis(this, CreateParameters(), parameters);
        var suspects = TestCoincidences.Of(axis.ModelAt(from), axis.ModelAt(to));
        var distinct = new HashSet<double>();
        double ResultAt(double value)
        {
            cancellationToken.ThrowIfCancellationRequested();
            var found = axis.ResultAt(value, result);
            distinct.Add(found);
            return double.IsNaN(found)
                ? throw new InvalidOperationException(
                    FormattableString.Invariant($"With {axis.Label} at {value}, the result is NaN.")
                )
                : found;
        }

        // A function that asks the declared model in place of its argument would seem to allow any value.
        var limit = new LimitSearch(axis, from, to, ResultAt, excessOf).Run(suspects);
        if (distinct.Count == 1 && from != to)
        {
            throw new InvalidOperationException(
                $"The result is the same at every value of {axis.Label}, so it sets no limit. "
                    + "Check that the function asks the model that it is given, and for a result that this parameter bears on."
            );
        }

        return limit;
    }

    /// <summary>By how much a result misses a target; 0 or less if it meets it.</summary>
    private static Func<double, double> ExcessOver(double? atMost, double? atLeast) =>
        (atMost, atLeast) switch
        {
            ({ } most, null) when double.IsFinite(most) => result => result - most,
            (null, { } least) when double.IsFinite(least) => result => least - result,
            _ => throw new ArgumentException("Give one finite target: atMost or atLeast.", nameof(atMost)),
        };

    private double FiniteResult(Func<CompiledModel, double> result)
    {
        ArgumentNullException.ThrowIfNull(result);
        var value = result(this);
        return double.IsFinite(value)
            ? value
            : throw new InvalidOperationException(
                FormattableString.Invariant($"The result for {Name} is {value}, so it has no derivative.")
            );
    }
}
