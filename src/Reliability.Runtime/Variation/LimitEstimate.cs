namespace Reliability;

/// <summary>How far a parameter can go while a result still meets its target.</summary>
/// <remarks>
/// The target is met at <see cref="Value"/>, and at every value before it that was tried. That it is met at all the values
/// between those is an estimate.
/// </remarks>
public sealed class LimitEstimate
{
    internal LimitEstimate(double value, double result, double? firstMiss)
    {
        Value = value;
        Result = result;
        FirstMiss = firstMiss;
    }

    /// <summary>The limit, rounded towards the start of the search to about seven digits.</summary>
    public double Value { get; }

    /// <summary>The result at the limit.</summary>
    public double Result { get; }

    /// <summary>A value just past the limit that misses the target; null if the search came to the end of its range.</summary>
    public double? FirstMiss { get; }

    /// <inheritdoc />
    public override string ToString() =>
        FormattableString.Invariant(
            $"{Value}{(FirstMiss is null ? ", the end of the range" : "")}, with the result {Result:G6}"
        );
}
