namespace Reliability.Compiler.Networks;

/// <summary>A link of a network that is being reduced. It may stand for many of the user's.</summary>
/// <param name="From">The vertex at one end.</param>
/// <param name="To">The vertex at the other end.</param>
/// <param name="Directed">Whether it carries only from its start to its end.</param>
/// <param name="Input">The literal that says whether it works, or what it can carry.</param>
internal readonly record struct Arc(int From, int To, bool Directed, int Input)
{
    public bool CanLeave(int vertex) => !Directed || From == vertex;

    public int OtherEnd(int vertex) => From == vertex ? To : From;
}

/// <summary>A network, or a part of one, whose terminals cannot fail. The first terminal has to reach the others.</summary>
internal sealed record Section(List<Arc> Arcs, List<int> Terminals);
