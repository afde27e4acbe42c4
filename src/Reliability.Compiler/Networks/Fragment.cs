namespace Reliability.Compiler.Networks;

/// <summary>
/// A part of an undirected network that meets the rest only at its boundary: one link, one unreliable vertex, or a union of
/// smaller fragments. All that the rest needs to know of it is how it joins those few vertices.
/// </summary>
internal sealed class Fragment
{
    /// <summary>A link, or with one end an unreliable vertex.</summary>
    public Fragment(int input, int[] ends, bool staysSingle)
    {
        Input = input;
        Boundary = ends;
        StaysSingle = staysSingle;
        Size = 1;
    }

    public Fragment(List<Fragment> parts, int[] boundary)
    {
        Parts = parts;
        Boundary = boundary;
        Size = parts.Sum(part => part.Size);
    }

    /// <summary>For a link or a vertex, the literal that says whether it works.</summary>
    public int Input { get; }

    public int[] Boundary { get; }

    /// <summary>Whether it must not become a part of a union.</summary>
    public bool StaysSingle { get; }

    /// <summary>The largest first.</summary>
    public List<Fragment> Parts { get; } = [];

    /// <summary>How many of the network's inputs it holds.</summary>
    public int Size { get; }

    public bool IsUnion => Parts.Count > 0;

    public bool IsVertex => !IsUnion && Boundary.Length == 1;

    /// <summary>
    /// The steps of a sweep over fragments. A sweep over the first is the start of the whole one, so only the smaller
    /// parts become modules. Those then nest no deeper than the logarithm of the size.
    /// </summary>
    public static List<Fragment> Steps(List<Fragment> parts)
    {
        var backwards = new List<Fragment>();
        for (var level = parts; level.Count > 0; level = level[0].Parts)
        {
            var first = level[0].IsUnion ? 1 : 0;
            for (var index = level.Count - 1; index >= first; index--)
            {
                backwards.Add(level[index]);
            }
        }

        backwards.Reverse();
        return backwards;
    }
}
