namespace Quorum;

internal static class Voting
{
    public static bool IsMajority<T>(this IReadOnlyCollection<T> voters, Func<T, bool> agrees) =>
        voters.Count(agrees) > voters.Count / 2;
}
