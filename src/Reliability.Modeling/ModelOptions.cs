using Reliability.Compiler.Authoring;
using Reliability.Compiler.Pipeline;
using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Modeling;

/// <summary>What <see cref="ReliabilityModelAttribute"/> says of a class, and how the work of compiling is watched.</summary>
public partial record ModelOptions
{
    /// <summary>The time at which declared data are read. Without it they are read in the long run.</summary>
    public double? MissionTime { get; init; }

    /// <summary>The most diagram nodes that may be alive at once, which also bounds the time. The default is 4,000,000.</summary>
    public int? MaxNodes { get; init; }

    /// <summary>
    /// If the diagram outgrows its budget, compiles a lower and an upper bound on the unavailability in its place. Then
    /// <c>UnavailabilityBounds</c> gives them, and whatever promises an exact figure is refused.
    /// </summary>
    public bool Bounds { get; init; }

    /// <summary>Components in the order that the diagrams test them. Any that are left out follow.</summary>
    public IReadOnlyList<string>? Order { get; init; }

    /// <summary>Compiles every named block or gate too, for <see cref="CompiledModel.BlockProbabilities"/>.</summary>
    public bool BlockProbabilities { get; init; }

    /// <summary>Declares that a repair may make the system worse, so that this is not reported.</summary>
    public bool Noncoherent { get; init; }

    /// <summary>Is told of each stage as it starts, and of the steps many times a second while diagrams are built.</summary>
    public IProgress<ModelProgress>? Progress { get; init; }

    /// <summary>Stops the work with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>
    /// Takes each warning about a model that is compiled or exported, and may throw to refuse it. Without this, warnings
    /// are written to standard error.
    /// </summary>
    public Action<ModelProblem>? OnWarning { get; init; }

    /// <summary>Checks the options, and reports their mistakes at the model's place.</summary>
    internal ModelSettings ToSettings(Place place, ProblemList problems)
    {
        var maxNodes = MaxNodes ?? Limits.DefaultMaxNodes;
        OptionRules.CheckMissionTime(MissionTime, place, problems);
        OptionRules.CheckMaxNodes(maxNodes, place, problems);
        return new()
        {
            MissionTime = MissionTime,
            MaxNodes = maxNodes,
            Order = (Order ?? []).Select(name => new PlacedText(name ?? "", place)).ToEquatable(),
            BlockProbabilities = BlockProbabilities,
            Bounds = Bounds,
            Noncoherent = Noncoherent,
        };
    }
}
