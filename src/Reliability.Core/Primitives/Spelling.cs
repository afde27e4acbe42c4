namespace Reliability.Core.Primitives;

internal static class Spelling
{
    private const int LongestName = 200;

    /// <summary>The candidate that the name most likely misspells, or null if none is close.</summary>
    public static string? Nearest(string name, IEnumerable<string> candidates)
    {
        var (nearest, least) = (
            default(string),
            name.Length > LongestName ? 0 : 1 + Math.Max(1, Math.Min(3, name.Length / 3))
        );
        foreach (var candidate in candidates)
        {
            if (
                Math.Abs(candidate.Length - name.Length) < least
                && Distance(name.ToUpperInvariant(), candidate.ToUpperInvariant()) is var distance
                && distance < least
            )
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Distance(string a, string b)
    {
        var (older, above, row) = (
            new int[b.Length + 1],
            Enumerable.Range(0, b.Length + 1).ToArray(),
            new int[b.Length + 1]
        );
        for (var i = 1; i <= a.Length; i++)
        {
            row[0] = i;
            for (var j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                }
            }

            (older, above, row) = (above, row, older);
        }

        return above[b.Length];
    }
}
