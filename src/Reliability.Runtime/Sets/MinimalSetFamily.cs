using System.Collections;
using System.Numerics;
using Reliability.Core.Primitives;
using Reliability.Sets;

namespace Reliability;

/// <summary>
/// All the minimal cut sets, minimal path sets or prime implicants of a level, held as a diagram. Counting lists nothing.
/// Enumerating lists them lazily, smallest first.
/// </summary>
public sealed class MinimalSetFamily : IEnumerable<MinimalSet>
{
    private readonly Lazy<OrderCounts> _orders;

    internal MinimalSetFamily(SetDiagram diagram)
    {
        Diagram = diagram;
        Count = diagram.Count();

        // Counting by order costs far more than counting, and can be refused, so it waits until it is needed.
        _orders = new(() => new(diagram));
    }

    /// <summary>How many sets there are.</summary>
    public BigInteger Count { get; }

    /// <summary>At each index, how many sets have that many components, up to the largest.</summary>
    public IReadOnlyList<BigInteger> CountByOrder => Array.AsReadOnly(_orders.Value.Totals);

    internal SetDiagram Diagram { get; }

    /// <summary>Lists the sets of one order lazily.</summary>
    public IEnumerable<MinimalSet> OfOrder(int order)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(order);
        return _orders.Value.Sets(order).Select(slots => new MinimalSet(Diagram, slots));
    }

    /// <summary>Lists the sets lazily by falling <see cref="MinimalSet.Probability"/>.</summary>
    /// <param name="p">The probabilities, which are read at once; the declared data if left out.</param>
    public IEnumerable<MinimalSet> MostProbableFirst(ProbabilitySet? p = null) => Likeliest(p, SetLimits.None);

    /// <summary>
    /// Lists lazily the sets within both limits: most probable first if there is a least probability, and otherwise
    /// smallest first, which needs no data.
    /// </summary>
    /// <param name="maxOrder">The most components in a set.</param>
    /// <param name="minProbability">The least <see cref="MinimalSet.Probability"/> of a set.</param>
    /// <param name="p">The probabilities, which are read at once; the declared data if left out.</param>
    public IEnumerable<MinimalSet> Within(
        int maxOrder = int.MaxValue,
        double minProbability = 0,
        ProbabilitySet? p = null
    )
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxOrder);
        if (minProbability is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(minProbability), minProbability, "It must be from 0 to 1.");
        }

        if (minProbability == 0)
        {
            return this.TakeWhile(set => set.Order <= maxOrder);
        }

        // A sum of logarithms is rounded in proportion to its size, and a set that meets the limit exactly must stay.
        var cost = -Math.Log(minProbability);
        var mostCost = cost + (Nearly.Margin * Math.Max(1, cost));
        return Likeliest(p, new(maxOrder, mostCost));
    }

    /// <inheritdoc />
    public IEnumerator<MinimalSet> GetEnumerator() =>
        Enumerable.Range(0, _orders.Value.Totals.Length).SelectMany(OfOrder).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc />
    public override string ToString() => FormattableString.Invariant($"{Count:N0} {(Count.IsOne ? "set" : "sets")}");

    private IEnumerable<MinimalSet> Likeliest(ProbabilitySet? p, SetLimits limits)
    {
        Diagram.Model.RequireIndependent("The probability of a minimal set", "List the sets by their order.");
        var listing = new LikeliestSets(Diagram, Diagram.Model.SlotsOf(p), limits);
        return listing.Sets().Select(slots => new MinimalSet(Diagram, slots));
    }
}
