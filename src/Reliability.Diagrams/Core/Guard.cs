namespace Reliability.Diagrams.Core;

/// <summary>Checks the arguments of public methods.</summary>
internal static class Guard
{
    public static T NotNull<T>(T? value, string name)
        where T : class => value ?? throw new ArgumentNullException(name);

    /// <summary>An index from 0 to one less than <paramref name="count"/>.</summary>
    public static int Index(int value, int count, string name, string what)
    {
        if (value >= 0 && value < count)
        {
            return value;
        }

        var message =
            count <= 0
                ? $"There is no {what}."
                : FormattableString.Invariant($"The {what} must be from 0 to {count - 1}.");
        throw new ArgumentOutOfRangeException(name, value, message);
    }
}
