using Reliability.Core.Primitives;

namespace Reliability.Compiler.Problems;

/// <summary>A mistake in a model, or a finding about it.</summary>
/// <param name="Kind">Gives its id and severity.</param>
/// <param name="Place">Where it is.</param>
/// <param name="Message">What is wrong and how to mend it.</param>
/// <param name="Suggestion">The name that a code fix may put at the place, or remove.</param>
internal sealed record Problem(ProblemKind Kind, Place Place, string Message, string? Suggestion = null)
{
    /// <summary>Other places that it concerns.</summary>
    public EquatableArray<Place> Related { get; init; }

    public bool IsError => Kind.DefaultSeverity() == Severity.Error;

    /// <summary>An exception that escaped would drop the output of every model, with only a warning.</summary>
    public static Problem Of(Exception exception, string model, Place place, string task = "generated")
    {
        // A build's output shows only the first line of a message.
        var details = exception.ToString().Replace("\r", "").Replace('\n', ' ');
        var message = $"'{model}' could not be {task}, which is a fault in Reliability.Generators: {details}";
        return new(ProblemKind.InternalError, place, message);
    }
}
