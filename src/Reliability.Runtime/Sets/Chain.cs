namespace Reliability.Sets;

/// <summary>An immutable stack, so that the branches of a search share what they have in common. Null is the empty one.</summary>
internal sealed class Chain<T>(T first, Chain<T>? rest)
{
    public T First => first;

    public Chain<T>? Rest => rest;

    public static IEnumerable<T> Items(Chain<T>? chain)
    {
        for (; chain is not null; chain = chain.Rest)
        {
            yield return chain.First;
        }
    }
}
