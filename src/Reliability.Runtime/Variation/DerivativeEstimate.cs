namespace Reliability;

/// <summary>How a result changes with one parameter. It is found by differences, so read it with its <see cref="Error"/>.</summary>
public sealed class DerivativeEstimate
{
    private readonly double _result;

    internal DerivativeEstimate(IReadOnlyList<string> names, double value, double result)
    {
        Names = names;
        Value = value;
        _result = result;
    }

    /// <summary>The parameter: the first of <see cref="Names"/>.</summary>
    public string Name => Names[0];

    /// <summary>All the numbers that were moved together, such as the rates of a common-cause group's members.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The parameter's own value.</summary>
    public double Value { get; }

    /// <summary>The derivative. Where the result bends it is the mean of the two sides, and where it jumps it is NaN.</summary>
    public double Derivative { get; internal init; }

    /// <summary>An estimate of the derivative's absolute error. It spans both sides of a bend, and is infinite at a jump.</summary>
    public double Error { get; internal init; }

    /// <summary>The slope towards smaller values; NaN if the result jumps on that side, or the parameter cannot go there.</summary>
    public double FromBelow { get; internal init; }

    /// <summary>The slope towards greater values; NaN if the result jumps on that side, or the parameter cannot go there.</summary>
    public double FromAbove { get; internal init; }

    /// <summary>By how many percent the result changes for one percent of the parameter. It compares parameters of any units.</summary>
    public double Elasticity => Derivative * Value / _result;

    /// <inheritdoc />
    public override string ToString()
    {
        var others = Names.Count > 1 ? FormattableString.Invariant($" and {Names.Count - 1} more") : "";
        return FormattableString.Invariant($"{Name}{others}: {Derivative:G6} ± {Error:G2}");
    }
}
