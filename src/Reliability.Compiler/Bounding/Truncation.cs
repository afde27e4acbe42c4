namespace Reliability.Compiler.Bounding;

/// <summary>What may be left out of one gate's diagram, and what has been.</summary>
/// <param name="tolerance">A node that narrows the module's bounds by less than this is not made.</param>
/// <param name="weight">The probability that the gate decides the module.</param>
/// <param name="room">The most nodes that the gate may take.</param>
internal sealed class Truncation(double tolerance, double weight = 1, int room = int.MaxValue)
{
    public double Tolerance => tolerance;

    public double Weight => weight;

    public int Room => room;

    /// <summary>The most that any one omission is thought to have cost. A tolerance above this would change nothing.</summary>
    public double LargestLoss { get; private set; }

    public void NoteLoss(double loss)
    {
        if (loss > LargestLoss)
        {
            LargestLoss = loss;
        }
    }

    /// <summary>Whether the loss is small enough. If so, it counts as taken.</summary>
    public bool Accepts(double loss)
    {
        if (loss >= tolerance)
        {
            return false;
        }

        NoteLoss(loss);
        return true;
    }
}
