namespace Reliability.Modeling;

/// <summary>How much a <see cref="ModelProblem"/> matters.</summary>
public enum ProblemSeverity
{
    /// <summary>Worth knowing, such as a single point of failure.</summary>
    Info,

    /// <summary>The model compiles, but may not mean what its author does.</summary>
    Warning,

    /// <summary>The model cannot be used.</summary>
    Error,
}
