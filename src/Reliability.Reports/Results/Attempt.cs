namespace Reliability.Reports.Results;

/// <summary>The result of an analysis, or else the reason why it has none.</summary>
internal readonly record struct Attempt<T>(T? Value, string? Reason);

internal static class Attempt
{
    /// <summary>
    /// Runs an analysis. The runtime refuses one that is undefined or over budget with a message that is fit to show.
    /// </summary>
    public static Attempt<T> Of<T>(Func<T> analysis)
    {
        try
        {
            return new(analysis(), null);
        }
        catch (InvalidOperationException refusal)
        {
            return new(default, refusal.Message);
        }
    }
}
