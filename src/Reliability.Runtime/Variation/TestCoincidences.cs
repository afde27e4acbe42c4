using Reliability.Core.Analysis;

namespace Reliability.Variation;

/// <summary>The test intervals at which a result may have a peak so narrow that a grid would step over it.</summary>
internal static class TestCoincidences
{
    /// <summary>The most tests in a mission for which the last is put at its end.</summary>
    private const int MostTests = 500;

    /// <summary>Tests that fall together less often than every so many periods hardly raise a mean.</summary>
    private const int MostPeriods = 4;

    /// <summary>Compares the model at the two ends of a search. There are none unless the parameter moves an interval.</summary>
    public static IEnumerable<double> Of(CompiledModel start, CompiledModel end)
    {
        var atStart = RecurrencesOf(start);
        var atEnd = RecurrencesOf(end);
        var moved = Array.FindAll(atStart, tests => !atEnd.Any(other => other.Interval == tests.Interval));
        if (moved.Length == 0)
        {
            return [];
        }

        // Redundant channels are worst when they are tested together, which they are if their intervals have a simple ratio.
        var together =
            from interval in atStart.Except(moved).Select(tests => tests.Interval).Distinct()
            from own in Enumerable.Range(1, MostPeriods)
            from others in Enumerable.Range(1, MostPeriods)
            select interval * others / own;
        if (start.MissionTime is not { } missionTime)
        {
            return together;
        }

        // The value at the mission time is highest when a test is just due. A first test that follows the interval counts from 0.
        var firsts = moved.Select(tests => tests.First).Where(first => atEnd.Any(other => other.First == first));
        var justDue =
            from first in firsts.Append(0).Distinct()
            from tests in Enumerable.Range(1, MostTests)
            select (missionTime - first) / tests;
        return together.Concat(justDue);
    }

    private static Recurrence[] RecurrencesOf(CompiledModel model) =>
        new CurveShape(model.Data, model.TimeEvaluator.Relevant).Recurrences;
}
