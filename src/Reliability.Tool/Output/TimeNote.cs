using Reliability.Reports.Results;

namespace Reliability.Tool.Output;

/// <summary>Whoever forgets the mission time of a model that is repaired gets a number all the same, and should know which.</summary>
internal static class TimeNote
{
    public const string LongRun = "Probabilities are for the long run. For those at the end of a mission, give --time.";

    /// <summary>Null if there is a mission time, or if it would make no difference.</summary>
    public static string? Of(CompiledModel model) =>
        model.MissionTime is null && Attempt.Of(() => StartsElsewhere(model)).Value ? LongRun : null;

    private static bool StartsElsewhere(CompiledModel model)
    {
        var settled = model.CreateProbabilities();
        var atStart = model.CreateProbabilities();
        atStart.SetTime(0);
        bool Differs(ComponentInfo component) =>
            !settled.Get(component.Index).SequenceEqual(atStart.Get(component.Index));
        return model.Components.Any(component => Attempt.Of(() => Differs(component)).Value);
    }
}
