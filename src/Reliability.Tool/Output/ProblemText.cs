using Reliability.Modeling;
using Reliability.Reports;

namespace Reliability.Tool.Output;

/// <summary>Problems as compilers write them, which editors and build servers can follow to their place.</summary>
internal static class ProblemText
{
    /// <summary>The library's messages name its own settings. Each has an option here.</summary>
    private static readonly string[][] Settings =
    [
        ["Top", "--top"],
        ["MissionTime", "--time"],
        ["Availability", "--availability"],
        ["VertexAvailability", "--vertex-availability"],
        ["Terminals", "--terminals"],
        ["EventTrees", "what 'reliability sequences' sets"],
        ["Bounds", "what 'reliability bounds' sets"],
        ["Switches", "--switches"],
        ["MaxNodes", "--max-nodes"],
        ["StandardHistograms", "--histograms"],
        ["IncludeFolder", "--include-folder"],
        ["BlockProbabilities", "--gates"],
        ["DecimalSeparator", "--decimal"],
    ];

    public static string Severity(ModelProblem problem) =>
        problem.Severity switch
        {
            ProblemSeverity.Error => "error",
            ProblemSeverity.Warning => "warning",
            _ => "info",
        };

    public static string Line(ModelProblem problem, Style style)
    {
        var kind = $"{Severity(problem)} {problem.Id}";
        var painted = problem.Severity switch
        {
            ProblemSeverity.Error => style.Red(kind),
            ProblemSeverity.Warning => style.Yellow(kind),
            _ => kind,
        };
        var file = Text.Printable(problem.File ?? "reliability");
        var position = problem.Line > 0 ? $"({problem.Line},{problem.Column})" : "";
        return $"{file}{position}: {painted}: {Text.Printable(problem.Message)}";
    }

    /// <summary>A sentence for each setting that a message names.</summary>
    public static IEnumerable<string> Advice(IEnumerable<string> messages)
    {
        // A name from the model stands in quotes, so it is no such word.
        var words = new HashSet<string>(
            messages.SelectMany(message => message.Split([' ', ',', '.', ':', ';', '(', ')']))
        );
        return Settings
            .Where(setting => words.Contains(setting[0]))
            .Select(setting => $"On the command line, {setting[0]} is {setting[1]}.");
    }
}
