using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;
using Reliability.Core.Numbers;
using Reliability.Core.Primitives;
using static System.FormattableString;

namespace Reliability.Compiler.Pipeline;

/// <summary>Notes for a reviewer what is known of a model anyway once it is compiled. It runs no check.</summary>
internal static class Provenances
{
    private static readonly string s_release = typeof(Provenances).Assembly.GetName().Version!.ToString(3);

    /// <summary>The numbers of a completed model, with its <see cref="Provenance"/>.</summary>
    public static NumberBook NumbersOf(
        SystemDefinition system,
        ModelPlaces places,
        ModelSettings settings,
        IEnumerable<Problem> problems
    )
    {
        var files = settings.Files;
        double?[] defaults = [files?.GateAvailability, files?.VertexAvailability];
        var provenance = new Provenance(s_release)
        {
            Files = files is null
                ? default
                : [.. FileNames(places.Variables), .. files.Files.Select(file => FileName(file.Text))],
            DefaultAvailabilities = defaults.OfType<double>().ToEquatable(),
            IsNoncoherent = settings.Noncoherent,
            Requirements = settings.Requirements.SelectMany(LimitsOf).ToEquatable(),
            Findings = problems.Select(problem => Stored(problem, isFromFiles: files is not null)).ToEquatable(),
            Gates = GatesOf(system).ToEquatable(),
        };

        // Only a definition that was read from another assembly can lack its numbers.
        return system.Numbers! with
        {
            Provenance = provenance,
        };
    }

    private static string[] FileNames(EquatableArray<Place> places)
    {
        // Neighbours mostly come from one file, and then share its name.
        var names = new string[places.Count];
        for (var index = 0; index < names.Length; index++)
        {
            var isSame = index > 0 && places[index].Path == places[index - 1].Path;
            names[index] = isSame ? names[index - 1] : FileName(places[index].Path);
        }

        return names;
    }

    /// <summary>Both separators count on every system, so that all give the same name.</summary>
    private static string FileName(string? path) => path?[(path.LastIndexOfAny(['/', '\\']) + 1)..] ?? "";

    private static StoredFinding Stored(Problem problem, bool isFromFiles)
    {
        var file = isFromFiles ? FileName(problem.Place.Path) : "";
        var isInModelFile = file.Length > 0 && !file.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);
        var where = isInModelFile ? Invariant($"{file}, line {problem.Place.Start.Line + 1}: ") : "";
        return new(problem.Kind.Id(), problem.Kind.DefaultSeverity() != Severity.Info, where + problem.Message);
    }

    private static IEnumerable<StoredRequirement> LimitsOf(Requirement requirement)
    {
        var tolerance = requirement.IndependentOnly
            ? RequiredMeasure.ToleratedIndependentFailures
            : RequiredMeasure.ToleratedFailures;
        (RequiredMeasure Measure, double? Limit)[] all =
        [
            (RequiredMeasure.Availability, requirement.Availability),
            (RequiredMeasure.PfdAverage, requirement.PfdAverage),
            (RequiredMeasure.Pfh, requirement.Pfh),
            (tolerance, requirement.ToleratedFailures),
        ];
        foreach (var (measure, limit) in all)
        {
            if (limit is { } given)
            {
                yield return new(measure, given, requirement.Level);
            }
        }
    }

    private static IEnumerable<NamedElement> GatesOf(SystemDefinition system)
    {
        var elements = system.Joint?.Elements ?? default;
        for (var number = 0; number < elements.Count; number++)
        {
            if (elements[number] is { } element)
            {
                yield return new(system.Dependence.Gates[number].Name, element.Group, element.Index);
            }
        }
    }
}
