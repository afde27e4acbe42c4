namespace Reliability.Core.Laws;

/// <summary>
/// The arguments of <see cref="ExpressionKind.HistogramDeviate"/> by bin. They are the lower bound of the first bin,
/// then the upper bound and the weight of each.
/// </summary>
internal readonly ref struct HistogramBins(ReadOnlySpan<double> inputs)
{
    private readonly ReadOnlySpan<double> _inputs = inputs;

    public int Count => _inputs.Length / 2;

    public static bool IsWeight(int position) => position != 0 && position % 2 == 0;

    public double Lower(int bin) => bin == 0 ? _inputs[0] : Upper(bin - 1);

    public double Upper(int bin) => _inputs[(2 * bin) + 1];

    public double Weight(int bin) => _inputs[(2 * bin) + 2];

    public double TotalWeight()
    {
        var total = 0.0;
        for (var bin = 0; bin < Count; bin++)
        {
            total += Weight(bin);
        }

        return total;
    }
}
