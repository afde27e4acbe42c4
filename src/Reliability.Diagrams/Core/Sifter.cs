namespace Reliability.Diagrams.Core;

/// <summary>
/// Rudell's sifting: each variable in turn is moved through the order and left where the diagrams were smallest.
/// </summary>
/// <param name="diagram">What to reorder.</param>
/// <param name="fixedLevels">How many levels at the top stay as they are.</param>
/// <param name="budget">Counts the steps.</param>
internal sealed class Sifter(LevelSwapper diagram, int fixedLevels, StepBudget budget)
{
    /// <summary>Every pass costs about as much as the first, while its gain soon falls to almost nothing.</summary>
    private const double UsualLeastGain = 0.03;

    /// <summary>Finding a variable's level is a plain search of the order, in which this many levels count as one step.</summary>
    private const int SearchedLevelsPerStep = 64;

    /// <summary>Makes passes over the variables for as long as each gains enough.</summary>
    /// <param name="growth">A variable turns back once the size is this many times the best.</param>
    /// <param name="limit">The count of steps at which to stop.</param>
    /// <param name="leastGain">The share of the size that a pass has to save to be followed by another.</param>
    public void Converge(double growth, long limit, double leastGain = UsualLeastGain)
    {
        var sizeBefore = long.MaxValue;
        while (diagram.EdgeCount < (1 - leastGain) * sizeBefore && budget.Steps < limit)
        {
            sizeBefore = diagram.EdgeCount;
            Pass(growth, limit);
        }
    }

    private void Pass(double growth, long limit)
    {
        // The variables with most edges have most to gain, so they go first in case the steps run out.
        var variables = diagram
            .Order.Skip(fixedLevels)
            .Where(variable => diagram.EdgesOf(variable) > 0)
            .OrderByDescending(diagram.EdgesOf)
            .ToArray();
        foreach (var variable in variables)
        {
            if (budget.Steps >= limit)
            {
                return;
            }

            budget.Record(diagram.Order.Length / SearchedLevelsPerStep);
            Sift(Array.IndexOf(diagram.Order, variable), growth, limit);
        }
    }

    private void Sift(int start, double growth, long limit)
    {
        var level = start;
        var bestLevel = start;
        var bestSize = diagram.EdgeCount;

        // The first leg always has to be walked back, so it is the shorter one.
        var top = fixedLevels;
        var bottom = diagram.Order.Length - 1;
        var isNearerTop = start - top < bottom - start;
        ExploreTowards(isNearerTop ? top : bottom);
        MoveTo(start);
        ExploreTowards(isNearerTop ? bottom : top);
        MoveTo(bestLevel);

        void ExploreTowards(int end)
        {
            while (level != end && diagram.EdgeCount <= growth * bestSize && budget.Steps < limit)
            {
                StepTowards(end);

                // Taking ties lets a variable drift over a plateau, from whose far side the next pass may gain.
                if (diagram.EdgeCount <= bestSize)
                {
                    bestLevel = level;
                    bestSize = diagram.EdgeCount;
                }
            }
        }

        void MoveTo(int target)
        {
            while (level != target)
            {
                StepTowards(target);
            }
        }

        void StepTowards(int target)
        {
            var next = level < target ? level + 1 : level - 1;
            diagram.Swap(Math.Min(level, next));
            level = next;
        }
    }
}
