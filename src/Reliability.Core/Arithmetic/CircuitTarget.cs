namespace Reliability.Core.Arithmetic;

/// <summary>What will run a circuit, which decides its best shape.</summary>
internal enum CircuitTarget
{
    /// <summary>Generated C#: short chains of dependent sums matter, and there are no special forms.</summary>
    StraightLine,

    /// <summary>The scalar table kernel: short chains matter.</summary>
    Scalar,

    /// <summary>The batch kernel: only the number of sums matters, and there are no special forms.</summary>
    Vector,

    /// <summary>A formula for people to read: as few sums as a batch would have node by node, and each is a node.</summary>
    Formula,
}
