namespace Reliability.Sets;

/// <summary>The two families that every diagram of sets ends in. They are its first nodes.</summary>
internal static class SetTerminals
{
    /// <summary>The family with no set at all.</summary>
    public const int NoSet = 0;

    /// <summary>The family whose only set is the empty one.</summary>
    public const int EmptySet = 1;

    /// <summary>How many there are, and so the number of the first inner node.</summary>
    public const int Count = 2;
}

/// <summary>The sets of <see cref="Without"/>, and those of <see cref="With"/> with the literal added.</summary>
/// <param name="Literal">One of a module's <see cref="Literals"/>.</param>
/// <param name="With">The node for the rest of the sets that hold the literal; never "no set".</param>
/// <param name="Without">The node for the sets that do not hold it.</param>
internal readonly record struct SetNode(int Literal, int With, int Without);

/// <summary>A <see cref="SetNode"/> in the graph that joins the families of all modules.</summary>
internal readonly record struct JoinedNode(JoinedLiteral Literal, int With, int Without);

/// <summary>What a <see cref="JoinedNode"/> adds to a set: a state of a variable, or any one set of a module.</summary>
internal readonly struct JoinedLiteral
{
    // A slot as it is, or the complement of a node. There can be millions of nodes, so they share one integer.
    private readonly int _packed;

    private JoinedLiteral(int packed) => _packed = packed;

    public bool IsModule => _packed < 0;

    /// <summary>For a variable, the slot of its state.</summary>
    public int Slot => _packed;

    /// <summary>For a module, the node whose sets take the literal's place.</summary>
    public int ModuleRoot => ~_packed;

    public static JoinedLiteral OfSlot(int slot) => new(slot);

    public static JoinedLiteral OfModule(int root) => new(~root);
}
