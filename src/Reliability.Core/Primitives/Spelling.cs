namespace Reliability.Core.Primitives;

internal static class Spelling
{
    /// <summary>A comparison costs the product of two lengths, and a longer name was not typed by hand.</summary>
    private const int LongestName = 200;

    /// <summary>A slip is allowed for every so many letters, so that short names do not match just anything.</summary>
    private const int LettersPerSlip = 3;

    private const int MostSlips = 3;

    /// <summary>The candidate that the name most likely misspells, or null if none is close. The first wins a tie.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        if (name.Length > LongestName)
        {
            return null;
        }

        var allowed = Math.Max(1, Math.Min(MostSlips, name.Length / LettersPerSlip));
        string? nearest = null;
        foreach (var candidate in candidates)
        {
            // The difference in length is a lower bound on the distance, and far cheaper.
            if (Math.Abs(candidate.Length - name.Length) > allowed)
            {
                continue;
            }

            var distance = Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance <= allowed)
            {
                nearest = candidate;
                allowed = distance - 1;
            }
        }

        return nearest;
    }

    /// <summary>Another candidate that is as close to the name as the nearest, which makes that one a mere guess.</summary>
    public static string? Rival(string name, string nearest, IEnumerable<string> candidates)
    {
        int DistanceTo(string candidate) => Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant());

        var next = Nearest(name, candidates.Where(candidate => candidate != nearest));
        return next is not null && DistanceTo(next) == DistanceTo(nearest) ? next : null;
    }

    /// <summary>The fewest insertions, deletions, replacements and swaps of neighbours that turn one into the other.</summary>
    private static int Distance(string a, string b)
    {
        // Cell j of row i is the distance between the first i letters of a and the first j of b. A swap looks two rows up.
        var twoAbove = new int[b.Length + 1];
        var above = Enumerable.Range(0, b.Length + 1).ToArray();
        var row = new int[b.Length + 1];
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                var byInsertOrDelete = Math.Min(above[j], row[j - 1]) + 1;
                var byReplace = above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(byInsertOrDelete, byReplace);

                var areSwapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (areSwapped)
                {
                    row[j] = Math.Min(row[j], twoAbove[j - 2] + 1);
                }
            }

            // The oldest row is no longer needed, and is filled anew.
            (twoAbove, above, row) = (above, row, twoAbove);
        }

        return above[b.Length];
    }
}
