namespace Reliability.Diagrams.Core;

/// <summary>Rudell's sifting: each variable in turn is moved through the order and left where the diagrams were smallest.</summary>
/// <param name="diagram">What to reorder.</param>
/// <param name="fixedLevels">How many levels at the top stay as they are.</param>
/// <param name="budget">Counts the steps.</param>
internal sealed class Sifter(LevelSwapper diagram, int fixedLevels, StepBudget budget)
{
    /// <summary>Makes passes over the variables for as long as each gains enough.</summary>
    /// <param name="growth">A variable turns back once the size is this many times the best.</param>
    /// <param name="limit">The count of steps at which to stop.</param>
    /// <param name="leastGain">The share of the size that a pass has to save to be followed by another.</param>
    public void Converge(double growth, long limit, double leastGain = 0.03)
    {
        for (var before = long.MaxValue; diagram.EdgeCount < (1 - leastGain) * before && budget.Steps < limit; )
        {
            before = diagram.EdgeCount;
            Pass(growth, limit);
        }
    }

    private void Pass(double growth, long limit)
    {
        foreach (
            var variable in diagram
                .Order.Skip(fixedLevels)
                .Where(variable => diagram.EdgesOf(variable) > 0)
                .OrderByDescending(diagram.EdgesOf)
                .ToArray()
        )
        {
            if (budget.Steps >= limit)
            {
                return;
            }

            budget.Record(diagram.Order.Length / 64);
            Sift(Array.IndexOf(diagram.Order, variable), growth, limit);
        }
    }

    private void Sift(int start, double growth, long limit)
    {
        var (level, bestLevel, bestSize, last) = (start, start, diagram.EdgeCount, diagram.Order.Length - 1);
        var step = start - fixedLevels < last - start ? -1 : 1;
        for (var leg = 0; leg < 2; leg++, step = -step)
        {
            MoveTo(start);
            while (
                level != (step < 0 ? fixedLevels : last)
                && diagram.EdgeCount <= growth * bestSize
                && budget.Steps < limit
            )
            {
                MoveTo(level + step);

                // Taking ties lets a variable drift over a plateau, from whose far side the next pass may gain.
                if (diagram.EdgeCount <= bestSize)
                {
                    (bestLevel, bestSize) = (level, diagram.EdgeCount);
                }
            }
        }

        MoveTo(bestLevel);

        void MoveTo(int target)
        {
            while (level != target)
            {
                diagram.Swap(level < target ? level++ : --level);
            }
        }
    }
}
