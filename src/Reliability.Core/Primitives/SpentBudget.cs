namespace Reliability.Core.Primitives;

/// <summary>Tells an analysis that is too large from one that has a fault.</summary>
/// <remarks>Users are promised a plain <see cref="InvalidOperationException"/>, so it bears a mark and has no type of its own.</remarks>
internal static class SpentBudget
{
    private const string Key = "Reliability.SpentBudget";

    public static InvalidOperationException Exception(string message)
    {
        var exception = new InvalidOperationException(message);
        Mark(exception);
        return exception;
    }

    public static void Mark(Exception exception) => exception.Data[Key] = true;

    public static bool IsCauseOf(Exception exception) => exception.Data.Contains(Key);
}
