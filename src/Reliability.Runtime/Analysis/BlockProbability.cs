using System.Collections.ObjectModel;

namespace Reliability;

/// <summary>The probability of each value of one block or gate.</summary>
public sealed class BlockProbability
{
    internal BlockProbability(BlockInfo block, SortedDictionary<int, double> byValue)
    {
        Block = block;
        ByValue = new ReadOnlyDictionary<int, double>(byValue);
    }

    /// <summary>The block or gate.</summary>
    public BlockInfo Block { get; }

    /// <summary>The block's name.</summary>
    public string Name => Block.Name;

    /// <summary>By ascending value. False is 0, true is 1, and an enum's member is its number.</summary>
    public IReadOnlyDictionary<int, double> ByValue { get; }

    /// <summary>The probability that it is true: that a fault tree's gate has occurred, or that a block works.</summary>
    /// <exception cref="InvalidOperationException">It takes other values than 0 and 1.</exception>
    public double True => OfBoolean(1);

    /// <summary>The probability that it is false, with its full precision.</summary>
    /// <exception cref="InvalidOperationException">It takes other values than 0 and 1.</exception>
    public double False => OfBoolean(0);

    private bool IsBoolean => ByValue.Keys.All(value => value is 0 or 1);

    /// <inheritdoc />
    public override string ToString()
    {
        if (IsBoolean)
        {
            return FormattableString.Invariant($"{Name}: true {True:G6}, false {False:G6}");
        }

        var values = ByValue.Select(pair => FormattableString.Invariant($"{pair.Key} with {pair.Value:G6}"));
        return $"{Name}: {string.Join(", ", values)}";
    }

    private double OfBoolean(int value) =>
        IsBoolean
            ? ByValue.GetValueOrDefault(value)
            : throw new InvalidOperationException($"'{Name}' is neither true nor false, but has a value. Use ByValue.");
}
