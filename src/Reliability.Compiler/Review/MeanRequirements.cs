using Reliability.Core.Analysis;
using static System.FormattableString;

namespace Reliability.Compiler.Review;

/// <summary>The requirements on means over the mission. Each check gives its message, or null if it is met.</summary>
internal sealed class MeanRequirements(ReviewedModel model, int level, CancellationToken cancellation)
{
    private readonly MissionMeans _means = new(model, level, cancellation);

    private string Subject =>
        Invariant($"'{model.Name}'{model.AtLevel(level)} over the mission of {model.Body.Data.MissionTime}");

    /// <summary>The mission may end just after a test, when the system is at its best, so the instant alone says little.</summary>
    /// <param name="required">The availability.</param>
    /// <param name="allowed">The unavailability that goes with it.</param>
    public string? MissedAvailability(double required, double allowed)
    {
        if (!_means.HasTeeth)
        {
            return null;
        }

        var (unavailability, refusal) = _means.Unavailability();
        if (refusal is not null)
        {
            // A file's own arithmetic is held to its mean if that can be found, but need not be a test.
            return _means.HasTests
                ? $"The required availability of '{model.Name}' cannot be checked in the mean over the mission: {refusal}."
                : null;
        }

        if (RequirementRules.MeetsMean(unavailability, allowed))
        {
            return null;
        }

        var reached = Invariant($"{1 - unavailability:G12} (unavailability {unavailability:G4})");
        return Invariant($"The mean availability of {Subject} is {reached}, below the required {required:G15}. ")
            + $"With tested components the mean must hold, as well as the value at the mission time.{Advice()}";
    }

    public string? MissedPfd(double allowed) =>
        Missed("PfdAverage", "mean probability of failure on demand", _means.Unavailability(), allowed);

    public string? MissedPfh(double allowed) =>
        Missed("Pfh", "mean frequency of all failures, detected or not,", _means.Frequency(), allowed);

    private string? Missed(string argument, string measure, MissionMean mean, double allowed)
    {
        if (mean.Refusal is not null)
        {
            return $"The required {argument} of '{model.Name}' cannot be checked: {mean.Refusal}.";
        }

        return RequirementRules.MeetsMean(mean.Value, allowed)
            ? null
            : Invariant(
                $"The {measure} of {Subject} is {mean.Value:G6}, above the required {argument} of {allowed:G15}.{Advice()}"
            );
    }

    private string Advice()
    {
        var tests = _means.HasTests ? " Test more often, or improve the design." : "";
        return _means.Weakest() is { } name ? $"{tests} Where the system is at its worst, {name} adds most." : tests;
    }
}
