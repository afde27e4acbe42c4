namespace Reliability.Sets;

/// <summary>
/// An immutable stack, so that the branches of a search share what they have in common. Null is the empty one.
/// </summary>
internal sealed class SharedStack<T>(T top, SharedStack<T>? rest)
{
    public T Top => top;

    public SharedStack<T>? Rest => rest;

    public static IEnumerable<T> Items(SharedStack<T>? stack)
    {
        for (; stack is not null; stack = stack.Rest)
        {
            yield return stack.Top;
        }
    }
}
