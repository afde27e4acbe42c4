namespace Reliability.Twins;

/// <summary>Reorders sums so that few wait for the one just before them, which the processor handles badly.</summary>
/// <remarks>Each stretch of sums is sorted into layers whose members do not depend on each other.</remarks>
internal static class SumOrder
{
    /// <summary>The sums of a stretch and their operands fit the first-level cache.</summary>
    private const int Stretch = 512;

    /// <summary>Returns where a twin is afterwards. No weights but the two of a twin may rely on being neighbours.</summary>
    public static int Spread(TwinCircuit circuit, int twin)
    {
        TwinSum[] sums = [.. circuit.Sums];
        var layers = new int[sums.Length];
        var places = new int[sums.Length];
        for (var first = 0; first < sums.Length; first += Stretch)
        {
            var end = Math.Min(first + Stretch, sums.Length);

            // A key has a sum's layer above its number, so that sorting keeps the order within a layer.
            var keys = new int[end - first];
            for (var sum = first; sum < end; sum++)
            {
                var (lowWeight, low, highWeight, high) = sums[sum];
                foreach (var cell in (ReadOnlySpan<int>)[lowWeight, low, highWeight, high])
                {
                    if (cell >= circuit.FirstSum + (2 * first))
                    {
                        layers[sum] = Math.Max(layers[sum], layers[(cell - circuit.FirstSum) / 2] + 1);
                    }
                }

                keys[sum - first] = (layers[sum] * Stretch) + (sum - first);
            }

            Array.Sort(keys);
            for (var rank = 0; rank < keys.Length; rank++)
            {
                places[first + (keys[rank] % Stretch)] = first + rank;
            }
        }

        for (var sum = 0; sum < sums.Length; sum++)
        {
            var (lowWeight, low, highWeight, high) = sums[sum];
            circuit.Sums[places[sum]] = new(Moved(lowWeight), Moved(low), Moved(highWeight), Moved(high));
        }

        return Moved(twin);

        int Moved(int cell)
        {
            var offset = cell - circuit.FirstSum;
            return offset < 0 ? cell : circuit.FirstSum + (2 * places[offset / 2]) + (offset % 2);
        }
    }
}
