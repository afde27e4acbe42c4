using Reliability.Compiler.Problems;
using Reliability.Core.Primitives;

namespace Reliability.Compiler.Authoring;

/// <summary>What a model comes to with its arrays and subsystems spelled out. Doubles, so that no product overflows.</summary>
/// <param name="Variables">Its components and conditions.</param>
/// <param name="Names">Those, its blocks and its subsystems.</param>
/// <param name="Characters">The length of all their full names.</param>
internal readonly record struct SpelledOutSize(double Variables, double Names, double Characters)
{
    // Rough figures for the heap that a whole build needs, with the C# compiler's share.
    private const double BytesPerVariable = 400;
    private const double BytesPerName = 1_000;
    private const double BytesPerCharacter = 4.5;

    public double Bytes => (BytesPerVariable * Variables) + (BytesPerName * Names) + (BytesPerCharacter * Characters);

    public static SpelledOutSize Variable { get; } = new(Variables: 1, Names: 0, Characters: 0);

    /// <summary>The refusal of a model that is past <see cref="Limits.SpelledOutBytes"/> with all the models within it.</summary>
    public static Problem Refusal(PlacedText model, SpelledOutSize size, int models, double bytes)
    {
        const double Gigabyte = 1e9;
        const string Advice = "Use fewer levels with longer arrays, shorter names, or fewer components.";
        FormattableString cause = $"it and the {models - 1} models within it each spell out all that they hold";
        FormattableString need =
            $"about {bytes / Gigabyte:F1} GB, past the limit of {Limits.SpelledOutBytes / Gigabyte:F0} GB";
        FormattableString message =
            $"'{model.Text}' has {size.Variables:N0} components in nested subsystems, and {cause}. That takes {need}. {Advice}";
        return new(ProblemKind.PastLimit, model.Place, FormattableString.Invariant(message));
    }

    /// <summary>Adds a member, or an array of them, whose name comes before every name within it.</summary>
    public SpelledOutSize With(string member, int? count, SpelledOutSize within)
    {
        var copies = Math.Max(1, count ?? 1);
        var pathLength = (count is null ? member : ElementNames.Of(member, copies - 1)).Length;
        var characters = pathLength + (within.Names * (pathLength + 1)) + within.Characters;
        return new(
            Variables + (copies * within.Variables),
            Names + (copies * (1 + within.Names)),
            Characters + (copies * characters)
        );
    }
}
