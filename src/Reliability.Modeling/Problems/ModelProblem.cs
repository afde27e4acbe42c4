using System.Globalization;
using Reliability.Compiler.Problems;

namespace Reliability.Modeling;

/// <summary>A mistake in a model or a finding about it, with the id and the words that a build would give it.</summary>
public sealed class ModelProblem
{
    /// <summary>Where the compiler's advice points to an attribute or to the build. At run time the option has the same name.</summary>
    private static readonly string[] s_buildWords =
    [
        " in [ReliabilityModel]",
        " in [OpenPsa]",
        " to the [OpenPsa] attribute",
        " at build time",
    ];

    internal ModelProblem(Problem problem)
    {
        Id = problem.Kind.Id();
        Message = s_buildWords.Aggregate(problem.Message, (message, words) =>
            message.Replace(words, "", StringComparison.Ordinal)
        );
        Severity = problem.Kind.DefaultSeverity() switch
        {
            Compiler.Problems.Severity.Info => ProblemSeverity.Info,
            Compiler.Problems.Severity.Warning => ProblemSeverity.Warning,
            _ => ProblemSeverity.Error,
        };

        var place = problem.Place;
        if (DeclarationPlaces.IsOne(place))
        {
            Declaration = place.Path;
        }
        else if (!string.IsNullOrEmpty(place.Path))
        {
            File = place.Path;
            Line = place.Start.Line + 1;
            Column = place.Start.Column + 1;
        }
    }

    internal ModelProblem(Problem problem, ProblemSeverity severity)
        : this(problem) => Severity = severity;

    /// <summary>Such as REL104.</summary>
    public string Id { get; }

    /// <summary>Only an error keeps a model from being compiled.</summary>
    public ProblemSeverity Severity { get; }

    /// <summary>What is wrong, and how to mend it.</summary>
    public string Message { get; }

    /// <summary>The path of the file, as it was given; null if the problem is in none.</summary>
    public string? File { get; }

    /// <summary>Counted from 1; 0 if the problem is in no file.</summary>
    public int Line { get; }

    /// <summary>Counted from 1; 0 if the problem is in no file.</summary>
    public int Column { get; }

    /// <summary>For a model that code builds, the name of the model and of the part at fault, such as "Plant.Pump".</summary>
    public string? Declaration { get; }

    /// <summary>As compilers write it: <c>plant.xml(12,5): error REL102: …</c></summary>
    public override string ToString()
    {
        var severity = Severity switch
        {
            ProblemSeverity.Info => "info",
            ProblemSeverity.Warning => "warning",
            _ => "error",
        };
        var place = File is null
            ? Declaration
            : string.Create(CultureInfo.InvariantCulture, $"{File}({Line},{Column})");
        var text = $"{severity} {Id}: {Message}";
        return place is null ? text : $"{place}: {text}";
    }
}
