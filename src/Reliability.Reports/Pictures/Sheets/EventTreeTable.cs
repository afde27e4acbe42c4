using Reliability.Core.Description;

namespace Reliability.Reports.Pictures;

/// <summary>One step of a path: its branch, and the column in which that is drawn.</summary>
internal readonly record struct Step(int Column, string State);

/// <summary>One path, and the name of its sequence.</summary>
internal sealed record PathRow(Step[] Steps, string Sequence);

/// <summary>Gives each functional event of an event tree a column, and each path a row.</summary>
internal sealed class EventTreeTable
{
    public EventTreeTable(TreeOutline tree)
    {
        var paths = tree.Paths.Select(path => path.Branches.Select(branch => tree.Branches[branch]).ToArray()).ToList();
        Columns = InOrder(paths);
        Rows = ByFork([.. paths.Select((path, at) => new PathRow(StepsOf(path), tree.Paths[at].Sequence))]);
    }

    /// <summary>For each column, one of the branches of its functional event.</summary>
    public List<BranchOutline> Columns { get; }

    /// <summary>Paths that start alike are neighbours.</summary>
    public List<PathRow> Rows { get; }

    /// <summary>Each event after those that some path meets before it, as far as the paths agree.</summary>
    private static List<BranchOutline> InOrder(List<BranchOutline[]> paths)
    {
        var waiting = paths.SelectMany(path => path).DistinctBy(branch => branch.Event).ToList();
        var pairs = paths.SelectMany(path =>
            path.Zip(path.Skip(1), (first, next) => (First: first.Event, Next: next.Event))
        );
        var before = pairs.Distinct().ToLookup(pair => pair.Next, pair => pair.First);
        var placed = new HashSet<string>();
        var columns = new List<BranchOutline>();
        while (waiting.Count > 0)
        {
            var ready = Math.Max(0, waiting.FindIndex(branch => before[branch.Event].All(placed.Contains)));
            columns.Add(waiting[ready]);
            placed.Add(waiting[ready].Event);
            waiting.RemoveAt(ready);
        }

        return columns;
    }

    /// <summary>The paths of several phases are listed phase by phase, so those through one fork may lie apart.</summary>
    private static List<PathRow> ByFork(PathRow[] rows)
    {
        // Every start of a path is numbered as it is first met, and the paths are sorted by those numbers.
        var numbers = new Dictionary<(int Before, Step Step), int>();
        int[] KeyOf(PathRow row)
        {
            var key = new int[row.Steps.Length];
            for (var at = 0; at < key.Length; at++)
            {
                var start = (at == 0 ? -1 : key[at - 1], row.Steps[at]);
                numbers.TryAdd(start, numbers.Count);
                key[at] = numbers[start];
            }

            return key;
        }

        var keyed = Array.ConvertAll(rows, row => (Row: row, Key: KeyOf(row)));
        var order = Comparer<int[]>.Create((one, other) => one.AsSpan().SequenceCompareTo(other));
        return [.. keyed.OrderBy(entry => entry.Key, order).Select(entry => entry.Row)];
    }

    /// <summary>An event that a path meets out of turn, or twice, gets a further column.</summary>
    private Step[] StepsOf(BranchOutline[] path)
    {
        var steps = new Step[path.Length];
        for (var at = 0; at < path.Length; at++)
        {
            var first = at == 0 ? 0 : steps[at - 1].Column + 1;
            var column = Columns.FindIndex(first, heading => heading.Event == path[at].Event);
            if (column < 0)
            {
                column = Columns.Count;
                Columns.Add(path[at]);
            }

            steps[at] = new(column, path[at].State);
        }

        return steps;
    }
}
