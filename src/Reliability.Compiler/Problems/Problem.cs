namespace Reliability.Compiler.Problems;

/// <summary>A mistake in a model, or a finding about it.</summary>
/// <param name="Kind">Gives its id and severity.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
/// <param name="Suggestion">The name that a code fix may put at the place, or remove.</param>
internal sealed record Problem(ProblemKind Kind, Place Place, string Message, string? Suggestion = null)
{
    public bool IsError => Kind.DefaultSeverity() == Severity.Error;

    /// <summary>An exception that escaped would drop the output of every model, with only a warning.</summary>
    public static Problem Of(Exception exception, string model, Place place) =>
        new(
            ProblemKind.InternalError,
            place,
            $"'{model}' could not be generated, which is a fault in Reliability.Generators: {exception.ToString().Replace("\r", "").Replace('\n', ' ')}"
        );
}
