using System.Collections;
using System.Numerics;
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
    public IEnumerable<MinimalSet> MostProbableFirst(ProbabilitySet? p = null)
    {
        Diagram.Model.RequireIndependent("The probability of a minimal set", "List the sets by their order.");
        return new LikeliestSets(Diagram, Diagram.Model.SlotsOf(p))
            .Sets()
            .Select(slots => new MinimalSet(Diagram, slots));
    }

    /// <inheritdoc />
    public IEnumerator<MinimalSet> GetEnumerator() =>
        Enumerable.Range(0, _orders.Value.Totals.Length).SelectMany(OfOrder).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc />
    public override string ToString() => FormattableString.Invariant($"{Count:N0} {(Count.IsOne ? "set" : "sets")}");
}
