namespace Reliability.Compiler.Logic;

/// <summary>A constant plus a weighted sum of literals.</summary>
internal sealed class WeightedSum
{
    public WeightedSum(ReadOnlySpan<int> inputs, ReadOnlySpan<long> weights, long constant = 0)
    {
        Constant = constant;
        for (var i = 0; i < inputs.Length; i++)
        {
            Parts.Add((inputs[i], weights[i]));
        }
    }

    public List<(int Input, long Weight)> Parts { get; } = [];

    public long Constant { get; set; }
}
