using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Laws;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>The rules for the numbers of a model as a whole. A number that is null was left out.</summary>
internal static class OptionRules
{
    public static void CheckMissionTime(double? missionTime, Place place, ProblemList problems)
    {
        if (missionTime is { } time && NumberFaults.OfMissionTime(time) is { } fault)
        {
            problems.Add(ProblemKind.InvalidData, place, $"{fault}");
        }
    }

    public static void CheckMaxNodes(int maxNodes, Place place, ProblemList problems)
    {
        if (maxNodes is < 1 or > Limits.MaxNodes)
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                place,
                $"MaxNodes is {maxNodes}, but must be from 1 to {Limits.MaxNodes:N0}."
            );
        }
    }

    /// <summary>For the availability that a requirement asks, or that all parts of a file's model are given.</summary>
    public static void CheckAvailability(
        double? availability,
        Place place,
        ProblemList problems,
        string name = "Availability"
    )
    {
        if (availability is { } value && !Domain.Probability.Contains(value))
        {
            problems.Add(ProblemKind.InvalidData, place, $"{name} is {value}, but a probability must be from 0 to 1.");
        }
    }

    /// <summary>For the means over the mission that a requirement allows.</summary>
    public static void CheckMeans(Requirement requirement, Place pfdPlace, Place pfhPlace, ProblemList problems)
    {
        void Check(string name, double? value, Domain domain, Place place)
        {
            if (value is { } given && NumberRules.OutOfDomain(name, given, domain) is { } message)
            {
                problems.Add(ProblemKind.InvalidData, place, $"{message}");
            }
        }

        Check("PfdAverage", requirement.PfdAverage, Domain.Probability, pfdPlace);
        Check("Pfh", requirement.Pfh, Domain.NonNegative, pfhPlace);
    }

    /// <summary>Checks the numbers of a requirement, and returns whether it asks for something that can be judged.</summary>
    public static bool CheckRequirement(
        Requirement requirement,
        Place availabilityPlace,
        Place toleratedFailuresPlace,
        ProblemList problems
    )
    {
        CheckAvailability(requirement.Availability, availabilityPlace, problems);
        if (requirement.ToleratedFailures < 0)
        {
            problems.Add(ProblemKind.InvalidData, toleratedFailuresPlace, $"ToleratedFailures cannot be negative.");
            return false;
        }

        if (requirement is { IndependentOnly: true, ToleratedFailures: null })
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                requirement.Place,
                $"IndependentOnly says which failures ToleratedFailures counts. Give that too, or remove IndependentOnly."
            );
            return false;
        }

        if (requirement is { Availability: null, ToleratedFailures: null, PfdAverage: null, Pfh: null })
        {
            problems.Add(
                ProblemKind.InvalidDeclaration,
                requirement.Place,
                $"[Require] needs Availability, ToleratedFailures, PfdAverage or Pfh."
            );
            return false;
        }

        return true;
    }
}
