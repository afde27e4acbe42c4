namespace Reliability.Compiler.Networks;

/// <summary>What one state of a fragment does to the frontier. Vertices go by their index in the fragment's boundary.</summary>
/// <param name="Joins">Pairs of vertices that it joins.</param>
/// <param name="Terminals">The vertices that it joins to a terminal.</param>
internal sealed record Effect((int One, int Other)[] Joins, int[] Terminals)
{
    public static readonly Effect None = new([], []);

    /// <summary>A terminal is cut off inside the fragment, so the network has failed.</summary>
    public static readonly Effect Fails = new([], []) { Verdict = false };

    /// <summary>All the network's terminals are joined inside the fragment.</summary>
    public static readonly Effect Succeeds = new([], []) { Verdict = true };

    public static readonly Effect LinkWorks = new([(0, 1)], []);

    public static readonly Effect VertexFails = new([], []) { IsVertexFailure = true };

    /// <summary>Whether the network is connected, if this state alone settles it.</summary>
    public bool? Verdict { get; private init; }

    public bool IsVertexFailure { get; private init; }

    /// <summary>The effect of a packed state of <see cref="GroupLabels"/>.</summary>
    public static Effect Of(ReadOnlySpan<int> state, int width)
    {
        var joins = new List<(int, int)>();
        var terminals = new List<int>();
        var labels = new List<byte>();
        for (var place = 0; place < width; place++)
        {
            var label = GroupLabels.At(state, place);
            var first = labels.IndexOf(label);
            labels.Add(label);
            if (first >= 0)
            {
                joins.Add((first, place));
            }
            else if (GroupLabels.HoldsTerminal(label))
            {
                terminals.Add(place);
            }
        }

        return new([.. joins], [.. terminals]);
    }
}

/// <summary>A fragment as a sweep reads it.</summary>
/// <param name="Input">The literal whose value is the fragment's state.</param>
/// <param name="Boundary">The vertices that the effects speak of.</param>
/// <param name="Effects">One for each value.</param>
/// <param name="InnerTerminals">How many terminals it holds that are not on its boundary.</param>
internal sealed record FragmentStep(int Input, int[] Boundary, Effect[] Effects, int InnerTerminals);
