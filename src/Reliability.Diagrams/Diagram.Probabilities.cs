using Reliability.Diagrams.Core;

namespace Reliability.Diagrams;

// The variables are independent. Every result is a sum of products of their probabilities, so a small one keeps its digits.
public sealed partial class Diagram
{
    // A copy with the order of its time. Reordering does not change the function, so it stays right.
    private NodeTraversal? _traversal;

    private NodeTraversal Traversal =>
        _traversal ??= Manager.Read(engine => new NodeTraversal(FlatDiagram.Of(engine, Node), [.. Manager.Order]));

    /// <summary>The probability that the function has a value, in one pass from the terminals up.</summary>
    /// <param name="probabilities">For each variable by its number, the probability of each of its states.</param>
    /// <param name="value">The value.</param>
    public double Probability(IReadOnlyList<IReadOnlyList<double>> probabilities, int value = 1) =>
        ProbabilityWhere(probabilities, own => own == value);

    /// <summary>The probability that the function's value meets a condition, in one pass from the terminals up.</summary>
    /// <param name="probabilities">For each variable by its number, the probability of each of its states.</param>
    /// <param name="condition">Such as <c>value => value >= 2</c>, for the availability at that level.</param>
    public double ProbabilityWhere(IReadOnlyList<IReadOnlyList<double>> probabilities, Func<int, bool> condition)
    {
        Guard.NotNull(condition, nameof(condition));
        return Math.Min(1, ExpectedPerformance(probabilities, value => condition(value) ? 1 : 0));
    }

    /// <summary>The mean performance, in one pass from the terminals up.</summary>
    /// <param name="probabilities">For each variable by its number, the probability of each of its states.</param>
    /// <param name="performance">What each value of the function is worth. The default is the value itself.</param>
    public double ExpectedPerformance(
        IReadOnlyList<IReadOnlyList<double>> probabilities,
        Func<int, double>? performance = null
    )
    {
        var rows = StateWeights.Checked(probabilities, Manager.Domains);
        return Traversal.BottomUp(rows, performance ?? (value => value), Manager.Cancellation);
    }

    /// <summary>The probability of each of <see cref="Values"/>, by that value, in one pass from the root down.</summary>
    /// <param name="probabilities">For each variable by its number, the probability of each of its states.</param>
    public IReadOnlyDictionary<int, double> StateProbabilities(IReadOnlyList<IReadOnlyList<double>> probabilities)
    {
        var rows = StateWeights.Checked(probabilities, Manager.Domains);
        return Traversal.TopDown(rows, Manager.Cancellation);
    }

    /// <summary>
    /// For each node under the present order, terminals included, the probability that the path from the root passes through
    /// it. A node is given as the diagram whose root it is.
    /// </summary>
    /// <param name="probabilities">For each variable by its number, the probability of each of its states.</param>
    public IReadOnlyDictionary<Diagram, double> NodeProbabilities(IReadOnlyList<IReadOnlyList<double>> probabilities)
    {
        var rows = StateWeights.Checked(probabilities, Manager.Domains);
        var byNode = Manager.Read(engine => NodeTraversal.OfEveryNode(engine, Node, Manager.Order, rows));
        var byDiagram = byNode.ToDictionary(
            entry => Manager.Make(entry.Key, static (_, node) => node),
            entry => entry.Value
        );

        // Until each node has a diagram of its own, only this one keeps it from being reclaimed.
        GC.KeepAlive(this);
        return byDiagram;
    }
}
