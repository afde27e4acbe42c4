using Reliability.Compiler.Problems;

namespace Reliability.Compiler.Authoring;

/// <summary>All that is declared about the numbers of one variable. <see cref="LawBuilder"/> says what goes together.</summary>
internal sealed record LawDeclaration
{
    /// <summary>More than one is a mistake. With none, the data are given at run time.</summary>
    public IReadOnlyList<LawSource> Sources { get; init; } = [];

    public LawSource? FirstSource => Sources.Count > 0 ? Sources[0] : null;

    /// <summary>More than one is a mistake.</summary>
    public IReadOnlyList<DeclaredRate> Repairs { get; init; } = [];

    public PeriodicTestDeclaration? Test { get; init; }

    public IReadOnlyList<UncertaintyDeclaration> Uncertainties { get; init; } = [];
}

/// <summary>Failures stay hidden until the next test.</summary>
/// <param name="Interval">The time between tests. Leaving it out is a mistake.</param>
/// <param name="FirstTest">The time of the first; one interval if it is left out.</param>
/// <param name="Place">Where the test is declared.</param>
internal sealed record PeriodicTestDeclaration(DeclaredNumber? Interval, DeclaredNumber? FirstTest, Place Place)
{
    /// <summary>The share of failures that diagnostics find at once; none if it is left out.</summary>
    public DeclaredNumber? Detected { get; init; }

    /// <summary>The share of the other failures that a test finds; all if it is left out.</summary>
    public DeclaredNumber? Coverage { get; init; }

    /// <summary>The rate of the failures that call for a trip; 0 if it is left out.</summary>
    public DeclaredNumber? SafeFailureRate { get; init; }
}
