using Reliability.Compiler.Definitions;
using Reliability.Compiler.Problems;
using Reliability.Core.Description;

namespace Reliability.Compiler.Authoring;

/// <summary>Higher states are better. This finds an enum whose names plainly say otherwise.</summary>
internal static class StateOrderRules
{
    public const string Mend =
        "Number the enum's members from worst to best, and list any Probabilities and truth vectors in that order.";

    /// <summary>Warns about the enum of a component or structure.</summary>
    public static void Check(PlacedText property, ValueShape shape, ProblemList problems)
    {
        // Most components are Boolean, and looking through the words of their names would slow every edit.
        var type = shape.Type;
        if (type.Names.Count == 0)
        {
            return;
        }

        var typeName = shape.TypeName.Split('.', ':').Last();

        // Full, Half, None runs the wrong way for an output, and the right way for a leak.
        var isOfHarm = StateWords.NamesHarm(typeName) || StateWords.NamesHarm(property.Text);
        StateQuality? QualityOf(string name) =>
            StateWords.QualityOf(name) ?? (isOfHarm ? null : StateWords.QualityOfAmount(name));

        if (FindInversion(type, QualityOf) is { } inversion)
        {
            var order = $"{inversion.Worse} counts as better than {inversion.Better}";
            var ends = $"The worst is {type.Names[0]} and the best {type.Names[type.Names.Count - 1]}.";
            problems.Add(
                ProblemKind.ReversedEnum,
                property.Place,
                $"Higher values are better, so for '{property.Text}' {order}. {ends} {Mend}"
            );
        }
    }

    /// <summary>Whether the names of the states alone show that they are out of order.</summary>
    public static bool IsReversed(StateType type) => FindInversion(type, StateWords.QualityOf) is not null;

    /// <summary>The last state whose name is worse than that of a state below it, and that state.</summary>
    private static (string Better, string Worse)? FindInversion(StateType type, Func<string, StateQuality?> qualityOf)
    {
        (string Better, string Worse)? found = null;
        var best = (Name: "", Quality: StateQuality.Failed);
        for (var state = 0; state < type.Names.Count; state++)
        {
            var name = type.Names[state];
            if (qualityOf(name) is not { } quality)
            {
                continue;
            }

            // Which of Damaged and Faulty is worse is a matter of taste, unless the second would be the best state of all.
            var isPlain = best.Quality == StateQuality.Good || state == type.Names.Count - 1;
            if (quality > best.Quality)
            {
                best = (name, quality);
            }
            else if (quality < best.Quality && isPlain)
            {
                found = (best.Name, name);
            }
        }

        return found;
    }
}
