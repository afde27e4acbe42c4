namespace Reliability.Diagrams.Core;

internal static class Guard
{
    public static T NotNull<T>(T? value, string name)
        where T : class => value ?? throw new ArgumentNullException(name);

    /// <summary>An index from 0 to one less than <paramref name="count"/>.</summary>
    public static int Index(int value, int count, string name, string what) =>
        (uint)value < (uint)count
            ? value
            : throw new ArgumentOutOfRangeException(
                name,
                value,
                count <= 0
                    ? $"There is no {what}."
                    : FormattableString.Invariant($"The {what} must be from 0 to {count - 1}.")
            );
}
