using Reliability.Compiler.Definitions;
using Reliability.Compiler.Files;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Pipeline;

/// <summary>What is asked of a model as a whole, whether by the attributes of its class or by options at run time.</summary>
internal record ModelSettings
{
    public double? MissionTime { get; init; }

    public int MaxNodes { get; init; } = Limits.DefaultMaxNodes;

    public EquatableArray<PlacedText> Order { get; init; }

    public bool Noncoherent { get; init; }

    public bool Bounds { get; init; }

    public bool BlockProbabilities { get; init; }

    public FileSource? Files { get; init; }

    public EquatableArray<Requirement> Requirements { get; init; }
}
