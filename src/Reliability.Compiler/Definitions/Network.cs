using Reliability.Core.Primitives;

namespace Reliability.Compiler.Definitions;

/// <summary>
/// The graph of a network gate. The gate's inputs are one for each link (working, or its capacity), followed by one for
/// each of <paramref name="UnreliableVertices"/>.
/// </summary>
internal sealed record Network(
    int VertexCount,
    EquatableArray<NetworkLink> Links,
    EquatableArray<int> UnreliableVertices,
    EquatableArray<int> Terminals
);

internal readonly record struct NetworkLink(int From, int To, bool Directed);
